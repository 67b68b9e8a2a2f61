package builtin

import "github.com/starbar-kernel/starbar/lang/internal/value"

func init() {
	register(&global{onOutput, "explain", explainer{}, explainer{}.Doc(), "ring QQ[x, y] order lex\nexplain(divide, x^2*y + y, [x*y - 1])"})
}

// explainer is explain, which passes keywords on as no declared function can.
type explainer struct{}

var explainSignature = value.Signature{Name: "explain", Text: "explain(function, *arguments)"}

func (explainer) Type() string                { return "function" }
func (explainer) Repr(*value.Thread) string   { return "explain" }
func (explainer) Signature() *value.Signature { return &explainSignature }

func (explainer) Doc() string {
	return "Shows the steps by which a function comes to its result, as tables and pictures. Its arguments follow it."
}

func (explainer) Call(th *value.Thread, args value.Args) value.Value {
	if len(args.Values) > len(args.Names) {
		rest := value.Args{Values: args.Values[1:], Names: args.Names}
		if b, ok := args.Values[0].(*builtin); ok {
			if b = b.meaningFor(rest); b.explain != nil {
				defer blameLaterArgument(1)
				return &report{"explanation", b.explain(newCall(th, b.parsed(), rest))}
			}
		}
	}
	var names []string
	for _, g := range declared {
		if b, ok := g.value.(*builtin); ok && b.explain != nil {
			names = append(names, g.name)
		}
	}
	err := value.Errorf(value.TypeError, "explain takes one of the functions %s", sentenceList(names, "or"))
	err.Argument = 1
	panic(err.WithHint("the arguments follow it, as in explain(divide, f, [g, h])"))
}

// blameLaterArgument corrects the place of an error for the values that stand before the arguments.
func blameLaterArgument(by int) {
	cause := recover()
	if cause == nil {
		return
	}
	if failure, ok := cause.(*value.Error); ok && failure.Argument > 0 {
		failure.Argument += by
	}
	panic(cause)
}
