package solve

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/roots"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// ErrNotReal is the error of what only real numbers can do.
var ErrNotReal = errors.New("this number is not real")

// Number is an immutable algebraic number, and is safe for concurrent use.
type Number struct {
	rational *big.Rat // or else it is a function's value at a generator
	at       *generator
	*function
	best atomic.Pointer[roots.Ball]
}

// function is a fraction with what is known of it. Conjugate numbers share one.
type function struct {
	fraction
	minimal sync.Map // its minimal polynomial, by irreducible *divisor
}

// Rational returns r, which must not be changed afterwards, as a Number.
func Rational(r *big.Rat) *Number { return &Number{rational: r} }

// valuesOf returns the values of a fraction at some roots of a divisor.
func valuesOf(ctx context.Context, f fraction, d *divisor, at ...*generator) []*Number {
	r, numbers := zpoly.NewRing(ctx), make([]*Number, len(at))
	reduced := d.irreducible && d.Degree() <= eagerDegree
	if reduced {
		f = f.modulo(r, d.Poly)
	}
	c, shared := f.asConstant(r), &function{fraction: f}
	abort.On(parallel.For(ctx, len(at), func(ctx context.Context, _, i int) (err error) {
		defer abort.Recover(&err)
		switch numbers[i] = (&Number{at: at[i], function: shared}); {
		case c != nil:
			numbers[i] = Rational(c)
		case !reduced:
			numbers[i] = numbers[i].recognised(ctx)
		}
		return nil
	}))
	return numbers
}

// recognised returns a as a rational number if it is one with a short denominator. That shows in its continued fraction.
func (a *Number) recognised(ctx context.Context) *Number {
	const denominatorBits, precision = 32, 96
	ball := a.enclose(ctx, precision)
	if !ball.MeetsRealAxis() {
		return a
	}
	centre := ball.Rat(ball.Re)
	x, y := new(big.Int).Set(centre.Num()), new(big.Int).Set(centre.Denom())
	p, q, lastP, lastQ := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	for y.Sign() != 0 {
		digit, rest := new(big.Int).DivMod(x, y, new(big.Int))
		if lastQ.Add(lastQ, new(big.Int).Mul(digit, q)); lastQ.BitLen() > denominatorBits {
			break
		}
		x, y, p, q, lastP, lastQ = y, rest, lastP.Add(lastP, digit.Mul(digit, p)), lastQ, p, q
	}
	if candidate := Rational(new(big.Rat).SetFrac(p, q)); a.equal(ctx, candidate) {
		return candidate
	}
	return a
}

// Rat returns a if it is known to be rational, and otherwise nil; the result must not be changed. It is always known
// for a denominator below 2^32, and for a number from a system of up to 100 solutions. MinimalPolynomial settles the rest.
func (a *Number) Rat() *big.Rat { return a.rational }

// enclose returns a ball about a with at least that Precision.
func (a *Number) enclose(ctx context.Context, precision int) roots.Ball {
	if a.rational != nil {
		return roots.Around(a.rational, max(precision, 0)+1)
	}
	if best := a.best.Load(); best != nil && best.Precision() >= precision {
		return *best
	}
	const word = 64
	for working := max(int(a.at.lost.Load()), len(a.denominator)) + max(precision, 0); ; {
		working = (working/word + 1) * word
		denominator := a.at.sharedValue(ctx, a.denominator, working)
		if denominator.Accuracy() < 2 {
			working += working / 2
			continue
		}
		ball := a.at.value(ctx, a.numerator, working).Div(denominator)
		if ball.Precision() >= precision {
			a.at.lost.Store(max(a.at.lost.Load(), int64(working-ball.Precision())))
			a.best.Store(&ball)
			return ball
		}
		working += precision - ball.Precision()
	}
}

// Approximate returns the real and imaginary parts, each with an error below 2^−bits times the absolute value.
func (a *Number) Approximate(ctx context.Context, bits int) (re, im *big.Rat, err error) {
	defer abort.Recover(&err)
	if a.rational != nil {
		return a.rational, new(big.Rat), nil
	}
	ball := a.enclose(ctx, bits)
	for precision := bits; ball.Accuracy() <= bits; ball = a.enclose(ctx, precision) {
		precision = 2*max(precision, ball.Precision()) + 1
	}
	return ball.Rat(ball.Re), ball.Rat(ball.Im), nil
}

// MinimalPolynomial returns the coprime integer coefficients, from the constant up, of the irreducible polynomial
// with a as a root. The last is positive, and none may be changed.
func (a *Number) MinimalPolynomial(ctx context.Context) (_ []*big.Int, err error) {
	defer abort.Recover(&err)
	return a.minimalPolynomial(ctx), nil
}

