package monideals

import (
	"math"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/display/internal/panel"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// turnedSolid is a staircase seen from any side. The last variable runs upwards; in
// two variables the staircase is one cube thick, and stands against the wall of the cones.
type turnedSolid struct {
	scene.Staircase
	axes      []axis // by variable
	size      cube
	basis     [3]draw.Point // the image of a step along each direction
	eye       [3]float64    // the direction towards it
	edge      float64
	occupants map[cube]int // the cone of each cube in the ideal

	*draw.Drawing
}

// turnedRadius is that of the circle within which the picture turns.
const turnedRadius = 205

var litShades = [3]draw.Color{0xf5bd6b, 0xe09c3c, 0xffd98a}

func newTurnedSolid(s scene.Staircase) *turnedSolid {
	const margin, mostCubes = 2, 20
	t := &turnedSolid{Staircase: s, size: cube{1, 1, 1}, occupants: map[cube]int{}}
	for v := range s.Ring.NumVars() {
		t.axes = append(t.axes, newAxis(s.Basis.Code().Terms(), v, margin, mostCubes))
		t.size[t.direction(v)] = t.axes[v].cells()
	}
	t.edge = min(56, 2*turnedRadius/math.Hypot(math.Hypot(float64(t.size[0]), float64(t.size[1])), float64(t.size[2])))
	sinA, cosA := math.Sincos(float64(s.Azimuth) * math.Pi / 180)
	sinE, cosE := math.Sincos(float64(s.Elevation) * math.Pi / 180)
	t.basis = [3]draw.Point{{X: -sinA, Y: sinE * cosA}, {X: cosA, Y: sinE * sinA}, {Y: -cosE}}
	t.eye = [3]float64{cosE * cosA, cosE * sinA, sinE}
	for c := range t.backToFront {
		if k := s.Basis.Divisor(t.termAt(c)); k >= 0 {
			t.occupants[c] = k
		}
	}
	return t
}

// direction is the one along which a variable runs.
func (t *turnedSolid) direction(v int) int { return v + 3 - t.Ring.NumVars() }

func (t *turnedSolid) termAt(c cube) monomial.Term {
	term := make(monomial.Term, len(t.axes))
	for v, a := range t.axes {
		term[v] = int32(min(a.starts[c[t.direction(v)]], monomial.MaxExponent))
	}
	return term
}

// backToFront yields the cubes so that none hides a later one.
func (t *turnedSolid) backToFront(yield func(cube) bool) {
	for i := range t.size[0] * t.size[1] * t.size[2] {
		c := cube{i % t.size[0], i / t.size[0] % t.size[1], i / t.size[0] / t.size[1]}
		for d, towards := range t.eye {
			if towards < 0 {
				c[d] = t.size[d] - 1 - c[d]
			}
		}
		if !yield(c) {
			return
		}
	}
}

// at projects the corner of a cube that is nearest to the origin. The middle of the box stays in place.
func (t *turnedSolid) at(c cube) (p draw.Point) {
	for d, step := range t.basis {
		p = p.Add(step.Scale((float64(c[d]) - float64(t.size[d])/2) * t.edge))
	}
	return p
}

func (t *turnedSolid) centre(c cube) draw.Point {
	return t.at(c).Towards(t.at(c.plus(0).plus(1).plus(2)), 0.5)
}

func (t *turnedSolid) face(c cube, d int) []draw.Point {
	a, b := (d+1)%3, (d+2)%3
	return []draw.Point{t.at(c), t.at(c.plus(a)), t.at(c.plus(a).plus(b)), t.at(c.plus(b))}
}

// material is what a cube is drawn as.
type material int

const (
	air material = iota
	escalier
	litCone
)

func (t *turnedSolid) material(c cube) material {
	for d, i := range c {
		if i < 0 || i >= t.size[d] {
			return air
		}
	}
	switch k, inIdeal := t.occupants[c]; {
	case !inIdeal:
		return escalier
	case k == t.Lit:
		return litCone
	}
	return air
}

func (t *turnedSolid) drawing() *draw.Drawing {
	const frame = turnedRadius + 30
	t.Drawing = &draw.Drawing{Title: "Staircase with " + layout.Counted(t.Basis.Code().Len(), "cone") + ". The arrow keys turn it."}
	t.Rectangle(draw.Style{}, draw.Pt(-frame, -frame), draw.Pt(frame, frame)) // the size must not change as it turns
	t.drawWalls()
	t.drawAxes(false)
	for c := range t.backToFront {
		t.drawCube(c)
	}
	t.Tag("")
	t.drawAxes(true)
	return t.Drawing
}

// drawWalls rules the coordinate planes that lie behind the cubes. In two variables the one wall shows the cones.
func (t *turnedSolid) drawWalls() {
	for d, towards := range t.eye {
		if flat := len(t.axes) == 2; flat && d > 0 || !flat && towards < 0 {
			continue
		}
		for c := range t.backToFront {
			if c[d] > 0 {
				continue
			}
			style := gridStyle
			if k, inIdeal := t.occupants[c]; inIdeal && len(t.axes) == 2 {
				t.Tag(t.conePart(k, "sb-tile"))
				style = draw.Style{Fill: paleTint(k), Stroke: draw.Paper, Width: 0.8}
			}
			t.Polygon(style, t.face(c, d)...)
			t.Tag("")
		}
	}
}

// paleTint is never the blue of the escalier, nor the orange of the lit cone.
func paleTint(k int) draw.Color { return draw.Tint(2 + k%8) }

func (t *turnedSolid) conePart(k int, class string) string {
	note := "The cone of " + notation.Term(t.Ring, t.Basis.Code().Term(k)).String() + "."
	return panel.Part{Class: class, Name: coneName(k), Lights: []string{coneName(k)}, Note: note, Click: scene.On(scene.Light, k)}.Attributes()
}

// drawCube draws the faces that can be seen, and the vertex of a cone. The lit cone is translucent.
func (t *turnedSolid) drawCube(c cube) {
	k, inIdeal := t.occupants[c]
	own, shades, tag := t.material(c), cubeShades, ""
	if own == litCone {
		shades, tag = litShades, ` class="sb-glass"`
	}
	for d, towards := range t.eye {
		side, neighbour := c.plus(d), c.plus(d)
		if towards < 0 {
			side, neighbour[d] = c, c[d]-1
		}
		if beyond := t.material(neighbour); own != air && beyond != own && beyond != escalier && math.Abs(towards) > 1e-6 {
			t.Tag(tag)
			t.Polygon(draw.Style{Fill: shades[d], Stroke: draw.Ink, Width: min(0.7, t.edge/40)}, t.face(side, d)...)
		}
	}
	if inIdeal && t.Basis.Code().Term(k).Equal(t.termAt(c)) {
		t.drawVertex(c, k)
	}
}

func (t *turnedSolid) drawVertex(c cube, k int) {
	t.Tag(t.conePart(k, "sb-vertex"))
	name, at := notation.Term(t.Ring, t.Basis.Code().Term(k)), t.centre(c)
	if len(t.axes) == 2 && k != t.Lit {
		at = t.at(c).Towards(t.at(c.plus(1).plus(2)), 0.5)
	}
	if len(t.axes) == 2 && draw.Measure(name, draw.SmallSize) < t.edge*math.Abs(t.eye[0]) {
		t.Label(draw.Font{Size: draw.SmallSize}, at.Add(draw.Pt(0, 4)), name)
		return
	}
	style, radius := draw.Style{Fill: draw.Muted, Stroke: draw.Paper, Width: 0.8}, min(4, 1.5+t.edge/12)
	if k == t.Lit {
		style.Fill, radius = draw.Red, radius+1.5
	}
	t.Circle(style, at, radius)
}

// drawAxes draws the axes and their ticks, which cubes may hide, or else their names, which none may.
func (t *turnedSolid) drawAxes(names bool) {
	for v, a := range t.axes {
		d := t.direction(v)
		var end cube
		end[d] = t.size[d]
		if names {
			t.Label(draw.Font{}, t.at(end).Add(t.basis[d].Scale(18)).Add(t.basis[d].WithLength(12)).Add(draw.Pt(0, 5)), notation.Variable(t.Ring, v))
			continue
		}
		t.Arrow(axisStyle, t.at(cube{}), t.at(end).Add(t.basis[d].Scale(18)))
		rim := [3]int{2, 2, 1}[d] // ticks stand on the far rim of a wall
		for i := range a.ticks(t.edge*t.basis[d].Length(), 16) {
			var c cube
			c[d], c[rim] = i, t.size[rim]
			at := t.at(c).Towards(t.at(c.plus(d)), 0.5).Add(t.basis[rim].WithLength(10)).Add(draw.Pt(0, 4))
			t.Label(draw.Font{Size: draw.TinySize, Color: draw.Muted}, at, inline.Symbol(a.tick(i)))
		}
	}
}
