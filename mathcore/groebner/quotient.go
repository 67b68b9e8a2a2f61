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
		if batch, factors, err = G.nextFactors(ctx, K, factors, size); err != nil {
			return nil, err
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

// nextFactors returns the first so many of the factors that do not multiply K into G's ideal, and those after them.
func (G *Basis) nextFactors(ctx context.Context, K *Ideal, factors []poly.Poly, size int) (batch, rest []poly.Poly, err error) {
	if len(factors) == 0 {
		return nil, nil, nil
	}
	forms, err := G.outside(ctx, K)
	for ; err == nil && len(factors) > 0 && len(batch) < size; factors = factors[1:] {
		var inside bool
		if inside, err = G.annihilatedBy(ctx, forms, factors[0], 1); !inside {
			batch = append(batch, factors[0])
		}
	}
	return batch, factors, err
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
	return !slices.ContainsFunc(polys, func(f poly.Poly) bool { return !f.IsHomogeneous(nil) })
}

// outside returns the normal forms of K's generators, without zeros. They generate K modulo G's ideal.
func (G *Basis) outside(ctx context.Context, K *Ideal) ([]poly.Poly, error) {
	if known := K.knownBases(); len(known) > 0 && known[0].basis.Equal(G) {
		return nil, nil
	}
	forms, err := G.normalForms(ctx, K.generators)
	return slices.SortedStableFunc(slices.Values(withoutZeros(forms)), byDegree), err
}

// annihilatedBy reports whether a power of g, up to a limit, multiplies the forms into G's ideal.
// Beyond the first power it gives up once the normal forms swell, so it may say no wrongly.
func (G *Basis) annihilatedBy(ctx context.Context, forms []poly.Poly, g poly.Poly, limit int64) (bool, error) {
	const swell = 8
	if len(forms) > 1 { // the first alone mostly shows that the answer is no
		if inside, err := G.annihilatedBy(ctx, forms[:1], g, limit); !inside {
			return false, err
		}
		forms = forms[1:]
	}
	room := swell * (countTerms(forms) + countTerms(G.polys))
	for e := int64(0); len(forms) > 0; e++ {
		if e == limit || countTerms(forms) > room {
			return false, nil
		}
		products, err := mapPolys(ctx, forms, func(f poly.Poly) (poly.Poly, error) { return f.Mul(ctx, g) })
		if err == nil {
			products, err = G.normalForms(ctx, products)
		}
		if err != nil {
			return false, err
		}
		forms = withoutZeros(products)
	}
	return true, nil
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
