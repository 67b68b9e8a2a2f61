package resolution

import (
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// NoRegularity is that of the zero module, which is minus infinity.
const NoRegularity = math.MinInt64

// Regularity returns that of M itself, not of the quotient: the largest j − i for which it has an i-th
// syzygy of degree j. The weights are as for Betti.
func Regularity(ctx context.Context, M *module.Module, weights []int64) (int64, error) {
	g, err := grading(ctx, M, weights)
	if err != nil {
		return 0, err
	}
	initial, err := quasiStableInitial(ctx, M, g)
	if err != nil {
		return 0, err
	}
	if initial != nil {
		return pommaretDegree(ctx, initial)
	}
	m, err := minimize(ctx, M, g)
	if err != nil {
		return 0, err
	}
	regularity := int64(NoRegularity)
	for _, i := range m.Spanning() {
		regularity = max(regularity, m.Degree(1, i))
	}
	for level := 2; level < m.Levels(); level++ {
		for _, i := range m.Generators(level) {
			regularity = max(regularity, m.Degree(level, i)-int64(level-1))
		}
	}
	return regularity, nil
}

// quasiStableInitial returns the initial ideal for grevlex if M is an ideal with the standard grading and a Pommaret basis, or else nil.
func quasiStableInitial(ctx context.Context, M *module.Module, g module.Grading) (*monideal.Ideal, error) {
	if M.Components() != 1 || !g.IsStandard() {
		return nil, nil
	}
	G, err := M.GradedBasis(ctx, g)
	if err != nil {
		return nil, err
	}
	initial, err := monideal.New(ctx, G.Leading, M.Ring().Ranking())
	if err != nil {
		return nil, err
	}
	if quasiStable, err := initial.IsQuasiStable(ctx); !quasiStable {
		return nil, err
	}
	return initial, nil
}

// pommaretDegree returns the largest degree in the Pommaret basis, which may be too large to hold. That basis is the Janet basis, and
// so has each term of the Janet-like basis times all that lies below its non-multiplicative powers.
func pommaretDegree(ctx context.Context, initial *monideal.Ideal) (int64, error) {
	basis, err := initial.Basis(ctx, involutive.JanetLike)
	if err != nil {
		return 0, err
	}
	largest := int64(NoRegularity)
	for cone := range basis.Cones() {
		degree := cone.Vertex.Degree()
		for _, power := range cone.Powers {
			degree += int64(max(power-1, 0))
		}
		if largest = max(largest, degree); ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
	}
	return largest, nil
}

// ProjectiveDimension returns the length of the minimal resolution of the quotient by M, or −1 if that
// quotient is zero. It is the same for all weights; if none make M homogeneous, the error is a *NotGradedError.
func ProjectiveDimension(ctx context.Context, M *module.Module) (int, error) {
	g, graded, err := M.FindGrading(ctx)
	if err != nil {
		return 0, err
	}
	if !graded {
		return 0, &NotGradedError{}
	}
	initial, err := quasiStableInitial(ctx, M, g)
	if err != nil {
		return 0, err
	}
	if initial != nil {
		return pommaretLength(initial.Generators(), M.Ring().Ranking()), nil
	}
	m, err := minimize(ctx, M, g)
	if err != nil {
		return 0, err
	}
	return len(tableOf(degreesOf(m)).Totals()) - 1, nil
}

// pommaretLength counts the variables from the least class of a generator up. No prolongation has a lower class.
func pommaretLength(generators []monomial.Term, ranking monomial.Ranking) int {
	if len(generators) == 0 {
		return 0
	}
	for class, v := range ranking {
		if slices.ContainsFunc(generators, func(t monomial.Term) bool { return t[v] > 0 }) {
			return len(ranking) - class
		}
	}
	return -1
}

// IsCohenMacaulay reports whether the quotient by M is zero, or has a depth as large as its dimension.
// The errors are those of ProjectiveDimension.
func IsCohenMacaulay(ctx context.Context, M *module.Module) (bool, error) {
	length, err := ProjectiveDimension(ctx, M)
	if err != nil || length < 0 {
		return err == nil, err
	}
	dimension, err := M.Dimension(ctx)
	return M.Ring().NumVars()-length == dimension, err
}
