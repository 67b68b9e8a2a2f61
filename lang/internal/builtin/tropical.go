package builtin

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
	"github.com/starbar-kernel/starbar/mathcore/tropical"
)

// weightVector returns a rational weight for each variable, scaled to integers.
func (a argument) weightVector() []*big.Int {
	weights := a.direction()
	if n := a.c.ring().NumVars(); len(weights) != n {
		panic(a.fail(value.ValueError, "there must be a weight for each of the %d variables, not %d", n, len(weights)))
	}
	return weights
}

// supportSymmetry is the argument symmetry= for a list of polynomials, of which only the terms matter.
func (a argument) supportSymmetry(polys []poly.Poly) *symmetry.Group {
	n := a.c.ring().NumVars()
	switch v := a.value.(type) {
	case *Group:
		return v.Group
	case value.Bool:
		if v {
			return must(symmetry.OfSupports(a.c.ctx, n, polys))
		}
		return nil
	}
	if !a.given() {
		return nil
	}
	return a.groupOf(n, a.permutations())
}

func init() {
	declareInitialForms()
	declare(onPolyhedra, function{
		signature: "tropical_hypersurface(f)",
		summary:   "The fan of the weight vectors for which at least two terms of f have the largest weight, with multiplicities.",
		example:   "ring QQ[x, y]\ntropical_hypersurface(x^2 + x*y^2 + y + 1)",
		run: func(c *call) value.Value {
			return &PolyhedralFan{must(tropical.Hypersurface(c.ctx, c.arg("f").polynomial()))}
		},
	}, function{
		signature: "tropical_prevariety(polynomials, symmetry=None)",
		summary:   "The intersection of the tropical hypersurfaces of some polynomials, or of an ideal's generators. A symmetry must permute their sets of terms.",
		example:   "ring QQ[x, y, z]\ntropical_prevariety([x + y + z + 1, x + y + 2z]).rays",
		run: func(c *call) value.Value {
			I := c.arg("polynomials").ideal()
			T, err := tropical.Prevariety(c.ctx, I.Ring(), I.Generators(), c.arg("symmetry").supportSymmetry(I.Generators()))
			c.arg("symmetry").check(err)
			return &PolyhedralFan{T}
		},
	}, function{
		signature: "tropical_variety(I, symmetry=None)",
		summary: "The fan of the weight vectors whose initial ideal contains no monomial, with multiplicities. " +
			"It is whole for any ideal, prime or not. symmetry= is as for groebner_fan.",
		example: "ring QQ[x, y, z]\ntropical_variety(ideal(x + y + z + 1, x + y + 2z))",
		run: func(c *call) value.Value {
			I := c.arg("I").ideal()
			return &PolyhedralFan{must(tropical.Variety(c.ctx, I, c.arg("symmetry").symmetry(I)))}
		},
	})
}

func declareInitialForms() {
	declare(onPolyhedra, function{
		signature: "initial_form(f, weights)",
		summary:   "The sum of the terms of f that have the largest weight.",
		example:   "ring QQ[x, y]\ninitial_form(x^2 + x*y + y^2 + x, (1, 1))",
		run: func(c *call) value.Value {
			return value.Polynomial(must(tropical.InitialForm(c.ctx, c.arg("f").polynomial(), c.arg("weights").weightVector())))
		},
	})
	overloadWhen(hasWeights, function{
		signature: "initial_ideal(I, weights)",
		summary:   "The ideal of the initial forms of all members of I: their terms of largest weight. The weights are any rational numbers.",
		example:   "ring QQ[x, y, z]\ninitial_ideal(ideal(x*z - y^2 + x), weights=(1, 1, 1))",
		run: func(c *call) value.Value {
			return &Ideal{must(tropical.InitialIdeal(c.ctx, c.arg("I").ideal(), c.arg("weights").weightVector()))}
		},
	})
}

// hasWeights reports whether initial_ideal was given a weight vector, by name or in the place of the order.
func hasWeights(args value.Args) bool {
	if len(args.Values) == 2 && len(args.Names) == 0 {
		switch args.Values[1].(type) {
		case value.Tuple, *value.List:
			return true
		}
	}
	return slices.Contains(args.Names, "weights")
}
