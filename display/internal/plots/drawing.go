package plots

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
)

// seriesColors and the four shapes of a marker have coprime cycles, so that no two series look alike.
var seriesColors = [...]draw.Color{draw.Blue, 0xd9730d, 0x2a8a4a, draw.Red, 0x7b4bb7, 0x148f96, draw.Muted}

func seriesColor(k int) draw.Color { return seriesColors[k%len(seriesColors)] }

// drawMarker has a shape for each series, which tells them apart in black and white.
func drawMarker(picture *draw.Drawing, k int, at draw.Point, radius float64) {
	outline := [...][]draw.Point{
		nil,
		{{X: -0.9, Y: -0.9}, {X: 0.9, Y: -0.9}, {X: 0.9, Y: 0.9}, {X: -0.9, Y: 0.9}},
		{{Y: -1.35}, {X: 1.2, Y: 0.8}, {X: -1.2, Y: 0.8}},
		{{Y: -1.3}, {X: 1.3}, {Y: 1.3}, {X: -1.3}},
	}[k%4]
	style := draw.Style{Fill: seriesColor(k)}
	if outline == nil {
		picture.Circle(style, at, radius)
		return
	}
	for i, corner := range outline {
		outline[i] = at.Add(corner.Scale(radius))
	}
	picture.Polygon(style, outline...)
}

const markerRadius = 3.4

func lineStyle(k int) draw.Style { return draw.Style{Stroke: seriesColor(k), Width: 1.6} }
func barStyle(k int) draw.Style {
	return draw.Style{Fill: draw.Tint(k), Stroke: seriesColor(k), Width: 1}
}

func (p Plot) drawing(lim layout.Limits, notes []inline.Text) *draw.Drawing {
	title := label(lim, p.Title, titleColumns)
	picture := &draw.Drawing{Title: cmp.Or(title.String(), p.description())}
	x, y, omissions := p.extents(lim.Halt)
	if lim.Halt.Raised() {
		return picture
	}
	f := p.frame(lim, x, y)
	notes = slices.Concat(notes, omissions, f.originNotes(lim))
	f.drawGrid(picture)
	tangled := false
	for k := range halt.Each(lim.Halt, p.Series) {
		if p.hasBars() {
			p.drawBars(picture, f, k, lim)
		} else {
			tangled = !p.drawPoints(picture, f, k, lim.Halt) || tangled
		}
	}
	if tangled {
		notes = append(notes, inline.Words("A line with too many turns is shown by its points alone."))
	}
	f.drawAxes(picture)
	low, high := picture.Bounds()
	if title != nil {
		picture.Label(draw.Font{Size: draw.NormalSize + 2}, draw.Pt((low.X+high.X)/2, low.Y-14), title)
	}
	picture.Notes(p.drawLegend(picture, lim, draw.Pt(0, draw.WholePixels(high.Y)+lineHeight)), notes...)
	return picture
}

func (p Plot) description() string {
	count := 0
	for _, s := range p.Series {
		count += len(s.Y)
	}
	if p.hasBars() {
		return "Chart of " + layout.Counted(count, "bar")
	}
	return "Plot of " + layout.Counted(count, "point")
}

// drawPoints draws the k-th series, and reports whether its line, if it has one, could be drawn.
func (p Plot) drawPoints(picture *draw.Drawing, f frame, k int, signal halt.Signal) (whole bool) {
	s, paths := p.Series[k], [][]draw.Point{nil} // a missing point breaks the line
	for i := range halt.Each(signal, s.Y) {
		if last := len(paths) - 1; p.shows(s, i) {
			paths[last] = append(paths[last], f.at(f.x.place(s.X[i]), f.y.place(s.Y[i])))
		} else if paths[last] != nil {
			paths = append(paths, nil)
		}
	}
	points, most := slices.Concat(paths...), mostShapes/len(p.Series)
	const fewPoints = 60
	radius, whole := markerRadius, true
	if len(points) > fewPoints {
		radius = 2.2
	}
	if p.Kind == Lines {
		turns := 0
		for i, path := range halt.Each(signal, paths) {
			paths[i] = thinPath(path)
			turns += len(paths[i])
		}
		if whole = turns <= mostShapes && len(paths) <= most; whole {
			for _, path := range paths {
				if len(path) > 1 {
					picture.Line(lineStyle(k), path...)
				}
			}
		}
		if whole && len(points) > fewPoints { // markers would hide the line
			points = slices.Concat(slices.DeleteFunc(paths, func(path []draw.Point) bool { return len(path) > 1 })...)
		}
	}
	for _, point := range thinDots(points, most, signal) {
		drawMarker(picture, k, point, radius)
	}
	return whole
}

