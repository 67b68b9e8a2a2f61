package groebner

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Saturate returns I : J^∞, the union of the quotients of I by the powers of J.
//
// That is the intersection of the saturations by J's generators. One that has a power
// which multiplies the intersection so far into I is passed over.
func (I *Ideal) Saturate(ctx context.Context, J *Ideal) (*Ideal, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return nil, err
	}
	if allTerms(I.generators) && allTerms(J.generators) {
		powers := leadingTerms(J.generators)
		for i, t := range powers {
			powers[i] = withExponents(t, monomial.MaxExponent)
		}
		return I.termQuotient(ctx, powers)
	}
	factors := cheapestFirst(J)
	if len(factors) == 0 {
		return unitIdeal(I.ring).reduced(ctx)
	}
	if len(factors) == 1 {
		K, err := I.saturateBy(ctx, factors[0])
		if err != nil {
			return nil, err
		}
		return K.reduced(ctx)
	}
	G, err := I.Basis(ctx, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	K, err := I.saturateBy(ctx, factors[0])
	for factors = factors[1:]; len(factors) > 0 && err == nil; {
		K, factors, err = G.narrowSaturation(ctx, K, factors)
	}
	if err != nil {
		return nil, err
	}
	return K.reduced(ctx)
}

// withExponents returns the term that has t's variables, each to the power e.
func withExponents(t monomial.Term, e int32) monomial.Term {
	power := make(monomial.Term, len(t))
	for v := range t {
		power[v] = min(t[v], 1) * e
	}
	return power
}

// narrowSaturation returns K ∩ (I : g^∞) for the first factor g that may make a
// difference, and the factors after g. K contains G's ideal I.
func (G *Basis) narrowSaturation(ctx context.Context, K *Ideal, factors []poly.Poly) (_ *Ideal, rest []poly.Poly, err error) {
	const mostPowers = 64
	var limit int64
	for _, t := range G.leading {
		limit = min(max(limit, t.Degree()+1), mostPowers)
	}
	forms, err := G.outside(ctx, K)
	if err != nil {
		return nil, nil, err
	}
	for i, g := range factors {
		if inside, err := G.annihilatedBy(ctx, forms, g, limit); err != nil {
			return nil, nil, err
		} else if inside {
			continue
		}
		part, err := G.ideal.saturateBy(ctx, g)
		if err == nil {
			K, err = K.Intersect(ctx, part)
		}
		return K, factors[i+1:], err
	}
	return K, nil, nil
}

// saturateBy returns I : g^∞.
func (I *Ideal) saturateBy(ctx context.Context, g poly.Poly) (*Ideal, error) {
	if g.Len() > 1 || g.Degree() == 0 {
		return I.saturateByInverting(ctx, g)
	}
	if isPowerOfSmallest(g) && allHomogeneous(I.generators) {
		graded, err := withOrder(I.ring, monomial.GRevLex)
		if err != nil {
			return nil, err
		}
		if G, err := I.recall(ctx, graded, false); err != nil {
			return nil, err
		} else if G != nil {
			return G.reverseLexQuotient(ctx, withExponents(g.Term(0), monomial.MaxExponent))
		}
	}
	grading, err := gradingOf(ctx, I.ring, I.generators)
	if err != nil {
		return nil, err
	}
	t := withExponents(g.Term(0), 1)
	if grading == nil {
		return I.saturateByInverting(ctx, I.ring.FromTerm(t))
	}
	return I.saturateGraded(ctx, t, grading)
}

// saturateGraded is the reverse-lex method for a squarefree term t, dividing by t at once and not at
// the end: it sets t to 1, and then homogenises with t the basis for an order that follows the grading.
func (I *Ideal) saturateGraded(ctx context.Context, t monomial.Term, grading []int64) (*Ideal, error) {
	order := monomial.GRevLex
	if slices.Max(grading) > 1 {
		order = monomial.Weight(monomial.Weights(grading...), order)
	}
	ordered, err := withOrder(I.ring, order)
	if err != nil {
		return nil, err
	}
	basis, err := f4Basis(ctx, ordered, append(slices.Clip(I.generators), I.ring.FromTerm(t).Sub(one(I.ring))))
	if err != nil {
		return nil, err
	}
	step := pairs.Degree(grading, t)
	generators, err := mapPolys(ctx, basis, func(f poly.Poly) (_ poly.Poly, overflow error) {
		top := pairs.Degree(grading, f.Term(0))
		f = mapTerms(I.ring, f, func(u monomial.Term) monomial.Term {
			power := (top - pairs.Degree(grading, u)) / step
			product, err := u.Mul(withExponents(t, int32(min(power, monomial.MaxExponent))))
			if err != nil || power > monomial.MaxExponent {
				overflow = monomial.ErrOverflow
				return u
			}
			return product
		})
		return f, overflow
	})
	return NewIdeal(I.ring, generators), err
}

// saturateByInverting eliminates t from I + ⟨1 − t·g⟩.
func (I *Ideal) saturateByInverting(ctx context.Context, g poly.Poly) (*Ideal, error) {
	x, err := extend(I.ring)
	if err != nil {
		return nil, err
	}
	generators, err := mapPolys(ctx, I.generators, func(f poly.Poly) (poly.Poly, error) { return x.lift(f, 0), nil })
	if err != nil {
		return nil, err
	}
	return x.eliminate(ctx, append(generators, one(x.ring).Sub(x.lift(g, 1))))
}
