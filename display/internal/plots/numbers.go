package plots

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// round is a place in the series …, 0.5, 1, 2, 5, 10, 20, …, where 1 has the place 0.
type round int

var roundDigits = [...]int64{1, 2, 5}

func powerOfTen(exponent int) round { return round(exponent * len(roundDigits)) }

// slack exceeds the error of log10, so that 1000 counts as a power of ten on every processor.
const slack = 1e-7

// roundBelow returns the greatest round number whose logarithm is at most the given one.
func roundBelow(logarithm float64) round {
	r := powerOfTen(int(math.Floor(logarithm)) - 1)
	for (r + 1).log10() <= logarithm+slack {
		r++
	}
	return r
}

func (r round) exponent() int  { return int(math.Floor(float64(r) / float64(len(roundDigits)))) }
func (r round) digit() int64   { return roundDigits[r-powerOfTen(r.exponent())] }
func (r round) log10() float64 { return float64(r.exponent()) + math.Log10(float64(r.digit())) }

func (r round) rat() *big.Rat {
	exponent := int64(r.exponent())
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(exponent, -exponent)), nil))
	if exponent < 0 {
		power.Inv(power)
	}
	return multiple(big.NewInt(r.digit()), power)
}

// isUnwieldy reports whether digits·10^exponent is too long to be written out on an axis.
func isUnwieldy(digits int64, exponent int) bool {
	places := len(strconv.FormatInt(digits, 10)) + exponent // before the point
	return places > 7 || places < -3
}

// decimal writes digits·10^exponent exactly, in scientific notation or in full.
func decimal(digits int64, exponent int, scientific bool) inline.Text {
	if digits <= 0 {
		if digits == 0 {
			return inline.Int(0)
		}
		return inline.Concat(inline.Symbol("−"), decimal(-digits, exponent, scientific))
	}
	for ; digits%10 == 0; digits /= 10 {
		exponent++
	}
	text := strconv.FormatInt(digits, 10)
	switch magnitude := len(text) - 1 + exponent; {
	case scientific && magnitude != 0 && magnitude != 1:
		power := inline.Int(10).Sup(inline.Int(magnitude))
		if digits == 1 {
			return power
		}
		return inline.Concat(decimal(digits, 1-len(text), false), inline.Symbol("·"), power)
	case exponent >= 0:
		return inline.Symbol(text + strings.Repeat("0", exponent))
	case magnitude < 0:
		return inline.Symbol("0." + strings.Repeat("0", -magnitude-1) + text)
	default:
		return inline.Symbol(text[:magnitude+1] + "." + text[magnitude+1:])
	}
}

// magnitude is about mantissa·2^exponent. Unlike a float64 it cannot overflow, and unlike a
// big.Rat it costs no greatest common divisor, which takes long for huge fractions.
type magnitude struct {
	mantissa float64
	exponent int
}

func magnitudeOf(v *big.Rat) magnitude { return quotient(v.Num(), v.Denom()) }

func quotient(numerator, denominator *big.Int) magnitude {
	leading := func(n *big.Int) magnitude {
		dropped := max(0, n.BitLen()-62)
		return magnitude{float64(new(big.Int).Rsh(n, uint(dropped)).Int64()), dropped}
	}
	above, below := leading(numerator), leading(denominator)
	return magnitude{above.mantissa / below.mantissa, above.exponent - below.exponent}
}

// distance is b − a, subtracted exactly.
func distance(a, b *big.Rat) magnitude {
	numerator := product(b.Num(), a.Denom())
	return quotient(numerator.Sub(numerator, product(a.Num(), b.Denom())), product(a.Denom(), b.Denom()))
}

// log10 takes a positive magnitude.
func (m magnitude) log10() float64 {
	return math.Log10(m.mantissa) + float64(float64(m.exponent)*(math.Ln2/math.Ln10))
}

func (m magnitude) over(n magnitude) float64 {
	return math.Ldexp(m.mantissa/n.mantissa, m.exponent-n.exponent)
}

func log10(v *big.Rat) float64       { return magnitudeOf(v).log10() }
func ratio(a, b *big.Rat) float64    { return magnitudeOf(a).over(magnitudeOf(b)) }
func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func multiple(k *big.Int, v *big.Rat) *big.Rat { return new(big.Rat).Mul(new(big.Rat).SetInt(k), v) }

// floor rounds v/step down, for a positive step.
func floor(v, step *big.Rat) *big.Int {
	return new(big.Int).Div(product(v.Num(), step.Denom()), product(v.Denom(), step.Num()))
}

func ceiling(v, step *big.Rat) *big.Int {
	below := floor(new(big.Rat).Neg(v), step)
	return below.Neg(below)
}

// RoundEdges returns the edges of about count equal bins, from at most least to beyond greatest.
// They are the multiples of a round width, which is an integer if integral is set.
func RoundEdges(least, greatest *big.Rat, count int, integral bool) []*big.Rat {
	step := round(0)
	if least.Cmp(greatest) < 0 {
		step = roundBelow(distance(least, greatest).log10() - math.Log10(float64(count)) + math.Log10(2)/2)
	}
	if integral {
		step = max(step, 0)
	}
	width := step.rat()
	edges := []*big.Rat{multiple(floor(least, width), width)}
	for edges[len(edges)-1].Cmp(greatest) <= 0 {
		edges = append(edges, new(big.Rat).Add(edges[len(edges)-1], width))
	}
	return edges
}
