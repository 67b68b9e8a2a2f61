package polyhedral

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// point has floating-point coordinates, which only place things in a picture.
type point []float64

func toPoints(vectors [][]*big.Int) []point {
	points := make([]point, len(vectors))
	for i, v := range vectors {
		for _, entry := range v {
			x, _ := entry.Float64()
			points[i] = append(points[i], max(-1e100, min(x, 1e100)))
		}
	}
	return points
}

func (p point) dot(q point) (sum float64) {
	for k := range p {
		sum += p[k] * q[k]
	}
	return sum
}

// plus returns p + c·q.
func (p point) plus(c float64, q point) point {
	sum := slices.Clone(p)
	for k := range sum {
		sum[k] += c * q[k]
	}
	return sum
}

func (p point) unit() point { return make(point, len(p)).plus(1/math.Sqrt(p.dot(p)), p) }

func centre(points []point) point {
	mean := make(point, len(points[0]))
	for _, p := range points {
		mean = mean.plus(1/float64(len(points)), p)
	}
	return mean
}

// axes returns an orthonormal basis of the span of some vectors, or its first four members.
func axes(vectors []point) (basis []point) {
	for i := 0; i < len(vectors) && len(basis) < 4; i++ {
		v := vectors[i]
		for _, u := range basis {
			v = v.plus(-v.dot(u), u)
		}
		if v.dot(v) > 1e-18*vectors[i].dot(vectors[i]) {
			basis = append(basis, v.unit())
		}
	}
	return basis
}

// inSpace writes points in at most three coordinates: their own if they have no more, and
// otherwise those of their span. It returns nil if that has more dimensions.
func inSpace(points []point, keepOwn bool) []point {
	if keepOwn && len(points[0]) <= 3 {
		return points
	}
	basis := axes(points)
	if len(basis) > 3 {
		return nil
	}
	moved := make([]point, len(points))
	for i, p := range points {
		for _, u := range basis {
			moved[i] = append(moved[i], p.dot(u))
		}
	}
	return moved
}

// The viewer of three dimensions looks from towardsViewer, which lies along no short lattice vector.
var (
	towardsViewer = point{0.83, 0.44, 0.34}.unit()
	rightwards    = point{-0.44, 0.83, 0}.unit()
	upwards       = cross(towardsViewer, rightwards)
)

func cross(p, q point) point {
	return point{p[1]*q[2] - p[2]*q[1], p[2]*q[0] - p[0]*q[2], p[0]*q[1] - p[1]*q[0]}
}

// project returns the place on the page, where y grows downwards.
func project(p point) draw.Point {
	if len(p) == 3 {
		return draw.Pt(p.dot(rightwards), -p.dot(upwards))
	}
	p = append(slices.Clone(p), 0, 0)
	return draw.Pt(p[0], -p[1])
}

// outline orders the corners of a convex polygon.
func outline(corners []draw.Point) []draw.Point {
	var middle draw.Point
	for _, c := range corners {
		middle = middle.Add(c.Scale(1 / float64(len(corners))))
	}
	angle := func(c draw.Point) float64 { return math.Atan2(c.Y-middle.Y, c.X-middle.X) }
	return slices.SortedFunc(slices.Values(corners), func(a, b draw.Point) int { return cmp.Compare(angle(a), angle(b)) })
}

func pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for k, place := range places {
		picked[k] = items[place]
	}
	return picked
}

// labelBeyond writes a label just past a point, in a direction.
func labelBeyond(picture *draw.Drawing, at, direction draw.Point, text inline.Text) {
	if direction.Length() < 1e-9 {
		direction = draw.Pt(0, -1)
	}
	direction = direction.WithLength(1)
	shift := draw.Pt(direction.X*(8+draw.Measure(text, draw.SmallSize)/2), direction.Y*14+5)
	picture.Label(draw.Font{Size: draw.SmallSize}, at.Add(shift), text)
}
