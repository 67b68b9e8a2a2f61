package pde

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/factor"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// functions is the arithmetic of coefficients: the rational functions in a ring's parameters and then its variables.
type functions struct {
	*domain.Field
	*abort.Meter
	ring       *poly.Ring
	parameters int
}

// CoefficientField returns the field of rational functions in the ring's parameters and variables.
func CoefficientField(ring *poly.Ring) (field.Field, error) {
	if ring.Field().Characteristic() != 0 {
		return field.QQ, errors.New("differential equations need a field of characteristic 0, such as QQ")
	}
	return ring.Field().WithParameters(ring.Names())
}

func functionsOf(ctx context.Context, ring *poly.Ring) functions {
	return functions{domain.Of(ctx, abort.Must(CoefficientField(ring))), abort.NewMeter(ctx), ring, len(ring.Field().Names())}
}

func (k functions) inverse(c field.Element) field.Element { return abort.Must(k.Inv(c)) }

func (k functions) fraction(numerator, denominator poly.Poly) field.Element {
	return abort.Must(poly.FromFraction(k.Field.Field, numerator, denominator))
}

// fromPolynomial returns a polynomial of the ring as a coefficient.
func (k functions) fromPolynomial(f poly.Poly) field.Element {
	joint, constant := poly.ParameterRing(k.Field.Field), make(monomial.Term, k.ring.NumVars())
	widened := func(p poly.Poly, t monomial.Term) poly.Poly {
		coeffs, terms := make([]field.Element, p.Len()), make([]monomial.Term, p.Len())
		for i := range coeffs {
			coeffs[i], terms[i] = p.Coeff(i), slices.Concat(p.Term(i), t)
		}
		return joint.FromTerms(coeffs, terms)
	}
	var sum field.Element
	var whole []poly.Poly // the summands without denominators, which need no gcds
	for i := range f.Len() {
		numerator, denominator := poly.Fraction(k.ring.Field(), f.Coeff(i))
		if c, isConstant := denominator.AsConstant(); isConstant {
			whole = append(whole, widened(numerator, f.Term(i)).Scale(k.inverse(c)))
		} else {
			sum = k.Add(sum, k.fraction(widened(numerator, f.Term(i)), widened(denominator, constant)))
		}
		k.Step(joint.NumVars())
	}
	return k.Add(sum, k.fraction(abort.Must(joint.Sum(k.Context(), whole)), joint.Constant(k.One())))
}

// inRing returns the numerator or denominator of a coefficient as a polynomial of the ring.
func (k functions) inRing(p poly.Poly) poly.Poly {
	base := k.ring.Field()
	coeffs, terms := make([]field.Element, p.Len()), make([]monomial.Term, p.Len())
	for i := range coeffs {
		coeffs[i], terms[i] = p.Coeff(i), p.Term(i)[k.parameters:]
		for j, e := range p.Term(i)[:k.parameters] {
			coeffs[i] = base.Mul(coeffs[i], base.Pow(base.Generator(j), int64(e)))
		}
	}
	return k.ring.FromTerms(coeffs, terms)
}

// derivative is the quotient rule.
func (k functions) derivative(c field.Element, variable int) field.Element {
	if c.IsNumber() {
		return field.Element{}
	}
	n, d := poly.Fraction(k.Field.Field, c)
	v := k.parameters + variable
	if slope := d.Derivative(v); !slope.IsZero() {
		return k.Add(k.fraction(n.Derivative(v), d), k.Neg(k.Mul(c, k.fraction(slope, d))))
	}
	return k.fraction(n.Derivative(v), d)
}

// denominator returns that of a coefficient, as a coefficient.
func (k functions) denominator(c field.Element) field.Element {
	_, d := poly.Fraction(k.Field.Field, c)
	return k.fraction(d, d.Ring().Constant(k.One()))
}

// primeDivisors returns the distinct irreducible factors of the numerators of some coefficients, as polynomials of the ring.
func (k functions) primeDivisors(coefficients []field.Element) []poly.Poly {
	var primes, inRing []poly.Poly
	for _, c := range coefficients {
		numerator, _ := poly.Fraction(k.Field.Field, c)
		for _, p := range primes { // most are known, and dividing is far cheaper than factoring
			for numerator.Degree() >= p.Degree() {
				quotient, divides, err := numerator.DivExact(k.Context(), p)
				if abort.On(err); !divides {
					break
				}
				numerator = quotient
			}
		}
		for _, power := range abort.Must(factor.Of(k.Context(), numerator)).Powers {
			primes, inRing = append(primes, power.Base), append(inRing, k.inRing(power.Base))
		}
	}
	return inRing
}
