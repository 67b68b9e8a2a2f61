package groebner

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// allTerms reports whether no polynomial has more than one term.
func allTerms(polys []poly.Poly) bool {
	return !slices.ContainsFunc(polys, func(f poly.Poly) bool { return f.Len() > 1 })
}

func leadingTerms(polys []poly.Poly) []monomial.Term {
	terms := make([]monomial.Term, len(polys))
	for i, f := range polys {
		terms[i] = f.Term(0)
	}
	return terms
}

// firstDivisor returns the place of the first of the terms that divides t and is accepted, or −1. Nil accepts all.
func firstDivisor(terms []monomial.Term, t monomial.Term, accept func(i int) bool) int {
	for i, u := range terms {
		if u.Divides(t) && (accept == nil || accept(i)) {
			return i
		}
	}
	return -1
}

func fromTerms(ctx context.Context, ring *poly.Ring, terms []monomial.Term) ([]poly.Poly, error) {
	polys := make([]poly.Poly, len(terms))
	var poll task.Poll
	for i, t := range terms {
		if err := poll.Step(ctx, 1); err != nil {
			return nil, err
		}
		polys[i] = ring.FromTerm(t)
	}
	return polys, nil
}

// allIn sorts each polynomial by the ring's order.
func allIn(ctx context.Context, ring *poly.Ring, polys []poly.Poly) ([]poly.Poly, error) {
	return mapPolys(ctx, polys, func(f poly.Poly) (poly.Poly, error) { return f.In(ring), nil })
}

func mapPolys(ctx context.Context, polys []poly.Poly, change func(poly.Poly) (poly.Poly, error)) ([]poly.Poly, error) {
	changed := make([]poly.Poly, len(polys))
	var poll task.Poll
	for i, f := range polys {
		err := poll.Step(ctx, 1+f.Len())
		if err == nil {
			changed[i], err = change(f)
		}
		if err != nil {
			return nil, err
		}
	}
	return changed, nil
}

// mapTerms returns f in the ring, with each term changed.
func mapTerms(ring *poly.Ring, f poly.Poly, change func(monomial.Term) monomial.Term) poly.Poly {
	coeffs, terms := make([]field.Element, f.Len()), make([]monomial.Term, f.Len())
	for k := range terms {
		coeffs[k], terms[k] = f.Coeff(k), change(f.Term(k))
	}
	return ring.FromTerms(coeffs, terms)
}
