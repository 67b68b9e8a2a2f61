package groebner

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Quotient returns I : J, the polynomials whose product with every member of J is in I.
//
// It narrows an ideal K from the whole ring down, by ever larger batches of J's generators.
// A generator g with g·K in I is passed over, and mostly a few leave only such ones.
func (I *Ideal) Quotient(ctx context.Context, J *Ideal) (*Ideal, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return nil, err
	}
	if allTerms(I.generators) && allTerms(J.generators) {
		return I.termQuotient(ctx, leadingTerms(J.generators))
	}
	G, err := I.Basis(ctx, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	K, factors := unitIdeal(I.ring), cheapestFirst(J)
	for size := 1; ; size *= 3 {
		var batch []poly.Poly
		for ; len(factors) > 0 && len(batch) < size; factors = factors[1:] {
			if inside, err := G.containsMultiple(ctx, K, factors[0], 1); err != nil {
				return nil, err
			} else if !inside {
				batch = append(batch, factors[0])
			}
		}
		switch {
		case len(batch) == 0:
			return K.reduced(ctx)
		case size == 1 && isPowerOfSmallest(batch[0]) && allHomogeneous(G.polys):
			K, err = G.reverseLexQuotient(ctx, batch[0].Term(0))
		default:
			K, err = annihilator(ctx, K, I, batch, true)
		}
		if err != nil {
			return nil, err
		}
	}
}

// cheapestFirst sorts the generators by degree, then by length, and then the smallest first.
func cheapestFirst(J *Ideal) []poly.Poly {
	compare := monomial.GRevLex.Comparer(J.ring.Ranking())
	return slices.SortedStableFunc(slices.Values(J.generators), func(f, g poly.Poly) int {
		return cmp.Or(byDegree(f, g), f.Len()-g.Len(), compare(f.Term(0), g.Term(0)))
	})
}

func byDegree(f, g poly.Poly) int { return cmp.Compare(f.Degree(), g.Degree()) }

func isPowerOfSmallest(g poly.Poly) bool {
	return g.Len() == 1 && g.Degree() == int64(g.Term(0)[g.Ring().Ranking()[0]])
}

func allHomogeneous(polys []poly.Poly) bool {
	for _, f := range polys {
		for k := range f.Len() {
			if f.Term(k).Degree() != f.Term(0).Degree() {
				return false
			}
		}
	}
	return true
}

// containsMultiple reports whether G's ideal, which K contains, holds g^e·K for some e up to
// a limit. It may say no for e > 1 when it does, as it gives up once the normal forms swell.
func (G *Basis) containsMultiple(ctx context.Context, K *Ideal, g poly.Poly, limit int64) (bool, error) {
	const swell = 8
	forms, err := G.normalForms(ctx, K.generators)
	room := swell * (countTerms(forms) + countTerms(G.polys))
	for e := int64(0); err == nil; e++ {
		if forms = withoutZeros(forms); len(forms) == 0 {
			return true, nil
		}
		if e == limit || countTerms(forms) > room {
			return false, nil
		}
		if forms, err = mapPolys(ctx, forms, func(f poly.Poly) (poly.Poly, error) { return f.Mul(ctx, g) }); err == nil {
			forms, err = G.normalForms(ctx, forms)
		}
	}
	return false, err
}

func countTerms(polys []poly.Poly) (terms int) {
	for _, f := range polys {
		terms += f.Len()
	}
	return terms
}

// reverseLexQuotient returns the quotient by a power t of the smallest variable, for a homogeneous grevlex basis.
// What divides a leading term of it then divides the element, and the cofactors are a basis (Bayer and Stillman, 1987).
func (G *Basis) reverseLexQuotient(ctx context.Context, t monomial.Term) (*Ideal, error) {
	r, err := G.asReducers(ctx)
	if err != nil {
		return nil, err
	}
	supports, err := supportsOf(ctx, r.divisors)
	if err != nil {
		return nil, err
	}
	n, smallest := r.ring.NumVars(), r.ring.Ranking()[0]
	for _, s := range supports {
		common := min(s[smallest], t[smallest])
		for u := range s.Terms(n) {
			u[smallest] -= common
		}
	}
	p := problem{&f4.Problem{Space: spaceOf(r.ring), Generators: supports, Settled: len(supports)}, coefficientsOf(r.divisors)}
	polys, err := p.basisIn(ctx, r.ring)
	if err != nil {
		return nil, err
	}
	return idealOfBasis(ctx, G.Ring(), monomial.GRevLex, polys)
}

// termQuotient is the quotient of a monomial ideal by some terms.
func (I *Ideal) termQuotient(ctx context.Context, terms []monomial.Term) (*Ideal, error) {
	K := unitIdeal(I.ring)
	for _, t := range terms {
		quotients, err := mapPolys(ctx, I.generators, func(f poly.Poly) (poly.Poly, error) { return I.ring.FromTerm(f.Term(0).Div(t)), nil })
		if err == nil {
			K, err = K.Intersect(ctx, NewIdeal(I.ring, quotients))
		}
		if err != nil {
			return nil, err
		}
	}
	return K.reduced(ctx)
}
