package builtin

import (
	"slices"
	"sort"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func init() {
	declareRings()
	declare(onPolynomials, function{
		signature: "lt(f, order=None)",
		summary:   "The leading term of f with its coefficient, in the ring's order or another.",
		example:   "ring QQ[x, y]\nlt(2x + 3y^2), lt(2x + 3y^2, lex)",
		run: func(c *call) value.Value {
			f, i := leading(c)
			return value.Polynomial(c.ring().FromTerm(f.Term(i)).Scale(f.Coeff(i)))
		},
	}, function{
		signature: "lm(f, order=None)",
		summary:   "The leading term of f without its coefficient.",
		example:   "ring QQ[x, y]\nlm(2x + 3y^2)",
		run: func(c *call) value.Value {
			f, i := leading(c)
			return value.Term(c.ring(), f.Term(i))
		},
	}, function{
		signature: "lc(f, order=None)",
		summary:   "The leading coefficient of f. Over GF(p) it is a constant of the ring, so it keeps its modulus.",
		example:   "ring QQ[x, y]\nlc(2x + 3y^2)",
		run: func(c *call) value.Value {
			f, i := leading(c)
			return value.Coefficient(c.ring(), f.Coeff(i))
		},
	}, function{
		signature: "terms(f)",
		summary:   "A list of the summands of f with their coefficients, from the leading one down.",
		example:   "ring QQ[x, y]\nterms((x - y)^2)",
		run: func(c *call) value.Value {
			f, list := c.arg("f").polynomial(), value.NewList()
			for i := range f.Len() {
				c.th.Poll()
				list.Items = c.th.Append(list.Items, value.Polynomial(f.Ring().FromTerm(f.Term(i)).Scale(f.Coeff(i))))
			}
			return list
		},
	}, function{
		signature: "coefficient(f, term)",
		summary:   "The coefficient of exactly that term in f, or 0.",
		example:   "ring QQ[x, y]\ncoefficient((x + 2y)^3 + x, x*y^2), coefficient((x + 2y)^3 + x, y)",
		run: func(c *call) value.Value {
			return value.Coefficient(c.ring(), coefficientOf(c.arg("f").polynomial(), c.arg("term").term()))
		},
	}, function{
		signature: "diff(f, x, k=1)",
		summary:   "The k-th partial derivative of f by the variable x, or that of each entry of a list or a matrix. With a variable for k, it is the mixed one.",
		example:   "ring QQ[x, y]\ndiff(x^3*y, x), diff(x^3*y, x, 2), diff(x^3*y, x, y)",
		run:       diff,
	}, function{
		signature: "substitute(f, values=None)",
		summary: "A polynomial, an ideal or a collection of them, with values in place of variables: a dict from variables and parameters, or a list with one for each. " +
			"Without values it moves f to the current ring, where variables and parameters keep their names and rational coefficients are taken modulo p.",
		example: "ring QQ[x, y]\nsubstitute(x^2 + y, {x: y + 1}), substitute(x^2 + y, [2, 3])",
		run:     substitute,
	})
}

func declareRings() {
	constant(onRings, "QQ", value.Field{Field: field.QQ}, "The field of rational numbers.")
	declare(onRings, function{
		signature: "GF(p)",
		summary:   "The field of the integers modulo a prime below 2^31.",
		example:   "ring GF(7)[x]\n(x + 1)^7",
		run: func(c *call) value.Value {
			f, err := field.GF(c.arg("p").int())
			c.arg("p").check(err)
			return value.Field{Field: f}
		},
	}, function{
		signature: "gens(v=None)",
		summary:   "A list of the variables of the current ring or another, as they were written; or of the generators of an ideal.",
		example:   "ring QQ[x1..x4]\ngens()",
		run: func(c *call) value.Value {
			v := c.arg("v")
			if _, isRing := v.value.(value.Ring); v.given() && !isRing {
				return polyList(c.th, as[*Ideal](v, "a ring or an ideal").Generators())
			}
			indices := slices.Sorted(slices.Values(c.ring().Ranking()))
			return variableList(c.th, c.ring(), indices)
		},
	})
	attribute("field", "The field of coefficients.", func(_ *value.Thread, r value.Ring) value.Value { return value.Field{Field: r.R.Field()} })
	attribute("order", "The term order.", func(_ *value.Thread, r value.Ring) value.Value { return value.Order{Order: r.R.Order()} })
	attribute("characteristic", "p for GF(p), and 0 for QQ.", func(_ *value.Thread, f value.Field) value.Value { return value.Int(f.Characteristic()) })
}

func coefficientOf(f poly.Poly, t monomial.Term) field.Element {
	if place, found := sort.Find(f.Len(), func(i int) int { return f.Ring().Compare(f.Term(i), t) }); found {
		return f.Coeff(place)
	}
	return field.Element{}
}

func diff(c *call) value.Value {
	f, k := c.arg("f").settled(), c.arg("k")
	x := c.arg("x").variable()
	if _, isNumber := value.AsNumber(k.value); !isNumber && value.IsArithmetic(k.value) {
		f.value = f.derivative(x, 1)
		return f.derivative(k.variable(), 1)
	}
	return f.derivative(x, k.natural())
}

// derivative differentiates so many times by variable v.
func (a argument) derivative(v int, times int64) value.Value {
	switch f := a.value.(type) {
	case value.Differentiable:
		return value.DifferentiateUnknown(a.c.th, f, v, times)
	case *Matrix:
		m := f.in(a.c.th, a.c.ring())
		return &Matrix{must(m.Map(a.c.ctx, m.Ring(), func(g poly.Poly) (poly.Poly, error) { return value.Differentiate(a.c.th, g, v, times), nil }))}
	case *value.List, value.Tuple:
		return value.NewList(each(a, func(item argument) value.Value {
			return value.Polynomial(value.Differentiate(a.c.th, item.polynomial(), v, times))
		})...)
	}
	return value.Polynomial(value.Differentiate(a.c.th, a.polynomial(), v, times))
}

// leading returns the call's polynomial and the place of its largest term in the call's order.
func leading(c *call) (poly.Poly, int) {
	f := c.arg("f").polynomial()
	if f.IsZero() {
		panic(c.arg("f").fail(value.ValueError, "the zero polynomial has no leading term"))
	}
	best := 0
	if order := c.arg("order"); order.given() {
		compare := order.order().Comparer(f.Ring().Ranking())
		for i := range f.Len() {
			if compare(f.Term(i), f.Term(best)) > 0 {
				best = i
			}
		}
	}
	return f, best
}
