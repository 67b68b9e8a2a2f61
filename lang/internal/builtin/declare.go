package builtin

import (
	"reflect"
	"strconv"
	"strings"
	"sync"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// subject is a section of the reference.
type subject int

const (
	onOutput subject = iota
	onCollections
	onExperiments
	onResults
	onWidgets
	onNumbers
	onRings
	onTerms
	onBarCodes
	onDivisions
	onOrderings
	onMonomialIdeals
	onPolynomials
	onMatrices
	onIdeals
	onModules
	onStableIdeals
	onSolving
	onPDEs
	onFans
	onPolyhedra
	onToricIdeals
	onCodes
	onFiles
	onErrors
)

var subjects = [...]string{
	"Output and the session", "Collections", "Experiments", "Tables and plots", "Widgets", "Numbers", "Rings and term orders",
	"Terms", "Bar Codes", "Divisions and completeness", "Orderings", "Monomial ideals", "Polynomials", "Matrices",
	"Ideals and their bases", "Modules and resolutions", "Stable ideals", "Factors and solutions", "Linear PDEs",
	"Gröbner fans", "Polyhedra and tropical varieties", "Toric ideals", "Linear codes", "Files", "Kinds of error",
}

// function is the declaration of a built-in.
type function struct {
	signature, summary, example string
	run                         func(c *call) value.Value
	// explain, if there is one, shows the steps of run.
	explain func(c *call) display.View
}

// global is a built-in name. A constant has no example.
type global struct {
	subject          subject
	name             string
	value            value.Value
	summary, example string
}

// member is an attribute or a method of a kind of value.
type member struct {
	signature, summary string
	get                func(th *value.Thread, owner value.Value) value.Value
	call               value.Method // nil for an attribute
}

var (
	globals  = map[string]*global{}
	declared []*global // in the order of their declarations
	members  = map[reflect.Type]map[string]member{}
)

func register(g *global) {
	if globals[g.name] != nil {
		panic("the built-in " + g.name + " is declared twice")
	}
	globals[g.name], declared = g, append(declared, g)
}

func declare(s subject, functions ...function) {
	for _, f := range functions {
		register(&global{s, nameIn(f.signature), newBuiltin(f), f.summary, f.example})
	}
}

func constant(s subject, name string, v value.Value, summary string) {
	register(&global{subject: s, name: name, value: v, summary: summary})
}

// attribute declares owner.name for the values of type T.
func attribute[T value.Value](name, summary string, get func(th *value.Thread, owner T) value.Value) {
	addMember[T](member{name, summary, func(th *value.Thread, owner value.Value) value.Value { return get(th, owner.(T)) }, nil})
}

// method declares owner.name(…) for the values of type T.
func method[T value.Value](signature, summary string, run func(c *call, owner T) value.Value) {
	parsed := parseLater(signature)
	bind := func(_ *value.Thread, owner value.Value) value.Value {
		bound := func(c *call) value.Value { return run(c, owner.(T)) }
		return &builtin{function: &function{signature: signature, summary: summary, run: bound}, parsed: parsed, owner: owner}
	}
	addMember[T](member{signature, summary, bind, func(th *value.Thread, owner value.Value, args value.Args) value.Value {
		return run(newCall(th, parsed(), args), owner.(T))
	}})
}

func addMember[T value.Value](m member) {
	kind := reflect.TypeFor[T]()
	if members[kind] == nil {
		members[kind] = map[string]member{}
	}
	members[kind][nameIn(m.signature)] = m
}

func nameIn(signature string) string {
	name, _, _ := strings.Cut(signature, "(")
	return name
}

// parseLater waits for the first use, by when every constant that a default can name is declared.
func parseLater(signature string) func() *value.Signature {
	return sync.OnceValue(func() *value.Signature {
		name, params, _ := strings.Cut(strings.TrimSuffix(signature, ")"), "(")
		parsed, named := &value.Signature{Name: name, Text: signature}, false
		for text := range strings.SplitSeq(params, ", ") {
			name, fallback, _ := strings.Cut(text, "=")
			name, keywords := strings.CutPrefix(name, "**")
			name, rest := strings.CutPrefix(name, "*")
			if name != "" {
				parsed.Params = append(parsed.Params, value.Param{Name: name, Default: parseDefault(fallback), Rest: rest, Named: named || keywords, Keywords: keywords})
			}
			named = named || rest
		}
		return parsed
	})
}

func parseDefault(text string) value.Value {
	if n, err := strconv.Atoi(text); err == nil {
		return value.Int(n)
	}
	if s, err := strconv.Unquote(text); err == nil {
		return value.String(s)
	}
	switch text {
	case "":
		return nil
	case "None":
		return value.None
	case "True", "False":
		return value.Bool(text == "True")
	}
	return globals[text].value
}

// builtin is a function as a value.
type builtin struct {
	*function
	parsed func() *value.Signature
	owner  value.Value // of a method
	// variants is looked up at the first call, by when every file has declared its own.
	variants func() []variant
}

func newBuiltin(f function) *builtin {
	b := &builtin{function: &f, parsed: parseLater(f.signature)}
	b.variants = sync.OnceValue(func() []variant { return variants[nameIn(f.signature)] })
	return b
}

func (b *builtin) Held() []value.Value { return []value.Value{b.owner} }

func (*builtin) Type() string                  { return "function" }
func (b *builtin) Repr(*value.Thread) string   { return nameIn(b.signature) }
func (b *builtin) Signature() *value.Signature { return b.parsed() }
func (b *builtin) Doc() string                 { return b.summary }

func (b *builtin) View(*value.Thread) display.View {
	return display.Plain("<function " + b.signature + ">")
}

func (b *builtin) Call(th *value.Thread, args value.Args) value.Value {
	b = b.meaningFor(args)
	return b.run(newCall(th, b.parsed(), args))
}
