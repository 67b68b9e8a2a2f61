package builtin

import (
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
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
	declare(onRings, function{
		signature: "PolynomialRing(field, *variables, names=None, order=grevlex)",
		summary: `A ring, as Sage makes it: the names are a list or a string such as "x, y", or one name and a count, which numbers it from 0. ` +
			"R.<x, y> = PolynomialRing(QQ) and R.<x, y> = QQ[] also make it the current ring.",
		example: "R.<x, y> = PolynomialRing(QQ, order=\"lex\")\nR, PolynomialRing(GF(7), \"t\", 3)",
		run:     polynomialRing,
	})
	overloadWhen(needsGenerator, function{
		signature: "GF(q, name=None)",
		summary:   "The field of q elements, for a prime power up to 2^20. A ring line binds the name to its generator, a root of Conway's polynomial.",
		example:   "ring GF(4, w)[x]\n(x + w)^2",
		run:       extensionField,
	})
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
	declareRingMethods()
	declareIdealMethods()
	declarePolynomialMethods()
}

// needsGenerator reports whether a call of GF names a generator, or has a prime power that is no prime.
func needsGenerator(args value.Args) bool {
	if len(args.Values) != 1 {
		return len(args.Values) > 1
	}
	q, _ := value.AsInt(args.Values[0])
	if big.NewInt(q).ProbablyPrime(0) {
		return false
	}
	_, err := field.Extension(q, "w")
	return err == nil
}

func extensionField(c *call) value.Value {
	q := c.arg("q").int()
	if !c.arg("name").given() {
		panic(c.arg("q").fail(value.ValueError, "GF(%d) needs a name for its generator", q).WithHint("as in: ring GF(%d, w)[x, y]", q))
	}
	names := c.arg("name").names()
	if len(names) > 1 {
		panic(c.arg("name").mustBe("one name"))
	}
	f, err := field.Extension(q, names[0])
	c.arg("q").check(err)
	return value.Field{Field: f}
}

// polynomialRing takes the names and the count in either order.
func polynomialRing(c *call) value.Value {
	var names []string
	count := int64(-1)
	for _, a := range append(each(c.arg("variables"), func(a argument) argument { return a }), c.arg("names")) {
		if _, isCount := a.value.(value.Number); isCount {
			count = a.intIn(1, value.MaxVariables)
		} else if a.given() {
			names = a.names()
		}
	}
	if stem := names; len(stem) == 1 && count > 1 {
		names = nil
		for i := range count {
			names = append(names, syntax.IndexedName(stem[0], []int64{i}))
		}
	}
	if names == nil || count >= 0 && count != int64(len(names)) || len(names) > value.MaxVariables {
		panic(value.Errorf(value.ValueError, "PolynomialRing needs a name for each variable, and at most %d", value.MaxVariables).
			WithHint(`as in: R.<x, y> = PolynomialRing(QQ) or PolynomialRing(QQ, "x", 3)`))
	}
	coefficients := as[value.Field](c.arg("field"), "a field, such as QQ or GF(7)").Field
	return value.Ring{R: must(poly.NewRing(coefficients, names, poly.Descending, c.arg("order").namedOrder()))}
}

