package packed

import (
	"math"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Axes are coordinates of a term that are linear in its exponents, and whose
// lexicographic order is lex, grlex or grevlex. A graded order has the degree
// first, and no coordinate for the variable that it never compares.
type Axes struct {
	variables []int // by coordinate; a graded order's first is the one that the degree stands for
	graded    bool
	sign      int64 // of an exponent in its coordinate
}

// NewAxes returns the axes of the order that breaks the ties of the given one's weights.
func NewAxes(ranking monomial.Ranking, order monomial.Order) Axes {
	_, tie := order.Split()
	n := len(ranking)
	a := Axes{variables: make([]int, n), graded: n > 1 && !tie.Equal(monomial.Lex), sign: 1}
	for k, v := range ranking {
		switch {
		case !a.graded:
			a.variables[n-1-k] = v
		case tie.Equal(monomial.GRevLex):
			a.variables[(k+1)%n], a.sign = v, -1
		default:
			a.variables[(n-k)%n] = v
		}
	}
	return a
}

// NumVars returns the number of variables, which is also that of coordinates.
func (a *Axes) NumVars() int { return len(a.variables) }

func (a *Axes) coordinate(t monomial.Term, k int) int64 {
	if k == 0 && a.graded {
		return t.Degree()
	}
	return a.sign * int64(t[a.variables[k]])
}

// Compare returns a negative number, zero or a positive one as t is below, equal to or above u.
func (a *Axes) Compare(t, u monomial.Term) int {
	for k := range a.variables {
		if difference := a.coordinate(t, k) - a.coordinate(u, k); difference != 0 {
			return int(difference>>63 | 1)
		}
	}
	return 0
}

// Interval is the range of one coordinate.
type Interval struct{ Low, High int64 }

// Bounds has the range of each coordinate. Those of a product are the sums of its factors'.
type Bounds []Interval

// Bounds returns the bounds of at least one term, given one after another.
func (a *Axes) Bounds(exponents []int32) Bounds {
	n := a.NumVars()
	bounds := make(Bounds, n)
	for k := range bounds {
		bounds[k] = Interval{math.MaxInt64, math.MinInt64}
	}
	for ; len(exponents) > 0; exponents = exponents[n:] {
		for k := range bounds {
			b, c := &bounds[k], a.coordinate(exponents[:n], k)
			b.Low, b.High = min(b.Low, c), max(b.High, c)
		}
	}
	return bounds
}

// Contains reports whether t lies within the bounds.
func (a *Axes) Contains(bounds Bounds, t monomial.Term) bool {
	for k, b := range bounds {
		if c := a.coordinate(t, k); c < b.Low || c > b.High {
			return false
		}
	}
	return true
}

// Plus returns the bounds of f·g^n, from those of f and g. A negative n divides.
func (b Bounds) Plus(other Bounds, n int64) Bounds {
	sum := make(Bounds, len(b))
	for k, c := range other {
		sum[k] = Interval{b[k].Low + n*c.Low, b[k].High + n*c.High}
	}
	return sum
}

// Box packs the terms within some bounds by Kronecker's substitution: their
// coordinates, less the lowest, are digits in a mixed radix. A Layout spends equal
// fields on all variables so as to test divisibility; a Box gives that up to leave
// no gaps, so that its terms compare as numbers and, in one word, index an array.
type Box struct {
	axes   *Axes
	digits []digit
	words  int
}

type digit struct {
	low           int64
	radix, stride uint64
	reciprocal    uint64 // of the stride, times 2^64 and rounded down
	word          int
}

// NewBox returns the packing for the bounds, none of which may be empty.
func NewBox(axes *Axes, bounds Bounds) Box {
	b := Box{axes: axes, digits: make([]digit, len(bounds))}
	volume := uint64(1)
	for k, interval := range bounds {
		radix := uint64(interval.High-interval.Low) + 1
		if high, low := bits.Mul64(volume, radix); high != 0 || low>>62 != 0 {
			b.words, volume = b.words+1, 1
		}
		b.digits[k], volume = digit{low: interval.Low, radix: radix, word: b.words, stride: 1, reciprocal: math.MaxUint64}, volume*radix
	}
	for k := len(bounds) - 2; k >= 0; k-- {
		if next := b.digits[k+1]; next.word == b.digits[k].word {
			b.digits[k].stride = next.stride * next.radix
			b.digits[k].reciprocal = math.MaxUint64 / b.digits[k].stride
		}
	}
	b.words++
	return b
}

// Words returns the length of a packed term.
func (b *Box) Words() int { return b.words }

// Blocks returns the sizes, from the largest to 1, of the aligned runs of first
// words that share their leading digits. The first size is that of the whole.
func (b *Box) Blocks() []uint64 {
	sizes := append(make([]uint64, 0, len(b.digits)+1), b.Volume())
	for _, d := range b.digits {
		if d.word == 0 && d.radix > 1 {
			sizes = append(sizes, d.stride)
		}
	}
	return sizes
}

// Volume returns how many values the first word can take.
func (b *Box) Volume() uint64 { return b.digits[0].stride * b.digits[0].radix }

// Pack returns the terms, one after another, relative to the lowest corner of their own
// bounds. So the terms of two factors add up to those of a product in its box.
func (b *Box) Pack(exponents []int32, own Bounds) []uint64 {
	n := len(b.digits)
	terms := make([]uint64, len(exponents)/n*b.words)
	for i := 0; len(exponents) > 0; i, exponents = i+b.words, exponents[n:] {
		for k := range b.digits {
			d := &b.digits[k]
			terms[i+d.word] += uint64(b.axes.coordinate(exponents[:n], k)-own[k].Low) * d.stride
		}
	}
	return terms
}

// Unpack is the inverse of Pack for the box's own bounds. It reports whether the exponents fit.
func (b *Box) Unpack(exponents monomial.Term, t Term) bool {
	var first, sum, all int64
	rest, word, variables, sign := t[0], 0, b.axes.variables, b.axes.sign
	for k := range b.digits {
		d := &b.digits[k]
		if d.word != word {
			rest, word = t[d.word], d.word
		}
		value, _ := bits.Mul64(rest+1, d.reciprocal)
		rest -= value * d.stride
		if rest >= d.stride { // the estimate was one too low, which is rare in a small box
			value, rest = value+1, rest-d.stride
		}
		if e := int64(value) + d.low; k == 0 {
			first = e
		} else {
			e *= sign
			exponents[variables[k]], sum, all = int32(e), sum+e, all|e
		}
	}
	if b.axes.graded {
		first -= sum
	}
	exponents[b.axes.variables[0]] = int32(first)
	return uint64(all|first) <= monomial.MaxExponent
}
