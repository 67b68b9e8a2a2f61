package pairs

import (
	"cmp"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Pair is two polynomials whose S-polynomial is still to be reduced.
type Pair struct {
	I, J int32  // their Poly
	LCM  uint32 // of their leading terms, in Divisors.Terms

	leadI, leadJ uint32
	sugar        int64 // the degree that the lcm would have if the input were homogenised
}

// Set applies the criteria of Gebauer and Möller (1988) as a basis grows. Elements
// that are added by Insert, and not by Update, get no pairs with the earlier ones.
type Set struct {
	Divisors
	// Grading has the degree of each variable; nil is the standard one.
	Grading []int64
	// Components, if not nil, is the product of the variables that stand for the unit
	// vectors of a free module. Leading terms in different components make no pair.
	Components monomial.Term

	pairs     []Pair
	pairMasks []uint64 // of their lcms

	quotients  []uint64
	candidates []candidate
	lcm, marks packed.Term
	exponents  monomial.Term
}

// candidate is a new pair with the minimal element at a place.
type candidate struct {
	place  int32
	needed bool  // false if the product criterion applies, or both have a single term
	degree int64 // of the lcm over the new leading term
}

// Len returns the number of pairs.
func (s *Set) Len() int { return len(s.pairs) }

// DropPairs removes all pairs.
func (s *Set) DropPairs() { s.pairs, s.pairMasks = s.pairs[:0], s.pairMasks[:0] }

// Update is Insert that also adds the element's pairs, and drops those that it makes superfluous.
func (s *Set) Update(e Element) {
	if len(s.lcm) != s.Terms.Words() {
		s.lcm, s.marks = s.Terms.One(), s.Terms.One()
	}
	s.applyChainCriterion(s.Terms.At(e.Lead))
	for _, c := range s.minimalLCMs(e) {
		if c.needed {
			s.addPair(s.minimal[c.place], e)
		}
	}
	s.Insert(e)
}

// applyChainCriterion drops the pairs that follow from two pairs with a new leading term.
func (s *Set) applyChainCriterion(lead packed.Term) {
	terms, mask := s.Terms, s.Terms.Mask(lead)
	for k, other := range slices.Backward(s.pairMasks) {
		if mask&^other != 0 {
			continue
		}
		p := &s.pairs[k]
		if lcm := terms.At(p.LCM); terms.Divides(lead, lcm) && !terms.IsLCM(lcm, terms.At(p.leadI), lead) && !terms.IsLCM(lcm, terms.At(p.leadJ), lead) {
			s.remove(k)
		}
	}
}

func (s *Set) remove(k int) {
	last := len(s.pairs) - 1
	s.pairs[k], s.pairMasks[k] = s.pairs[last], s.pairMasks[last]
	s.pairs, s.pairMasks = s.pairs[:last], s.pairMasks[:last]
}

func (s *Set) quotient(place int32) packed.Term {
	words := s.Terms.Words()
	return s.quotients[int(place)*words : int(place+1)*words]
}

// minimalLCMs returns one pair with a new element for each lcm that no other divides. It compares
// the quotients of the lcms by the new leading term. Usually some of those are single variables,
// and then one test rules out every quotient that has one of these variables.
func (s *Set) minimalLCMs(e Element) []candidate {
	terms, lead, size := s.Terms, s.Terms.At(e.Lead), len(s.minimal)*s.Terms.Words()
	s.quotients, s.candidates = slices.Grow(s.quotients[:0], size)[:size], s.candidates[:0]
	if clear(s.marks); s.Components != nil {
		terms.Pack(s.lcm, s.Components)
		terms.MarkVariables(s.marks, s.lcm)
	}
	for place := range s.minimal {
		old, q := &s.minimal[place], s.quotient(int32(place))
		if terms.Quotient(q, terms.At(old.Lead), lead); q.Meets(s.marks) {
			continue
		}
		coprime := slices.Equal(q, terms.At(old.Lead))
		c := candidate{int32(place), !coprime && old.Length+e.Length > 2, terms.Degree(q)}
		if s.candidates = append(s.candidates, c); c.degree == 1 {
			terms.MarkVariables(s.marks, q)
		}
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(c candidate) bool { return c.degree > 1 && s.quotient(c.place).Meets(s.marks) })
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.rank(), b.rank()), int(a.place-b.place)) })
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		q := s.quotient(c.place)
		if !slices.ContainsFunc(kept, func(k candidate) bool { return terms.Divides(s.quotient(k.place), q) }) {
			kept = append(kept, c)
		}
	}
	return kept
}

// rank puts divisors first, and among equal lcms a pair that needs no work.
func (c candidate) rank() int64 {
	if c.needed {
		return 2*c.degree + 1
	}
	return 2 * c.degree
}

func (s *Set) addPair(a, b Element) {
	s.Terms.LCM(s.lcm, s.Terms.At(a.Lead), s.Terms.At(b.Lead))
	sugar := s.Degree(s.lcm) + max(a.Ecart, b.Ecart)
	s.pairs = append(s.pairs, Pair{int32(a.Poly), int32(b.Poly), s.Terms.Add(s.lcm), a.Lead, b.Lead, sugar})
	s.pairMasks = append(s.pairMasks, s.Terms.Mask(s.lcm))
}

// Degree returns the degree of a term in the set's grading.
func (s *Set) Degree(t packed.Term) int64 {
	if s.Grading == nil {
		return s.Terms.Degree(t)
	}
	s.exponents = slices.Grow(s.exponents[:0], len(s.Grading))[:len(s.Grading)]
	s.Terms.Unpack(s.exponents, t)
	return Degree(s.Grading, s.exponents)
}

// Degree returns the degree of a term, given those of the variables; nil is the standard grading.
func Degree(grading []int64, t monomial.Term) (degree int64) {
	if grading == nil {
		return t.Degree()
	}
	for v, e := range t {
		degree += grading[v] * int64(e)
	}
	return degree
}

// Lowest returns the least sugar of a pair, or math.MaxInt64.
func (s *Set) Lowest() int64 {
	sugar := int64(math.MaxInt64)
	for i := range s.pairs {
		sugar = min(sugar, s.pairs[i].sugar)
	}
	return sugar
}

// Take removes and returns the pairs with that sugar.
func (s *Set) Take(sugar int64) (taken []Pair) {
	for k := len(s.pairs) - 1; k >= 0; k-- {
		if s.pairs[k].sugar == sugar {
			taken = append(taken, s.pairs[k])
			s.remove(k)
		}
	}
	return taken
}
