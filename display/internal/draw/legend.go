package draw

import "github.com/starbar-kernel/starbar/display/internal/inline"

// PageWidth fits a notebook, and as TikZ the text of an A4 page.
const PageWidth = 780

// Sizes of labels beside NormalSize.
const (
	SmallSize = 15
	TinySize  = 12
)

// Notes sets lines of small text downwards from a point.
func (d *Drawing) Notes(at Point, notes ...inline.Text) {
	for _, note := range notes {
		d.Label(Font{Size: SmallSize, Color: Muted, Anchor: Start}, at, note)
		at.Y += 20
	}
}

// Legend is a line of symbols with their meanings.
type Legend struct {
	Picture *Drawing
	At      Point
}

// Entry writes a meaning, and returns the ends of the room left before it for the symbol.
func (l *Legend) Entry(meaning inline.Text) (from, to Point) {
	const symbolWidth = 24
	from, to = l.At, l.At.Add(Pt(symbolWidth, 0))
	l.Picture.Notes(to.Add(Pt(7, 4)), meaning)
	l.At.X += symbolWidth + WholePixels(Measure(meaning, SmallSize)) + 24
	return from, to
}

// WholePixels rounds a width, so that what follows has sharp edges.
func WholePixels(width float64) float64 { return float64(int(width + 0.501)) }
