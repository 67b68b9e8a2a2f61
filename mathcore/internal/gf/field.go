// Package gf has the finite fields whose elements fit 32 bits: the prime fields
// of package zp, and their extensions.
//
// An extension of a field with q elements is its polynomials modulo a primitive
// one, and the code of c₀ + c₁x + c₂x² + … is c₀ + c₁q + c₂q² + …. So 0 and 1 are
// themselves, and the elements of a field keep their codes in its extensions.
package gf

import "github.com/starbar-kernel/starbar/mathcore/internal/zp"

// Field is a finite field. It is immutable, and its elements are the codes below Size.
type Field struct {
	residues zp.Field
	size     uint32
	degree   int

	// Only an extension has these:
	base    *Field
	modulus []uint32 // x^k as a polynomial of lower degree over base
	tables  *logarithms
}

// Prime returns GF(p) for a prime below 2^31.
func Prime(p uint32) *Field { return &Field{residues: *zp.New(p), size: p, degree: 1} }

// Size returns the number of elements.
func (f *Field) Size() uint32 { return f.size }

// Characteristic returns the prime of which Size is a power.
func (f *Field) Characteristic() uint32 { return f.residues.Prime() }

// Degree returns the dimension over the prime field.
func (f *Field) Degree() int { return f.degree }

// Residues returns the arithmetic of the prime field.
func (f *Field) Residues() *zp.Field { return &f.residues }

// FromInt returns the image of n.
func (f *Field) FromInt(n int64) uint32 {
	if n < 0 {
		return f.residues.Neg(f.residues.Reduce(uint64(-n)))
	}
	return f.residues.Reduce(uint64(n))
}

// Add returns a + b.
func (f *Field) Add(a, b uint32) uint32 {
	switch p := f.Characteristic(); {
	case f.base == nil:
		return f.residues.Add(a, b)
	case p == 2:
		return a ^ b
	case f.tables != nil:
		return f.tables.add(a, b)
	default:
		var sum uint32
		for place := uint32(1); a|b != 0; a, b, place = a/p, b/p, place*p {
			sum += place * f.residues.Add(a%p, b%p)
		}
		return sum
	}
}

// Neg returns −a.
func (f *Field) Neg(a uint32) uint32 {
	if f.base == nil {
		return f.residues.Neg(a)
	}
	return f.Mul(a, f.Characteristic()-1)
}

// Sub returns a − b.
func (f *Field) Sub(a, b uint32) uint32 { return f.Add(a, f.Neg(b)) }

// Mul returns a·b.
func (f *Field) Mul(a, b uint32) uint32 {
	switch {
	case f.base == nil:
		return f.residues.Mul(a, b)
	case f.tables != nil:
		return f.tables.mul(a, b)
	}
	return f.mulPolynomials(a, b)
}

// Inv returns 1/a for a ≠ 0.
func (f *Field) Inv(a uint32) uint32 {
	switch {
	case a < f.Characteristic():
		return f.residues.Inverse(a)
	case f.tables != nil:
		return f.tables.inverse(a)
	}
	return f.Pow(a, uint64(f.size-2))
}

// Pow returns a^n.
func (f *Field) Pow(a uint32, n uint64) uint32 {
	power := uint32(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = f.Mul(power, a)
		}
		if n > 1 {
			a = f.Mul(a, a)
		}
	}
	return power
}
