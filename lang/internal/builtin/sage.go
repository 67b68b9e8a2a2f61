package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// sageNames are Sage's names for the methods that are built-ins here.
var sageNames = map[string]string{
	"groebner_basis": "groebner", "dimension": "dim", "elimination_ideal": "eliminate", "intersection": "intersect",
	"normal_basis": "escalier", "variety": "solve", "minimal_associated_primes": "minimal_primes", "syzygy_module": "syzygies",
	"total_degree": "degree", "derivative": "diff", "monomial_coefficient": "coefficient", "determinant": "det", "quo_rem": "divmod",
}

// sageMethods are functions that exist only as methods of their first argument.
var sageMethods = map[string]*builtin{}

func declareSageMethods(functions ...function) {
	for _, f := range functions {
		sageMethods[nameIn(f.signature)] = &builtin{function: &f, parsed: parseLater(f.signature)}
	}
}

// callBuiltin calls a declared function by its name.
func callBuiltin(c *call, name string, args ...value.Value) value.Value {
	return value.Call(c.th, globals[name].value, args...)
}

func init() {
	declareSageMethods(function{
		signature: "subs(f, values=None, **variables)",
		summary:   "substitute, with the values in a dict or as keywords: f.subs(x=2).",
		run:       subs,
	}, function{
		signature: "substitute(f, values=None, **variables)",
		summary:   "The function substitute, which as a method also takes keywords: f.substitute(x=2).",
		run:       subs,
	}, function{
		signature: "gens(v)",
		summary:   "A list of a ring's variables, of an ideal's generators, or of the elements of a basis.",
		run:       generatorsOf,
	}, function{
		signature: "gen(v, index=0)",
		summary:   "One of gens(), from 0.",
		run:       func(c *call) value.Value { return value.Index(c.th, generatorsOf(c), c.arg("index").value) },
	}, function{
		signature: "reduce(f, I)",
		summary:   "The normal form, as f.reduce(I) or I.reduce(f).",
		run: func(c *call) value.Value {
			f, I := c.arg("f").value, c.arg("I").value
			if !value.IsArithmetic(f) {
				f, I = I, f
			}
			return callBuiltin(c, "normal_form", f, I)
		},
	}, function{
		signature: "ngens(v)",
		summary:   "The number of a ring's variables, or of an ideal's generators.",
		run:       func(c *call) value.Value { return callBuiltin(c, "len", generatorsOf(c)) },
	})
}

func generatorsOf(c *call) value.Value {
	switch v := c.arg("v").value.(type) {
	case *Basis, *InvolutiveBasis:
		return value.NewList(value.Items(c.th, v)...)
	}
	return callBuiltin(c, "gens", c.arg("v").value)
}

func subs(c *call) value.Value {
	f, keywords := c.arg("f").value, c.arg("variables").value.(*value.Dict)
	if keywords.Len() == 0 {
		return callBuiltin(c, "substitute", f, c.arg("values").value)
	}
	r, values := c.ring(), c.arg("values").dict()
	for i, name := range keywords.Keys() {
		symbol := slices.Index(value.Symbols(r), string(name.(value.String)))
		if symbol < 0 {
			value.Fail(value.NameError, "%s is not a variable of %s", name, r)
		}
		values.Put(c.th, value.Symbol(r, symbol), keywords.Values()[i])
	}
	return callBuiltin(c, "substitute", f, values)
}

// Application gives Sage's meaning to f(1, 2), f(x=1) and R(3). With one argument, f(2) could be a product.
func (Library) Application(v value.Value, args value.Args) value.Method {
	switch v.(type) {
	case value.Poly:
		if len(args.Values) > 1 && len(args.Names) == 0 || len(args.Names) > 0 && len(args.Names) == len(args.Values) {
			return valueAt
		}
	case value.Ring:
		if len(args.Values) == 1 && len(args.Names) == 0 && value.IsArithmetic(args.Values[0]) {
			return moveToRing
		}
	}
	return nil
}

func valueAt(th *value.Thread, f value.Value, args value.Args) value.Value {
	if len(args.Names) == 0 {
		args.Values = []value.Value{value.Tuple(args.Values)}
	}
	return sageMethods["subs"].Call(th, value.Args{Values: slices.Concat([]value.Value{f}, args.Values), Names: args.Names})
}

// moveToRing takes each variable to its namesake.
func moveToRing(th *value.Thread, ring value.Value, args value.Args) value.Value {
	r, v := ring.(value.Ring).R, args.Values[0]
	if f, ok := v.(value.Poly); ok {
		v = substituteIn(th, f, r)
	}
	p, _ := value.AsPoly(r, v)
	return value.Polynomial(p)
}

// inRing is a host whose current ring is another.
type inRing struct {
	value.Host
	ring *poly.Ring
}

func (h inRing) CurrentRing() *poly.Ring { return h.ring }

func substituteIn(th *value.Thread, f value.Poly, r *poly.Ring) value.Value {
	return value.Call(&value.Thread{Ctx: th.Ctx, Host: inRing{th.Host, r}}, globals["substitute"].value, f)
}
