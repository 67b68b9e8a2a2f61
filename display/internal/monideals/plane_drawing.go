package monideals

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
)

// fit chooses the size of a square.
func (p *plane) fit() {
	const room, least, tallest = draw.PageWidth - 170, 42, 34
	wanted := float64(least)
	for _, c := range p.cones {
		wanted = max(wanted, draw.Measure(notation.Term(p.ring, c.Vertex), draw.SmallSize)+10)
	}
	for _, c := range p.corners {
		wanted = max(wanted, draw.Measure(cornerTerm(p.ring, c), draw.SmallSize)+10)
	}
	p.width, p.height = draw.WholePixels(wanted), min(tallest, float64(room/p.y.cells()))
	if p.labelled = p.width*float64(p.x.cells()) <= room && p.height >= 24; !p.labelled {
		p.width = min(least, float64(room/p.x.cells()))
		p.width, p.height = max(p.width, 2), max(p.height, 2)
	}
}

// at returns the lower left corner of a square.
func (p *plane) at(i, j int) draw.Point { return draw.Pt(float64(i)*p.width, -float64(j)*p.height) }

func (p *plane) centre(i, j int) draw.Point { return p.at(i, j).Towards(p.at(i+1, j+1), 0.5) }

var (
	gridStyle   = draw.Style{Stroke: draw.Faint, Width: 0.8}
	axisStyle   = draw.Style{Stroke: draw.Ink, Width: 1}
	cornerStyle = draw.Style{Stroke: draw.Red, Width: 1.6}
)

func (p *plane) drawing() *draw.Drawing {
	picture := &draw.Drawing{Title: "Staircase of " + layout.Counted(p.table.Code().Len(), "term") + " in two variables"}
	p.fit()
	p.drawGround(picture)
	for k, c := range p.cones {
		picture.Rectangle(draw.Style{Fill: draw.Tint(k), Stroke: draw.Paper, Width: min(1.5, p.height/10)}, p.at(c.left, c.bottom), p.at(c.right, c.top))
	}
	p.drawSteps(picture)
	for _, c := range p.cones {
		p.drawCone(picture, c)
	}
	p.drawEscalier(picture)
	p.drawAxes(picture)
	p.drawLegend(picture)
	return picture
}

// drawGround rules the escalier, and shades the ideal where cones will not cover it.
func (p *plane) drawGround(picture *draw.Drawing) {
	if min(p.width, p.height) >= 8 {
		for i := 1; i < p.x.cells(); i++ {
			picture.Line(gridStyle, p.at(i, 0), p.at(i, p.y.cells()))
		}
		for j := 1; j < p.y.cells(); j++ {
			picture.Line(gridStyle, p.at(0, j), p.at(p.x.cells(), j))
		}
	}
	if steps := p.steps(); steps != nil {
		picture.Polygon(draw.Style{Fill: draw.Faint}, append(steps, p.at(p.x.cells(), p.y.cells()))...)
	}
}

// steps is the border between the ideal and its escalier.
func (p *plane) steps() []draw.Point {
	var path []draw.Point
	level := p.y.cells()
	for i, floor := range p.floor {
		if floor < level {
			path, level = append(path, p.at(i, level), p.at(i, floor)), floor
		}
	}
	if path == nil {
		return nil
	}
	return append(path, p.at(p.x.cells(), level))
}

func (p *plane) drawSteps(picture *draw.Drawing) {
	picture.Line(draw.Style{Stroke: draw.Ink, Width: min(2, p.height/4)}, p.steps()...)
}

// drawCone marks the vertex, the multiplicative directions and the infinite corner.
func (p *plane) drawCone(picture *draw.Drawing, c planeCone) {
	vertex, name := p.centre(c.left, c.bottom), notation.Term(p.ring, c.Vertex)
	p.mark(picture, vertex, draw.Ink, name)
	if min(p.width, p.height) < 14 {
		return
	}
	arrow, far := draw.Style{Stroke: draw.Muted, Width: 0.9}, p.at(c.right, c.top)
	taken := p.width / 2
	if beside := draw.Measure(name, draw.SmallSize) + 14; !p.labelled && p.height >= 20 && vertex.X+beside+16 <= far.X {
		picture.Label(draw.Font{Size: draw.SmallSize, Anchor: draw.Start}, vertex.Add(draw.Pt(9, 4)), name)
		taken = max(taken, beside)
	}
	if c.Powers[0] == 0 {
		picture.Arrow(arrow, vertex.Add(draw.Pt(taken, 0)), draw.Pt(far.X-6, vertex.Y))
	}
	if c.Powers[1] == 0 {
		picture.Arrow(arrow, vertex.Add(draw.Pt(0, -p.height/2)), draw.Pt(vertex.X, far.Y+6))
	}
	corner, middle := p.infiniteCorner(c), far.Towards(p.at(c.left, c.bottom), 0.5)
	font := draw.Font{Size: draw.SmallSize, Color: draw.Blue, Anchor: draw.Start}
	switch {
	case corner == nil:
	case c.Powers[0] == 0 && c.Powers[1] == 0:
		picture.Label(font, far.Add(draw.Pt(8, -7)), corner)
	case c.Powers[0] == 0 && float64(c.top-c.bottom)*p.height >= 18:
		picture.Label(font, draw.Pt(far.X+8, middle.Y+4), corner)
	case c.Powers[1] == 0 && float64(c.right-c.left)*p.width >= draw.Measure(corner, draw.SmallSize)+4:
		font.Anchor = draw.Middle
		picture.Label(font, draw.Pt(middle.X, far.Y-7), corner)
	}
}

