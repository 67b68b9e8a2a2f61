package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/code"
)

const longestCode = 1 << 28

func (a argument) count() int { return int(a.intIn(0, longestCode)) }

func init() {
	declare(onCodes, function{
		signature: "reed_solomon_code(n, k, q)",
		summary: "The [n, k, n − k + 1] code of the values of the polynomials of degree below k at n ≤ q points: " +
			"the n-th roots of unity if n divides q − 1, and otherwise 1, w, w², … and last 0.",
		example: "minimum_distance(reed_solomon_code(7, 3, 8))",
		run: func(c *call) value.Value {
			return &Code{must(code.ReedSolomon(c.ctx, c.arg("n").count(), c.arg("k").count(), c.arg("q").alphabet().q))}
		},
	}, function{
		signature: "reed_muller_code(r, m, q=2)",
		summary:   "The code of the values of the polynomials of degree at most r in m variables, on all q^m points.",
		example:   "reed_muller_code(1, 3)",
		run: func(c *call) value.Value {
			return &Code{must(code.ReedMuller(c.ctx, c.arg("r").count(), c.arg("m").count(), c.arg("q").alphabet().q))}
		},
	}, function{
		signature: "bch_code(n, distance, q=2, offset=1)",
		summary: "The BCH code of length n with that designed distance: its words vanish at distance − 1 " +
			"successive powers of a primitive n-th root of unity, from the power offset on.",
		example: "bch_code(15, 5).dimension",
		run: func(c *call) value.Value {
			return &Code{must(code.BCH(c.ctx, c.arg("n").count(), c.arg("distance").count(), c.arg("offset").count(), c.arg("q").alphabet().q))}
		},
	}, function{
		signature: "cyclic_code(n, g, q=2)",
		summary: "The code of the multiples of g modulo x^n − 1, which g must divide. It is a polynomial in one variable, " +
			"whose field gives q if it is finite, or a list of coefficients with the constant first.",
		example: "ring GF(2)[x]\ncyclic_code(7, x^3 + x + 1)",
		run: func(c *call) value.Value {
			n, g := c.arg("n").count(), c.arg("g")
			f := c.arg("q").orFieldOf(g).alphabet()
			C, err := code.Cyclic(c.ctx, n, f.word(g.coefficientList(n)), f.q)
			g.check(err)
			return &Code{C}
		},
	})
}

// coefficientList turns a polynomial in one variable into its coefficients, the constant first.
func (a argument) coefficientList(mostDegree int) argument {
	g, ok := a.value.(value.Poly)
	if !ok {
		return a
	}
	if g.Degree() > int64(mostDegree) {
		panic(a.mustBe("a polynomial whose degree is at most the length"))
	}
	coeffs := slices.Repeat(value.Tuple{value.Int(0)}, int(g.Degree())+1)
	for i := range g.Len() {
		t := g.Term(i)
		if !t.Divides(g.Term(0)) || t.Degree() != int64(slices.Max(t)) {
			panic(a.mustBe("a polynomial in one variable"))
		}
		coeffs[t.Degree()] = value.Coefficient(g.Ring(), g.Coeff(i))
	}
	a.value = coeffs
	return a
}
