package fans

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// mostSlicedCones is the size beyond which a drawn fan shows little but the borders of its cones.
const mostSlicedCones = 2000

// FanSlice draws a fan.
func FanSlice(ctx context.Context, f *fan.Fan) (layout.Page, error) {
	if err := checkSlice(f); err != nil {
		return nil, err
	}
	s, err := newFanSlice(ctx, f)
	if err != nil {
		return nil, err
	}
	return func(lim layout.Limits) []doc.Block {
		return []doc.Block{doc.Figure{Drawing: s.drawing(), Text: s.text(lim)}}
	}, nil
}

func checkSlice(f *fan.Fan) error {
	if n := f.Ring().NumVars(); n != 2 && n != 3 {
		return fmt.Errorf("a fan can be drawn in 2 or 3 variables, and this one has %d: draw its flip graph instead", n)
	}
	if f.Options().Symmetry != nil {
		return errors.New("a fan that was found by orbits lacks most cones of its slice: draw its flip graph instead")
	}
	if f.Len() > mostSlicedCones {
		return fmt.Errorf("a fan can be drawn with up to %d cones, and this one has %d", mostSlicedCones, f.Len())
	}
	return nil
}

func newFanSlice(ctx context.Context, f *fan.Fan) (s fanSlice, err error) {
	s = fanSlice{ring: f.Ring(), cones: make([][][]*big.Rat, f.Len())}
	for i := 0; i < len(s.cones) && err == nil; i++ {
		if err = context.Cause(ctx); err == nil {
			s.cones[i], err = f.Slice(ctx, i)
		}
	}
	return s, err
}

// fanSlice has the corners of each cone, whose coordinates add up to 1.
type fanSlice struct {
	ring  *poly.Ring
	cones [][][]*big.Rat
}

func (s fanSlice) text(lim layout.Limits) string {
	header := doc.Row{inline.Words("cone"), inline.Sentence("corners in the slice {}", s.equation())}
	return doc.Text([]doc.Block{lim.Table(header, len(s.cones), func(i int) doc.Row {
		corners := make([]inline.Text, len(s.cones[i]))
		for j, corner := range s.cones[i] {
			corners[j] = inline.Tuple(lim.Cell().Items(len(corner), func(k int, lim layout.Limits) inline.Text { return notation.Number(lim, corner[k]) })...)
		}
		return doc.Row{inline.Int(i), inline.List(corners...)}
	})})
}

func (s fanSlice) equation() inline.Text {
	weights := make([]inline.Text, s.ring.NumVars())
	for i := range weights {
		weights[i] = weightOf(s.ring, i)
	}
	return inline.Concat(inline.Join(weights, inline.Op("+")), inline.Op("="), inline.Int(1))
}

func (s fanSlice) drawing() *draw.Drawing {
	picture := &draw.Drawing{Title: "Gröbner fan of " + layout.Counted(len(s.cones), "cone")}
	if s.ring.NumVars() == 2 {
		s.drawQuadrant(picture)
	} else {
		s.drawTriangle(picture)
	}
	return picture
}

// project returns the point with the given barycentric coordinates.
func project(coordinates []*big.Rat, corners []draw.Point) draw.Point {
	var p draw.Point
	for i, coordinate := range coordinates {
		share, _ := coordinate.Float64()
		p = p.Add(corners[i].Scale(share))
	}
	return p
}

var (
	fanBorder = draw.Style{Stroke: draw.Ink, Width: 1.4}
	onesMark  = draw.Style{Fill: draw.Red, Stroke: draw.Paper, Width: 1.2}
)

func (s fanSlice) drawTriangle(picture *draw.Drawing) {
	side := 440.0
	if len(s.cones) > 12 {
		side = 680
	}
	corners := []draw.Point{{}, {X: side}, {X: side / 2, Y: -0.866 * side}}
	m := subdivision{mark: draw.Pt(side/2, corners[2].Y/3)}
	for _, cone := range s.cones {
		m.cells = append(m.cells, polygonOf(cone, corners))
	}
	for i, from := range corners {
		to := corners[(i+1)%3]
		outwards := from.Towards(to, 0.5).Sub(m.mark).WithLength(24)
		for along := 48.0; along < side-40; along += 24 {
			m.places = append(m.places, from.Towards(to, along/side).Add(outwards))
		}
	}
	m.paint(picture)
	picture.Polygon(fanBorder, corners...)
	unnumbered := m.number(picture)
	nameCorners(picture, s.ring, corners)
	s.drawLegend(picture, draw.Pt(0, 54), unnumbered, inline.Sentence("The slice {}; each corner weighs one variable alone.", s.equation()))
}

