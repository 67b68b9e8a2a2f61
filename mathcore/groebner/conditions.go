package groebner

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/factor"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Conditions returns irreducible polynomials in the parameters of G's field, by increasing degree. At values
// where none of them vanishes, G becomes the reduced basis of the ideal that the generators become.
// They are the factors of the generators' denominators and of all by which a computation of G
// divides, so G may well specialise at some of their zeros too. A field without parameters has none.
func (G *Basis) Conditions(ctx context.Context) ([]field.Element, error) {
	k := G.Ring().Field()
	if k.Kind() != field.RationalFunctions {
		return nil, nil
	}
	ordered, err := G.orderedRing(ctx)
	if err != nil {
		return nil, err
	}
	p, err := newProblem(ctx, ordered, G.ideal.generators)
	if err != nil {
		return nil, err
	}
	solver := matrix.FieldSolver{Field: k}
	if _, err := p.SolveBy(ctx, &solver, p.coeffs); err != nil {
		return nil, err
	}
	var divisors []poly.Poly
	for _, c := range slices.Concat(p.coeffs...) {
		_, denominator := poly.Fraction(k, c)
		divisors = append(divisors, denominator)
	}
	for _, c := range solver.Inverted {
		numerator, _ := poly.Fraction(k, c)
		divisors = append(divisors, numerator)
	}
	factors, err := irreducibleFactors(ctx, divisors)
	if err != nil {
		return nil, err
	}
	conditions := make([]field.Element, len(factors))
	for i, f := range factors {
		if conditions[i], err = withoutDenominator(k, f); err != nil {
			return nil, err
		}
	}
	return conditions, nil
}

// irreducibleFactors returns the distinct monic factors of the polynomials. Most are met again
// and again, so it factors only what is left after dividing by those that it knows.
func irreducibleFactors(ctx context.Context, polys []poly.Poly) (factors []poly.Poly, err error) {
	bySize := func(f, g poly.Poly) int { return cmp.Or(cmp.Compare(f.Degree(), g.Degree()), f.Len()-g.Len()) }
	slices.SortStableFunc(polys, bySize)
	for _, f := range polys {
		for i := 0; i < len(factors) && f.Degree() > 0; {
			quotient, divides, err := f.DivExact(ctx, factors[i])
			switch {
			case err != nil:
				return nil, err
			case divides:
				f = quotient
			default:
				i++
			}
		}
		if f.Degree() == 0 {
			continue
		}
		product, err := factor.Of(ctx, f)
		if err != nil {
			return nil, err
		}
		for _, power := range product.Powers {
			factors = append(factors, power.Base)
		}
	}
	slices.SortFunc(factors, func(f, g poly.Poly) int { return cmp.Or(bySize(f, g), cmp.Compare(f.String(), g.String())) })
	return factors, nil
}

// withoutDenominator returns a polynomial in the parameters as an element of k, scaled to integer coefficients.
func withoutDenominator(k field.Field, f poly.Poly) (field.Element, error) {
	one := f.Ring().Constant(k.FromInt(1))
	c, err := poly.FromFraction(k, f, one)
	if err != nil {
		return c, err
	}
	numerator, _ := poly.Fraction(k, c)
	return poly.FromFraction(k, numerator, one)
}
