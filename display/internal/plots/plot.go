// Package plots draws series of exact numbers as lines, dots or bars.
//
// It does not use gonum.org/v1/plot. That takes float64, which cannot hold 10^400 or tell
// 10^20 from 10^20 + 1; it links twelve fonts, 2.4 MB compressed, into a kernel that a browser
// must download; and its labels would not be set as those of Starbar's other pictures are.
package plots

import (
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
)

// Kind is how the points of a series are drawn.
type Kind uint8

// The kinds of plot.
const (
	Lines Kind = iota
	Dots
	Bars
	Histogram // bars side by side: a series has one X more than it has Y, the edges of its bins
)

// Series is the points (X[i], Y[i]). A nil Y[i] is missing.
type Series struct {
	Name layout.Formula // may be nil, as may each title
	X, Y []*big.Rat
}

// Plot is some series on common axes.
type Plot struct {
	Kind                  Kind
	Title, XLabel, YLabel layout.Formula
	LogX, LogY            bool
	// Categories, if there are any, name the places 0, 1, … on the first axis.
	Categories []layout.Formula
	Series     []Series
}

// More series than these cannot be told apart, and more categories do not fit on a page.
const mostSeries, mostCategories = 24, 48

// Figure lays out the plot. A terminal shows its numbers as a table.
func (p Plot) Figure(lim layout.Limits) []doc.Block {
	notes := layout.CutNotes(min(len(p.Series), mostSeries), len(p.Series), "series")
	p.Series = p.Series[:min(len(p.Series), mostSeries)]
	text := p.text(lim, notes)
	return []doc.Block{doc.Figure{Drawing: p.drawing(lim, notes), Text: text}}
}

func (p Plot) hasBars() bool { return p.Kind == Bars || p.Kind == Histogram }

// shows reports whether the i-th point of a series has a place on the axes.
func (p Plot) shows(s Series, i int) bool {
	switch {
	case s.Y[i] == nil, p.LogY && s.Y[i].Sign() <= 0, p.LogX && s.X[i].Sign() <= 0:
		return false
	case len(p.Categories) > 0:
		return s.X[i].Num().Int64() < mostCategories
	}
	return true
}

// extent is the least and the greatest of some numbers.
type extent struct {
	least, greatest *big.Rat // nil if there are none
	fractional      bool     // some number is no integer
}

func (e *extent) include(v *big.Rat) {
	if e.least == nil || v.Cmp(e.least) < 0 {
		e.least = v
	}
	if e.greatest == nil || v.Cmp(e.greatest) > 0 {
		e.greatest = v
	}
	e.fractional = e.fractional || !v.IsInt()
}

// extents measures the points that are shown, and says which are not.
func (p Plot) extents(signal halt.Signal) (x, y extent, notes []inline.Text) {
	notPositive := 0
	for _, s := range p.Series {
		for i, height := range halt.Each(signal, s.Y) {
			if p.Kind == Histogram {
				x.include(s.X[i])
				x.include(s.X[i+1])
			}
			switch {
			case p.shows(s, i):
				x.include(s.X[i])
				y.include(height)
			case height == nil || p.hasBars() && p.LogY && height.Sign() == 0: // no bar is what 0 looks like
			case p.LogY && height.Sign() <= 0 || p.LogX && s.X[i].Sign() <= 0:
				notPositive++
			}
		}
	}
	if y.least == nil {
		notes = append(notes, inline.Words("There is no point to show."))
	}
	if notPositive > 0 {
		notes = append(notes, inline.Sentence("Not positive, and so left off the logarithmic axis: {}.", layout.Counted(notPositive, "point")))
	}
	return x, y, append(notes, layout.CutNotes(min(len(p.Categories), mostCategories), len(p.Categories), "categories")...)
}

// label lays out a title in one line of at most the given columns. A nil title gives nil.
func label(lim layout.Limits, title layout.Formula, columns int) inline.Text {
	if title == nil {
		return nil
	}
	lines := title(lim.Cell()).Wrap(columns)
	if letters := []rune(lines[0].String()); len(letters) > 2*columns { // one long word or number
		return inline.Words(string(letters[:columns]) + "…")
	}
	if len(lines) > 1 {
		return inline.Concat(lines[0], inline.Symbol("…"))
	}
	return lines[0]
}
