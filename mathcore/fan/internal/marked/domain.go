package marked

import (
	"cmp"
	"context"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// domain is the arithmetic of coefficients of type C, in place. A polynomial
// matters only up to a non-zero factor.
type domain[C any] interface {
	// fromField takes coefficients of which the first is 1; toField is its inverse.
	fromField(ctx context.Context, coeffs []field.Element) ([]C, error)
	toField(ctx context.Context, coeffs []C) ([]field.Element, error)

	isZero(x *C) bool
	setInt(x *C, n int64)
	// subtractProduct takes a·b from x.
	subtractProduct(ctx context.Context, x, a, b *C) error
	// multiply returns its cost, for polling.
	multiply(x, by *C) int
	// cancel moves x into factor, so that scale·x = factor·lead. A nil scale is 1.
	cancel(factor, x, lead *C) (scale *C)
	// normalise returns the chosen multiple of the coefficients, in memory of its own.
	normalise(ctx context.Context, coeffs []*C) ([]C, error)
}

// algorithmsFor is the one place that depends on the kind of field. Only QQ has
// arithmetic of its own, as fractions cost a gcd for every operation.
func algorithmsFor(f field.Field, layout *packed.Layout) algorithms {
	if f.Kind() == field.Rationals {
		return ring[integer]{layout, func() domain[integer] { return new(integers) }}
	}
	return ring[field.Element]{layout, func() domain[field.Element] { return &anyField{Field: f} }}
}

// anyField keeps polynomials monic, and uses only the field's own operations.
type anyField struct {
	field.Field
	poll task.Poll
}

func (*anyField) fromField(_ context.Context, coeffs []field.Element) ([]field.Element, error) {
	return coeffs, nil
}

func (f *anyField) toField(ctx context.Context, coeffs []field.Element) ([]field.Element, error) {
	return f.normalise(ctx, pointersTo(nil, coeffs))
}

func (*anyField) isZero(x *field.Element) bool { return x.IsZero() }

func (f *anyField) setInt(x *field.Element, n int64) { *x = f.FromInt(n) }

func (f *anyField) subtractProduct(ctx context.Context, x, a, b *field.Element) error {
	product, err := f.MulContext(ctx, f.Neg(*a), *b)
	if err == nil {
		*x, err = f.AddContext(ctx, *x, product)
	}
	return cmp.Or(err, f.poll.Step(ctx, 1))
}

// multiply is only ever by 1 or −1, as cancel has no scale.
func (f *anyField) multiply(x, by *field.Element) int {
	*x = f.Mul(*x, *by)
	return 1
}

func (*anyField) cancel(factor, x, _ *field.Element) *field.Element {
	*factor, *x = *x, field.Element{}
	return nil
}

func (f *anyField) normalise(ctx context.Context, coeffs []*field.Element) ([]field.Element, error) {
	inverse, err := f.Inv(*coeffs[0])
	monic := make([]field.Element, len(coeffs))
	for i := 0; i < len(coeffs) && err == nil; i++ {
		monic[i], err = f.MulContext(ctx, *coeffs[i], inverse)
	}
	return monic, err
}

func pointersTo[C any](pointers []*C, coeffs []C) []*C {
	for i := range coeffs {
		pointers = append(pointers, &coeffs[i])
	}
	return pointers
}

// integer is a machine integer while that is below 2^31 in size, and after that a big one.
// Unlike integer.Int it changes in place, which earns 1.5x on the large coefficients of BenchmarkFan/sturmfels.
type integer struct {
	small   int32
	isLarge bool
	large   *big.Int // kept for its memory while the integer is small
}

func (x *integer) set(n int64) {
	if x.small, x.isLarge = int32(n), max(n, -n) >= 1<<31; x.isLarge {
		x.grown().SetInt64(n)
	}
}

// grown returns the memory for a large value, which x then has.
func (x *integer) grown() *big.Int {
	if x.isLarge = true; x.large == nil {
		x.large = new(big.Int)
	}
	return x.large
}

// big returns x, in the spare integer if it is small.
func (x *integer) big(spare *big.Int) *big.Int {
	if x.isLarge {
		return x.large
	}
	return spare.SetInt64(int64(x.small))
}

// shrink follows each operation on the large value, and returns its cost.
func (x *integer) shrink() int {
	if x.large.BitLen() < 32 {
		x.small, x.isLarge = int32(x.large.Int64()), false
	}
	return 1 + len(x.large.Bits())
}

// integers stands for QQ: its polynomials have integer coefficients without a
// common factor, the marked one positive.
type integers struct {
	scale                  integer
	a, b, product, divisor big.Int
	poll                   task.Poll
}

func (z *integers) fromField(ctx context.Context, coeffs []field.Element) ([]integer, error) {
	common := big.NewInt(1)
	for _, c := range coeffs {
		denominator := c.Rat().Denom()
		common.Mul(common, z.divisor.Quo(denominator, z.divisor.GCD(nil, nil, common, denominator)))
		if err := z.poll.Step(ctx, 8*len(common.Bits())); err != nil {
			return nil, err
		}
	}
	scaled := make([]integer, len(coeffs))
	for i, c := range coeffs {
		scaled[i].grown().Mul(z.a.Quo(common, c.Rat().Denom()), c.Rat().Num())
		scaled[i].shrink()
	}
	return scaled, nil
}

func (z *integers) toField(ctx context.Context, coeffs []integer) (elements []field.Element, err error) {
	elements = make([]field.Element, len(coeffs))
	for i := 0; i < len(coeffs) && err == nil; i++ {
		if elements[i], err = field.QQ.FromRat(new(big.Rat).SetFrac(coeffs[i].big(&z.a), coeffs[0].big(&z.b))); err == nil {
			err = context.Cause(ctx)
		}
	}
	return elements, err
}

func (*integers) isZero(x *integer) bool { return !x.isLarge && x.small == 0 }

func (*integers) setInt(x *integer, n int64) { x.set(n) }

func (z *integers) subtractProduct(ctx context.Context, x, a, b *integer) error {
	if !x.isLarge && !a.isLarge && !b.isLarge {
		x.set(int64(x.small) - int64(a.small)*int64(b.small))
		return z.poll.Step(ctx, 1)
	}
	z.product.Mul(a.big(&z.a), b.big(&z.b))
	old := x.big(&z.a)
	x.grown().Sub(old, &z.product)
	return z.poll.Step(ctx, x.shrink())
}

func (z *integers) multiply(x, by *integer) int {
	if !x.isLarge && (!by.isLarge || x.small == 0) {
		x.set(int64(x.small) * int64(by.small))
		return 1
	}
	z.product.Mul(x.big(&z.a), by.big(&z.b))
	x.grown().Set(&z.product)
	return x.shrink()
}

func (z *integers) cancel(factor, x, lead *integer) *integer {
	*factor, *x = *x, integer{large: factor.large}
	if !lead.isLarge && lead.small == 1 {
		return nil
	}
	z.divisor.GCD(nil, nil, factor.big(&z.a), lead.big(&z.b))
	z.divide(factor, factor)
	if z.divide(&z.scale, lead); !z.scale.isLarge && z.scale.small == 1 {
		return nil
	}
	return &z.scale
}

// divide sets quotient to x over the divisor.
func (z *integers) divide(quotient, x *integer) int {
	if z.divisor.IsInt64() && !x.isLarge {
		quotient.set(int64(x.small) / z.divisor.Int64())
		return 1
	}
	z.product.QuoRem(x.big(&z.a), &z.divisor, &z.b)
	quotient.grown().Set(&z.product)
	return quotient.shrink()
}

func (z *integers) normalise(ctx context.Context, coeffs []*integer) ([]integer, error) {
	sign := z.divisor.Set(coeffs[0].big(&z.a)).Sign()
	z.divisor.Abs(&z.divisor)
	for i := 1; i < len(coeffs) && z.divisor.BitLen() > 1; i++ {
		if z.product.QuoRem(coeffs[i].big(&z.a), &z.divisor, &z.b); z.b.Sign() != 0 {
			z.divisor.GCD(nil, nil, &z.divisor, &z.b)
		}
		if err := z.poll.Step(ctx, 8*(1+len(z.product.Bits()))); err != nil {
			return nil, err
		}
	}
	if sign < 0 {
		z.divisor.Neg(&z.divisor)
	}
	primitive := make([]integer, len(coeffs))
	for i, c := range coeffs {
		if err := z.poll.Step(ctx, z.divide(&primitive[i], c)); err != nil {
			return nil, err
		}
	}
	return primitive, nil
}
