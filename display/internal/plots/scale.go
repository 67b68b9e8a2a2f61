package plots

import (
	"math"
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// scale places numbers along an axis.
type scale struct {
	// share is how far along the axis a number lies, from 0 to 1.
	share func(*big.Rat) float64
	ticks []tick
	// origin, if not nil, is what the ticks are measured from.
	origin *big.Rat
}

type tick struct {
	share float64
	label inline.Text
}

// roomTest reports whether the labels of ticks keep clear of each other.
type roomTest func([]tick) bool

// mostTicks is the most that an axis has, whatever room there is.
const mostTicks = 21

// categoryScale spaces names evenly.
func categoryScale(names []inline.Text) scale {
	last := float64(max(1, len(names)-1))
	s := scale{share: func(place *big.Rat) float64 { return float64(place.Num().Int64()) / last }}
	for i, name := range names {
		s.ticks = append(s.ticks, tick{float64(i) / last, name})
	}
	return s
}

// linearScale has ticks at the multiples of the least round step for which there is room.
// If widen is set, the axis runs on to a tick at each end.
func linearScale(e extent, widen bool, hasRoom roomTest) scale {
	if e.least == nil {
		e.least, e.greatest = new(big.Rat), big.NewRat(1, 1)
	}
	if e.least.Cmp(e.greatest) == 0 {
		one := big.NewRat(1, 1)
		e.least, e.greatest = new(big.Rat).Sub(e.least, one), new(big.Rat).Add(e.greatest, one)
	}
	step := roundBelow(distance(e.least, e.greatest).log10() - math.Log10(mostTicks))
	if !e.fractional {
		step = max(step, 0)
	}
	for ; ; step++ {
		if s := scaleWithStep(e, widen, step); len(s.ticks) <= 3 || len(s.ticks) <= mostTicks && hasRoom(s.ticks) {
			return s
		}
	}
}

func scaleWithStep(e extent, widen bool, step round) scale {
	size := step.rat()
	first, last := ceiling(e.least, size), floor(e.greatest, size)
	if widen {
		first, last = floor(e.least, size), ceiling(e.greatest, size)
		e.least, e.greatest = multiple(first, size), multiple(last, size)
	}
	length := distance(e.least, e.greatest)
	s := scale{share: func(v *big.Rat) float64 { return distance(e.least, v).over(length) }}

	// Labels with many digits would differ only in the last, so they then count from the first tick.
	const mostSteps = 1_000_000
	start := int64(0)
	if first.CmpAbs(big.NewInt(mostSteps)) > 0 {
		s.origin = multiple(first, size)
	} else {
		start = first.Int64()
	}
	count := new(big.Int).Sub(last, first).Int64() + 1
	from, apart := s.share(multiple(first, size)), magnitudeOf(size).over(length)
	largest := step.digit() * max(start+count-1, -start)
	scientific := isUnwieldy(largest, step.exponent())
	for i := range count {
		s.ticks = append(s.ticks, tick{from + float64(float64(i)*apart), decimal((start+i)*step.digit(), step.exponent(), scientific)})
	}
	return s
}

// logScale has ticks at 1, 2 and 5 times the powers of ten, or else at evenly spaced powers.
// If underBars is set, it starts strictly below the least number.
func logScale(e extent, underBars bool, hasRoom roomTest) scale {
	low, high := 0.0, 1.0
	if e.least != nil {
		low, high = log10(e.least), log10(e.greatest)
	}
	if underBars || high-low < slack {
		low -= 0.1
	}
	const fewDecades = 2
	if high-low <= fewDecades {
		var marks []round
		for r := roundBelow(low); len(marks) < 2 || marks[len(marks)-1].log10() < high-slack; r++ {
			marks = append(marks, r)
		}
		if s := logScaleThrough(marks); hasRoom(s.ticks) {
			return s
		}
	}
	for step := max(0, roundBelow(math.Log10((high-low)/mostTicks))); ; step++ {
		decades := int(step.rat().Num().Int64())
		var marks []round
		for k := int(math.Floor((low + slack) / float64(decades))); len(marks) < 2 || marks[len(marks)-1].log10() < high-slack; k++ {
			marks = append(marks, powerOfTen(k*decades))
		}
		if s := logScaleThrough(marks); len(marks) <= 3 || len(marks) <= mostTicks && hasRoom(s.ticks) {
			return s
		}
	}
}

func logScaleThrough(marks []round) scale {
	first, last := marks[0], marks[len(marks)-1]
	place := func(logarithm float64) float64 { return (logarithm - first.log10()) / (last.log10() - first.log10()) }
	s := scale{share: func(v *big.Rat) float64 { return place(log10(v)) }}
	const longestPlain = 4 // zeros
	scientific := max(-first.exponent(), last.exponent()) > longestPlain
	for _, mark := range marks {
		s.ticks = append(s.ticks, tick{place(mark.log10()), decimal(mark.digit(), mark.exponent(), scientific)})
	}
	return s
}
