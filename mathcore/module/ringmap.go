package module

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// RingMapKernel returns the ideal, of the source, of the polynomials in some distinct variables that
// become members of J when those are replaced by their images. The images belong to J's ring, which may be the source.
func RingMapKernel(ctx context.Context, source *poly.Ring, variables []int, images []poly.Poly, J *groebner.Ideal) (*groebner.Ideal, error) {
	target := J.Ring()
	if source.Field() != target.Field() {
		return nil, fmt.Errorf("a ring map needs one field, and these rings have %s and %s", source.Field(), target.Field())
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(variables))); len(distinct) != len(images) || len(variables) != len(images) ||
		len(distinct) > 0 && (distinct[0] < 0 || distinct[len(distinct)-1] >= source.NumVars()) {
		return nil, fmt.Errorf("a ring map needs one variable of %s for each of its %d images", source, len(images))
	}
	// The graph of the map lives in a ring with the target's variables, and then the source's from the largest down.
	m, n := target.NumVars(), source.NumVars()
	both, err := anonymousRing(source.Field(), m+n, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	places := make([]int, n)
	for k, v := range source.Ranking() {
		places[v] = m + n - 1 - k
	}
	var graph []poly.Poly
	for i, f := range slices.Concat(images, J.Generators()) {
		if err := target.Check(f.Ring()); err != nil {
			return nil, err
		}
		g := rewritten(both, f, func(to, from monomial.Term) { copy(to, from) })
		if i < len(images) {
			g = both.Variable(places[variables[i]]).Sub(g)
		}
		graph = append(graph, g)
	}
	eliminated, err := groebner.NewIdeal(both, graph).Eliminate(ctx, monomial.Ascending(m))
	if err != nil {
		return nil, err
	}
	kernel := make([]poly.Poly, len(eliminated.Generators()))
	for i, f := range eliminated.Generators() {
		kernel[i] = rewritten(source, f, func(to, from monomial.Term) {
			for v, place := range places {
				to[v] = from[place]
			}
		})
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	I := groebner.NewIdeal(source, kernel)
	I.Remember(groebner.NewBasis(I, monomial.GRevLex, kernel))
	return I, nil
}

// rewritten returns f in another ring; move fills in each of its terms there.
func rewritten(ring *poly.Ring, f poly.Poly, move func(to, from monomial.Term)) poly.Poly {
	coeffs, terms := make([]field.Element, f.Len()), make([]monomial.Term, f.Len())
	for k := range terms {
		coeffs[k], terms[k] = f.Coeff(k), make(monomial.Term, ring.NumVars())
		move(terms[k], f.Term(k))
	}
	return ring.FromTerms(coeffs, terms)
}
