package groebner

import (
	"container/heap"
	"encoding/binary"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// dividend is what is left to divide. A table finds a term's coefficient and a
// heap the largest term, so a step costs the length of the divisor and not that
// of the dividend.
type dividend struct {
	ring   *poly.Ring
	heap   []*summand
	byTerm map[string]*summand
	key    []byte
}

type summand struct {
	coeff field.Element
	term  monomial.Term
}

func newDividend(ring *poly.Ring) *dividend {
	return &dividend{ring: ring, byTerm: map[string]*summand{}}
}

// appendKey writes a term as a map key.
func appendKey(key []byte, t monomial.Term) []byte {
	for _, e := range t {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return key
}

// add adds c·t and does not keep t.
func (s *dividend) add(c field.Element, t monomial.Term) {
	s.key = appendKey(s.key[:0], t)
	if old := s.byTerm[string(s.key)]; old != nil {
		old.coeff = s.ring.Field().Add(old.coeff, c)
		return
	}
	fresh := &summand{c, append(monomial.Term(nil), t...)}
	s.byTerm[string(s.key)] = fresh
	heap.Push(s, fresh)
}

// takeLargest removes the largest term, whose coefficient may have cancelled to zero.
func (s *dividend) takeLargest() *summand {
	largest := s.heap[0]
	heap.Pop(s)
	s.key = appendKey(s.key[:0], largest.term)
	delete(s.byTerm, string(s.key))
	return largest
}

func (s *dividend) snapshot() poly.Poly {
	coeffs, terms := make([]field.Element, len(s.heap)), make([]monomial.Term, len(s.heap))
	for i, m := range s.heap {
		coeffs[i], terms[i] = m.coeff, m.term
	}
	return s.ring.FromTerms(coeffs, terms)
}

func (s *dividend) Len() int           { return len(s.heap) }
func (s *dividend) Less(i, j int) bool { return s.ring.Compare(s.heap[i].term, s.heap[j].term) > 0 }
func (s *dividend) Swap(i, j int)      { s.heap[i], s.heap[j] = s.heap[j], s.heap[i] }
func (s *dividend) Push(m any)         { s.heap = append(s.heap, m.(*summand)) }
func (s *dividend) Pop() any {
	s.heap = s.heap[:len(s.heap)-1]
	return nil
}

// sortedTerms is a polynomial that gets its terms from the largest down.
type sortedTerms struct {
	coeffs    []field.Element
	exponents []int32
}

func (g *sortedTerms) push(c field.Element, t monomial.Term) {
	g.coeffs, g.exponents = append(g.coeffs, c), append(g.exponents, t...)
}

func (g *sortedTerms) in(ring *poly.Ring) poly.Poly { return ring.FromSorted(g.coeffs, g.exponents) }
