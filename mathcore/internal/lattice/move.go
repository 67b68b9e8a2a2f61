package lattice

import (
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Entries stay below 2^entryBits in size, so the sum of three cannot overflow.
// That is far more than a term can hold: a projection may need the room even
// when the answer is small.
const (
	entryBits = 61
	maxEntry  = 1<<entryBits - 1
)

// entry is a non-zero coordinate of a vector.
type entry struct {
	at int32
	n  int64
}

// bit is a variable's place in a mask of supports. Beyond 64 variables the
// places are shared, and a mask can only rule a divisibility out.
func bit(at int32) uint64 { return 1 << (uint(at) & 63) }

// move is a sparse lattice vector. Its entries are the lead (positive, on active
// variables), then the tail (negative, on active variables), then the rest.
type move struct {
	entries          []entry
	leadEnd, tailEnd int32
	size             int64 // the largest absolute value of an entry
}

func newMove(u []int64, active []bool) move {
	var m move
	count := int32(0)
	for i, n := range u {
		if n == 0 {
			continue
		}
		count++
		m.size = max(m.size, n, -n)
		if active[i] {
			m.tailEnd++
			if n > 0 {
				m.leadEnd++
			}
		}
	}
	m.entries = make([]entry, count)
	next := [3]int32{0, m.leadEnd, m.tailEnd}
	for i, n := range u {
		part := 0
		switch {
		case n == 0:
			continue
		case !active[i]:
			part = 2
		case n < 0:
			part = 1
		}
		m.entries[next[part]] = entry{int32(i), n}
		next[part]++
	}
	return m
}

func (m *move) lead() []entry { return m.entries[:m.leadEnd] }
func (m *move) tail() []entry { return m.entries[m.leadEnd:m.tailEnd] }

func support(entries []entry) (mask uint64) {
	for _, e := range entries {
		mask |= bit(e.at)
	}
	return mask
}

// divides reports whether the term with the given entries divides the dense one.
func divides(entries []entry, term []int64) bool {
	for _, e := range entries {
		if term[e.at] < e.n {
			return false
		}
	}
	return true
}

// vector is a dense lattice vector under reduction.
type vector struct {
	at   []int64
	size int64 // no entry is larger in absolute value
}

func newVector(n int) vector { return vector{at: make([]int64, n)} }

func (u *vector) set(m *move) {
	clear(u.at)
	for _, e := range m.entries {
		u.at[e.at] = e.n
	}
	u.size = m.size
}

func (u *vector) negate() {
	for i, n := range u.at {
		u.at[i] = -n
	}
}

// positive returns the mask of the positive entries.
func (u *vector) positive() (mask uint64) {
	for i, n := range u.at {
		mask |= uint64(-n) >> 63 << (uint(i) & 63)
	}
	return mask
}

// subtract takes k·m from u, for a positive k.
func (u *vector) subtract(k int64, m *move) error {
	high, low := bits.Mul64(uint64(k), uint64(m.size))
	if high != 0 || low > maxEntry {
		return monomial.ErrOverflow
	}
	for _, e := range m.entries {
		u.at[e.at] -= k * e.n
	}
	if u.size += int64(low); u.size > monomial.MaxExponent {
		return u.measure()
	}
	return nil
}

// measure makes size exact, as the running bound only grows.
func (u *vector) measure() error {
	u.size = 0
	for _, n := range u.at {
		u.size = max(u.size, n, -n)
	}
	if u.size > maxEntry {
		return monomial.ErrOverflow
	}
	return nil
}
