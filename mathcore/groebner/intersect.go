package groebner

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Intersect returns I ∩ J.
func (I *Ideal) Intersect(ctx context.Context, J *Ideal) (*Ideal, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return nil, err
	}
	if allTerms(I.generators) && allTerms(J.generators) {
		multiples, err := combineAll(ctx, I, J, func(f, g poly.Poly) (poly.Poly, error) {
			return I.ring.FromTerm(f.Term(0).LCM(g.Term(0))), nil
		})
		if err != nil {
			return nil, err
		}
		return NewIdeal(I.ring, multiples).reduced(ctx)
	}
	return annihilator(ctx, I, J, []poly.Poly{one(I.ring)}, false)
}

// reduced returns I with its reduced grevlex basis for its generators.
func (I *Ideal) reduced(ctx context.Context) (*Ideal, error) {
	return I.reducedFor(ctx, monomial.GRevLex)
}

func (I *Ideal) reducedFor(ctx context.Context, order monomial.Order) (*Ideal, error) {
	G, err := I.Basis(ctx, order)
	if err != nil {
		return nil, err
	}
	return idealOfBasis(ctx, I.ring, order, G.polys)
}
