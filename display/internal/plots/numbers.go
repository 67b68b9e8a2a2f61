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

// split returns a mantissa and an exponent of 2 whose product is about v, however large or small.
func split(v *big.Rat) (mantissa float64, exponent int) {
	leading := func(n *big.Int) (float64, int) {
		dropped := max(0, n.BitLen()-62)
		return float64(new(big.Int).Rsh(n, uint(dropped)).Int64()), dropped
	}
	numerator, up := leading(v.Num())
	denominator, down := leading(v.Denom())
	return numerator / denominator, up - down
}

// log10 takes a positive number.
func log10(v *big.Rat) float64 {
	mantissa, exponent := split(v)
	return math.Log10(mantissa) + float64(float64(exponent)*(math.Ln2/math.Ln10))
}

// ratio is about a/b.
func ratio(a, b *big.Rat) float64 {
	x, up := split(a)
	y, down := split(b)
	return math.Ldexp(x/y, up-down)
}

func difference(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func quotient(a, b *big.Rat) *big.Rat   { return new(big.Rat).Quo(a, b) }

func multiple(k *big.Int, v *big.Rat) *big.Rat { return new(big.Rat).Mul(new(big.Rat).SetInt(k), v) }

func floor(v *big.Rat) *big.Int { return new(big.Int).Div(v.Num(), v.Denom()) }

func ceiling(v *big.Rat) *big.Int {
	below := floor(new(big.Rat).Neg(v))
	return below.Neg(below)
}

// RoundEdges returns the edges of about count equal bins, from at most least to beyond greatest.
// They are the multiples of a round width, which is an integer if integral is set.
func RoundEdges(least, greatest *big.Rat, count int, integral bool) []*big.Rat {
	step := round(0)
	if least.Cmp(greatest) < 0 {
		step = roundBelow(log10(difference(greatest, least)) - math.Log10(float64(count)) + math.Log10(2)/2)
	}
	if integral {
		step = max(step, 0)
	}
	width := step.rat()
	edges := []*big.Rat{multiple(floor(quotient(least, width)), width)}
	for edges[len(edges)-1].Cmp(greatest) <= 0 {
		edges = append(edges, new(big.Rat).Add(edges[len(edges)-1], width))
	}
	return edges
}
