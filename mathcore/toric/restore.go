package toric

import (
	"context"
	"errors"
	"math/big"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/lattice"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// IsLatticeIdeal reports whether I was made as a toric, lattice or code ideal, whose bases are computed on integer vectors.
func IsLatticeIdeal(I *groebner.Ideal) bool {
	switch I.Solver().(type) {
	case *lattice.Ideal, *restored:
		return true
	}
	return false
}

// Restore returns the ideal of binomials that the caller knows to generate a lattice ideal.
// It does no work until a basis is asked for.
func Restore(ring *poly.Ring, binomials []poly.Poly) (*groebner.Ideal, error) {
	for _, g := range binomials {
		if g.Len() != 2 {
			return nil, errors.New("the generators of a lattice ideal must be binomials")
		}
	}
	return groebner.NewIdealWithSolver(ring, binomials, &restored{binomials: binomials}), nil
}

// restored is a groebner.Solver that finds its lattice at the first question.
type restored struct {
	binomials []poly.Poly
	ideal     atomic.Pointer[lattice.Ideal]
}

func (s *restored) Reduced(ctx context.Context, ring *poly.Ring) ([]poly.Poly, error) {
	if s.ideal.Load() == nil {
		vectors := make([][]*big.Int, len(s.binomials))
		for i, g := range s.binomials {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			for v, e := range g.Term(0) {
				vectors[i] = append(vectors[i], big.NewInt(int64(e-g.Term(1)[v])))
			}
		}
		basis, err := lattice.Span(ctx, vectors, ring.NumVars())
		if err != nil {
			return nil, err
		}
		ideal, err := lattice.FromBasis(ctx, basis, ring.Ranking())
		if err != nil {
			return nil, err
		}
		s.ideal.Store(ideal)
	}
	return s.ideal.Load().Reduced(ctx, ring)
}
