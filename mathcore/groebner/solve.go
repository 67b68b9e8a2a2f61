package groebner

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// basis holds no lock while it works and stores only a finished result, so an
// interruption leaves the ideal as it was.
func (I *Ideal) basis(ctx context.Context, order monomial.Order, certify bool) (*Basis, error) {
	ordered, err := withOrder(I.ring, order)
	if err != nil {
		return nil, err
	}
	if G, err := I.recall(ctx, ordered, certify); G != nil || err != nil {
		return G, err
	}
	polys, proved, err := I.solve(ctx, ordered, certify)
	if err != nil {
		return nil, err
	}
	return I.adopt(ctx, ordered, polys, proved)
}

// solve returns the reduced basis for the ring's order by the best way that applies.
func (I *Ideal) solve(ctx context.Context, ordered *poly.Ring, certify bool) (polys []poly.Poly, proved bool, err error) {
	if I.solver != nil {
		polys, err = I.solver.Reduced(ctx, ordered)
		return polys, true, err
	}
	kind := ordered.Field().Kind()
	switch {
	case len(I.generators) == 1:
		return []poly.Poly{I.generators[0].In(ordered).Monic()}, true, nil
	case allTerms(I.generators):
		polys, err = minimalTerms(ctx, ordered, leadingTerms(I.generators))
		return polys, true, err
	case certify && kind == field.Rationals:
		polys, err = provedBasis(ctx, ordered, I.generators, f4Basis)
		return polys, true, err
	}
	p, err := I.problem(ctx, ordered, certify)
	if err != nil {
		return nil, false, err
	}
	polys, err = p.basisIn(ctx, ordered)
	return polys, certify, err
}

// problem asks for I's basis for the ring's order, with the help of one that I knows.
func (I *Ideal) problem(ctx context.Context, ordered *poly.Ring, exact bool) (problem, error) {
	p, err := newProblem(ctx, ordered, I.generators)
	if err != nil {
		return p, err
	}
	p.Exact = exact
	switch G := I.seed(exact, p.Grading == nil); {
	case G == nil:
	case p.Grading != nil:
		p.Initial = G.leading
	default:
		r, err := G.asReducers(ctx)
		if err != nil {
			return p, err
		}
		p.KnownOrder, p.coeffs = r.ring.Order(), append(p.coeffs, coefficientsOf(r.divisors)...)
		p.Known, err = supportsOf(ctx, r.divisors)
		return p, err
	}
	return p, nil
}

// seed returns the known basis from which another is best found, or nil. One that is to
// be converted must be for a graded order, or else have a finite escalier.
func (I *Ideal) seed(needProof, toConvert bool) (best *Basis) {
	for _, known := range I.knownBases() {
		G := known.basis
		switch order, ordered := G.KnownOrder(); {
		case needProof && !known.proved:
		case !toConvert, ordered && (order.Equal(monomial.GRevLex) || order.Equal(monomial.GrLex)):
			return G
		case ordered && f4.ZeroDimensional(G.leading, I.ring.NumVars()):
			best = G
		}
	}
	return best
}

func minimalTerms(ctx context.Context, ring *poly.Ring, terms []monomial.Term) ([]poly.Poly, error) {
	ideal, err := monideal.New(ctx, terms, ring.Ranking())
	if err != nil {
		return nil, err
	}
	return fromTerms(ctx, ring, ideal.Generators())
}

// adopt makes and remembers the basis whose elements, sorted by the ring's order, are polys.
func (I *Ideal) adopt(ctx context.Context, ordered *poly.Ring, polys []poly.Poly, proved bool) (*Basis, error) {
	G, err := newBasis(ctx, I, ordered, polys)
	if err != nil {
		return nil, err
	}
	I.remember(knownBasis{G, proved})
	return G, nil
}

func withOrder(ring *poly.Ring, order monomial.Order) (*poly.Ring, error) {
	if order.Equal(ring.Order()) {
		return ring, nil
	}
	return ring.WithOrder(order)
}
