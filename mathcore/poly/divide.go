package poly

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// DivExact returns p/q, if q divides p. It fails with field.ErrDivisionByZero if q is zero.
func (p Poly) DivExact(ctx context.Context, q Poly) (quotient Poly, divides bool, err error) {
	defer abort.Recover(&err)
	if q.IsZero() {
		return Poly{}, false, field.ErrDivisionByZero
	}
	c := coreOf(ctx, p.ring)
	raw, divides := c.divExact(c.in(p), c.in(q))
	if !divides {
		return Poly{}, false, nil
	}
	return c.out(raw), true, nil
}

func (c core) divExact(a, b domain.Poly) (domain.Poly, bool) {
	_, fewA := c.denominator(a)
	_, fewB := c.denominator(b)
	if !fewA || !fewB || a.IsZero() || b.Len() == 1 {
		return c.DivExact(a, b)
	}
	// By Gauss's lemma the quotient of primitive polynomials has integer coefficients.
	quotient, divides := c.integers().DivExact(c.primitive(a), c.primitive(b))
	if !divides {
		return domain.Poly{}, false
	}
	lead, _ := c.Domain.Quo(a.Coeffs[0], b.Coeffs[0])
	scale, _ := c.Domain.Quo(lead, c.Domain.FromInteger(quotient.Coeffs[0]))
	return c.Scale(domain.FromIntegers(c.Meter, quotient, integer.One), scale), true
}

// GCD returns the monic greatest common divisor of p and q, or zero if both are zero.
func (p Poly) GCD(ctx context.Context, q Poly) (gcd Poly, err error) {
	defer abort.Recover(&err)
	c, f := coreOf(ctx, p.ring), p.ring.field
	var g domain.Poly
	switch f.Kind() {
	case field.Rationals:
		g = domain.FromIntegers(c.Meter, c.integers().GCD(c.primitive(c.in(p)), c.primitive(c.in(q))), integer.One)
	case field.PrimeField, field.ExtensionField:
		g = domain.FromIndices(f, c.finite().GCD(domain.Indices(f, c.in(p)), domain.Indices(f, c.in(q))))
	case field.RationalFunctions:
		g = c.unflatten(abort.Must(c.flatten(p).GCD(ctx, c.flatten(q))))
	}
	if gcd = c.out(g); gcd.IsZero() {
		return gcd, nil
	}
	gcd.coeffs = c.Scale(gcd.raw(), abort.Must(f.Inv(gcd.coeffs[0]))).Coeffs
	return gcd, nil
}

// Derivative returns the partial derivative by the v-th variable as written.
func (p Poly) Derivative(v int) Poly {
	derivative, f := p.ring.withRoom(p.Len()), p.ring.field
	for i := range p.Len() {
		if factor := f.FromInt(int64(p.Term(i)[v])); !factor.IsZero() {
			derivative.push(f.Mul(factor, p.Coeff(i)), p.Term(i))
			derivative.Term(derivative.Len() - 1)[v]--
		}
	}
	return derivative
}
