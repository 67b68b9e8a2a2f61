package barcode

import (
	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Floor returns the last bar of row i-1 over bar j of row i whose degree is at
// most e, or -1 if there is none. Row i may be Rows(), as for Above.
func (b *BarCode) Floor(i, j int, e int32) int {
	first, end := b.Above(i, j)
	degree := b.rows[i-1].degree
	if first == end || e < degree[first] {
		return -1
	}
	// Degrees rise by at least 1 a bar, so the answer is at most this far
	// along, and exactly there in a block without gaps.
	last := first + min(end-1-first, int(e-degree[first]))
	if degree[last] <= e {
		return last
	}
	for last-first > 1 {
		if middle := int(uint(first+last) >> 1); degree[middle] <= e {
			first = middle
		} else {
			last = middle
		}
	}
	return first
}

// Index returns the column of t, or -1 if t is not one of the terms.
func (b *BarCode) Index(t monomial.Term) int {
	if len(t) != len(b.rows) {
		return -1
	}
	return b.indexOver(len(b.rows), 0, t)
}

// indexOver looks over bar j of row i for the column that agrees with t in the
// rows before i.
func (b *BarCode) indexOver(i, j int, t monomial.Term) int {
	for ; i > 0; i-- {
		e := t[b.ranking[i-1]]
		if j = b.Floor(i, j, e); j < 0 || b.rows[i-1].degree[j] != e {
			return -1
		}
	}
	return j
}

// Dividing returns the last column whose term divides w, or -1 if w is not in
// the ideal that the terms generate. It skips every block whose bar has too
// high a degree.
func (b *BarCode) Dividing(w monomial.Term) int {
	return b.dividingOver(len(b.rows), 0, w)
}

func (b *BarCode) dividingOver(i, j int, w monomial.Term) int {
	stack.Step()
	if i == 0 {
		return j
	}
	first, _ := b.Above(i, j)
	for bar := b.Floor(i, j, w[b.ranking[i-1]]); bar >= first; bar-- {
		if k := b.dividingOver(i-1, bar, w); k >= 0 {
			return k
		}
	}
	return -1
}
