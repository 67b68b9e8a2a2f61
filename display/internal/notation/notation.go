// Package notation writes numbers, terms and polynomials as a paper prints them.
package notation

import (
	"math"
	"math/big"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Number writes an integer or a fraction.
func Number(lim layout.Limits, r *big.Rat) inline.Text {
	text := digitsOf(lim, r.Num())
	if !r.IsInt() {
		text = inline.Fraction(text, digitsOf(lim, r.Denom()))
	}
	if r.Sign() < 0 {
		return inline.Concat(inline.Symbol("−"), text)
	}
	return text
}

// digitsOf writes |n|. Of a huge number it gives the last digits, which cost one division.
func digitsOf(lim layout.Limits, n *big.Int) inline.Text {
	digits := int(float64(n.BitLen()) * (math.Ln2 / math.Ln10))
	if digits <= max(lim.Digits, 120) {
		return inline.Symbol(strings.TrimPrefix(n.String(), "-"))
	}
	const tail = 1e12
	last := new(big.Int).Rem(n, big.NewInt(tail))
	last.Abs(last).Add(last, big.NewInt(tail))
	return inline.Concat(inline.Symbol("…"+last.String()[1:]), inline.Sentence(" (about {} digits) ", layout.Grouped(digits)))
}

// Variable is the i-th variable of r, as written.
func Variable(r *poly.Ring, i int) inline.Text { return inline.Var(r.Names()[i]) }

// Power is the i-th variable of r to a positive exponent.
func Power(r *poly.Ring, i int, exponent int64) inline.Text {
	if exponent == 1 {
		return Variable(r, i)
	}
	return Variable(r, i).Sup(inline.Int(exponent))
}

// Term is a product of powers, or 1.
func Term(r *poly.Ring, t monomial.Term) inline.Text {
	var factors []inline.Text
	for i, exponent := range t {
		if exponent != 0 {
			factors = append(factors, Power(r, i, int64(exponent)))
		}
	}
	return Product(factors)
}

// Product puts powers side by side, with dots if a long name would run into the next.
func Product(factors []inline.Text) inline.Text {
	if len(factors) == 0 {
		return inline.Int(1)
	}
	for _, factor := range factors {
		if isLongName(factor[0]) {
			return inline.Join(factors, inline.Symbol("·"))
		}
	}
	return inline.Concat(factors...)
}

func isLongName(s inline.Span) bool { return s.Kind == inline.KindVariable && !s.IsLetter() }

// VariableSet is a set of variables, in the order given.
func VariableSet(lim layout.Limits, r *poly.Ring, indices []int) inline.Text {
	return inline.Set(lim.Items(len(indices), func(i int, _ layout.Limits) inline.Text { return Variable(r, indices[i]) })...)
}

// Polynomial writes p. If marked is one of its terms, that comes first and is underlined.
func Polynomial(lim layout.Limits, p poly.Poly, marked monomial.Term) inline.Text {
	first := 0
	for marked != nil && first < p.Len() && !p.Term(first).Equal(marked) {
		first++
	}
	if first == p.Len() {
		first, marked = 0, nil
	}
	return Sum(lim, p.Len(), func(i int) (bool, inline.Text) {
		if i > first {
			return summand(lim, p, i)
		}
		if i > 0 {
			return summand(lim, p, i-1)
		}
		negative, text := summand(lim, p, first)
		if marked != nil {
			text = text.Underline()
		}
		return negative, text
	})
}

// Sum joins the first of count signed summands, and says so if there are more.
func Sum(lim layout.Limits, count int, summand func(i int) (negative bool, text inline.Text)) inline.Text {
	if count == 0 {
		return inline.Int(0)
	}
	var text inline.Text
	size := 0
	for i := range count {
		if size >= max(lim.Spans, 24) && count-i > 1 || lim.Halt.Raised() {
			return inline.Concat(text, inline.Op("+"), layout.More(count-i, " terms"))
		}
		negative, next := summand(i)
		before := len(text)
		switch {
		case negative && i == 0:
			text = inline.Symbol("−")
		case negative:
			text = append(text, inline.Op("−")...)
		case i > 0:
			text = append(text, inline.Op("+")...)
		}
		text = append(text, next...)
		size += text[before:].Size()
	}
	return text
}

// summand writes the i-th term of p with its coefficient, apart from the sign.
func summand(lim layout.Limits, p poly.Poly, i int) (negative bool, text inline.Text) {
	var factor inline.Text
	if !p.Term(i).IsOne() {
		factor = Term(p.Ring(), p.Term(i))
	}
	return Coefficient(lim, p.Ring().Field(), p.Coeff(i), factor)
}

// Scaled writes a coefficient, apart from its sign, before a factor that is nil for 1.
func Scaled(lim layout.Limits, coefficient *big.Rat, factor inline.Text) (negative bool, text inline.Text) {
	size := new(big.Rat).Abs(coefficient)
	if factor == nil || !size.IsInt() || size.Num().BitLen() > 1 {
		text = Number(lim, size)
	}
	return coefficient.Sign() < 0, append(text, factor...)
}

// Underlined writes p with its leading term underlined.
func Underlined(lim layout.Limits, p poly.Poly) inline.Text {
	if p.IsZero() {
		return inline.Int(0)
	}
	return Polynomial(lim, p, p.Term(0))
}

// Ranking writes variables, smallest first, as in x < y < z.
func Ranking(lim layout.Limits, r *poly.Ring, variables []int) inline.Text {
	return inline.Join(lim.Items(len(variables), func(i int, _ layout.Limits) inline.Text { return Variable(r, variables[i]) }), inline.Op("<"))
}

// Indexed is the name of the i-th polynomial of a list, counted from 0.
func Indexed(letter string, i int) inline.Text { return inline.Var(letter).Sub(inline.Int(i + 1)) }

// Equation writes left = right.
func Equation(left, right inline.Text) inline.Text { return inline.Concat(left, inline.Op("="), right) }