// drawBars draws the k-th series in its part of the room at each place.
func (p Plot) drawBars(picture *draw.Drawing, f frame, k int, lim layout.Limits) {
	s, base := p.Series[k], 0.0
	if !p.LogY {
		base = f.y.place(new(big.Rat))
	}
	const widestBar, narrowestBar = 90, 2
	var lines [frameWidth + 1][2]float64 // narrow bars merge: how far they reach below and above the base in each pixel
	withHeights := p.heightsFit(f, lim)
	for i, height := range halt.Each(lim.Halt, s.Y) {
		if !p.shows(s, i) {
			continue
		}
		from, room := f.x.place(s.X[i]), min(0.8*f.barRoom, float64(widestBar*len(p.Series)))
		if p.Kind == Histogram {
			room = f.x.place(s.X[i+1]) - from
		} else {
			from -= room / 2
		}
		width, top := room/float64(len(p.Series)), f.y.place(height)
		from += float64(float64(k) * width)
		if width < narrowestBar && !f.sideways {
			line := &lines[int(from+width/2)]
			line[0], line[1] = min(line[0], top-base), max(line[1], top-base)
			continue
		}
		if height.Sign() != 0 {
			picture.Rectangle(barStyle(k), f.at(from, base), f.at(from+width, top))
		}
		if withHeights {
			f.drawHeight(picture, from+width/2, max(top, base), notation.Number(lim, height))
		}
	}
	for x, line := range lines {
		if line[0] < line[1] {
			picture.Line(lineStyle(k), f.at(float64(x)+0.5, base+line[0]), f.at(float64(x)+0.5, base+line[1]))
		}
	}
}

// heightsFit reports whether every bar has room to have its height written at its end.
func (p Plot) heightsFit(f frame, lim layout.Limits) bool {
	const longest = 40 // bits
	room := f.barRoom / float64(len(p.Series))
	if len(p.Series) > 1 {
		room *= 0.8
	}
	for _, s := range p.Series {
		for i, height := range s.Y {
			if !p.shows(s, i) {
				continue
			}
			if height.Num().BitLen()+height.Denom().BitLen() > longest || len(s.Y) > frameWidth {
				return false
			}
			needed := draw.Measure(notation.Number(lim, height), draw.TinySize) + 4
			if f.sideways {
				needed = draw.TinySize
			} else if p.Kind == Histogram {
				room = (f.x.place(s.X[i+1]) - f.x.place(s.X[i])) / float64(len(p.Series))
			}
			if needed > room {
				return false
			}
		}
	}
	return true
}

func (f frame) drawHeight(picture *draw.Drawing, x, y float64, height inline.Text) {
	font, at := draw.Font{Size: draw.TinySize, Color: draw.Muted}, f.at(x, y+5)
	if f.sideways {
		font.Anchor, at.Y = draw.Start, at.Y+4
	}
	picture.Label(font, at, height)
}

// drawLegend names the series in lines from a point down, and returns where the next line starts.
func (p Plot) drawLegend(picture *draw.Drawing, lim layout.Limits, at draw.Point) draw.Point {
	key := draw.Legend{Picture: picture, At: at}
	for k, s := range p.Series {
		name := label(lim, s.Name, nameColumns)
		if name == nil {
			continue
		}
		if key.At.X+draw.Measure(name, draw.SmallSize) > frameWidth-30 {
			key.At = draw.Pt(at.X, key.At.Y+lineHeight+2)
		}
		from, to := key.Entry(name)
		if p.hasBars() {
			picture.Rectangle(barStyle(k), from.Add(draw.Pt(10, -7)), to.Add(draw.Pt(0, 7)))
			continue
		}
		if p.Kind == Lines {
			picture.Line(lineStyle(k), from, to)
		}
		drawMarker(picture, k, from.Towards(to, 0.5), markerRadius)
	}
	if key.At == at {
		return at
	}
	return draw.Pt(at.X, key.At.Y+lineHeight+8)
}
