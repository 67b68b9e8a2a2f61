package solve

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Add returns a + b.
func (a *Number) Add(ctx context.Context, b *Number) (*Number, error) {
	return a.combine(ctx, b, (*big.Rat).Add, fraction.add)
}

// Mul returns a·b.
func (a *Number) Mul(ctx context.Context, b *Number) (*Number, error) {
	return a.combine(ctx, b, (*big.Rat).Mul, fraction.mul)
}

// Inv returns 1/a, or field.ErrDivisionByZero.
func (a *Number) Inv() (*Number, error) {
	switch {
	case a.rational == nil: // then it is not zero, which is always recognised
		return &Number{at: a.at, function: &function{fraction: fraction{a.denominator, a.numerator}}}, nil
	case a.rational.Sign() == 0:
		return nil, field.ErrDivisionByZero
	}
	return Rational(new(big.Rat).Inv(a.rational)), nil
}

func (a *Number) combine(ctx context.Context, b *Number, onRationals func(z, x, y *big.Rat) *big.Rat, onFractions func(fraction, zpoly.Ring, fraction) fraction) (_ *Number, err error) {
	defer abort.Recover(&err)
	if a.rational == nil && b.rational == nil && a.at != b.at {
		a, b = inOneField(ctx, a, b)
	}
	at, f, g := overOneGenerator(a, b)
	if at == nil {
		return Rational(onRationals(new(big.Rat), a.rational, b.rational)), nil
	}
	return valuesOf(ctx, onFractions(f, zpoly.NewRing(ctx), g), at.least(ctx), at)[0], nil
}

// inOneField returns a and b as the coordinates of one point: that zero of their two minimal polynomials which lies where they do.
func inOneField(ctx context.Context, a, b *Number) (*Number, *Number) {
	plane, pair := abort.Must(poly.NewRing(field.QQ, []string{"a", "b"}, poly.Descending, monomial.GRevLex)), []*Number{a, b}
	var generators []poly.Poly
	for v, number := range pair {
		var coeffs []field.Element
		var terms []monomial.Term
		for e, c := range number.minimalPolynomial(ctx) {
			coeffs, terms = append(coeffs, field.QQ.FromBigInt(c)), append(terms, make(monomial.Term, 2))
			terms[e][v] = int32(e)
		}
		generators = append(generators, plane.FromTerms(coeffs, terms))
	}
	candidates := represent(ctx, plane, generators).points(ctx, !a.at.IsReal() || !b.at.IsReal())
	for precision := 64; len(candidates) > 1; precision *= 2 {
		candidates = slices.DeleteFunc(candidates, func(point []*Number) bool {
			return point[0].enclose(ctx, precision).Apart(a.enclose(ctx, precision)) || point[1].enclose(ctx, precision).Apart(b.enclose(ctx, precision))
		})
	}
	return candidates[0][0], candidates[0][1]
}
