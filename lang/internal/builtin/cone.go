package builtin

import (
	"errors"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Cone is the cone of the weight vectors that choose the marks of a basis.
type Cone struct {
	*cone.Cone
	basis *groebner.Basis
}

func (*Cone) Type() string                      { return "cone" }
func (k *Cone) Ring() *poly.Ring                { return k.basis.Ring() }
func (k *Cone) View(*value.Thread) display.View { return display.Cone(k.Ring(), k.Cone) }

func (k *Cone) Repr(th *value.Thread) string {
	return "groebner_cone(" + (&Basis{k.basis}).Repr(th) + ")"
}

func (k *Cone) Equal(_ *value.Thread, other value.Value) bool {
	l, ok := other.(*Cone)
	return ok && k.Cone.Equal(l.Cone)
}

func (k *Cone) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.Tuple(normalList(th, k.Facets()).Items))
}

func (k *Cone) Contains(th *value.Thread, item value.Value) bool {
	return k.Cone.Contains(weightsOf(th, item, k.Ring().NumVars()))
}

func normalList(th *value.Thread, normals [][]int32) *value.List {
	return value.ListOf(th, normals, func(normal []int32) value.Tuple { return ints(th, normal).Items })
}

const basisExample = thesisExample + "G = groebner(I)\n"

func init() {
	declareGroebnerCones()
	declareFlips()
	attribute("inequalities", "The irredundant inequalities a·w ≥ 0, as tuples a: the facets, then those that keep a weight non-negative.",
		func(th *value.Thread, k *Cone) value.Value { return normalList(th, k.Inequalities()) })
	attribute("facets", "The inner normals of the facets that meet the open positive orthant.",
		func(th *value.Thread, k *Cone) value.Value { return normalList(th, k.Facets()) })
	attribute("interior", "A weight vector of positive integers that lies on no facet.", func(th *value.Thread, k *Cone) value.Value {
		return value.Tuple(value.Map(th, k.Interior(), value.BigInt))
	})
}

func declareGroebnerCones() {
	declare(onFans, function{
		signature: "groebner_cone(G)",
		summary:   "The cone of the weight vectors w ≥ 0 that agree with the marks of a basis. w in cone tests a vector.",
		example:   basisExample + "groebner_cone(G)",
		run: func(c *call) value.Value {
			G := c.arg("G").basis()
			return &Cone{must(fan.Cone(c.ctx, G)), G}
		},
	}, function{
		signature: "facets(G)",
		summary:   "The inner normals of the facets that a basis can be flipped across: those of its cone that meet the open positive orthant.",
		example:   basisExample + "facets(G)",
		run: func(c *call) value.Value {
			if k, ok := c.arg("G").value.(*Cone); ok {
				return normalList(c.th, k.Facets())
			}
			return normalList(c.th, must(fan.Cone(c.ctx, c.arg("G").basis())).Facets())
		},
	}, function{
		signature: "facet_binomials(G)",
		summary:   "For each of facets(G), a marked term together with a term that ties with it there. In a basis of binomials these are elements.",
		example:   basisExample + "facet_binomials(G)",
		run: func(c *call) value.Value {
			binomials := must(fan.FacetBinomials(c.ctx, c.arg("G").basis()))
			return value.ListOf(c.th, binomials, func(g fan.Marked) value.Value { return value.Polynomial(g.Poly) })
		},
	})
}

func declareFlips() {
	declare(onFans, function{
		signature: "flip(G, facet)",
		summary:   "The basis beyond a facet of G's cone. The facet is one of facets(G) or facet_binomials(G), with either sign.",
		example:   basisExample + "flip(G, x^2 - y)",
		run:       func(c *call) value.Value { return &Basis{flipBasis(c.arg("G").basis(), c.arg("facet"), nil)} },
		explain: func(c *call) (view display.View) {
			G := c.arg("G").basis()
			flipBasis(G, c.arg("facet"), func(steps fan.FlipSteps) { view = display.ExplainFlip(G, steps) })
			return view
		},
	}, function{
		signature: "groebner_walk(G, order)",
		summary:   "The basis for another order, reached by flipping along the line from G's order to that one.",
		example:   basisExample + "groebner_walk(G, lex)",
		run: func(c *call) value.Value {
			return &Basis{must(fan.Walk(c.ctx, c.arg("G").basis(), c.arg("order").order(), nil))}
		},
		explain: func(c *call) display.View {
			var steps []fan.WalkStep
			G := c.arg("G").basis()
			H := must(fan.Walk(c.ctx, G, c.arg("order").order(), func(step fan.WalkStep) { steps = append(steps, step) }))
			return display.ExplainWalk(G, H, steps)
		},
	})
}

func flipBasis(G *groebner.Basis, facet argument, observe func(fan.FlipSteps)) *groebner.Basis {
	H, err := fan.Flip(facet.c.ctx, G, facet.facetNormal(), observe)
	if errors.Is(err, fan.ErrNotFacet) {
		panic(facet.fail(value.ValueError, "%s is %v", value.Brief(facet.c.th, facet.value), err).
			WithHint("facets(G) and facet_binomials(G) list those that are"))
	}
	return must(H, err)
}

// facetNormal returns a vector, or the difference of a binomial's exponents.
func (a argument) facetNormal() []int32 {
	n := a.c.ring().NumVars()
	if _, ok := a.value.(value.Sequence); ok {
		normal := each(a, func(entry argument) int32 { return int32(entry.intIn(-monomial.MaxExponent, monomial.MaxExponent)) })
		if len(normal) != n {
			panic(a.fail(value.ValueError, "a normal needs an entry for each of the %d variables, and this one has %d", n, len(normal)))
		}
		return normal
	}
	if !value.IsArithmetic(a.value) || a.polynomial().Len() != 2 {
		panic(a.mustBe("a binomial or a normal vector").WithHint("facets(G) and facet_binomials(G) list the facets"))
	}
	binomial, normal := a.polynomial(), make([]int32, n)
	for k := range normal {
		normal[k] = binomial.Term(0)[k] - binomial.Term(1)[k]
	}
	return normal
}
