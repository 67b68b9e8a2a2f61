package integer

import "github.com/starbar-kernel/starbar/mathcore/internal/zp"

// CRT is one step of the Chinese remainder theorem, from a modulus to its product with a prime.
type CRT struct {
	modulus Int
	field   *zp.Field
	inverse uint32 // of the modulus
}

// NewCRT takes a prime that does not divide the modulus.
func NewCRT(modulus Int, f *zp.Field) CRT { return CRT{modulus, f, f.Inverse(modulus.Mod(f))} }

// Product returns the new modulus.
func (c CRT) Product() Int { return c.modulus.Mul(New(int64(c.field.Prime()))) }

// Combine returns the integer nearest to zero that has both residues, if the first is nearest to zero too.
func (c CRT) Combine(known Int, residue uint32) Int {
	f := c.field
	digit := int64(f.Mul(f.Add(residue, f.Neg(known.Mod(f))), c.inverse))
	if digit > int64(f.Prime()/2) {
		digit -= int64(f.Prime())
	}
	return known.Add(c.modulus.Mul(New(digit)))
}
