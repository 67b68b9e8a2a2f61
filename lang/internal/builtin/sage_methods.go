package builtin

import (
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
)

func init() {
	declareRingMethods()
	declareIdealMethods()
	declarePolynomialMethods()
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
