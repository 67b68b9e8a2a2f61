// Package integer has integers that stay in a machine word until they overflow.
package integer

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// SmallBits leaves room to add two small integers in an int64.
const SmallBits = 62

// Int is an immutable integer; the zero value is 0.
type Int struct {
	small int64
	large *big.Int // nil exactly when the size is below 2^SmallBits
}

// One is 1.
var One = Int{small: 1}

// New returns n.
func New(n int64) Int {
	if magnitude(n)>>SmallBits != 0 {
		return Int{large: big.NewInt(n)}
	}
	return Int{small: n}
}

// FromBig returns n, which must not be changed afterwards.
func FromBig(n *big.Int) Int {
	if n.BitLen() <= SmallBits {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// FromWide returns high·2^64 + low.
func FromWide(high int64, low uint64) Int {
	if high == int64(low)>>63 {
		return New(int64(low))
	}
	wide := new(struct { // one allocation for the number and its digits
		big.Int
		words [128 / bits.UintSize]big.Word
	})
	size := [2]uint64{low, uint64(high)}
	if high < 0 {
		var borrow uint64
		size[0], borrow = bits.Sub64(0, low, 0)
		size[1] = -size[1] - borrow
	}
	for i := range wide.words {
		wide.words[i] = big.Word(size[i*bits.UintSize/64] >> (i * bits.UintSize % 64))
	}
	if wide.SetBits(wide.words[:]); high < 0 {
		wide.Neg(&wide.Int)
	}
	return Int{large: &wide.Int}
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// Small returns a if it is below 2^SmallBits in size.
func (a Int) Small() (n int64, ok bool) { return a.small, a.large == nil }

// Big returns a as a number that must not be changed.
func (a Int) Big() *big.Int {
	if a.large == nil {
		return big.NewInt(a.small)
	}
	return a.large
}

// View is Big with room for a small number, which spares an allocation in a loop.
func (a Int) View(room *big.Int) *big.Int {
	if a.large == nil {
		return room.SetInt64(a.small)
	}
	return a.large
}

// IsZero reports whether a is 0.
func (a Int) IsZero() bool { return a == Int{} }

// Sign returns −1, 0 or 1.
func (a Int) Sign() int {
	if a.large == nil {
		return cmp.Compare(a.small, 0)
	}
	return a.large.Sign()
}

// Bits returns the length of |a| in binary.
func (a Int) Bits() int {
	if a.large == nil {
		return bits.Len64(magnitude(a.small))
	}
	return a.large.BitLen()
}

// Compare returns the sign of a − b.
func (a Int) Compare(b Int) int {
	switch {
	case a.large == nil && b.large == nil:
		return cmp.Compare(a.small, b.small)
	case a.large == nil:
		return -b.large.Sign()
	case b.large == nil:
		return a.large.Sign()
	}
	return a.large.Cmp(b.large)
}

// Neg returns −a.
func (a Int) Neg() Int {
	if a.large == nil {
		return Int{small: -a.small}
	}
	return Int{large: negated(a.large)}
}

// negated shares the digits of n.
func negated(n *big.Int) *big.Int {
	z := *n
	return z.Neg(&z)
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	switch {
	case a.large == nil && b.large == nil:
		return New(a.small + b.small)
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	switch {
	case a.large == nil && b.large == nil:
		return FromWide(MulWide(a.small, b.small))
	case a == One:
		return b
	case b == One:
		return a
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// MulWide returns a·b as high·2^64 + low.
func MulWide(a, b int64) (high int64, low uint64) {
	unsigned, low := bits.Mul64(uint64(a), uint64(b))
	return int64(unsigned) - a>>63&b - b>>63&a, low
}

// Quo returns a/b, if b ≠ 0 divides a.
func (a Int) Quo(b Int) (quotient Int, divides bool) {
	switch {
	case b == One:
		return a, true
	case a.large == nil && b.large == nil:
		return Int{small: a.small / b.small}, a.small%b.small == 0
	}
	q, r := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
	return FromBig(q), r.Sign() == 0
}

// GCD returns the greatest common divisor, which is not negative.
func (a Int) GCD(b Int) Int {
	if a.large != nil || b.large != nil {
		return FromBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	x, y := magnitude(a.small), magnitude(b.small)
	for y != 0 {
		x, y = y, x%y
	}
	return Int{small: int64(x)}
}

// Mod returns the residue of a.
func (a Int) Mod(f *zp.Field) uint32 {
	r := f.Reduce(magnitude(a.small))
	if a.large != nil {
		for _, word := range slices.Backward(a.large.Bits()) {
			for shift := bits.UintSize - 32; shift >= 0; shift -= 32 {
				r = f.Reduce(uint64(r)<<32 | uint64(uint32(word>>shift)))
			}
		}
	}
	if a.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// String writes a in decimal.
func (a Int) String() string { return a.Big().String() }
