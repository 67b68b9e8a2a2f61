package groebner

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// IsHomogeneous reports whether I has generators that are homogeneous for the weights, which
// is when the elements of any reduced basis are. Nil weights are all 1.
func (I *Ideal) IsHomogeneous(ctx context.Context, weights []*big.Int) (bool, error) {
	mixed := func(f poly.Poly) bool { return ctx.Err() != nil || !f.IsHomogeneous(weights) }
	if !slices.ContainsFunc(I.Generators(), mixed) {
		return true, nil
	}
	G, err := I.AnyBasis(ctx)
	if err != nil {
		return false, err
	}
	return !slices.ContainsFunc(G.Polys(), mixed), context.Cause(ctx)
}

// Homogenize returns the ideal of the homogenisations of all members of I, by a variable that its generators lack:
// that of the projective closure. Those of a basis for a graded order generate it; those of other generators may not.
func (I *Ideal) Homogenize(ctx context.Context, v int) (*Ideal, error) {
	for _, f := range I.Generators() {
		for i := range f.Len() {
			if f.Term(i)[v] > 0 {
				return nil, fmt.Errorf("%s occurs in the ideal, and homogenising needs a new variable", I.Ring().Names()[v])
			}
		}
	}
	G, err := I.Basis(ctx, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	generators := make([]poly.Poly, G.Len())
	for i, g := range G.Polys() {
		if generators[i], err = g.Homogenize(ctx, v); err != nil {
			return nil, err
		}
	}
	return NewIdeal(I.Ring(), generators), nil
}
