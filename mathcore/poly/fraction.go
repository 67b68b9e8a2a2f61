package poly

import (
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// ParameterRing returns the polynomials over f.Base() in f.Names(), under grevlex.
// For QQ and GF(p) it has no variables.
func ParameterRing(f field.Field) *Ring {
	ranking := monomial.Descending(len(f.Names()))
	return &Ring{field: f.Base(), names: f.Names(), ranking: ranking, compare: monomial.GRevLex.Comparer(ranking)}
}

// Fraction writes an element of f as a quotient in ParameterRing(f).
func Fraction(f field.Field, c field.Element) (numerator, denominator Poly) {
	r := ParameterRing(f)
	return r.Constant(c), r.Constant(one[0])
}

// FromFraction is the inverse of Fraction.
func FromFraction(f field.Field, numerator, denominator Poly) (field.Element, error) {
	n, _ := numerator.AsConstant()
	d, _ := denominator.AsConstant()
	return f.Div(n, d)
}
