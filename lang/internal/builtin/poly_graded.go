package builtin

import (
	"math/big"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func init() {
	declare(onPolynomials, function{
		signature: "homogenize(f, variable)",
		summary: "The polynomial whose terms are those of f, brought to its degree by powers of a variable; or the ideal of all those of an ideal's members, " +
			"which is that of its projective closure. The variable may belong to a later ring that has the variables of f too.",
		example: "ring QQ[x, y, z, h]\nhomogenize(x^3 - z, h), homogenize(ideal(x^2 - y, x^3 - z), h)",
		run:     homogenize,
	}, function{
		signature: "is_homogeneous(f, weights=None)",
		summary:   "Whether all terms of a polynomial have one degree, or one weight; or whether an ideal has such generators.",
		example:   "ring QQ[x, y]\nis_homogeneous(x^2 - y), is_homogeneous(x^2 - y, [1, 2]), is_homogeneous(ideal(x^2 - y, y))",
		run: func(c *call) value.Value {
			f := c.arg("f").settled()
			if value.IsArithmetic(f.value) {
				return value.Bool(f.polynomial().IsHomogeneous(c.arg("weights").grading()))
			}
			return value.Bool(must(f.ideal().IsHomogeneous(c.ctx, c.arg("weights").grading())))
		},
	})
	declare(onIdeals, function{
		signature: "mingens(I)",
		summary: "A list of generators of I of which none can be left out. If I is homogeneous, for the degree or any positive weights, " +
			"no fewer generate it; otherwise fewer may.",
		example: "ring QQ[x, y]\nmingens(ideal(x^2 + y^2, x*y, y^3))",
		run:     func(c *call) value.Value { return polyList(c.th, must(c.arg("I").ideal().MinimalGenerators(c.ctx))) },
	}, function{
		signature: "codim(I)",
		summary:   "The number of variables less dim(I), and inf for the whole ring.",
		example:   twistedCubic + "codim(I)",
		run: func(c *call) value.Value {
			dimension := must(c.arg("I").gradedIdeal().Dimension(c.ctx))
			if dimension < 0 {
				return value.Inf
			}
			return value.Int(c.ring().NumVars() - dimension)
		},
	})
}

// grading returns a weight for each variable of the call's ring, or nil for None.
func (a argument) grading() []*big.Int {
	if !a.given() {
		return nil
	}
	weights := a.weights()
	if r := a.c.ring(); len(weights) != r.NumVars() {
		panic(a.fail(value.ValueError, "%s needs one weight for each variable: %d, not %d", r, r.NumVars(), len(weights)))
	}
	return weights
}

func homogenize(c *call) value.Value {
	f, variable := c.arg("f").settled(), c.arg("variable")
	if !value.IsArithmetic(f.value) {
		f.value = &Ideal{f.ideal()}
	}
	if target := value.RingOf(c.th, variable.value); target != nil && !target.Equal(c.ring()) {
		move := substitution{c: c, images: make([]value.Value, c.ring().NumVars()), target: target}
		move.settleTarget(c.ring())
		f.value, c.inferred = move.apply(f), target
	}
	if value.IsArithmetic(f.value) {
		return value.Polynomial(must(f.polynomial().Homogenize(c.ctx, variable.variable())))
	}
	closure, err := f.ideal().Homogenize(c.ctx, variable.variable())
	variable.check(err)
	return &Ideal{closure}
}
