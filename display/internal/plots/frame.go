package plots

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
)

// frame is the rectangle in which the points lie. Its lower left corner is the origin of the picture.
type frame struct {
	x, y axis
	// sideways says that x runs down the left side and y along the bottom, so that long names have room.
	sideways bool
	barRoom  float64 // the distance along x between the nearest two bars
}

// axis is a scale at its size on the page.
type axis struct {
	scale
	title  inline.Text
	length float64
	inset  float64 // left free at each end
}

func (a axis) along(share float64) float64 { return a.inset + float64(share*(a.length-2*a.inset)) }

func (a axis) place(v *big.Rat) float64 { return a.along(a.share(v)) }

const (
	frameWidth, frameHeight = 540, 300
	lineHeight              = 20
	titleColumns            = 64
	nameColumns             = 28 // of a category or a series
)

// at turns distances along x and y into a point of the picture.
func (f frame) at(x, y float64) draw.Point {
	if f.sideways {
		return draw.Pt(y, x-f.x.length)
	}
	return draw.Pt(x, -y)
}

// sideBySide is the test of room along the bottom.
func sideBySide(length float64) roomTest {
	return func(ticks []tick) bool {
		for i := 1; i < len(ticks); i++ {
			needed := (draw.Measure(ticks[i-1].label, draw.SmallSize)+draw.Measure(ticks[i].label, draw.SmallSize))/2 + 16
			if (ticks[i].share-ticks[i-1].share)*length < needed {
				return false
			}
		}
		return true
	}
}

func fewEnough(ticks []tick) bool { return len(ticks) <= 8 }

func (p Plot) frame(lim layout.Limits, x, y extent) frame {
	const inset = 16
	f := frame{
		x: axis{title: label(lim, p.XLabel, titleColumns), length: frameWidth, inset: inset},
		y: axis{title: label(lim, p.YLabel, titleColumns), length: frameHeight},
	}
	roomForY := fewEnough
	switch count := min(len(p.Categories), mostCategories); {
	case count > 0:
		names := make([]inline.Text, count)
		for i := range names {
			names[i] = label(lim, p.Categories[i], nameColumns)
		}
		f.x.scale = categoryScale(names)
		if f.sideways = !sideBySide(frameWidth * float64(count-1) / float64(count))(f.x.ticks); f.sideways {
			f.x.length, f.y.length = float64(count*max(lineHeight, min(30, 9*len(p.Series)))), frameWidth-120
			roomForY = func(ticks []tick) bool { return fewEnough(ticks) && sideBySide(f.y.length)(ticks) }
		}
		f.barRoom = f.x.length / float64(count)
		f.x.inset = f.barRoom / 2
	case p.LogX:
		f.x.scale = logScale(x, false, sideBySide(frameWidth-2*inset))
	default:
		f.x.scale = linearScale(x, false, sideBySide(frameWidth-2*inset))
	}
	if p.Kind == Bars && f.barRoom == 0 {
		gap := p.narrowestGap(f.x.scale, lim.Halt)
		f.barRoom = f.x.length * gap / (1 + gap)
		f.x.inset = max(inset, f.barRoom/2)
	}
	if p.LogY {
		f.y.scale = logScale(y, p.hasBars(), roomForY)
	} else {
		f.y.scale = linearScale(p.withZero(y), true, roomForY)
	}
	return f
}

// withZero extends the heights to 0 under bars, and wherever that costs little room.
func (p Plot) withZero(y extent) extent {
	if y.least != nil && (p.hasBars() || y.least.Sign() > 0 && ratio(y.least, y.greatest) < 0.3) {
		y.include(new(big.Rat))
	}
	if y.least != nil && y.least.Sign() == 0 && y.greatest.Sign() == 0 {
		y.include(big.NewRat(1, 1))
	}
	return y
}

