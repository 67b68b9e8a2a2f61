package f4

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
)

// pair is two polynomials whose S-polynomial is still to be reduced.
type pair struct {
	mask   uint64 // of the lcm
	degree int64  // its sugar: the degree that it would have if the input were homogenised
	lcm    uint32
	i, j   int32
}

// pairSet applies the criteria of Gebauer and Möller (1988) as a basis grows.
type pairSet struct {
	*builder
	pairs []pair
	// excess is, by polynomial, by how much its sugar passes the degree of its leading term.
	excess []int64

	quotients  []uint64
	candidates []candidate
	lcm        packed.Term
}

// candidate is a new pair with the minimal element at a place.
type candidate struct {
	place  int
	degree int64
}

// update adds a polynomial whose leading term no earlier one divides.
func (s *pairSet) update(ctx context.Context, poly int) error {
	s.dropChained(poly)
	for _, c := range s.newPairs(poly) {
		s.addPair(s.minimal[c.place].poly, poly)
	}
	s.insert(poly)
	return s.poll.Step(ctx, len(s.minimal)+len(s.pairs)/8)
}

// dropChained drops the pairs that follow from two pairs with the new polynomial.
func (s *pairSet) dropChained(poly int) {
	lead := s.lead(poly)
	mask := s.terms.Mask(lead)
	for k := len(s.pairs) - 1; k >= 0; k-- {
		p := &s.pairs[k]
		if mask&^p.mask != 0 {
			continue
		}
		lcm := s.terms.At(p.lcm)
		if s.terms.Divides(lead, lcm) && !s.terms.IsLCM(lcm, s.lead(int(p.i)), lead) && !s.terms.IsLCM(lcm, s.lead(int(p.j)), lead) {
			*p = s.pairs[len(s.pairs)-1]
			s.pairs = s.pairs[:len(s.pairs)-1]
		}
	}
}

func (s *pairSet) quotient(place int) packed.Term {
	words := s.terms.Words()
	return s.quotients[place*words : (place+1)*words]
}

// newPairs returns one pair with the new polynomial for each minimal lcm. It works
// with the lcms over the new leading term. Some of them are variables, as a rule,
// and those rule out most of the others in one test.
func (s *pairSet) newPairs(poly int) []candidate {
	lead, size := s.lead(poly), len(s.minimal)*s.terms.Words()
	s.quotients, s.candidates = slices.Grow(s.quotients[:0], size)[:size], s.candidates[:0]
	variables := s.terms.One()
	for place, old := range s.minimal {
		q := s.quotient(place)
		s.terms.Quotient(q, s.terms.At(old.lead), lead)
		if q.Meets(variables) {
			continue
		}
		degree := s.terms.Degree(q)
		if s.candidates = append(s.candidates, candidate{place, degree}); degree == 1 {
			s.terms.MarkVariables(variables, q)
		}
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(c candidate) bool { return c.degree > 1 && s.quotient(c.place).Meets(variables) })
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.degree, b.degree), a.place-b.place) })
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		q := s.quotient(c.place)
		if !slices.ContainsFunc(kept, func(k candidate) bool { return s.terms.Divides(s.quotient(k.place), q) }) {
			kept = append(kept, c)
		}
	}
	return slices.DeleteFunc(kept, func(c candidate) bool {
		old := s.minimal[c.place].poly
		coprime := slices.Equal(s.quotient(c.place), s.lead(old))
		return coprime || len(s.supports[old]) == 1 && len(s.supports[poly]) == 1
	})
}

func (s *pairSet) addPair(i, j int) {
	if len(s.lcm) != s.terms.Words() {
		s.lcm = s.terms.One()
	}
	s.terms.LCM(s.lcm, s.lead(i), s.lead(j))
	degree := s.terms.Degree(s.lcm) + max(s.excess[i], s.excess[j])
	s.pairs = append(s.pairs, pair{s.terms.Mask(s.lcm), degree, s.terms.Add(s.lcm), int32(i), int32(j)})
}

// lowest returns the least degree of a pair, or math.MaxInt64.
func (s *pairSet) lowest() int64 {
	degree := int64(math.MaxInt64)
	for _, p := range s.pairs {
		degree = min(degree, p.degree)
	}
	return degree
}

// half is one side of a pair: the multiple of a polynomial that leads with the lcm.
type half struct {
	lcm  uint32
	poly int
}

// take removes the pairs of a degree, and returns their distinct halves by lcm, the best reducer first.
func (s *pairSet) take(degree int64) []half {
	var halves []half
	s.pairs = slices.DeleteFunc(s.pairs, func(p pair) bool {
		if p.degree == degree {
			halves = append(halves, half{p.lcm, int(p.i)}, half{p.lcm, int(p.j)})
		}
		return p.degree == degree
	})
	slices.SortFunc(halves, func(a, b half) int {
		if a.lcm != b.lcm {
			return cmp.Compare(a.lcm, b.lcm)
		}
		return cmp.Or(s.prefer(a.poly, b.poly), a.poly-b.poly)
	})
	return slices.Compact(halves)
}

// addHalves makes the first half with each lcm a pivot, and the others rows to reduce.
func (s *pairSet) addHalves(ctx context.Context, halves []half) error {
	choose := func(i int) multiple { return multiple{matrix.Row{Poly: halves[i].poly}, s.terms.At(halves[i].lcm)} }
	return s.addMultiples(ctx, len(halves), choose, func(i int, row matrix.Row) {
		if i == 0 || halves[i-1].lcm != halves[i].lcm {
			s.pivotOf[row.Columns[0]] = row
		} else {
			s.rows = append(s.rows, row)
		}
	})
}

// PairMatrices yields matrices whose rows all have the remainder zero exactly when the
// reducer's polynomials with minimal leading terms are a Gröbner basis. A matrix is valid until the next.
func (r *Reducer) PairMatrices(ctx context.Context, yield func(m *matrix.Matrix, pairsLeft int) error) error {
	d := divisors{terms: r.divisors.terms.Repacked(r.divisors.terms.Layout), supports: r.divisors.supports}
	s := pairSet{builder: newBuilder(d, spendFreely), excess: make([]int64, len(d.supports))}
	for _, m := range r.divisors.minimal {
		if err := s.update(ctx, m.poly); err != nil {
			return err
		}
	}
	for left := len(s.pairs); left > 0; left = len(s.pairs) {
		halves := s.take(s.lowest())
		m, err := s.build(ctx, func() error { return s.addHalves(ctx, halves) })
		if err != nil {
			return err
		}
		if err := yield(m, left); err != nil {
			return err
		}
	}
	return nil
}
