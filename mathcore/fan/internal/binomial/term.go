package binomial

import (
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// term is an exponent vector packed into fields of equal width. The top bit of a
// field is its guard: clear in a term, and set by a borrow or an overflow. For a
// binary code of length up to 21, a term is one word of bit masks.
type term interface {
	[1]uint64 | [2]uint64 | [4]uint64 | [16]uint64
}

// layout says how n exponents are packed into the words of a term.
type layout struct {
	n       int
	perWord int
	width   uint
	guards  uint64
}

func newLayout(n, words int) layout {
	l := layout{n: n, perWord: max(1, (n+words-1)/words)}
	l.width = uint(min(32, 64/l.perWord))
	for field := uint(1); l.width > 0 && field <= uint(l.perWord); field++ {
		l.guards |= 1 << (field*l.width - 1)
	}
	return l
}

// largest returns the largest exponent that a field holds.
func (l layout) largest() int64 { return int64(1)<<l.width/2 - 1 }

func pack[T term](l layout, exponents monomial.Term) (t T) {
	for k, exponent := range exponents {
		t[k/l.perWord] |= uint64(exponent) << (uint(k%l.perWord) * l.width)
	}
	return t
}

func appendExponents[T term](l layout, exponents []int32, t T) []int32 {
	start := len(exponents)
	exponents = slices.Grow(exponents, l.n)[:start+l.n]
	var one T
	difference(l, t, one, exponents[start:])
	return exponents
}

// difference writes the exponent vector of t/u.
func difference[T term](l layout, t, u T, into []int32) {
	field, width := uint64(1)<<l.width-1, l.width&63
	offset := int64(field/2 + 1)
	for i := 0; len(into) > 0; i++ {
		word := (t[i] | l.guards) - u[i]
		part := into[:min(l.perWord, len(into))]
		for k := range part {
			part[k] = int32(int64(word&field) - offset)
			word >>= width
		}
		into = into[len(part):]
	}
}

func degree[T term](l layout, t T) (sum int64) {
	field, width := uint64(1)<<l.width-1, l.width&63
	for i := range len(t) {
		for word := t[i]; word != 0; word >>= width {
			sum += int64(word & field)
		}
	}
	return sum
}

// divides reports whether t divides u.
func divides[T term](guards uint64, t, u T) bool {
	var borrows uint64
	for i := range len(t) {
		borrows |= u[i] - t[i]
	}
	return borrows&guards == 0
}

// divisor returns the index of the first of the terms that divides u, or −1.
func divisor[T term](guards uint64, terms []T, u T) int {
	for j := range terms {
		if divides(guards, terms[j], u) {
			return j
		}
	}
	return -1
}

// excess returns t / gcd(t, u).
func excess[T term](guards uint64, width uint, t, u T) T {
	for i := range len(t) {
		word := (t[i] | guards) - u[i]
		kept := word & guards
		t[i] = word & (kept - kept>>((width-1)&63))
	}
	return t
}

// borderVariables returns the fields of the variables x for which x·u is a multiple of one
// of the terms, and u is not. Most multiples of u that lie in the terms' ideal
// have such a variable, so one pass here saves a search for each of them.
func borderVariables[T term](guards uint64, width uint, terms []T, u T) (fields T) {
	for _, t := range terms {
		t = excess(guards, width, t, u)
		count := 0
		for i := range len(t) {
			count += bits.OnesCount64(t[i])
		}
		var keep uint64
		if count == 1 {
			keep = ^keep
		}
		for i := range len(t) {
			fields[i] |= t[i] & keep
		}
	}
	for i := range len(fields) {
		variables := fields[i] & (guards >> ((width - 1) & 63))
		fields[i] = variables<<(width&63) - variables
	}
	return fields
}

// meets reports whether t has a variable in the fields.
func meets[T term](t, fields T) bool {
	var common uint64
	for i := range len(t) {
		common |= t[i] & fields[i]
	}
	return common != 0
}

// times returns t·u, which may have overflowed.
func times[T term](t, u T) T {
	for i := range len(t) {
		t[i] += u[i]
	}
	return t
}

// rewrite returns t/from·to, which may have overflowed; from must divide t.
func rewrite[T term](t, from, to T) T {
	for i := range len(t) {
		t[i] += to[i] - from[i]
	}
	return t
}

// invalid reports whether t has overflowed or is the tail of a monomial.
func invalid[T term](guards uint64, t T) bool {
	var all uint64
	for i := range len(t) {
		all |= t[i]
	}
	return all&guards != 0
}

// zero returns the tail of an element that is a monomial.
func zero[T term](guards uint64) (t T) {
	t[0] = guards
	return t
}
