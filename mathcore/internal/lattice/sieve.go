package lattice

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// sieve drops most differences of a Graver lift before they are written out. It tests them as packed
// terms against the vectors that last reduced one. A term has each entry and its negative, if positive.
type sieve struct {
	*packed.Layout
	units    [2]packed.Term // of the new column, which comes last
	reducers []uint64       // by their numbers in the trie
}

const (
	recentReducers = 24
	// largestSieved is the largest entry of which a field holds twice.
	largestSieved = 63
)

func newSieve(columns int) *sieve {
	s := &sieve{Layout: packed.NewLayout(monomial.Descending(2*columns), monomial.Lex)}
	for sign := range s.units {
		s.units[sign] = s.One()
		s.Pack(s.units[sign], monomial.Variable(2*columns, 2*columns-2+sign))
	}
	return s
}

// appendTerm appends to a list the term of a split vector or of its negative, with so many of its columns.
func (s *sieve) appendTerm(list []uint64, split []int64, negative, columns int) []uint64 {
	exponents := make(monomial.Term, len(split))
	for at, n := range split[:2*columns] {
		exponents[at^negative] = int32(max(n, 0))
	}
	list = append(list, s.One()...)
	s.Pack(list[len(list)-s.Words():], exponents)
	return list
}

// recents is one worker's use of a sieve.
type recents struct {
	terms []uint64
	next  int
	term  packed.Term
}

// reduces tests the sum of two terms in the old columns, with an entry in the new one.
func (s *sieve) reduces(r *recents, t, u packed.Term, entry int64) bool {
	unit := s.units[uint64(entry)>>63]
	r.term = slices.Grow(r.term[:0], len(t)+8)[:len(t)] // with a cache line to spare
	for k, word := range t {
		r.term[k] = word + u[k] + uint64(max(entry, -entry))*unit[k]
	}
	return s.NextDivisor(r.terms, 0, r.term) >= 0
}

// note replaces the oldest of the recent reducers.
func (s *sieve) note(r *recents, reducer int32) {
	words := s.Words()
	term := s.reducers[int(reducer)*words:][:words]
	if len(r.terms) < recentReducers*words {
		r.terms = append(r.terms, term...)
		return
	}
	copy(r.terms[r.next*words:], term)
	r.next = (r.next + 1) % recentReducers
}