func (a *Number) minimalPolynomial(ctx context.Context) zpoly.Poly {
	if a.rational != nil {
		return zpoly.Poly{new(big.Int).Neg(a.rational.Num()), a.rational.Denom()}
	}
	d := a.at.minimal(ctx)
	m, known := a.minimal.Load(d)
	if !known {
		m = a.fraction.minimalPolynomial(ctx, d.Poly)
		a.minimal.Store(d, m)
	}
	return m.(zpoly.Poly)
}

// Conjugate returns the complex conjugate.
func (a *Number) Conjugate() *Number {
	if a.rational != nil || a.at.conjugate == nil {
		return a
	}
	return &Number{at: a.at.conjugate, function: a.function}
}

// IsReal reports whether a is real.
func (a *Number) IsReal(ctx context.Context) (_ bool, err error) {
	defer abort.Recover(&err)
	return a.equal(ctx, a.Conjugate()), nil
}

// Equal reports whether a and b are the same number.
func (a *Number) Equal(ctx context.Context, b *Number) (_ bool, err error) {
	defer abort.Recover(&err)
	return a.equal(ctx, b), nil
}

func (a *Number) equal(ctx context.Context, b *Number) bool {
	const quickly = 80
	switch {
	case a == b:
		return true
	case a.rational != nil && b.rational != nil:
		return a.rational.Cmp(b.rational) == 0
	case a.enclose(ctx, quickly).Apart(b.enclose(ctx, quickly)):
		return false
	}
	r := zpoly.NewRing(ctx)
	if at, f, g := overOneGenerator(a, b); at != nil {
		return at.isRootOf(ctx, r.Sub(r.Mul(f.numerator, g.denominator), r.Mul(g.numerator, f.denominator)))
	}
	m := a.minimalPolynomial(ctx)
	if len(r.Sub(m, b.minimalPolynomial(ctx))) > 0 {
		return false
	}
	for precision := quickly; ; precision *= 2 {
		x, y := a.enclose(ctx, precision), b.enclose(ctx, precision)
		if x.Apart(y) || atMostOneRoot(r, m, x, min(x.Precision(), y.Precision())-3) {
			return !x.Apart(y)
		}
	}
}

// atMostOneRoot reports whether m is seen to be injective within 2^−precision of a ball, as its derivative stays on one side of zero there.
func atMostOneRoot(r zpoly.Ring, m zpoly.Poly, around roots.Ball, precision int) bool {
	around.Radius = new(big.Int).Add(around.Radius, new(big.Int).Lsh(big.NewInt(1), uint(max(0, -precision-around.Exp))))
	return roots.Evaluate(r.Context(), r.Derivative(m), around, max(precision, around.Accuracy())+64).Accuracy() > 0
}

// overOneGenerator writes both numbers as fractions at one generator, or returns nil if that takes work.
func overOneGenerator(a, b *Number) (at *generator, f, g fraction) {
	switch {
	case a.rational != nil && b.rational == nil:
		return b.at, constant(a.rational), b.fraction
	case a.rational == nil && b.rational != nil:
		return a.at, a.fraction, constant(b.rational)
	case a.at != nil && a.at == b.at:
		return a.at, a.fraction, b.fraction
	}
	return nil, f, g
}

// Compare returns the sign of a − b, or ErrNotReal.
func (a *Number) Compare(ctx context.Context, b *Number) (_ int, err error) {
	defer abort.Recover(&err)
	if !a.equal(ctx, a.Conjugate()) || !b.equal(ctx, b.Conjugate()) {
		return 0, ErrNotReal
	}
	if a.equal(ctx, b) {
		return 0, nil
	}
	for precision := 64; ; precision *= 2 {
		if d := a.enclose(ctx, precision).Sub(b.enclose(ctx, precision)); d.Re.CmpAbs(d.Radius) > 0 {
			return d.Re.Sign(), nil
		}
	}
}

// Floor returns the largest integer that is at most scale·a, for a positive scale; or ErrNotReal.
func (a *Number) Floor(ctx context.Context, scale *big.Rat) (_ *big.Int, err error) {
	defer abort.Recover(&err)
	ball := a.enclose(ctx, max(0, scale.Num().BitLen()-scale.Denom().BitLen())+16)
	above := ball.Rat(new(big.Int).Add(ball.Re, ball.Radius))
	above.Mul(above, scale)
	floor := new(big.Int).Div(above.Num(), above.Denom())
	if abort.Must(a.Compare(ctx, Rational(above.Quo(above.SetInt(floor), scale)))) < 0 {
		floor.Sub(floor, big.NewInt(1))
	}
	return floor, nil
}
