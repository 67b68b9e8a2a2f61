package builtin

import (
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// sageNames are Sage's names for the methods that are built-ins here.
var sageNames = map[string]string{
	"groebner_basis": "groebner", "dimension": "dim", "elimination_ideal": "eliminate", "intersection": "intersect",
	"normal_basis": "escalier", "variety": "solve", "minimal_associated_primes": "minimal_primes", "syzygy_module": "syzygies",
	"total_degree": "degree", "derivative": "diff", "monomial_coefficient": "coefficient", "determinant": "det",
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
		run:       func(c *call) value.Value { return callBuiltin(c, "len", callBuiltin(c, "gens", c.arg("v").value)) },
	})
	declareRingMethods()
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
	order, ok := value.AsOrder(c.arg("order").value)
	if !ok {
		panic(c.arg("order").mustBe("a term order, such as lex"))
	}
	coefficients := as[value.Field](c.arg("field"), "a field, such as QQ or GF(7)").Field
	return value.Ring{R: must(poly.NewRing(coefficients, names, poly.Descending, order))}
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

func subs(c *call) value.Value {
	f, r, values := c.arg("f").value, c.ring(), c.arg("values").dict()
	keywords := c.arg("variables").value.(*value.Dict)
	for i, name := range keywords.Keys() {
		variable := slices.Index(r.Names(), string(name.(value.String)))
		if variable < 0 {
			value.Fail(value.NameError, "%s is not a variable of %s", name, r)
		}
		values.Put(c.th, value.Polynomial(r.Variable(variable)), keywords.Values()[i])
	}
	return callBuiltin(c, "substitute", f, values)
}

func declareRingMethods() {
	method("gen(index=0)", "The variable at a place, from 0.", func(c *call, r value.Ring) value.Value {
		return value.Polynomial(r.R.Variable(value.Place(c.th, c.arg("index").value, r.R.NumVars())))
	})
	method("ideal(*generators)", "The ideal of this ring that the polynomials generate.", func(c *call, r value.Ring) value.Value {
		c.inferred = r.R
		return &Ideal{groebner.NewIdeal(r.R, c.arg("generators").spread().polynomials())}
	})
	action("inject_variables()", "Makes it the current ring, as the line ring R does.", func(c *call, r value.Ring) { c.th.UseRing(r.R) })
	method("base_ring()", "The field of coefficients.", func(_ *call, r value.Ring) value.Value { return value.Field{Field: r.R.Field()} })
	method("term_order()", "The term order.", func(_ *call, r value.Ring) value.Value { return value.Order{Order: r.R.Order()} })
}

func declarePolynomialMethods() {
	method("monomials()", "A list of the terms without their coefficients, from the leading one down.", func(c *call, f value.Poly) value.Value {
		return tabulate(c.th, f.Len(), func(i int) value.Value { return value.Term(f.Ring(), f.Term(i)) })
	})
	method("coefficients()", "A list of the coefficients, from the leading one down.", func(c *call, f value.Poly) value.Value {
		return tabulate(c.th, f.Len(), func(i int) value.Value { return value.Coefficient(f.Ring(), f.Coeff(i)) })
	})
	method("variables()", "A list of the variables that occur.", func(c *call, f value.Poly) value.Value {
		all := make(monomial.Term, f.Ring().NumVars())
		for i := range f.Len() {
			c.th.Poll()
			for v, exponent := range f.Term(i) {
				all[v] |= exponent
			}
		}
		var occurring []int
		for v, exponents := range all {
			if exponents != 0 {
				occurring = append(occurring, v)
			}
		}
		return variableList(c.th, f.Ring(), occurring)
	})
	method("is_zero()", "Whether it is 0.", func(_ *call, f value.Poly) value.Value { return value.Bool(f.IsZero()) })
}
