package groebner

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// annihilator returns K ∩ (I : ⟨g1, …, gk⟩), the members f of K with f·(g1, …, gk) zero in (R/I)^k.
//
// They are the multiples of e0 in the submodule M of R^(k+1) that I·e1, …, I·ek and
// K·(e0 + g1·e1 + … + gk·ek) generate, and an order that eliminates e1, …, ek finds them. For an
// order that prefers e0, those generators are already a basis if K and I are given by bases. So
// the Hilbert series of M is known, and F4 need not reduce any pair to zero. All is homogenised
// first, which commutes with intersections and quotients when it is applied to grevlex bases.
//
// If K is known to contain I, the members of I need no work.
func annihilator(ctx context.Context, K, I *Ideal, factors []poly.Poly, containsI bool) (*Ideal, error) {
	inner, err := I.gradedBasis(ctx)
	if err != nil {
		return nil, err
	}
	outer, err := K.gradedBasis(ctx)
	if err != nil {
		return nil, err
	}
	ring := inner.ring
	if factors, err = allIn(ctx, ring, slices.Concat([]poly.Poly{one(ring)}, factors)); err != nil {
		return nil, err
	}
	m := newSubmodule(ring, factors)
	for component := range factors {
		if component > 0 || containsI {
			err = m.addSettled(ctx, inner.divisors, component)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, f := range outer.divisors {
		if m.Initial = append(m.Initial, m.vectorTerm(f.Term(0), 0, 0)); containsI && inner.find(f.Term(0)) >= 0 {
			continue
		}
		products, err := mapPolys(ctx, factors, func(g poly.Poly) (poly.Poly, error) { return f.Mul(ctx, g) })
		if err == nil {
			err = m.add(ctx, 0, products...)
		}
		if err != nil {
			return nil, err
		}
	}
	basis, err := m.solveOver(ctx, ring.Field())
	if err != nil {
		return nil, err
	}
	for i, s := range basis.Supports {
		basis.Supports[i] = m.dehomogenize(s)
	}
	return idealOfBasis(ctx, I.ring, monomial.GRevLex, polysOf(ring, basis))
}

// gradedBasis returns the grevlex basis, in the ring with that order.
func (I *Ideal) gradedBasis(ctx context.Context) (*reducers, error) {
	G, err := I.Basis(ctx, monomial.GRevLex)
	if err != nil {
		return nil, err
	}
	return G.asReducers(ctx)
}

// submodule is the problem of annihilator. Its variables are the ring's n, then the one that homogenises, and then e0, …, ek.
type submodule struct {
	problem
	n int
}

// newSubmodule gives the unit vectors such degrees that the vector of the factors is homogeneous.
func newSubmodule(ring *poly.Ring, factors []poly.Poly) *submodule {
	n := ring.NumVars()
	p := &f4.Problem{Grading: slices.Repeat([]int64{1}, n+1), Components: make(monomial.Term, n+1)}
	p.Ranking = append(monomial.Ranking{n}, ring.Ranking()...)
	eliminated := make([]int64, n+1+len(factors))
	top := slices.MaxFunc(factors, byDegree).Degree()
	for i, g := range factors {
		p.Ranking, p.Components, p.Grading = append(p.Ranking, n+1+i), append(p.Components, 1), append(p.Grading, top-g.Degree())
		eliminated[n+1+i] = int64(min(i, 1))
	}
	p.Order = monomial.Weight(monomial.Weights(eliminated...), monomial.GRevLex)
	p.TooLarge = func(t monomial.Term) bool { return t[n+1] == 0 }
	return &submodule{problem{Problem: p}, n}
}

// vectorTerm returns t times a power of the homogenising variable and a unit vector.
func (m *submodule) vectorTerm(t monomial.Term, power int32, component int) monomial.Term {
	product := make(monomial.Term, len(m.Ranking))
	copy(product, t)
	product[m.n], product[m.n+1+component] = power, 1
	return product
}

// add adds the vector that has these entries, each homogenised, from a component on.
func (m *submodule) add(ctx context.Context, component int, entries ...poly.Poly) error {
	var support f4.Support
	var coeffs []field.Element
	for i, f := range entries {
		degree := f.Degree()
		if degree > monomial.MaxExponent {
			return monomial.ErrOverflow
		}
		if err := task.Reserve(ctx, int64(f.Len())*int64(elementBytes+4*len(m.Ranking))); err != nil {
			return err
		}
		support, coeffs = slices.Grow(support, f.Len()*len(m.Ranking)), slices.Grow(coeffs, f.Len())
		unit := m.vectorTerm(nil, 0, component+i)[m.n+1:]
		for k := range f.Len() {
			support = append(append(append(support, f.Term(k)...), int32(degree-f.Term(k).Degree())), unit...)
			coeffs = append(coeffs, f.Coeff(k))
		}
	}
	m.Generators, m.coeffs = append(m.Generators, support), append(m.coeffs, coeffs)
	return context.Cause(ctx)
}

func (m *submodule) addSettled(ctx context.Context, basis []poly.Poly, component int) error {
	for _, f := range basis {
		if err := m.add(ctx, component, f); err != nil {
			return err
		}
		m.Initial = append(m.Initial, m.vectorTerm(f.Term(0), 0, component))
	}
	m.Settled = len(m.Generators)
	return nil
}

// dehomogenize keeps the ring's variables of each term, in the same memory.
func (m *submodule) dehomogenize(s f4.Support) f4.Support {
	kept := s[:0]
	for t := range s.Terms(len(m.Ranking)) {
		kept = append(kept, t[:m.n]...)
	}
	return kept
}
