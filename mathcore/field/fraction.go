package field

import (
	"context"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/summand"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Polynomial is a polynomial in the Names of a field, with coefficients in its Base.
// Its terms are distinct and go down in grevlex, and no coefficient is zero.
// Package poly turns it into a polynomial that has arithmetic: see poly.Fraction.
type Polynomial struct {
	Exponents []int32 // the terms, one after another
	Coeffs    []Element
}

func constant(variables int, c Element) Polynomial {
	if c.IsZero() {
		return Polynomial{}
	}
	return Polynomial{make([]int32, variables), []Element{c}}
}

// Fraction writes a in lowest terms; neither part may be changed. Over QQ the coefficients are integers, and the
// denominator's leading one is positive. Over GF(p) that one is 1, and in GF(q, w) so is the whole denominator.
func (f Field) Fraction(a Element) (numerator, denominator Polynomial) {
	n := len(f.Names())
	switch {
	case !a.IsNumber():
		return a.large.symbol.fraction(a.small)
	case a.IsInt():
		return constant(n, a), constant(n, one)
	}
	return constant(n, f.FromBigInt(a.large.Num())), constant(n, f.FromBigInt(a.large.Denom()))
}

// FromFraction returns the quotient of any two polynomials, or ErrDivisionByZero.
func (f Field) FromFraction(ctx context.Context, numerator, denominator Polynomial) (quotient Element, err error) {
	defer abort.Recover(&err)
	switch {
	case len(denominator.Coeffs) == 0:
		return Element{}, ErrDivisionByZero
	case f.over != nil:
		return f.over.fromFraction(abort.NewMeter(ctx), numerator, denominator), nil
	case len(numerator.Coeffs) == 0:
		return Element{}, nil
	}
	return f.Div(numerator.Coeffs[0], denominator.Coeffs[0])
}

// format writes an element that is not a number, as in -(a + 1)/(2*b).
func format(s symbol, index int64) string {
	base, names := s.notation()
	numerator, denominator := s.fraction(index)
	bottom := denominator.format(base, names, 1)
	if bottom == "1" {
		return numerator.format(base, names, 1)
	}
	if strings.ContainsAny(bottom, " *") {
		bottom = "(" + bottom + ")"
	}
	switch {
	case len(numerator.Coeffs) == 1:
		return numerator.format(base, names, 1) + "/" + bottom
	case base.Signed(numerator.Coeffs[0]).Sign() < 0:
		return "-(" + numerator.format(base, names, -1) + ")/" + bottom
	}
	return "(" + numerator.format(base, names, 1) + ")/" + bottom
}

// format writes sign·p.
func (p Polynomial) format(base Field, names []string, sign int64) string {
	var b strings.Builder
	for i, c := range p.Coeffs {
		t := monomial.Term(p.Exponents[i*len(names) : (i+1)*len(names)])
		summand.Write(&b, base.Signed(base.Mul(c, base.FromInt(sign))).RatString(), t, names)
	}
	return b.String()
}
