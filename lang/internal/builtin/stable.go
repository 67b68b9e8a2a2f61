package builtin

import (
	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/stable"
)

// enumeration is a generator of the ideals of one colength.
type enumeration struct {
	value.Guard
	ideals *stable.Enumeration
	item   func(th *value.Thread, e *stable.Enumeration) value.Value
}

func (*enumeration) Type() string              { return "generator" }
func (*enumeration) Repr(*value.Thread) string { return "<generator>" }

func (e *enumeration) Each(th *value.Thread, yield func(value.Value) bool) { value.Drain(th, e, yield) }

func (e *enumeration) Next(th *value.Thread) value.Value {
	e.WillChange(e)
	if !must(e.ideals.Next(th.Ctx)) {
		return nil
	}
	return e.item(th, e.ideals)
}

func idealOfTerms(r *poly.Ring, terms []monomial.Term) *Ideal {
	generators := make([]poly.Poly, len(terms))
	for i, t := range terms {
		generators[i] = r.FromTerm(t)
	}
	return &Ideal{groebner.NewIdeal(r, generators)}
}

func colengthOf(c *call) int { return int(c.arg("p").intIn(0, monomial.MaxExponent)) }

func stabilityOf(c *call) stable.Kind {
	if c.arg("strongly").bool() {
		return stable.StronglyStable
	}
	return stable.Stable
}

func countStable(c *call) display.StableCount {
	s := display.StableCount{Ring: c.ring(), Colength: colengthOf(c), Strongly: c.arg("strongly").bool()}
	s.Count = must(stable.Count(c.ctx, s.Ring.NumVars(), s.Colength, stabilityOf(c)))
	return s
}

func explainStableCount(c *call) display.View {
	const most = 12
	s := countStable(c)
	for e := stable.Enumerate(s.Ring.Ranking(), s.Colength, stabilityOf(c)); len(s.Escaliers) < most && must(e.Next(c.ctx)); {
		s.Generators, s.Escaliers = append(s.Generators, e.Generators()), append(s.Escaliers, must(barcode.New(c.ctx, e.OrderIdeal(), s.Ring.Ranking())))
	}
	return display.ExplainStableCount(s)
}

func init() {
	declareStability()
	declareCounting()
	declareStanley()
}

func declareStability() {
	is := func(kind stable.Kind) func(c *call) value.Value {
		return func(c *call) value.Value { return value.Bool(must(stable.Is(c.ctx, c.arg("I").monomialIdeal(), kind))) }
	}
	declare(onStableIdeals, function{
		signature: "is_stable(I)",
		summary:   "Whether, in each term of the initial ideal, the smallest variable can be replaced once by any larger one.",
		example:   "ring QQ[x, y, z]\nis_stable(ideal(x^2, x*y, y^2, y*z))",
		run:       is(stable.Stable),
	}, function{
		signature: "is_strongly_stable(I)",
		summary:   "Whether, in each term of the initial ideal, every variable can be replaced once by any larger one.",
		example:   "ring QQ[x, y, z]\nis_strongly_stable(ideal(x^2, x*y, y^2, y*z))",
		run:       is(stable.StronglyStable),
	}, function{
		signature: "is_borel_fixed(I)",
		summary:   "Whether the initial ideal is kept by every change that adds larger variables to smaller ones. In characteristic 0 that is to be strongly stable.",
		example:   "ring GF(2)[x, y]\nis_borel_fixed(ideal(x^2, y^2))",
		run: func(c *call) value.Value {
			return value.Bool(must(stable.IsBorelFixed(c.ctx, c.arg("I").monomialIdeal(), c.ring().Field().Characteristic())))
		},
	}, function{
		signature: "lex_ideal(I)",
		summary:   "The ideal with the Hilbert function of I that has, in each degree, the largest terms in lex.",
		example:   "ring QQ[x, y, z]\nlex_ideal(ideal(x^2, y^2))",
		run: func(c *call) value.Value {
			terms := must(stable.Lex(c.ctx, c.arg("I").gradedIdeal()))
			return idealOfTerms(c.ring(), terms)
		},
	}, function{
		signature: "janet_tree(U)",
		summary:   "The picture of the Janet tree of a set of terms, beside its Bar Code.",
		example:   example44 + "janet_tree(U)",
		run: func(c *call) value.Value {
			B := c.arg("U").barCode()
			return &report{"picture", display.JanetTree(B.ring, B.code)}
		},
	})
}