// narrowestGap is the least share of the scale between two bars, and at most a half.
func (p Plot) narrowestGap(x scale, signal halt.Signal) float64 {
	const resolution = 2 * frameWidth // bars that are nearer than this tells are drawn as lines
	var shares [resolution + 1]struct {
		taken bool
		share float64
	}
	for _, s := range p.Series {
		for i := range halt.Each(signal, s.Y) {
			if p.shows(s, i) {
				share := x.share(s.X[i])
				place := &shares[int(max(0, min(1, share))*resolution)]
				place.taken, place.share = true, share
			}
		}
	}
	gap, previous := 0.5, math.Inf(-1)
	for _, place := range shares {
		if place.taken {
			gap, previous = min(gap, place.share-previous), place.share
		}
	}
	return gap
}

var (
	gridStyle = draw.Style{Stroke: draw.Faint, Width: 0.7}
	axisStyle = draw.Style{Stroke: draw.Ink, Width: 1}
)

func (f frame) drawGrid(picture *draw.Drawing) {
	for _, t := range f.y.ticks {
		picture.Line(gridStyle, f.at(0, f.y.along(t.share)), f.at(f.x.length, f.y.along(t.share)))
	}
}

// drawAxes writes the title of the left axis above it, so that no text is on its side.
func (f frame) drawAxes(picture *draw.Drawing) {
	const tickLength = 4
	bottom, left, height := f.x, f.y, func(distance float64) float64 { return distance }
	if f.sideways {
		bottom, left, height = f.y, f.x, func(distance float64) float64 { return f.x.length - distance }
	}
	picture.Line(axisStyle, draw.Pt(0, -left.length), draw.Point{}, draw.Pt(bottom.length, 0))
	for _, t := range bottom.ticks {
		x := bottom.along(t.share)
		picture.Line(axisStyle, draw.Pt(x, 0), draw.Pt(x, tickLength))
		picture.Label(draw.Font{Size: draw.SmallSize}, draw.Pt(x, lineHeight), t.label)
	}
	margin := 0.0
	for _, t := range left.ticks {
		y := -height(left.along(t.share))
		picture.Line(axisStyle, draw.Pt(-tickLength, y), draw.Pt(0, y))
		picture.Label(draw.Font{Size: draw.SmallSize, Anchor: draw.End}, draw.Pt(-2*tickLength, y+5), t.label)
		margin = max(margin, draw.Measure(t.label, draw.SmallSize)+2*tickLength)
	}
	if bottom.title != nil {
		picture.Label(draw.Font{}, draw.Pt(bottom.length/2, 2*lineHeight+6), bottom.title)
	}
	if left.title != nil {
		start := -min(margin, draw.Measure(left.title, draw.NormalSize)/2)
		picture.Label(draw.Font{Anchor: draw.Start}, draw.Pt(start, -left.length-lineHeight-2), left.title)
	}
}

// originNotes say what the ticks are measured from, where that is not 0.
func (f frame) originNotes(lim layout.Limits) (notes []inline.Text) {
	names := []string{"horizontal", "vertical"}
	if f.sideways {
		slices.Reverse(names)
	}
	for i, a := range []axis{f.x, f.y} {
		if a.origin != nil {
			notes = append(notes, inline.Sentence("The {} axis counts from {}.", names[i], exactly(lim, a.origin)))
		}
	}
	return notes
}

// exactly writes a number with the zeros at its end as a power of ten.
func exactly(lim layout.Limits, v *big.Rat) inline.Text {
	const fewZeros, longest = 6, 1 << 16 // bits; a longer number is cut anyway
	lim.Digits = 0
	if v.IsInt() && v.Num().BitLen() < longest {
		digits := v.Num().String()
		if leading, err := strconv.ParseInt(strings.TrimRight(digits, "0"), 10, 64); err == nil {
			if zeros := len(digits) - len(strings.TrimRight(digits, "0")); zeros > fewZeros {
				return decimal(leading, zeros, true)
			}
		}
	}
	return notation.Number(lim, v)
}
