package fans

import (
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// subdivision is a region of the plane cut into convex cells, which are coloured and numbered, with one marked point.
type subdivision struct {
	cells [][]draw.Point
	mark  draw.Point
	// places are places around the subdivision for the numbers of small cells.
	places, usedPlaces []draw.Point
}

const markRadius = 5

func (m *subdivision) paint(picture *draw.Drawing) {
	width := 0.9
	if len(m.cells) > 60 {
		width = 0.4
	}
	for i, cell := range m.cells {
		picture.Polygon(draw.Style{Fill: draw.Tint(i), Stroke: draw.Ink, Width: width}, cell...)
	}
}

// number writes each cell's number in it, or else beside the subdivision with a line
// to it, and draws the mark. It returns how many cells are left without a number.
func (m *subdivision) number(picture *draw.Drawing) int {
	defer picture.Circle(onesMark, m.mark, markRadius)
	var small []int
	for i, cell := range m.cells {
		centre, room := m.labelPlace(cell)
		// The radius of a circle round the number, at size 1.
		reach := draw.Pt(draw.Measure(inline.Int(i), 1)/2, 0.33).Length()
		if size := math.Floor(min(draw.NormalSize, room/reach) + 1e-6); size >= 9 {
			drawNumber(picture, centre, size, i)
		} else {
			small = append(small, i)
		}
	}
	const mostLeaders = 20 // more would hide the cells
	if len(small) > min(mostLeaders, len(m.places)) {
		return len(small)
	}
	for _, i := range small {
		m.drawLeader(picture, i)
	}
	return 0
}

func (m *subdivision) drawLeader(picture *draw.Drawing, i int) {
	centre, _ := m.labelPlace(m.cells[i])
	distance := nearest(centre, m.places)
	at := slices.IndexFunc(m.places, func(place draw.Point) bool { return place.Sub(centre).Length() <= distance })
	place := m.places[at]
	m.places, m.usedPlaces = slices.Delete(m.places, at, at+1), append(m.usedPlaces, place)
	picture.Line(draw.Style{Stroke: draw.Blue, Width: 0.7}, centre, place)
	picture.Circle(draw.Style{Fill: draw.Blue}, centre, 1.4)
	picture.Circle(draw.Style{Fill: draw.Tint(i), Stroke: draw.Blue, Width: 0.7}, place, 10)
	drawNumber(picture, place, draw.TinySize, i)
}

// labelPlace returns a point of a cell that is far from its sides and from the mark, and how far.
func (m *subdivision) labelPlace(cell []draw.Point) (best draw.Point, room float64) {
	clearance := func(p draw.Point) float64 {
		least := p.Sub(m.mark).Length() - markRadius
		for i, corner := range cell {
			least = min(least, p.DistanceToSegment(corner, cell[(i+1)%len(cell)]))
		}
		return least
	}
	for _, corner := range cell {
		best = best.Add(corner.Scale(1 / float64(len(cell))))
	}
	room = clearance(best)
	// Steps towards corners cannot leave a convex cell.
	for _, share := range []float64{0.4, 0.3, 0.2, 0.2, 0.1, 0.1, 0.05, 0.05} {
		from := best
		for _, corner := range cell {
			if p := from.Towards(corner, share); clearance(p) > room {
				best, room = p, clearance(p)
			}
		}
	}
	return best, room
}

// nearest is the least distance from p to one of the points.
func nearest(p draw.Point, points []draw.Point) float64 {
	least := math.Inf(1)
	for _, q := range points {
		least = min(least, q.Sub(p).Length())
	}
	return least
}
