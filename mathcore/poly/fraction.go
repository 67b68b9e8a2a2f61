package poly

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// ParameterRing returns the polynomials over f.Base() in f.Names(), under grevlex.
// For QQ and GF(p) it has no variables, and its polynomials are only to be read.
func ParameterRing(f field.Field) *Ring { return plainRing(f.Base(), f.Names(), monomial.GRevLex) }

func plainRing(f field.Field, names []string, order monomial.Order) *Ring {
	r := &Ring{field: f, names: names, ranking: monomial.Descending(len(names))}
	r.setOrder(order)
	return r
}

// Fraction writes an element of f as a quotient in ParameterRing(f), in the form of field.Field.Fraction.
func Fraction(f field.Field, c field.Element) (numerator, denominator Poly) {
	r := ParameterRing(f)
	top, bottom := f.Fraction(c)
	return Poly{r, top.Exponents, top.Coeffs, nil}, Poly{r, bottom.Exponents, bottom.Coeffs, nil}
}

// FromFraction returns the quotient in f of two polynomials of ParameterRing(f).
func FromFraction(f field.Field, numerator, denominator Poly) (field.Element, error) {
	return f.FromFraction(context.Background(), field.Polynomial(numerator.raw()), field.Polynomial(denominator.raw()))
}

// flatten returns a multiple of p without denominators, in a ring where the parameters follow the variables.
func (c core) flatten(p Poly) Poly {
	f, ctx := c.ring.field, c.Context()
	for i := range p.coeffs {
		if _, denominator := f.Fraction(p.coeffs[i]); len(denominator.Coeffs) > 1 || !denominator.Coeffs[0].IsOne() || !monomial.Term(denominator.Exponents).IsOne() {
			_, unit := f.Fraction(one[0])
			p.coeffs = c.Scale(p.raw(), abort.Must(f.FromFraction(ctx, denominator, unit))).Coeffs
		}
	}
	var flat domain.Poly
	for i, a := range p.coeffs {
		numerator, _ := f.Fraction(a)
		flat.Coeffs = append(flat.Coeffs, numerator.Coeffs...)
		for t := range slices.Chunk(numerator.Exponents, len(f.Names())) {
			flat.Exponents = append(append(flat.Exponents, p.Term(i)...), t...)
		}
		c.Step(len(numerator.Coeffs))
	}
	wide := coreOf(ctx, plainRing(f.Base(), slices.Concat(c.ring.names, f.Names()), monomial.Lex))
	return wide.out(wide.Collect(flat))
}

// unflatten moves the parameters back into the coefficients.
func (c core) unflatten(flat Poly) (p domain.Poly) {
	f, n := c.ring.field, c.ring.NumVars()
	parameters := coreOf(c.Context(), ParameterRing(f))
	_, unit := f.Fraction(one[0])
	for first, end := 0, 0; first < flat.Len(); first = end {
		var exponents []int32
		for ; end < flat.Len() && flat.Term(end)[:n].Equal(flat.Term(first)[:n]); end++ {
			exponents = append(exponents, flat.Term(end)[n:]...)
		}
		coefficient := parameters.Collect(domain.Poly{Exponents: exponents, Coeffs: flat.coeffs[first:end]})
		p.Coeffs = append(p.Coeffs, abort.Must(f.FromFraction(c.Context(), field.Polynomial(coefficient), unit)))
		p.Exponents = append(p.Exponents, flat.Term(first)[:n]...)
	}
	return c.Collect(p)
}
