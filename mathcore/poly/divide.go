package poly

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// DivExact returns p/q, if q divides p. It fails with field.ErrDivisionByZero if q is zero.
func (p Poly) DivExact(ctx context.Context, q Poly) (quotient Poly, divides bool, err error) {
	if q.IsZero() {
		return Poly{}, false, field.ErrDivisionByZero
	}
	quotient = p.ring.Zero()
	for !p.IsZero() {
		if !q.Term(0).Divides(p.Term(0)) || ctx.Err() != nil {
			return Poly{}, false, context.Cause(ctx)
		}
		c, _ := p.ring.field.Div(p.coeffs[0], q.coeffs[0])
		t := p.Term(0).Div(q.Term(0))
		multiple, err := q.MulTerm(c, t)
		if err != nil {
			return Poly{}, false, err
		}
		quotient.push(c, t)
		p = p.Sub(multiple)
	}
	return quotient, true, nil
}

// GCD returns the monic greatest common divisor of p and q, or zero if both are zero.
func (p Poly) GCD(ctx context.Context, q Poly) (Poly, error) {
	return p.gcdFrom(ctx, q, 0)
}

// gcdFrom takes primitive remainders of polynomials that lack the variables before v.
func (p Poly) gcdFrom(ctx context.Context, q Poly, v int) (Poly, error) {
	if p.IsZero() || q.IsZero() {
		return p.Add(q).Monic(), nil
	}
	if v == p.ring.NumVars() {
		return p.ring.Constant(one[0]), nil
	}
	var err error
	keep := func(r Poly, failure error) Poly {
		if failure != nil {
			err = failure
			return p.ring.Constant(one[0])
		}
		return r
	}
	split := func(f Poly) (content, primitive, lead Poly, degree int32) {
		parts := map[int32]Poly{}
		for i, c := range f.coeffs {
			t := append(monomial.Term{}, f.Term(i)...)
			part := parts[t[v]]
			part.ring, degree, t[v] = f.ring, max(degree, t[v]), 0
			part.push(c, t)
			parts[f.Term(i)[v]] = part
		}
		content = f.ring.Zero()
		for _, part := range parts {
			content = keep(content.gcdFrom(ctx, part, v+1))
		}
		primitive, _, failure := f.DivExact(ctx, content)
		primitive = keep(primitive, failure)
		lead, _, failure = parts[degree].DivExact(ctx, content)
		return content, primitive, keep(lead, failure), degree
	}
	contentA, a, leadA, degreeA := split(p)
	contentB, b, leadB, degreeB := split(q)
	for err == nil {
		if degreeA < degreeB {
			a, leadA, degreeA, b, leadB, degreeB = b, leadB, degreeB, a, leadA, degreeA
		}
		shift := make(monomial.Term, p.ring.NumVars())
		shift[v] = degreeA - degreeB
		if a = keep(a.Mul(ctx, leadB)).Sub(keep(b.Mul(ctx, keep(leadA.MulTerm(one[0], shift))))); a.IsZero() {
			break
		}
		_, a, leadA, degreeA = split(a.Monic())
	}
	return keep(b.Mul(ctx, keep(contentA.gcdFrom(ctx, contentB, v+1)))).Monic(), err
}

// Derivative returns the partial derivative by the v-th variable as written.
func (p Poly) Derivative(v int) Poly {
	derivative, f := p.ring.withRoom(p.Len()), p.ring.field
	for i, c := range p.coeffs {
		if factor := f.FromInt(int64(p.Term(i)[v])); !factor.IsZero() {
			derivative.push(f.Mul(factor, c), p.Term(i))
			derivative.Term(derivative.Len() - 1)[v]--
		}
	}
	return derivative
}
