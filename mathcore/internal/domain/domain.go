// Package domain joins package field to the arithmetic of packages mpoly and gf.
package domain

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
)

// Poly is a polynomial over any field.
type Poly = mpoly.Poly[field.Element]

// Field is a field as an mpoly.Domain. Operations on rational functions abort when its context is cancelled.
type Field struct {
	field.Field
	ctx context.Context
}

// Of returns the arithmetic of f under ctx.
func Of(ctx context.Context, f field.Field) *Field { return &Field{f, ctx} }

func (*Field) One() field.Element            { return field.QQ.FromInt(1) }
func (*Field) IsZero(a field.Element) bool   { return a.IsZero() }
func (*Field) Equal(a, b field.Element) bool { return a.Equal(b) }
func (*Field) Bits(a field.Element) int      { return a.Bits() }

func (f *Field) Add(a, b field.Element) field.Element { return abort.Must(f.AddContext(f.ctx, a, b)) }
func (f *Field) Mul(a, b field.Element) field.Element { return abort.Must(f.MulContext(f.ctx, a, b)) }

func (f *Field) Quo(a, b field.Element) (field.Element, bool) {
	return f.Mul(a, abort.Must(f.Inv(b))), true
}

func (*Field) Lift(a field.Element) (integer.Int, bool) {
	if n, ok := a.Int64(); ok {
		return integer.New(n), true
	}
	if !a.IsInt() {
		return integer.Int{}, false
	}
	return integer.FromBig(a.Rat().Num()), true
}

func (f *Field) FromInteger(n integer.Int) field.Element {
	if small, ok := n.Small(); ok {
		return f.FromInt(small)
	}
	return f.FromBigInt(n.Big())
}

// Finite returns the arithmetic on the indices of a finite field's elements.
func Finite(f field.Field) *gf.Field {
	p, degree := f.Characteristic(), 1
	for size := p; size < f.Order(); size *= p {
		degree++
	}
	return gf.Prime(uint32(p)).Extend(degree)
}

// Indices returns a polynomial over a finite field as one over Finite(f).
func Indices(f field.Field, p Poly) mpoly.Poly[uint32] {
	return mpoly.Map(p, func(c field.Element) uint32 { return uint32(f.Index(c)) })
}

// FromIndices is the inverse of Indices.
func FromIndices(f field.Field, p mpoly.Poly[uint32]) Poly {
	return mpoly.Map(p, func(c uint32) field.Element { return f.At(int64(c)) })
}

// Denominator returns the least common denominator of rational numbers, unless it has more than mostBits.
func Denominator(m *abort.Meter, numbers []field.Element, mostBits int) (multiple integer.Int, ok bool) {
	multiple = integer.One
	for _, c := range numbers {
		if c.IsInt() {
			continue
		}
		denominator := integer.FromBig(c.Rat().Denom())
		missing, _ := denominator.Quo(denominator.GCD(multiple))
		if multiple = multiple.Mul(missing); multiple.Bits() > mostBits {
			return multiple, false
		}
		m.Step(1 + multiple.Bits()/4)
	}
	return multiple, true
}

// Integers returns a polynomial over QQ times a multiple of its denominators.
func Integers(m *abort.Meter, p Poly, multiple integer.Int) mpoly.Poly[integer.Int] {
	return mpoly.Map(p, func(c field.Element) integer.Int {
		m.Step(1 + (c.Bits()+multiple.Bits())/16)
		if n, ok := c.Int64(); ok {
			return integer.New(n).Mul(multiple)
		}
		factor, _ := multiple.Quo(integer.FromBig(c.Rat().Denom()))
		return integer.FromBig(c.Rat().Num()).Mul(factor)
	})
}

// FromIntegers returns p over QQ, divided by an integer.
func FromIntegers(m *abort.Meter, p mpoly.Poly[integer.Int], divisor integer.Int) Poly {
	rationals := Of(m.Context(), field.QQ)
	inverse := abort.Must(field.QQ.Inv(rationals.FromInteger(divisor)))
	return mpoly.Map(p, func(n integer.Int) field.Element {
		m.Step(1 + (n.Bits()+divisor.Bits())/4)
		return field.QQ.Mul(rationals.FromInteger(n), inverse)
	})
}
