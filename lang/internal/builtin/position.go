package builtin

import (
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/position"
)

func init() {
	declare(onModules, function{
		signature: "quasi_stable_position(I, order=None)",
		summary: "I in coordinates that give it a Pommaret basis for the ring's order or another, and the linear change as a dict for substitute. " +
			"The change is sparse, and comes from the obstructions with nothing left to chance.",
		example: "ring QQ[a, b, c, d]\nquasi_stable_position(ideal(a*b, c*d))",
		run: func(c *call) value.Value {
			J, images, err := position.QuasiStable(c.ctx, c.arg("I").ideal(), c.arg("order").order())
			return changedIdeal(c, J, images, err)
		},
	}, function{
		signature: "noether_normalization(I)",
		summary:   "I in coordinates in which R/I is a finite module over the dim(I) smallest variables, and the sparse linear change as a dict for substitute.",
		example:   "ring QQ[x, y]\nnoether_normalization(ideal(x*y - 1))",
		run: func(c *call) value.Value {
			J, images, err := position.Noether(c.ctx, c.arg("I").ideal())
			return changedIdeal(c, J, images, err)
		},
	}, function{
		signature: "gin(I, order=None, seed=0)",
		summary: "The generic initial ideal for the ring's order or another: the largest that several random changes of coordinates give. " +
			"It is certainly Borel-fixed, and very probably the generic one. A finite field needs at least 100 elements.",
		example: "ring QQ[x, y, z]\ngin(ideal(x^2, y^2, z^2))",
		run: func(c *call) value.Value {
			terms, err := position.Generic(c.ctx, c.arg("I").ideal(), c.arg("order").order(), uint64(c.arg("seed").int()))
			checkPosition(c, err)
			slices.Reverse(terms)
			return idealOfTerms(c.ring(), terms)
		},
	})
}

// changedIdeal returns the pair of J and the dict of the variables that the change moves.
func changedIdeal(c *call, J *groebner.Ideal, images []poly.Poly, err error) value.Value {
	checkPosition(c, err)
	change := &value.Dict{}
	for v, image := range images {
		if variable := J.Ring().Variable(v); !image.Equal(variable) {
			change.Put(c.th, value.Polynomial(variable), value.Polynomial(image))
		}
	}
	return value.Tuple{&Ideal{J}, change}
}

func checkPosition(c *call, err error) {
	const roomy = 1 << 10
	switch {
	case errors.Is(err, position.ErrSmallField):
		p := c.ring().Field().Characteristic()
		size := p * p
		for size < roomy {
			size *= p
		}
		if size > roomy*roomy {
			panic(value.Classify(err).WithHint("work over a larger prime field"))
		}
		panic(value.Classify(err).WithHint("an extension keeps the characteristic: work over GF(%d, w)", size))
	case errors.Is(err, position.ErrRanking):
		panic(value.Classify(err).WithHint("give order=grevlex, or declare the variables from the heaviest down"))
	}
	check(err)
}
