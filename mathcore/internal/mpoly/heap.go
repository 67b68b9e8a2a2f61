package mpoly

import (
	"cmp"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
)

// merger yields the products of the terms of two polynomials from the largest down
// (Johnson, 1974). A row is one term of the first times a run of terms of the second.
type merger struct {
	words int
	a, b  []uint64 // the packed terms
	rows  []row
	terms []uint64 // each row's next product
	heap  []head
	term  packed.Term // the product that next found
	pairs []pair      // and the ways in which it arises
}

type row struct {
	pair
	end int32 // of j
}

// head has the first word of a row's term, which decides most comparisons.
type head struct {
	word uint64
	row  int32
}

func compareHeads(x, y head, terms []uint64, words int) int {
	if x.word != y.word || words == 1 {
		return cmp.Compare(x.word, y.word)
	}
	return slices.Compare(terms[int(x.row)*words:][:words], terms[int(y.row)*words:][:words])
}

func newMerger(words int, a, b []uint64) *merger {
	return &merger{words: words, a: a, b: b, term: make(packed.Term, words)}
}

func (m *merger) above(x, y head) bool {
	return x.word > y.word || m.words > 1 && x.word == y.word && compareHeads(x, y, m.terms, m.words) > 0
}

func (m *merger) headOf(row int32) head {
	w, p := m.words, m.rows[row].pair
	term := m.terms[int(row)*w:][:w]
	for k := range term {
		term[k] = m.a[int(p.i)*w+k] + m.b[int(p.j)*w+k]
	}
	return head{term[0], row}
}

// add starts the row of a[i] times b[first:end].
func (m *merger) add(i, first, end int) {
	if first == end {
		return
	}
	if len(m.heap) == 0 {
		m.rows, m.terms = m.rows[:0], m.terms[:0]
	}
	m.rows, m.terms = append(m.rows, row{pair{int32(i), int32(first)}, int32(end)}), append(m.terms, m.term...)
	m.heap = append(m.heap, head{})
	m.siftUp(len(m.heap)-1, m.headOf(int32(len(m.rows)-1)))
}

func (m *merger) siftUp(hole int, h head) {
	for hole > 0 && m.above(h, m.heap[(hole-1)/2]) {
		m.heap[hole], hole = m.heap[(hole-1)/2], (hole-1)/2
	}
	m.heap[hole] = h
}

// replaceTop sinks the hole to a leaf and lets h rise from there, which takes half the comparisons of sinking h.
func (m *merger) replaceTop(h head) {
	heap, hole := m.heap, 0
	for child := 1; child < len(heap); child = 2*hole + 1 {
		if child+1 < len(heap) && m.above(heap[child+1], heap[child]) {
			child++
		}
		heap[hole], hole = heap[child], child
	}
	m.siftUp(hole, h)
}

// peek returns the largest product that is left, or nil.
func (m *merger) peek() packed.Term {
	if len(m.heap) == 0 {
		return nil
	}
	return m.terms[int(m.heap[0].row)*m.words:][:m.words]
}

// next moves the largest product that is left, if there is one, to term and pairs.
func (m *merger) next() bool {
	m.pairs = m.pairs[:0]
	copy(m.term, m.peek())
	for len(m.heap) > 0 && m.heap[0].word == m.term[0] && (m.words == 1 || slices.Equal(m.peek(), m.term)) {
		top := m.heap[0].row
		r := &m.rows[top]
		m.pairs = append(m.pairs, r.pair)
		if r.j++; r.j < r.end {
			m.replaceTop(m.headOf(top))
			continue
		}
		last := m.heap[len(m.heap)-1]
		if m.heap = m.heap[:len(m.heap)-1]; len(m.heap) > 0 {
			m.replaceTop(last)
		}
	}
	return len(m.pairs) > 0
}
