package builtin

import (
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

// Resolution is a free resolution, with the call that made it.
type Resolution struct {
	*resolution.Resolution
	source   value.Value // an ideal, a module, or for Seiler's resolution an involutive basis
	weighted bool        // the weights were given
}

func (*Resolution) Type() string                      { return "resolution" }
func (C *Resolution) View(*value.Thread) display.View { return display.Resolution(C.Resolution) }

func (C *Resolution) Repr(th *value.Thread) string {
	switch C.source.(type) {
	case *InvolutiveBasis, *InvolutiveModuleBasis:
		return "seiler_resolution(" + C.source.Repr(th) + ")"
	}
	if C.weighted {
		return "resolution(" + C.source.Repr(th) + ", weights=" + ints(th, C.Weights()).Repr(th) + ")"
	}
	return "resolution(" + C.source.Repr(th) + ")"
}

func (C *Resolution) Equal(th *value.Thread, other value.Value) bool {
	D, ok := other.(*Resolution)
	return ok && slices.Equal(C.Ranks(), D.Ranks()) && slices.EqualFunc(C.Degrees(), D.Degrees(), slices.Equal) && C.maps().Equal(th, D.maps())
}

// maps writes out a matrix only when it is asked for.
func (C *Resolution) maps() *lazyList {
	return &lazyList{C.Length(), func(th *value.Thread, i int) value.Value { return &Matrix{must(C.Map(th.Ctx, i))} }}
}

// gradingOf returns the weights of the variables. Without any, they are the ring order's if only those make M homogeneous, or else nil.
func (a argument) gradingOf(M *module.Module) []int64 {
	if a.given() {
		weights := each(a, argument.int)
		_, _, err := must(module.New(M.Ring(), 1, nil)).Grading(a.c.ctx, append([]int64{}, weights...))
		a.check(err)
		return weights
	}
	rows, _ := M.Ring().Order().Split()
	if len(rows) == 0 {
		return nil
	}
	weights := make([]int64, len(rows[0]))
	for i, w := range rows[0] {
		if weights[i] = w.Int64(); !w.IsInt64() {
			return nil
		}
	}
	if _, standard, err := M.Grading(a.c.ctx, nil); standard || err != nil {
		return nil
	}
	if _, graded, _ := M.Grading(a.c.ctx, weights); !graded {
		return nil
	}
	return weights
}

// graded is must for what needs a grading.
func graded[T any](c *call) func(v T, err error) T {
	return func(v T, err error) T {
		failure, ok := errors.AsType[*resolution.NotGradedError](err)
		if !ok {
			return must(v, err)
		}
		blamed := c.arg("I").fail(value.ValueError, "%s needs a grading, and this is not homogeneous", c.signature.Name)
		if failure.Weights != nil {
			panic(blamed.WithHint("it is homogeneous for other weights: add weights=%s", ints(c.th, failure.Weights).Repr(c.th)))
		}
		panic(blamed.WithHint("homogenize(I, h) makes an ideal homogeneous; resolution(I) needs no grading"))
	}
}

const exampleQuartic = "ring QQ[a, b, c, d]\nI = ideal(b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c)\n"

func init() {
	declare(onModules, function{
		signature: "resolution(I, weights=None)",
		summary: "A free resolution of R/I, or of R^n/M for a module. It is the minimal one if the given weights of the variables, or else any, make the input homogeneous. " +
			"Otherwise it has no constant entry but 0.",
		example: exampleQuartic + "resolution(I)",
		run: func(c *call) value.Value {
			M := c.arg("I").submodule()
			weights := c.arg("weights").gradingOf(M)
			C := &Resolution{graded[*resolution.Resolution](c)(resolution.Of(c.ctx, M, weights)), &Module{M}, weights != nil}
			if M.Ideal() != nil {
				C.source = &Ideal{M.Ideal()}
			}
			return C
		},
	}, function{
		signature: "seiler_resolution(I)",
		summary: "Seiler's resolution, from the Pommaret basis for grevlex or from a given involutive basis: each map has the non-multiplicative prolongations of the one before. " +
			"For a homogeneous ideal it has the least length, and for a stable one it is minimal.",
		example: "ring QQ[x, y]\nseiler_resolution(ideal(x^2, y^2)).maps[1]",
		run: func(c *call) value.Value {
			I := c.arg("I")
			if I.involutiveBasis() == nil {
				I.value = pommaretBasis(c, I.submodule())
			}
			return &Resolution{Resolution: must(resolution.Seiler(c.ctx, I.involutiveBasis())), source: I.value}
		},
	})
	attribute("ranks", "A list of the ranks of the free modules.", func(th *value.Thread, C *Resolution) value.Value { return ints(th, C.Ranks()) })
	attribute("maps", "The matrices. The columns of the first generate the ideal or the module, and those of each other the syzygies of the one before.",
		func(_ *value.Thread, C *Resolution) value.Value { return C.maps() })
	attribute("degrees", "For each free module a list of the degrees of its generators, or None if there is no grading.", func(th *value.Thread, C *Resolution) value.Value {
		if C.Degrees() == nil {
			return value.None
		}
		return intRows(th, C.Degrees())
	})
	attribute("weights", "A list of the degrees of the variables, or None if there is no grading.", func(th *value.Thread, C *Resolution) value.Value {
		if C.Weights() == nil {
			return value.None
		}
		return ints(th, C.Weights())
	})
}

func pommaretBasis(c *call, M *module.Module) value.Value {
	var B value.Value
	var err error
	if I := M.Ideal(); I != nil {
		basis := &InvolutiveBasis{}
		basis.InvolutiveBasis, err = must(I.Basis(c.ctx, monomial.GRevLex)).Involutive(c.ctx, involutive.Pommaret)
		B = basis
	} else {
		basis := &InvolutiveModuleBasis{reduced: &ModuleBasis{must(M.Basis(c.ctx, module.Order{})), &ModuleOrder{}}}
		basis.InvolutiveBasis, err = basis.reduced.Involutive(c.ctx, involutive.Pommaret)
		B = basis
	}
	if _, ok := errors.AsType[*involutive.NotQuasiStableError](err); ok {
		panic(c.arg("I").fail(value.ValueError, "these coordinates give no finite Pommaret basis").
			WithHint("quasi_stable_position(I) finds others that do; seiler_resolution(janet_basis(I)) needs none"))
	}
	checkCompletion(c, err)
	return B
}
