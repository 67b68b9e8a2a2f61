package builtin

import (
	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

type algorithm int

const (
	byF4 algorithm = iota
	byBuchberger
)

func init() {
	declareChoice(onIdeals, "algorithm", "f4", byF4, "Faugère's algorithm, the default of groebner.")
	declareChoice(onIdeals, "algorithm", "buchberger", byBuchberger, "Buchberger's algorithm, in exact arithmetic throughout. It is far slower than f4.")
	declareDivision()
	declareBases()
	for _, division := range []involutive.Division{involutive.Janet, involutive.JanetLike, involutive.Pommaret} {
		declareInvolutiveBasis(division)
	}
}

func declareDivision() {
	declare(onPolynomials, function{
		signature: "divide(f, divisors)",
		summary: "The division algorithm: a list of quotients and the remainder. Each step takes the first divisor that fits; " +
			"a Gröbner basis divides by its marked terms, and an involutive basis by the involutive divisor.",
		example: "ring QQ[x, y] order lex\ndivide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1])",
		run: func(c *call) value.Value {
			result := divide(c.arg("f"), c.arg("divisors"), false).Result
			return value.Tuple{polyList(c.th, result.Quotients), value.Polynomial(result.Remainder)}
		},
		explain: func(c *call) display.View {
			return display.ExplainDivision(divide(c.arg("f"), c.arg("divisors"), true))
		},
	}, function{
		signature: "s_polynomial(f, g)",
		summary:   "The combination of f and g that cancels their leading terms at the least common multiple.",
		example:   "ring QQ[x, y, z] order lex\ns_polynomial(x*y^2 - x*z + y, x*y - z^2)",
		run: func(c *call) value.Value {
			return value.Polynomial(must(groebner.SPolynomial(c.arg("f").polynomial(), c.arg("g").polynomial())))
		},
	})
}

// divide runs the division algorithm, and keeps its first steps if they are to be shown.
func divide(f, divisors argument, traced bool) display.DivisionTrace {
	ctx, trace := f.c.ctx, display.DivisionTrace{Dividend: f.polynomial()}
	var observe func(groebner.DivisionStep) bool
	if traced {
		keep, room := firstSteps(&trace.Steps), 1_000_000 // each step holds all the terms that are left
		observe = func(step groebner.DivisionStep) bool {
			room -= step.Dividend.Len()
			trace.Cut = !keep(step) || room < 0 || ctx.Err() != nil
			return !trace.Cut
		}
	}
	if value.IsArithmetic(divisors.value) {
		divisors.value = value.Tuple{divisors.value}
	}
	trace.Divisors = divisors.polynomials()
	switch by := divisors.value.(type) {
	case *Basis:
		trace.Leading, trace.Result = by.Leading(), must(by.Divide(ctx, trace.Dividend, observe))
	case *InvolutiveBasis:
		trace.Leading, trace.Involutive, trace.Result = by.Leading(), true, must(by.Divide(ctx, trace.Dividend, observe))
	default:
		trace.Leading, trace.Result = leadingTerms(trace.Divisors), must(groebner.Divide(ctx, trace.Dividend, trace.Divisors, observe))
	}
	return trace
}

func leadingTerms(polys []poly.Poly) []monomial.Term {
	terms := make([]monomial.Term, len(polys))
	for i, p := range polys {
		if !p.IsZero() {
			terms[i] = p.Term(0)
		}
	}
	return terms
}

func declareBases() {
	declare(onIdeals, function{
		signature: "groebner(I, order=None, algorithm=f4, certify=False)",
		summary: "The reduced Gröbner basis for the ring's order or another, with its leading terms marked. " +
			"Over QQ, f4 finds it modulo primes and checks it modulo another; over GF(p) it errs with a chance below 2^-64 for each matrix. " +
			"certify=True proves it.",
		example: "ring QQ[x, y]\ngroebner(ideal(x^2 - y, x*y - 1), order=lex)",
		run: func(c *call) value.Value {
			I, order, certify := c.arg("I").ideal(), c.arg("order").order(), c.arg("certify").bool()
			switch {
			case chosen[algorithm](c.arg("algorithm")) == byBuchberger:
				return &Basis{must(groebner.Buchberger(c.ctx, I, order, nil))}
			case certify:
				return &Basis{must(I.CertifiedBasis(c.ctx, order))}
			}
			return &Basis{must(I.Basis(c.ctx, order))}
		},
		explain: func(c *call) display.View {
			var trace display.BuchbergerTrace
			return display.ExplainBuchberger(&trace, must(groebner.Buchberger(c.ctx, c.arg("I").ideal(), c.arg("order").order(), trace.Observe)))
		},
	}, function{
		signature: "is_groebner(polynomials, order=None)",
		summary:   "Buchberger's criterion: whether every S-polynomial leaves the remainder zero. A marked basis is judged by its own order.",
		example:   "ring QQ[x, y]\nis_groebner([x^2 - y, x*y - 1])",
		run: func(c *call) value.Value {
			ring, polys := inOrder(c)
			return value.Bool(must(groebner.IsGroebner(c.ctx, ring, polys, nil)))
		},
		explain: func(c *call) display.View {
			var trace display.BuchbergerTrace
			ring, polys := inOrder(c)
			must(groebner.IsGroebner(c.ctx, ring, polys, trace.Observe))
			return display.ExplainCriterion(&trace, ring)
		},
	}, function{
		signature: "normal_form(f, I)",
		summary: "The remainder of f by a Gröbner basis, or by that of an ideal for the ring's order. It is zero just for members. " +
			"With an involutive basis, the Bar Code finds each divisor.",
		example: "ring QQ[x, y]\nnormal_form(x^5, ideal(x^2 - y, x*y - 1))",
		run: func(c *call) value.Value {
			f, G := c.arg("f").polynomial(), c.arg("I").basis()
			if B, ok := c.arg("I").value.(*InvolutiveBasis); ok {
				return value.Polynomial(must(B.NormalForm(c.ctx, f)))
			}
			return value.Polynomial(must(G.NormalForm(c.ctx, f)))
		},
		explain: func(c *call) display.View {
			divisors := c.arg("I")
			if _, ok := divisors.value.(*InvolutiveBasis); !ok {
				divisors.value = &Basis{divisors.basis()}
			}
			return display.ExplainDivision(divide(c.arg("f"), divisors, true))
		},
	})
}

// inOrder returns the call's polynomials in the ring that has the call's order.
func inOrder(c *call) (*poly.Ring, []poly.Poly) {
	given := c.arg("polynomials").settled()
	order := c.arg("order").order()
	if I, ok := given.value.(*Ideal); ok {
		given.value = polyList(c.th, I.Generators())
	}
	switch given.value.(type) {
	case *Basis, *InvolutiveBasis:
		if !c.arg("order").given() {
			order = must(given.basis().Order(c.ctx))
		}
	}
	ring := must(c.ring().WithOrder(order))
	return ring, each(given, func(a argument) poly.Poly { return a.polynomial().In(ring) })
}

func declareInvolutiveBasis(division involutive.Division) {
	name := involutiveBasisNames[division]
	summary := "The minimal " + division.String() + " basis for the ring's order or another, shown with what each element may be multiplied by."
	if division == involutive.Pommaret {
		summary += " It is finite only if the initial ideal is quasi-stable."
	}
	declare(onIdeals, function{
		signature: name + "(I, order=None)",
		summary:   summary,
		example:   "ring QQ[x, y]\n" + name + "(ideal(x^3 - y, y^2 - x))",
		run: func(c *call) value.Value {
			B, err := basisForOrder(c).Involutive(c.ctx, division)
			checkCompletion(c, err)
			return &InvolutiveBasis{B}
		},
	})
}