// polygonOf places the corners of a cone in the triangle.
func polygonOf(cone [][]*big.Rat, corners []draw.Point) (polygon []draw.Point) {
	for _, corner := range cone {
		polygon = append(polygon, project(corner, corners))
	}
	return polygon
}

func nameCorners(picture *draw.Drawing, r *poly.Ring, corners []draw.Point) {
	picture.Label(draw.Font{Anchor: draw.End}, corners[0].Add(draw.Pt(-6, 12)), notation.Variable(r, 0))
	picture.Label(draw.Font{Anchor: draw.Start}, corners[1].Add(draw.Pt(6, 12)), notation.Variable(r, 1))
	picture.Label(draw.Font{}, corners[2].Add(draw.Pt(0, -10)), notation.Variable(r, 2))
}

func (s fanSlice) drawLegend(picture *draw.Drawing, at draw.Point, unnumbered int, notes ...inline.Text) {
	ones := make([]inline.Text, s.ring.NumVars())
	for i := range ones {
		ones[i] = inline.Int(1)
	}
	picture.Circle(onesMark, at.Add(draw.Pt(5, -4)), markRadius)
	picture.Notes(at.Add(draw.Pt(16, 0)), inline.Sentence("the weight vector {}", inline.Tuple(ones...)))
	if unnumbered > 0 {
		notes = append(notes, inline.Sentence("Too small to number: {}.", layout.Counted(unnumbered, "cone")))
	}
	picture.Notes(at.Add(draw.Pt(0, 20)), notes...)
}

const quadrantRadius = 380

var quadrantAxes = []draw.Point{{X: 1}, {Y: -1}}

func (s fanSlice) drawQuadrant(picture *draw.Drawing) {
	m := subdivision{mark: draw.Pt(1, -1).WithLength(0.55 * quadrantRadius)}
	for _, cone := range s.cones {
		m.cells = append(m.cells, sectorOf(cone))
	}
	places := arc(quadrantAxes[0], quadrantAxes[1], 22, quadrantRadius+28)
	m.places = places[2 : len(places)-2]
	m.paint(picture)
	drawQuadrantAxes(picture, s.ring)
	unnumbered := m.number(picture)
	if len(m.usedPlaces) == 0 {
		s.labelRays(picture)
	}
	s.drawLegend(picture, draw.Pt(0, 32), unnumbered)
}

// sectorOf places a cone in the quadrant.
func sectorOf(cone [][]*big.Rat) []draw.Point {
	from, to := project(cone[0], quadrantAxes), project(cone[len(cone)-1], quadrantAxes)
	return append(arc(from, to, 1+int(24*to.Sub(from).Length()), quadrantRadius), draw.Point{})
}

func drawQuadrantAxes(picture *draw.Drawing, r *poly.Ring) {
	for _, axis := range quadrantAxes {
		picture.Arrow(fanBorder, draw.Point{}, axis.Scale(quadrantRadius+30))
	}
	picture.Label(draw.Font{Anchor: draw.Start}, draw.Pt(quadrantRadius+36, 5), weightOf(r, 0))
	picture.Label(draw.Font{}, draw.Pt(0, -quadrantRadius-40), weightOf(r, 1))
}

// arc returns points on a circle about the origin, between two directions.
func arc(from, to draw.Point, steps int, radius float64) []draw.Point {
	points := make([]draw.Point, steps+1)
	for i := range points {
		points[i] = from.Towards(to, float64(i)/float64(steps)).WithLength(radius)
	}
	return points
}

// labelRays writes the least integer vector on each ray between two cones, where there is room.
func (s fanSlice) labelRays(picture *draw.Drawing) {
	taken := []draw.Point{quadrantAxes[0].Scale(quadrantRadius), quadrantAxes[1].Scale(quadrantRadius)}
	for _, cone := range s.cones {
		for _, ray := range cone {
			end := project(ray, quadrantAxes).WithLength(quadrantRadius + 6)
			if nearest(end, taken) < 30 {
				continue
			}
			taken = append(taken, end)
			// The coordinates add up to 1, so they have the same denominator.
			vector := inline.Tuple(inline.Symbol(ray[0].Num().String()), inline.Symbol(ray[1].Num().String()))
			picture.Label(draw.Font{Size: draw.SmallSize, Anchor: draw.Start}, end, vector)
		}
	}
}
