package builtin

import (
	"errors"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func init() {
	declare(onModules, function{
		signature: "syzygies(F)",
		summary: "The module of the vectors h with sum(h[i]*F[i]) = 0, for a list of polynomials or vectors. Its generators are minimal for homogeneous input; " +
			"for an involutive basis they are instead those of its non-multiplicative prolongations.",
		example: "ring QQ[a, b, c, d]\nsyzygies([a*c - b^2, b*d - c^2, a*d - b*c])",
		run:     syzygies,
		explain: explainSyzygies,
	}, function{
		signature: "cofactors(f, F)",
		summary:   "A list h with f = sum(h[i]*F[i]), for a member f of the ideal or the module that the list F generates.",
		example:   "ring QQ[x, y]\ncofactors(1, [x*y - 1, x^2])",
		run: func(c *call) value.Value {
			M := c.arg("F").spanned()
			cofactors, err := M.Cofactors(c.ctx, c.arg("f").vector())
			if errors.Is(err, module.ErrNotMember) {
				panic(c.arg("f").fail(value.ValueError, "%s is no combination of the given generators", value.Brief(c.th, c.arg("f").value)).
					WithHint("normal_form shows what is left of it"))
			}
			return polyList(c.th, must(cofactors, err))
		},
	}, function{
		signature: "kernel(M, modulo=None)",
		summary: "Of a matrix, the module of the vectors v with M*v = 0. Of a ring map, given as a dict from variables to their images, the ideal of the polynomials " +
			"in those variables that it sends to 0, or into the ideal modulo. The images may lie in another ring; a list has one for each variable of the current ring.",
		example: "ring QQ[s, t, x, y, z]\nkernel({x: s^2, y: s*t, z: t^2})",
		run:     kernel,
	})
}

// involutiveBasis returns the argument if it is one, of an ideal or a module, and otherwise nil.
func (a argument) involutiveBasis() *module.InvolutiveBasis {
	switch B := a.value.(type) {
	case *InvolutiveBasis:
		return must(module.OfInvolutiveBasis(a.c.ctx, B.InvolutiveBasis))
	case *InvolutiveModuleBasis:
		return B.InvolutiveBasis
	}
	return nil
}

func syzygies(c *call) value.Value {
	B := c.arg("F").involutiveBasis()
	if B == nil {
		return &Module{must(c.arg("F").spanned().Syzygies(c.ctx))}
	}
	var vectors [][]poly.Poly
	for _, s := range must(B.Syzygies(c.ctx)) {
		vectors = append(vectors, s.Vector)
	}
	return &Module{must(module.New(c.ring(), len(B.Vectors), vectors))}
}

// explainSyzygies turns other input into its Janet-like basis, the smallest of the involutive ones.
func explainSyzygies(c *call) display.View {
	B := c.arg("F").involutiveBasis()
	if B == nil {
		B = c.arg("F").moduleBasis(c.absent()).involutive(c, involutive.JanetLike).InvolutiveBasis
	}
	tables := make([]*involutive.Table, B.Reduced().Module().Components())
	for i := range tables {
		tables[i] = must(involutive.NewTable(c.ctx, B.Completion(i).Code(), B.Division()))
	}
	return display.ExplainSyzygies(B, tables, must(B.Syzygies(c.ctx)))
}

func kernel(c *call) value.Value {
	M := c.arg("M").settled()
	if images, ok := M.value.(*value.Dict); ok {
		keys := argument{c, M.param, value.Tuple(images.Keys()), false}
		M.value = value.Tuple(images.Values())
		c.inferred = value.RingOf(c.th, keys.value)
		return ringMapKernel(c.ring(), each(keys, argument.variable), M)
	}
	if isVector(M.value) {
		source := c.currentRing()
		if count := len(M.items()); count != source.NumVars() {
			panic(M.fail(value.ValueError, "a map from %s needs %d images, not %d", source, source.NumVars(), count).
				WithHint("a dict names the variables, as in kernel({x: t^2, y: t^3}); syzygies(F) has the linear relations"))
		}
		return ringMapKernel(source, monomial.Ascending(source.NumVars()), M)
	}
	if modulo := c.arg("modulo"); modulo.given() {
		panic(modulo.fail(value.ValueError, "modulo belongs to a ring map, not to a matrix"))
	}
	return &Module{must(columnSpan(c.th, M.ringMatrix()).Syzygies(c.ctx))}
}

func ringMapKernel(source *poly.Ring, variables []int, images argument) value.Value {
	c, modulo := images.c, images.c.arg("modulo")
	if c.inferred = value.RingOf(c.th, value.Tuple{images.value, modulo.value}); c.inferred == nil {
		c.inferred = source
	}
	J := groebner.NewIdeal(c.ring(), nil)
	if modulo.given() {
		J = modulo.ideal()
	}
	return &Ideal{must(module.RingMapKernel(c.ctx, source, variables, images.polynomials(), J))}
}
