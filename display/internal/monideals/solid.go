package monideals

import (
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// solid is a staircase in three variables, seen along the diagonal. The third
// variable runs upwards. From there the visible faces tile the picture, so
// none hides another.
type solid struct {
	ring       *poly.Ring
	generators []monomial.Term
	components []monideal.Irreducible
	axes       [3]axis
	heights    [][]int64 // by cell of the first two axes: the least exponent of the third variable in the ideal
	edge       float64   // of a cube
}

// cube is a cell of each axis.
type cube [3]int

// unbounded is the height of a column that no generator ends.
const unbounded = 1 << 40

func newSolid(r *poly.Ring, I *monideal.Ideal, components []monideal.Irreducible, limit int) *solid {
	s := &solid{ring: r, generators: I.Generators(), components: components}
	for v := range s.axes {
		margin := int64(1)
		if slices.ContainsFunc(components, func(Q monideal.Irreducible) bool { return Q[v] == 0 }) {
			margin = 2
		}
		s.axes[v] = newAxis(s.generators, v, margin, limit)
	}
	// A spare row and column take the generators that are out of view.
	for range s.axes[0].cells() + 1 {
		s.heights = append(s.heights, slices.Repeat([]int64{unbounded}, s.axes[1].cells()+1))
	}
	for _, g := range s.generators {
		c := s.cubeOf(g)
		s.heights[c[0]][c[1]] = min(s.heights[c[0]][c[1]], int64(g[2]))
	}
	for i, row := range s.heights {
		for j := range row {
			row[j] = min(row[j], row[max(j-1, 0)], s.heights[max(i-1, 0)][j])
		}
	}
	return s
}

// cubeOf takes a term or a corner.
func (s *solid) cubeOf(exponents []int32) (c cube) {
	for v, a := range s.axes {
		c[v] = a.cornerCell(exponents[v])
	}
	return c
}

func (s *solid) inView(c cube) bool {
	return c[0] < s.axes[0].cells() && c[1] < s.axes[1].cells() && c[2] < s.axes[2].cells()
}

func (s *solid) filled(c cube) bool {
	return s.inView(c) && s.axes[2].starts[c[2]] < s.heights[c[0]][c[1]]
}

func (c cube) plus(v int) cube {
	c[v]++
	return c
}

// at projects the corner of a cube that is nearest to the origin.
func (s *solid) at(c cube) draw.Point {
	const cos30 = 0.866
	return draw.Pt(cos30*float64(c[1]-c[0]), float64(c[0]+c[1]-2*c[2])/2).Scale(s.edge)
}

// face is the square at c that is perpendicular to axis v.
func (s *solid) face(c cube, v int) []draw.Point {
	a, b := (v+1)%3, (v+2)%3
	return []draw.Point{s.at(c), s.at(c.plus(a)), s.at(c.plus(a).plus(b)), s.at(c.plus(b))}
}

// Shades of the faces that look along each axis.
var (
	cubeShades   = [3]draw.Color{0xa3c4e8, 0x7ba6d6, 0xdceaf9}
	cornerShades = [3]draw.Color{0xf5bd6b, 0xe09c3c, draw.Amber}
)

func (s *solid) drawing() *draw.Drawing {
	picture := &draw.Drawing{Title: "Staircase of " + layout.Counted(len(s.generators), "generator") + " in three variables"}
	x, y, z := s.axes[0].cells(), s.axes[1].cells(), s.axes[2].cells()
	s.edge = float64(min(44, (draw.PageWidth-120)/(x+y), 2*560/(x+y+2*z)))
	s.drawWalls(picture)
	isCorner, open := map[cube]bool{}, false
	for _, Q := range s.components {
		isCorner[s.cubeOf(Q.Corner())] = true
	}
	for i := range x {
		for j := range y {
			for c := (cube{i, j, 0}); s.filled(c); c[2]++ {
				open = s.drawCube(picture, c, isCorner[c]) || open
			}
		}
	}
	s.drawGenerators(picture)
	for v := range s.axes {
		s.drawAxis(picture, v)
	}
	s.drawLegend(picture, open)
	return picture
}

// drawWalls rules the three coordinate planes.
func (s *solid) drawWalls(picture *draw.Drawing) {
	for v, along := range s.axes {
		for _, across := range []int{(v + 1) % 3, (v + 2) % 3} {
			for i := range along.cells() + 1 {
				var from cube
				from[v] = i
				to := from
				to[across] = s.axes[across].cells()
				picture.Line(gridStyle, s.at(from), s.at(to))
			}
		}
	}
}

// drawCube draws the faces that can be seen, and reports whether the edge of the picture cuts one open.
func (s *solid) drawCube(picture *draw.Drawing, c cube, isCorner bool) (open bool) {
	for v, shade := range cubeShades {
		next := c.plus(v)
		if s.filled(next) {
			continue
		}
		style := draw.Style{Fill: shade, Stroke: draw.Ink, Width: min(0.8, s.edge/30)}
		if isCorner {
			style.Fill = cornerShades[v]
		}
		face := s.face(next, v)
		picture.Polygon(style, face...)
		if !s.inView(next) {
			open = true
			centre := face[0].Towards(face[2], 0.5)
			outwards := s.at(next).Sub(s.at(c))
			picture.Arrow(draw.Style{Stroke: draw.Ink, Width: min(0.8, s.edge/30)}, centre.Sub(outwards.Scale(0.25)), centre.Add(outwards.Scale(0.25)))
		}
	}
	return open
}

// drawGenerators puts a dot in the hollow where each generator's cube would sit,
// and its name on the floor of the hollow if all names fit.
func (s *solid) drawGenerators(picture *draw.Drawing) {
	const size = 13
	labelled := !slices.ContainsFunc(s.generators, func(g monomial.Term) bool { return draw.Measure(notation.Term(s.ring, g), size) > 1.1*s.edge })
	for _, g := range s.generators {
		c := s.cubeOf(g)
		if !s.inView(c) {
			continue
		}
		picture.Circle(draw.Style{Fill: draw.Red, Stroke: draw.Paper, Width: 0.8}, s.at(c), min(4, 1+s.edge/8))
		if labelled && s.edge >= 26 {
			picture.Label(draw.Font{Size: size}, s.at(c).Add(draw.Pt(0, s.edge/2+4)), notation.Term(s.ring, g))
		}
	}
}

// drawAxis draws the part of an axis that the cubes leave free, and ticks on the rim of a wall.
func (s *solid) drawAxis(picture *draw.Drawing, v int) {
	var from, to cube
	for s.filled(from) {
		from[v]++
	}
	to[v] = s.axes[v].cells()
	outwards := s.at(cube{}.plus(v)).WithLength(1)
	tip := s.at(to).Add(outwards.Scale(22))
	picture.Arrow(axisStyle, s.at(from), tip)
	picture.Label(draw.Font{Anchor: [3]draw.Anchor{draw.End, draw.Start, draw.Middle}[v]}, tip.Add(outwards.Scale(9)).Add(draw.Pt(0, 2)), notation.Variable(s.ring, v))

	rim := [3]int{2, 2, 1}[v]
	font := draw.Font{Size: draw.TinySize, Color: draw.Muted, Anchor: [3]draw.Anchor{draw.End, draw.Start, draw.Start}[v]}
	offset := [3]draw.Point{{X: -3, Y: -5}, {X: 3, Y: -5}, {X: 6, Y: 4}}[v]
	for i := range s.axes[v].ticks(s.edge, [3]float64{20, 20, 15}[v]) {
		var c cube
		c[v], c[rim] = i, s.axes[rim].cells()
		picture.Label(font, s.at(c).Towards(s.at(c.plus(v)), 0.5).Add(offset), inline.Symbol(s.axes[v].tick(i)))
	}
}

func (s *solid) drawLegend(picture *draw.Drawing, open bool) {
	low, high := picture.Bounds()
	key := draw.Legend{Picture: picture, At: draw.Pt(draw.WholePixels(low.X), draw.WholePixels(high.Y)+20)}
	notesAt := key.At.Add(draw.Pt(0, 28))
	for i, meaning := range []string{"term outside the ideal", "corner"} {
		from, to := key.Entry(inline.Words(meaning))
		shade := [2]draw.Color{cubeShades[0], cornerShades[0]}[i]
		picture.Rectangle(draw.Style{Fill: shade, Stroke: draw.Ink, Width: 0.6}, from.Add(draw.Pt(10, -7)), to.Add(draw.Pt(0, 7)))
	}
	from, to := key.Entry(inline.Words("generator"))
	picture.Circle(draw.Style{Fill: draw.Red}, from.Towards(to, 0.8), 4)
	if open {
		from, to := key.Entry(inline.Words("goes on"))
		picture.Arrow(axisStyle, from.Towards(to, 0.2), to)
	}
	picture.Notes(notesAt, axisNotes(s.ring, s.axes[:])...)
}

// text is the plan of the stacks.
func (s *solid) text() string {
	x, y := s.axes[0], s.axes[1]
	entries := make([][]string, y.cells())
	for j := range entries {
		for _, row := range s.heights[:x.cells()] {
			entry := strconv.FormatInt(row[j], 10)
			switch row[j] {
			case 0:
				entry = "·"
			case unbounded:
				entry = "∞"
			}
			entries[j] = append(entries[j], entry)
		}
	}
	notes := append([]inline.Text{
		inline.Sentence("Each entry is the height of a stack of terms outside the ideal, along {}.", notation.Variable(s.ring, 2)),
		cornersNote(s.ring, s.components),
	}, axisNotes(s.ring, s.axes[:2])...)
	return doc.Text([]doc.Block{doc.Verbatim(gridText(s.ring, x, y, entries)), doc.Paragraph(inline.Lines(notes...))})
}
