// Package zp is arithmetic modulo a prime below 2^31, on single residues and on
// blocks of them. All the heavy work of the engine is one operation on blocks,
// Field.Accumulate, which has a kernel for each kind of processor.
package zp

import (
	"math"
	"math/bits"
)

// Field is GF(p). Residues run from 0 to p − 1.
type Field struct {
	p uint64

	// For the kernels, which reduce hi·2^32 + lo by Shoup's multiplication:
	radix      uint64 // 2^32 mod p
	radixShoup uint64 // ⌊radix·2^32 / p⌋
	oneShoup   uint64 // ⌊2^32 / p⌋, which is also how many products sum to less than p·2^32

	reciprocal uint64 // ⌊(2^64 − 1) / p⌋
}

// New returns the field of a prime below 2^31. Only Inverse needs it to be prime.
func New(p uint32) *Field {
	q := uint64(p)
	radix := 1 << 32 % q
	return &Field{p: q, radix: radix, radixShoup: radix << 32 / q, oneShoup: 1 << 32 / q, reciprocal: math.MaxUint64 / q}
}

// Prime returns p.
func (f *Field) Prime() uint32 { return uint32(f.p) }

// Reduce returns x mod p, by Barrett's method.
func (f *Field) Reduce(x uint64) uint32 {
	quotient, _ := bits.Mul64(x, f.reciprocal)
	r := x - quotient*f.p
	return uint32(min(r, r-f.p))
}

// Mul returns a·b.
func (f *Field) Mul(a, b uint32) uint32 { return f.Reduce(uint64(a) * uint64(b)) }

// Add returns a + b.
func (f *Field) Add(a, b uint32) uint32 { return min(a+b, a+b-uint32(f.p)) }

// Neg returns −a.
func (f *Field) Neg(a uint32) uint32 { return min(-a, uint32(f.p)-a) }

// Inverse returns 1/a for a ≠ 0.
func (f *Field) Inverse(a uint32) uint32 {
	r0, r1, t0, t1 := uint32(f.p), a, int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	if t1 < 0 {
		t1 += int64(f.p)
	}
	return uint32(t1)
}

// Scale multiplies each of the residues by c.
func (f *Field) Scale(residues []uint32, c uint32) {
	p, shoup := uint32(f.p), uint64(c)<<32/f.p
	for i, a := range residues {
		r := a*c - uint32(uint64(a)*shoup>>32)*p
		residues[i] = min(r, r-p)
	}
}

// Negate negates each of the residues.
func (f *Field) Negate(residues []uint32) {
	for i, a := range residues {
		residues[i] = f.Neg(a)
	}
}