// mark writes a term in its square, or puts a dot there if it does not fit.
func (p *plane) mark(picture *draw.Drawing, centre draw.Point, color draw.Color, label inline.Text) {
	if p.labelled {
		picture.Label(draw.Font{Size: draw.SmallSize, Color: color}, centre.Add(draw.Pt(0, 4)), label)
	} else {
		picture.Circle(draw.Style{Fill: color}, centre, min(3.5, 0.3*min(p.width, p.height)))
	}
}

func (p *plane) drawEscalier(picture *draw.Drawing) {
	isCorner := map[[2]int]bool{}
	for square, c := range p.corners {
		i, j := square[0], square[1]
		isCorner[square] = true
		p.mark(picture, p.centre(i, j), draw.Red, cornerTerm(p.ring, c))
		if p.labelled {
			picture.Rectangle(cornerStyle, p.at(i, j).Add(draw.Pt(3, -3)), p.at(i+1, j+1).Add(draw.Pt(-3, 3)))
		}
	}
	const mostLabels = 60
	squares := 0
	for _, floor := range p.floor {
		squares += floor
	}
	if !p.labelled || squares > mostLabels || p.x.squeezed || p.y.squeezed {
		return
	}
	for i, floor := range p.floor {
		for j := range floor {
			if label := p.termAt(i, j); !isCorner[[2]int{i, j}] && draw.Measure(label, draw.SmallSize) < p.width-2 {
				p.mark(picture, p.centre(i, j), draw.Muted, label)
			}
		}
	}
}

func (p *plane) drawAxes(picture *draw.Drawing) {
	right, top := p.at(p.x.cells(), 0), p.at(0, p.y.cells())
	picture.Arrow(axisStyle, p.at(0, 0), right.Add(draw.Pt(16, 0)))
	picture.Arrow(axisStyle, p.at(0, 0), top.Add(draw.Pt(0, -30)))
	picture.Label(draw.Font{Anchor: draw.Start}, right.Add(draw.Pt(12, 18)), notation.Variable(p.ring, 0))
	picture.Label(draw.Font{Anchor: draw.End}, top.Add(draw.Pt(-9, -20)), notation.Variable(p.ring, 1))
	font := draw.Font{Size: draw.TinySize, Color: draw.Muted}
	// A tick that is too wide for its square goes on the first line that has room.
	var lineEnds [2]float64
	for i := range p.x.ticks(p.width, 26) {
		tick := inline.Symbol(p.x.tick(i))
		x, half := p.centre(i, 0).X, draw.Measure(tick, draw.TinySize)/2
		if line := slices.IndexFunc(lineEnds[:], func(end float64) bool { return i == 0 || end+4 <= x-half }); line >= 0 {
			picture.Label(font, draw.Pt(x, float64(15+13*line)), tick)
			lineEnds[line] = x + half
		}
	}
	font.Anchor = draw.End
	for j := range p.y.ticks(p.height, 14) {
		picture.Label(font, draw.Pt(-6, p.centre(0, j).Y+4), inline.Symbol(p.y.tick(j)))
	}
}

func (p *plane) drawLegend(picture *draw.Drawing) {
	_, high := picture.Bounds()
	key := draw.Legend{Picture: picture, At: draw.Pt(0, draw.WholePixels(high.Y)+20)}
	swatch := func(style draw.Style, meaning inline.Text) {
		from, to := key.Entry(meaning)
		picture.Rectangle(style, from.Add(draw.Pt(0, -7)), to.Add(draw.Pt(0, 7)))
	}
	if len(p.cones) > 0 {
		swatch(draw.Style{Fill: draw.Tint(0)}, inline.Sentence("{} cone", p.table.Division()))
	}
	if p.table.Unmatched > 0 {
		swatch(draw.Style{Fill: draw.Faint}, inline.Words("in no cone"))
	}
	if meaning := inline.Words("corner of the escalier"); len(p.components) > 0 && p.labelled {
		swatch(cornerStyle, meaning)
	} else if len(p.components) > 0 {
		from, to := key.Entry(meaning)
		picture.Circle(draw.Style{Fill: draw.Red}, from.Towards(to, 0.8), 3.5)
	}
	if len(p.cones) > 0 && p.infiniteCorner(p.cones[0]) != nil && min(p.width, p.height) >= 14 {
		_, to := key.Entry(inline.Words("infinite corner of a cone"))
		picture.Label(draw.Font{Size: draw.SmallSize, Color: draw.Blue, Anchor: draw.End}, to.Add(draw.Pt(0, 4)), inline.Symbol("∞"))
	}
	picture.Notes(draw.Pt(0, key.At.Y+28), axisNotes(p.ring, []axis{p.x, p.y})...)
}
