package notation

import (
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Field writes ℚ or 𝔽₇, with any parameters or generator in brackets, as in ℚ(a, b) and 𝔽₄(w).
func Field(lim layout.Limits, f field.Field) inline.Text {
	name := inline.Symbol("ℚ")
	if p := f.Characteristic(); p != 0 {
		name = inline.Symbol("𝔽").Sub(inline.Int(p))
	}
	if f.Kind() == field.ExtensionField {
		name = inline.Symbol("𝔽").Sub(inline.Int(f.Order()))
	}
	names := f.Names()
	if len(names) == 0 {
		return name
	}
	return inline.Call(name, lim.Items(len(names), func(i int, _ layout.Limits) inline.Text { return inline.Var(names[i]) })...)
}

// Coefficient writes an element of any field, apart from its sign, before a factor that is nil for 1.
// A quotient of polynomials in parameters is stacked if it is short, and a sum is bracketed.
func Coefficient(lim layout.Limits, f field.Field, c field.Element, factor inline.Text) (negative bool, text inline.Text) {
	if c.IsNumber() {
		return Scaled(lim, f.Signed(c), factor)
	}
	numerator, denominator := poly.Fraction(f, c)
	negative = f.Base().Signed(numerator.Coeff(0)).Sign() < 0
	lim.Spans = min(lim.Spans, 4*lim.CellSpans)
	below := Polynomial(lim, denominator, nil)
	isPolynomial := below.String() == "1"
	if negative && isPolynomial && factor == nil {
		return true, Polynomial(lim, numerator, nil)[1:] // its terms join the sum, and only the first sign is the caller's
	}
	if negative {
		numerator = numerator.Neg()
	}
	above := Polynomial(lim, numerator, nil)
	const stackedDigits = 60 // a stacked fraction cannot be broken across lines
	switch {
	case isPolynomial && numerator.Len() > 1 && factor != nil:
		text = inline.Tuple(above)
	case isPolynomial:
		text = above
	case max(above.TypesetWidth(), below.TypesetWidth()) <= stackedDigits:
		return negative, append(inline.Fraction(above, below), factor...)
	default:
		text = inline.Concat(inline.Tuple(above), inline.Op("/"), inline.Tuple(below))
		if factor != nil {
			text = inline.Tuple(text)
		}
	}
	if factor != nil && numerator.Len() == 1 && (isLongName(text[len(text)-1]) || isLongName(factor[0])) {
		text = append(text, inline.Symbol("·")...)
	}
	return negative, append(text, factor...)
}