func declareCounting() {
	declare(onStableIdeals, function{
		signature: "order_ideals(p)",
		summary:   "A generator of the order ideals with p terms in the current ring, each as a set.",
		example:   "ring QQ[x, y]\nlist(order_ideals(3))",
		run: func(c *call) value.Value {
			r := c.ring()
			return &enumeration{ideals: stable.Enumerate(r.Ranking(), colengthOf(c), stable.Any), item: func(th *value.Thread, e *stable.Enumeration) value.Value {
				return value.TermSet(th, r, e.OrderIdeal())
			}}
		},
	}, function{
		signature: "stable_ideals(p, strongly=False)",
		summary:   "A generator of the stable, or strongly stable, ideals of the current ring that leave p terms outside.",
		example:   "ring QQ[x, y, z]\nlist(stable_ideals(4))",
		run: func(c *call) value.Value {
			r := c.ring()
			return &enumeration{ideals: stable.Enumerate(r.Ranking(), colengthOf(c), stabilityOf(c)), item: func(_ *value.Thread, e *stable.Enumeration) value.Value {
				return idealOfTerms(r, e.Generators())
			}}
		},
	}, function{
		signature: "count_stable_ideals(p, strongly=False)",
		summary:   "The number of those ideals, found without listing them. In two and three variables they are integer and plane partitions of p, which explain draws.",
		example:   "ring QQ[x, y, z]\ncount_stable_ideals(40), count_stable_ideals(40, strongly=True)",
		run:       func(c *call) value.Value { return value.BigInt(countStable(c).Count) },
		explain:   explainStableCount,
	})
}

func declareStanley() {
	best := func(c *call) *stable.Stanley {
		return must(stable.StanleyDepth(c.ctx, c.arg("I").monomialIdeal(), c.arg("quotient").bool()))
	}
	declare(onStableIdeals, function{
		signature: "stanley_decomposition(I, quotient=True, optimal=False)",
		summary: "A list of disjoint cones that cover the terms outside the initial ideal, or with quotient=False those in it. " +
			"They are those of Janet division, unless optimal=True asks for cones that attain the Stanley depth.",
		example: "ring QQ[x, y, z]\nstanley_decomposition(ideal(x, y, z), quotient=False, optimal=True)",
		run: func(c *call) value.Value {
			I, outside := c.arg("I").monomialIdeal(), c.arg("quotient").bool()
			switch {
			case c.arg("optimal").bool():
				return value.ListOf(c.th, must(best(c).Cones(c.ctx)), func(cone involutive.Cone) value.Value { return &InvolutiveCone{cone, c.ring()} })
			case outside:
				cones := must(I.ComplementCones(c.ctx, involutive.Janet))
				return newConeList(c.ring(), involutive.Janet, true, len(cones), func(i int) involutive.Cone { return cones[i] })
			}
			basis := must(I.Basis(c.ctx, involutive.Janet))
			return newConeList(c.ring(), involutive.Janet, false, basis.Code().Len(), basis.Cone)
		},
	}, function{
		signature: "stanley_depth(I, quotient=True)",
		summary: "The largest k for which such a decomposition has at least k variables in every cone, or inf if there is nothing to cover. " +
			"It is exact, by a search that only small ideals allow.",
		example: "ring QQ[x1..x5]\nstanley_depth(ideal(gens()), quotient=False)",
		run: func(c *call) value.Value {
			if depth := best(c).Depth; depth != stable.NoDepth {
				return value.Int(depth)
			}
			return value.Inf
		},
	})
}
