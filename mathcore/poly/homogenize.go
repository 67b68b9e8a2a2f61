package poly

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// IsHomogeneous reports whether all terms of p have one weight. Nil weights are all 1.
func (p Poly) IsHomogeneous(weights []*big.Int) bool {
	var difference, product big.Int
	for i := 1; i < p.Len(); i++ {
		t, u := p.Term(i-1), p.Term(i)
		if weights == nil && t.Degree() != u.Degree() {
			return false
		}
		for v, weight := range weights {
			difference.Add(&difference, product.Mul(weight, product.SetInt64(int64(t[v]-u[v]))))
		}
		if difference.Sign() != 0 {
			return false
		}
	}
	return true
}

// Homogenize multiplies each term by the power of variable v that brings it to the degree of p.
func (p Poly) Homogenize(ctx context.Context, v int) (Poly, error) {
	degree, summands := p.Degree(), make([]Poly, p.Len())
	var poll task.Poll
	for i := range summands {
		t := slices.Clone(p.Term(i))
		exponent := int64(t[v]) + degree - t.Degree()
		if exponent > monomial.MaxExponent {
			return Poly{}, monomial.ErrOverflow
		}
		t[v] = int32(exponent)
		summands[i] = p.Ring().FromTerm(t).Scale(p.Coeff(i))
		if err := poll.Step(ctx, len(t)); err != nil {
			return Poly{}, err
		}
	}
	return p.Ring().Sum(ctx, summands)
}
