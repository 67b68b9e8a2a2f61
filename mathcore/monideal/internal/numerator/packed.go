package numerator

import (
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// packed is a term whose exponents are fields of equal width. The top bit of
// each field is a guard, always 0, so one subtraction compares a word's fields at once.
//
// This is not the shared packed.Term, whose fields have at least 8 bits and whose terms are
// slices of at least two words. Here fields are as narrow as the exponents allow, and a term is an array.
// On squarefree ideals the narrow fields alone earn 1.7x (BenchmarkThousandGenerators).
type packed interface {
	[1]uint64 | [2]uint64 | [3]uint64 | [5]uint64 | [12]uint64 | [48]uint64 | [256]uint64 | [maxWords]uint64
}

const maxWords = 2048

// layout is the arithmetic of packed terms.
type layout[T packed] struct {
	guardAt uint   // the position of the guard in a field
	guards  uint64 // the guard of every field of a word
	values  uint64 // every other bit of those fields
}

func newLayout[T packed](width int) layout[T] {
	l := layout[T]{guardAt: uint(width - 1)}
	for at := 0; at+width <= 64; at += width {
		l.guards |= 1 << (at + width - 1)
	}
	l.values = l.guards - l.guards>>l.guardAt
	return l
}

// place is where a variable's field starts.
type place struct {
	word  int
	shift uint
}

func (l *layout[T]) pack(t monomial.Term, variables []int) (p T) {
	width := l.guardAt + 1
	var at place
	for _, v := range variables {
		if at.shift+width > 64 {
			at = place{word: at.word + 1}
		}
		p[at.word] |= uint64(t[v]) << at.shift
		at.shift += width
	}
	return p
}

func (l *layout[T]) field(word uint64, shift uint) uint64 {
	return word >> (shift & 63) & (1<<(l.guardAt&63) - 1)
}

func (l *layout[T]) exponent(t *T, v place) uint64 { return l.field((*t)[v.word], v.shift) }

// occurring returns the guards of a word's non-zero fields.
func (l *layout[T]) occurring(word uint64) uint64 { return (word + l.values) & l.guards }

// firstDivisor returns the index of a divisor of t, or -1.
func (l *layout[T]) firstDivisor(divisors []T, t *T) int {
	guards := l.guards
	first := (*t)[0] | guards
next:
	for k := range divisors {
		d := &divisors[k]
		if (first-(*d)[0])&guards != guards {
			continue
		}
		for w := 1; w < len(*t); w++ {
			if (((*t)[w]|guards)-(*d)[w])&guards != guards {
				continue next
			}
		}
		return k
	}
	return -1
}

// colon sets q to t / gcd(t, u).
func (l *layout[T]) colon(q, t, u *T) {
	for w := range len(*t) {
		difference := ((*t)[w] | l.guards) - (*u)[w]
		kept := difference & l.guards
		(*q)[w] = difference & (kept - kept>>(l.guardAt&63))
	}
}

func (l *layout[T]) degree(t *T) int64 {
	var degree uint64
	for w := range len(*t) {
		word := (*t)[w]
		for rest := l.occurring(word); rest != 0; rest &= rest - 1 {
			degree += l.field(word, uint(bits.TrailingZeros64(rest))-l.guardAt)
		}
	}
	return int64(degree)
}

// meets reports whether one of the variables, given by their guards, occurs in t.
func (l *layout[T]) meets(t, variables *T) bool {
	for w := range len(*t) {
		if l.occurring((*t)[w])&(*variables)[w] != 0 {
			return true
		}
	}
	return false
}

// isPower reports whether no variable but v occurs in t.
func (l *layout[T]) isPower(t *T, v place) bool {
	for w := range len(*t) {
		if w != v.word && (*t)[w] != 0 {
			return false
		}
	}
	return (*t)[v.word] == l.exponent(t, v)<<v.shift
}

// withoutMultiples removes the multiples of d from a list.
func (l *layout[T]) withoutMultiples(list []T, d *T) []T {
	guards, kept := l.guards, 0
	for k := range list {
		passed := guards
		for w := range len(*d) {
			passed &= (list[k][w] | guards) - (*d)[w]
		}
		if list[kept] = list[k]; passed != guards {
			kept++
		}
	}
	return list[:kept]
}
