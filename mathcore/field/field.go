// Package field has the coefficients of polynomials. All arithmetic is exact.
//
// The prime fields are the rational numbers QQ and the integers modulo a prime,
// GF(p); their elements are called numbers. Over them lie the other two kinds:
// GF(q, w), the finite field with q = p^k elements, which are the polynomials in
// its generator w of degree below k; and QQ(a, b) or GF(p)(a, b), the quotients
// of polynomials in some parameters.
package field

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// ErrDivisionByZero is wrapped by the errors of Inv, Div and FromRat.
var ErrDivisionByZero = errors.New("division by zero")

// Field is a field of any Kind. Fields can be compared with ==.
type Field struct {
	p    int64
	over *overfield // nil for QQ and GF(p)
}

// QQ is the field of rational numbers.
var QQ = Field{}

// GF returns the field with p elements, for a prime p below 2^31.
func GF(p int64) (Field, error) {
	if p > math.MaxInt32 {
		return QQ, fmt.Errorf("GF(%d): the prime must be below 2^31", p)
	}
	// ProbablyPrime makes no mistakes below 2^64.
	if !big.NewInt(p).ProbablyPrime(0) {
		return QQ, fmt.Errorf("GF(%d): %d is not a prime", p, p)
	}
	return Field{p: p}, nil
}

// Characteristic returns p for the fields that contain GF(p), and 0 for those that contain QQ.
func (f Field) Characteristic() int64 { return f.p }

// String returns the name, as in QQ, GF(7), GF(4, w) or QQ(a, b).
func (f Field) String() string {
	switch {
	case f.over != nil:
		return f.over.text
	case f.p == 0:
		return "QQ"
	}
	return fmt.Sprintf("GF(%d)", f.p)
}

// FromInt returns the image of n.
func (f Field) FromInt(n int64) Element {
	if f.p != 0 {
		if n < 0 || n >= f.p {
			n = (n%f.p + f.p) % f.p
		}
		return Element{small: n}
	}
	if n > maxSmall || n < -maxSmall {
		return f.FromBigInt(big.NewInt(n))
	}
	return Element{small: n}
}

// FromBigInt returns the image of n, which must not be changed afterwards.
func (f Field) FromBigInt(n *big.Int) Element {
	if f.p != 0 {
		return Element{small: int64(integer.FromBig(n).Mod(zp.New(uint32(f.p))))}
	}
	z := new(large)
	*z.Num() = *n
	return z.element()
}

// FromRat returns the image of r, which must not be changed afterwards.
// It fails in GF(p) when p divides the denominator.
func (f Field) FromRat(r *big.Rat) (Element, error) {
	if f.p == 0 {
		return (&large{Rat: *r}).element(), nil
	}
	numerator, denominator := f.FromBigInt(r.Num()), f.FromBigInt(r.Denom())
	if denominator.IsZero() {
		return Element{}, fmt.Errorf("%w: the denominator %s is 0 in %s", ErrDivisionByZero, r.Denom(), f)
	}
	return f.Div(numerator, denominator)
}

// Add returns a + b.
func (f Field) Add(a, b Element) Element {
	if a.large == nil && b.large == nil {
		return f.FromInt(a.small + b.small)
	}
	return f.add(nil, a, b)
}

func (f Field) add(m *abort.Meter, a, b Element) Element {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	case a.IsNumber() && b.IsNumber():
		return combine(a, b, (*big.Int).Add, (*big.Rat).Add)
	}
	return f.over.add(m, a, b)
}

// AddContext is Add that can be cancelled, for a sum of rational functions can take long.
func (f Field) AddContext(ctx context.Context, a, b Element) (sum Element, err error) {
	if f.Kind() != RationalFunctions || a.IsNumber() && b.IsNumber() {
		return f.Add(a, b), nil
	}
	defer abort.Recover(&err)
	return f.add(abort.NewMeter(ctx), a, b), nil
}

// MulContext is Mul that can be cancelled.
func (f Field) MulContext(ctx context.Context, a, b Element) (product Element, err error) {
	if f.Kind() != RationalFunctions || a.IsNumber() && b.IsNumber() {
		return f.Mul(a, b), nil
	}
	defer abort.Recover(&err)
	return f.mul(abort.NewMeter(ctx), a, b), nil
}

// Sub returns a − b.
func (f Field) Sub(a, b Element) Element {
	if a.large == nil && b.large == nil {
		return f.FromInt(a.small - b.small)
	}
	if !a.IsNumber() || !b.IsNumber() {
		return f.add(nil, a, f.Neg(b))
	}
	return combine(a, b, (*big.Int).Sub, (*big.Rat).Sub)
}

// Neg returns −a.
func (f Field) Neg(a Element) Element {
	if a.large == nil {
		return f.FromInt(-a.small)
	}
	if !a.IsNumber() {
		return f.over.neg(a)
	}
	z := &large{Rat: a.large.Rat}
	z.Num().Neg(z.Num()) // in place, so the digits are shared
	return Element{large: z}
}

// Mul returns a·b.
func (f Field) Mul(a, b Element) Element {
	switch {
	case a.fits32() && b.fits32():
		return f.FromInt(a.small * b.small)
	case f.p == 0 && a.large == nil && b.large == nil && a.Bits()+b.Bits() <= 62:
		return Element{small: a.small * b.small}
	}
	return f.mul(nil, a, b)
}

func (f Field) mul(m *abort.Meter, a, b Element) Element {
	switch {
	case a.IsOne() || b.IsZero():
		return b
	case b.IsOne() || a.IsZero():
		return a
	case a.IsNumber() && b.IsNumber():
		if product, ok := mulShortFractions(a, b); ok {
			return product
		}
		return combine(a, b, (*big.Int).Mul, (*big.Rat).Mul)
	}
	return f.over.mul(m, a, b)
}

// Inv returns 1/a.
func (f Field) Inv(a Element) (Element, error) {
	switch {
	case a.IsZero():
		return a, ErrDivisionByZero
	case a.IsOne():
		return a, nil
	case !a.IsNumber():
		return f.over.inv(a), nil
	case f.p == 0:
		z := new(large)
		z.Inv(a.Rat())
		return z.element(), nil
	}
	return Element{small: int64(zp.New(uint32(f.p)).Inverse(uint32(a.small)))}, nil
}

// Div returns a/b.
func (f Field) Div(a, b Element) (Element, error) {
	inverse, err := f.Inv(b)
	if err != nil {
		return Element{}, err
	}
	return f.Mul(a, inverse), nil
}

// Pow returns a^n for n ≥ 0.
func (f Field) Pow(a Element, n int64) Element {
	result := Element{small: 1}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = f.Mul(result, a)
		}
		if n > 1 {
			a = f.Mul(a, a)
		}
	}
	return result
}

// Signed returns a number in the form that reads best: in GF(p), the representative nearest to zero.
func (f Field) Signed(a Element) *big.Rat {
	if f.p != 0 && a.IsNumber() && a.small > f.p/2 {
		return big.NewRat(a.small-f.p, 1)
	}
	return a.Rat()
}
