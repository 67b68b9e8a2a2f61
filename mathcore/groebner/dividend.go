package groebner

import (
	"container/heap"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// dividend is what is left to divide. A table finds a term's coefficient and a
// heap the largest term, so a step costs the length of the divisor and not that
// of the dividend. A term that has left the heap never comes again.
type dividend struct {
	ring      *poly.Ring
	table     *packed.Table
	coeffs    []field.Element // by number in the table
	exponents []int32         // likewise, one term after another
	heap      []uint32
}

type summand struct {
	coeff field.Element
	term  monomial.Term
}

// reset makes the dividend zero, and keeps its memory.
func (s *dividend) reset(ring *poly.Ring) {
	if s.table == nil {
		layout := packed.NewLayout(ring.Ranking(), monomial.Lex)
		for wider, err := layout.Wider(); err == nil; wider, err = wider.Wider() {
			layout = wider
		}
		s.table = packed.NewTable(layout)
	}
	s.table.Clear()
	s.ring, s.coeffs, s.exponents, s.heap = ring, s.coeffs[:0], s.exponents[:0], s.heap[:0]
}

func (s *dividend) term(id uint32) monomial.Term {
	n := s.ring.NumVars()
	return s.exponents[int(id)*n:][:n:n]
}

// add adds c·t and does not keep t.
func (s *dividend) add(c field.Element, t monomial.Term) {
	id := s.table.AddExponents(t)
	if int(id) < len(s.coeffs) {
		s.coeffs[id] = s.ring.Field().Add(s.coeffs[id], c)
		return
	}
	s.coeffs, s.exponents = append(s.coeffs, c), append(s.exponents, t...)
	heap.Push(s, id)
}

// takeLargest removes the largest term, whose coefficient may have cancelled to zero. The term is valid until reset.
func (s *dividend) takeLargest() summand {
	id := s.heap[0]
	heap.Pop(s)
	largest := summand{s.coeffs[id], s.term(id)}
	s.coeffs[id] = field.Element{}
	return largest
}

func (s *dividend) snapshot() poly.Poly {
	coeffs, terms := make([]field.Element, len(s.heap)), make([]monomial.Term, len(s.heap))
	for i, id := range s.heap {
		coeffs[i], terms[i] = s.coeffs[id], s.term(id)
	}
	return s.ring.FromTerms(coeffs, terms)
}

func (s *dividend) Len() int { return len(s.heap) }
func (s *dividend) Less(i, j int) bool {
	return s.ring.Compare(s.term(s.heap[i]), s.term(s.heap[j])) > 0
}
func (s *dividend) Swap(i, j int) { s.heap[i], s.heap[j] = s.heap[j], s.heap[i] }
func (s *dividend) Push(id any)   { s.heap = append(s.heap, id.(uint32)) }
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
