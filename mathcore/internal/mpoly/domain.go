package mpoly

import (
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// Domain is an integral domain of coefficients, safe for concurrent use. The zero value of C is its 0.
type Domain[C any] interface {
	One() C
	IsZero(a C) bool
	Equal(a, b C) bool
	Neg(a C) C
	Add(a, b C) C
	Mul(a, b C) C
	// Quo returns a/b, if b ≠ 0 divides a.
	Quo(a, b C) (quotient C, divides bool)
	// Bits is the size of a, by which work is counted.
	Bits(a C) int
	// Lift returns an integer whose image is a, if there is one. Sums of
	// products of such coefficients are formed in machine words where they fit.
	Lift(a C) (integer.Int, bool)
	// FromInteger returns the image of n.
	FromInteger(n integer.Int) C
}

// workOf is about what the product that gave c costs, in the units of a Meter.
func workOf[C any](d Domain[C], c C) int { return 1 + d.Bits(c)/16 }

// Integers is the domain ZZ.
type Integers struct{}

func (Integers) One() integer.Int                         { return integer.One }
func (Integers) IsZero(a integer.Int) bool                { return a.IsZero() }
func (Integers) Equal(a, b integer.Int) bool              { return a.Compare(b) == 0 }
func (Integers) Neg(a integer.Int) integer.Int            { return a.Neg() }
func (Integers) Add(a, b integer.Int) integer.Int         { return a.Add(b) }
func (Integers) Mul(a, b integer.Int) integer.Int         { return a.Mul(b) }
func (Integers) Quo(a, b integer.Int) (integer.Int, bool) { return a.Quo(b) }
func (Integers) Bits(a integer.Int) int                   { return a.Bits() }
func (Integers) Lift(a integer.Int) (integer.Int, bool)   { return a, true }
func (Integers) FromInteger(n integer.Int) integer.Int    { return n }

// Finite is a finite field as a domain.
type Finite struct{ *gf.Field }

func (Finite) One() uint32                        { return 1 }
func (Finite) IsZero(a uint32) bool               { return a == 0 }
func (Finite) Equal(a, b uint32) bool             { return a == b }
func (f Finite) Quo(a, b uint32) (uint32, bool)   { return f.Mul(a, f.Inv(b)), true }
func (Finite) Bits(uint32) int                    { return 0 }
func (f Finite) FromInteger(n integer.Int) uint32 { return n.Mod(f.Residues()) }

func (f Finite) Lift(a uint32) (integer.Int, bool) {
	return integer.New(int64(a)), a < f.Characteristic()
}