// names returns the names in a string, or in a collection of strings.
func (a argument) names() []string {
	text, ok := a.value.(value.String)
	if !ok {
		text = value.String(strings.Join(each(a, argument.text), ","))
	}
	names, ok := syntax.NamesIn(string(text))
	if !ok {
		panic(a.mustBe("names of variables"))
	}
	return names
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

func declareRingMethods() {
	method("ideal(*generators)", "The ideal of this ring that the polynomials generate.", func(c *call, r value.Ring) value.Value {
		c.inferred = r.R
		return &Ideal{groebner.NewIdeal(r.R, c.arg("generators").spread().polynomials())}
	})
	action("inject_variables()", "Makes it the current ring, as the line ring R does.", func(c *call, r value.Ring) { c.th.UseRing(r.R) })
	method("base_ring()", "The field of coefficients.", func(_ *call, r value.Ring) value.Value { return value.Field{Field: r.R.Field()} })
	method("term_order()", "The term order.", func(_ *call, r value.Ring) value.Value { return value.Order{Order: r.R.Order()} })
}

func declareIdealMethods() {
	test := func(name, summary string, holds func(c *call, I *Ideal) bool) {
		method(name+"()", summary, func(c *call, I *Ideal) value.Value { return value.Bool(holds(c, I)) })
	}
	test("is_zero", "Whether it is the zero ideal.", func(_ *call, I *Ideal) bool { return len(I.Generators()) == 0 })
	test("is_one", "Whether it is the whole ring.", func(c *call, I *Ideal) bool { return I.Contains(c.th, value.Int(1)) })
	test("is_radical", "Whether it is its own radical.", func(c *call, I *Ideal) bool { return I.Equal(c.th, callBuiltin(c, "radical", I)) })
	test("is_prime", "Whether it is prime.", func(c *call, I *Ideal) bool {
		primes := value.Items(c.th, callBuiltin(c, "minimal_primes", I))
		return len(primes) == 1 && I.Equal(c.th, primes[0])
	})
	method("vector_space_dimension()", "The dimension of R/I over the field, or inf.", func(c *call, I *Ideal) value.Value {
		if value.Compare(c.th, callBuiltin(c, "dim", I), value.Int(0)) > 0 {
			return value.Inf
		}
		return callBuiltin(c, "degree", I)
	})
}

func declarePolynomialMethods() {
	method("parent()", "Its ring.", func(_ *call, f value.Poly) value.Value { return value.Ring{R: f.Ring()} })
	method("dict()", "A dict from each term's exponents to its coefficient.", func(c *call, f value.Poly) value.Value {
		d := &value.Dict{}
		for i := range f.Len() {
			d.Put(c.th, value.Tuple(ints(c.th, f.Term(i)).Items), value.Coefficient(f.Ring(), f.Coeff(i)))
		}
		return d
	})
	method("degrees()", "A tuple of its degrees in the variables.", func(c *call, f value.Poly) value.Value {
		return value.Tuple(ints(c.th, degreesOf(c, f)).Items)
	})
	method("constant_coefficient()", "The coefficient of the term 1.", func(c *call, f value.Poly) value.Value {
		return callBuiltin(c, "coefficient", f, value.Int(1))
	})
	method("is_constant()", "Whether no variable occurs.", func(_ *call, f value.Poly) value.Value {
		_, constant := f.AsConstant()
		return value.Bool(constant)
	})
	method("is_monomial()", "Whether it is a term, with coefficient 1.", func(_ *call, f value.Poly) value.Value {
		_, isTerm := f.AsTerm()
		return value.Bool(isTerm)
	})
	method("monomials()", "A list of the terms without their coefficients, from the leading one down.", func(c *call, f value.Poly) value.Value {
		return tabulate(c.th, f.Len(), func(i int) value.Value { return value.Term(f.Ring(), f.Term(i)) })
	})
	method("coefficients()", "A list of the coefficients, from the leading one down.", func(c *call, f value.Poly) value.Value {
		return tabulate(c.th, f.Len(), func(i int) value.Value { return value.Coefficient(f.Ring(), f.Coeff(i)) })
	})
	method("variables()", "A list of the variables that occur.", func(c *call, f value.Poly) value.Value {
		var occurring []int
		for v, degree := range degreesOf(c, f) {
			if degree > 0 {
				occurring = append(occurring, v)
			}
		}
		return variableList(c.th, f.Ring(), occurring)
	})
	method("is_zero()", "Whether it is 0.", func(_ *call, f value.Poly) value.Value { return value.Bool(f.IsZero()) })
}

func degreesOf(c *call, f value.Poly) []int32 {
	degrees := make([]int32, f.Ring().NumVars())
	for i := range f.Len() {
		c.th.Poll()
		for v, exponent := range f.Term(i) {
			degrees[v] = max(degrees[v], exponent)
		}
	}
	return degrees
}
