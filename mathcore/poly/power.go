package poly

import (
	"context"
	"errors"
	"math"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Pow returns p^n for n ≥ 0. A power that cannot fit the memory budget is refused before any work.
func (p Poly) Pow(ctx context.Context, n int64) (power Poly, err error) {
	if n < 0 {
		return Poly{}, errors.New("a polynomial has no negative powers")
	}
	p = p.plain()
	for _, e := range p.exponents {
		if e > 0 && n > monomial.MaxExponent/int64(e) {
			return Poly{}, monomial.ErrOverflow
		}
	}
	if _, isTerm := p.AsTerm(); isTerm {
		return p.stretch(n), nil
	}
	if err := task.Reserve(ctx, int64(min(p.powerBytes(n), 1<<62))); err != nil {
		return Poly{}, err
	}
	if err := field.CheckSize(float64(n) * largestSize(p.ring.field, p.coeffs)); err != nil {
		return Poly{}, err
	}
	defer abort.Recover(&err)
	c := coreOf(ctx, p.ring)
	if p.Len() == 1 {
		return p.ring.FromTerm(p.stretch(n).Term(0)).Scale(c.coefficientPow(p.coeffs[0], n)), nil
	}
	base := c.in(p)
	if denominator, few := c.denominator(base); few {
		integers := c.integers()
		divisor := integers.Pow(integers.Constant(denominator), n).Coeffs[0]
		return c.out(domain.FromIntegers(c.Meter, integers.Pow(domain.Integers(c.Meter, base, denominator), n), divisor)), nil
	}
	result := c.One()
	for place, digit := range p.digits(n) {
		if digit > 0 {
			frobenius := mpoly.Map(base, func(a field.Element) field.Element { return c.coefficientPow(a, place) })
			frobenius.Exponents = Poly{exponents: base.Exponents}.stretch(place).exponents
			result = c.Mul(result, c.Pow(frobenius, digit))
		}
	}
	return c.out(result), nil
}

// coefficientPow is field.Field.Pow that can be cancelled.
func (c core) coefficientPow(a field.Element, n int64) field.Element {
	f, ctx := c.ring.field, c.Context()
	if c.Step(1); f.Kind() != field.RationalFunctions || a.IsNumber() || n == 1 {
		return f.Pow(a, n)
	}
	power := func(p Poly) field.Polynomial { return field.Polynomial(abort.Must(p.Pow(ctx, n)).raw()) }
	numerator, denominator := Fraction(f, a)
	return abort.Must(f.FromFraction(ctx, power(numerator), power(denominator)))
}

// digits yields n in the base of the characteristic q, since f^q only raises
// each summand of f to that power. In characteristic 0, n is one digit.
func (p Poly) digits(n int64) func(yield func(place, digit int64) bool) {
	return func(yield func(place, digit int64) bool) {
		base := p.ring.field.Characteristic()
		if base == 0 {
			yield(1, n)
			return
		}
		for place, rest := int64(1), n; rest > 0 && yield(place, rest%base); rest /= base {
			place *= base
		}
	}
}

// stretch multiplies every exponent by k, which the caller knows not to overflow.
func (p Poly) stretch(k int64) Poly {
	exponents := make([]int32, len(p.exponents))
	for i, e := range p.exponents {
		exponents[i] = int32(int64(e) * k)
	}
	return Poly{p.ring, exponents, p.coeffs, nil}
}

// powerBytes bounds the size of p^n from above, roughly.
func (p Poly) powerBytes(n int64) float64 {
	if p.IsZero() {
		return 0
	}
	bytesPerTerm := float64(4*p.ring.NumVars() + 16)
	if p.ring.field.Characteristic() == 0 {
		bits := 0
		for _, c := range p.coeffs {
			bits = max(bits, c.Bits()-1)
		}
		bytesPerTerm += float64(n) * (float64(bits) + math.Log2(float64(p.Len()))) / 8
	}
	if p.Len() == 1 {
		return bytesPerTerm
	}
	choices, box := 1.0, 1.0
	for _, digit := range p.digits(n) {
		choices *= multisets(float64(p.Len()), float64(digit))
	}
	for v := range p.ring.names {
		var top int32
		for i := range p.coeffs {
			top = max(top, p.Term(i)[v])
		}
		box *= float64(n)*float64(top) + 1
	}
	simplex := multisets(float64(p.ring.NumVars()+1), float64(n)*float64(p.Degree()))
	return min(choices, box, simplex) * bytesPerTerm
}

// multisets counts the ways to take k of n things with repetition.
func multisets(n, k float64) float64 {
	lgamma := func(x float64) float64 { y, _ := math.Lgamma(x); return y }
	return math.Exp(lgamma(n+k) - lgamma(k+1) - lgamma(n))
}
