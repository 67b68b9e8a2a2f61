// Package solutions writes products of factors, and the decimals that stand for algebraic numbers.
package solutions

import (
	"math"
	"math/big"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
)

// Product writes a unit, unless it is 1, and then powers. Sums get brackets, and anything else dots between.
func Product(unit layout.Formula, count int, power func(i int) (base layout.Formula, exponent int64)) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		text, needsDot := unit(lim), false
		switch plain := text.String(); {
		case count == 0:
			return text
		case plain == "1":
			text = nil
		case plain == "−1":
			text = inline.Symbol("−")
		default:
			text, needsDot = bracketed(text)
		}
		for i := range count {
			if len(text) > lim.Spans {
				return inline.Concat(text, inline.Symbol("⋯"))
			}
			base, exponent := power(i)
			if count == 1 && text == nil && exponent == 1 {
				return base(lim)
			}
			factor, bare := bracketed(base(lim))
			if exponent != 1 {
				factor = factor.Sup(inline.Int(exponent))
			}
			if needsDot && bare {
				text = inline.Concat(text, inline.Op("·"))
			}
			text, needsDot = inline.Concat(text, factor), bare
		}
		return text
	}
}

// bracketed puts a sum in brackets, and reports whether text was none.
func bracketed(text inline.Text) (_ inline.Text, bare bool) {
	if plain := text.String(); strings.Contains(plain, " + ") || strings.Contains(plain, " − ") {
		return inline.Enclose("(", ")", text), false
	}
	return text, true
}

// significantDigits is how many digits of an algebraic number are shown.
const significantDigits = 10

// Approximate writes re + im·i as ≈ 1.414213562. The parts are rounded at the same place, and one that rounds to zero is left out.
func Approximate(re, im *big.Rat) layout.Formula {
	return func(layout.Limits) inline.Text {
		larger := new(big.Rat).Abs(re)
		if other := new(big.Rat).Abs(im); other.Cmp(larger) > 0 {
			larger = other
		}
		exponent := decimalExponent(larger)
		scale, places := exponent, significantDigits-1
		if -5 < exponent && exponent < significantDigits {
			scale, places = 0, places-exponent
		}
		var text inline.Text
		for i, part := range []*big.Rat{re, im} {
			digits, negative := strings.CutPrefix(new(big.Rat).Mul(part, powerOfTen(-scale)).FloatString(places), "-")
			switch {
			case strings.Trim(digits, "0.") == "":
				continue
			case text != nil && negative:
				text = inline.Concat(text, inline.Op("−"))
			case text != nil:
				text = inline.Concat(text, inline.Op("+"))
			case negative:
				text = inline.Symbol("−")
			}
			if text = inline.Concat(text, inline.Symbol(digits)); i == 1 {
				text = inline.Concat(text, inline.Var("i"))
			}
		}
		if scale != 0 {
			text, _ = bracketed(text)
			text = inline.Concat(text, inline.Op("·"), inline.Int(10).Sup(inline.Int(scale)))
		}
		return inline.Concat(inline.Symbol("≈"), text)
	}
}

// decimalExponent returns ⌊log₁₀ x⌋ for a positive x.
func decimalExponent(x *big.Rat) int {
	exponent := int(math.Floor(float64(x.Num().BitLen()-x.Denom().BitLen()+1) * math.Log10(2)))
	for x.Cmp(powerOfTen(exponent)) < 0 {
		exponent--
	}
	return exponent
}

func powerOfTen(n int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		return power.Inv(power)
	}
	return power
}
