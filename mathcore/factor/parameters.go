package factor

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// splitWithParameters clears f's denominators and takes the parameters as variables. By Gauss's lemma
// the factors are then the same, apart from those in the parameters alone, which are units.
func (s *splitter) splitWithParameters(f poly.Poly) {
	ring, k := f.Ring(), f.Ring().Field()
	for i := range f.Len() {
		_, denominator := poly.Fraction(k, f.Coeff(i))
		if denominator.Degree() > 0 {
			f = f.Scale(abort.Must(poly.FromFraction(k, denominator, denominator.Ring().Constant(k.FromInt(1)))))
		}
	}
	var coeffs []field.Element
	var terms []monomial.Term
	for i := range f.Len() {
		numerator, denominator := poly.Fraction(k, f.Coeff(i))
		for j := range numerator.Len() {
			coeffs = append(coeffs, abort.Must(k.Base().Div(numerator.Coeff(j), denominator.Coeff(0))))
			terms = append(terms, slices.Concat(f.Term(i), numerator.Term(j)))
		}
	}
	joint, inner := abort.Must(poly.NewRing(k.Base(), slices.Concat(ring.Names(), k.Names()), poly.Descending, monomial.Lex)), splitter{ctx: s.ctx}
	inner.split(joint.FromTerms(coeffs, terms), 1)
	for _, power := range inner.found {
		coeffs, terms = nil, nil
		for i := range power.Base.Len() {
			c, t := power.Base.Coeff(i), power.Base.Term(i)
			for j, e := range t[ring.NumVars():] {
				c = k.Mul(c, k.Pow(k.Generator(j), int64(e)))
			}
			coeffs, terms = append(coeffs, c), append(terms, t[:ring.NumVars()])
		}
		if g := ring.FromTerms(coeffs, terms); g.Degree() > 0 {
			s.found = append(s.found, Power{g.Monic(), power.Exponent})
		}
	}
}
