package field

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// maxSmall leaves room to add two small values in an int64.
const maxSmall = 1<<integer.SmallBits - 1

// Element is an immutable element of some field; the zero value is 0 in all of them.
// An element of GF(p) is its residue from 0 to p − 1. A number, which is an element
// of QQ or GF(p), is the same Element in every field that contains it.
type Element struct {
	small int64
	large *large // nil exactly when the value is an integer up to maxSmall in size
}

var one = Element{small: 1}

// large is a rational number, unless it has a symbol.
type large struct {
	big.Rat
	symbol symbol
}

// symbol is an element that is not a number, apart from its small part.
type symbol interface {
	fraction(small int64) (numerator, denominator Polynomial)
	notation() (base Field, names []string)
	compare(other symbol) int
	// sizes are in bits: of the whole, and of its largest number.
	sizes() (total, largest int)
}

func (n *large) element() Element {
	if n.IsInt() && n.Num().BitLen() <= integer.SmallBits {
		return Element{small: n.Num().Int64()}
	}
	return Element{large: n}
}

// combine spares integers the greatest common divisor that big.Rat computes.
func combine(a, b Element, onInts func(z, x, y *big.Int) *big.Int, onRats func(z, x, y *big.Rat) *big.Rat) Element {
	x, y, z := a.Rat(), b.Rat(), new(large)
	if x.IsInt() && y.IsInt() {
		onInts(z.Num(), x.Num(), y.Num())
	} else {
		onRats(&z.Rat, x, y)
	}
	return z.element()
}

func (a Element) fits32() bool {
	return a.large == nil && a.small <= math.MaxInt32 && a.small >= -math.MaxInt32
}

// IsZero reports whether a is 0.
func (a Element) IsZero() bool { return a == Element{} }

// IsOne reports whether a is 1.
func (a Element) IsOne() bool { return a == Element{small: 1} }

// IsNumber reports whether a lies in the prime field, so that it is a rational number or a residue.
func (a Element) IsNumber() bool { return a.large == nil || a.large.symbol == nil }

// Equal reports whether a and b, of one field, are equal.
func (a Element) Equal(b Element) bool {
	switch {
	case a.large == nil || b.large == nil || a.large == b.large:
		return a == b
	case !a.IsNumber() || !b.IsNumber():
		return a.Compare(b) == 0
	}
	x, y := a.large, b.large
	return x.Num().Cmp(y.Num()) == 0 && (x.IsInt() && y.IsInt() || x.Denom().Cmp(y.Denom()) == 0)
}

// Compare orders numbers as rationals or as residues. The other elements of a field follow them, in a fixed order.
func (a Element) Compare(b Element) int {
	switch {
	case a.large == nil && b.large == nil:
		return cmp.Compare(a.small, b.small)
	case a.IsNumber() && b.IsNumber():
		return a.Rat().Cmp(b.Rat())
	case a.IsNumber():
		return -1
	case b.IsNumber():
		return 1
	}
	return cmp.Or(cmp.Compare(a.small, b.small), a.large.symbol.compare(b.large.symbol))
}

// Int64 returns a residue, or an integer below 2^62 in size; otherwise ok is false.
func (a Element) Int64() (n int64, ok bool) { return a.small, a.large == nil }

// Rat returns a as a rational number, which must not be changed. It panics unless a.IsNumber().
func (a Element) Rat() *big.Rat {
	switch {
	case a.large == nil:
		return new(big.Rat).SetInt64(a.small)
	case a.large.symbol != nil:
		panic("field: " + a.String() + " is not a number")
	}
	return &a.large.Rat
}

// Bits returns the size of the numerator and the denominator together.
func (a Element) Bits() int {
	switch {
	case a.large == nil:
		return bits.Len64(uint64(max(a.small, -a.small)))
	case a.large.symbol != nil:
		total, _ := a.large.symbol.sizes()
		return total
	case a.large.IsInt():
		return a.large.Num().BitLen()
	}
	return a.large.Num().BitLen() + a.large.Denom().BitLen() - 1
}

// IsInt reports whether a is an integer or a residue.
func (a Element) IsInt() bool { return a.large == nil || a.large.symbol == nil && a.large.IsInt() }

// String writes a as an integer, a fraction, or an expression in the field's Names. Unequal elements are written differently.
func (a Element) String() string {
	switch {
	case a.large == nil:
		return strconv.FormatInt(a.small, 10)
	case a.large.symbol != nil:
		return format(a.large.symbol, a.small)
	}
	return a.large.RatString()
}
