package polyhedral

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/graph"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
)

// conical is a cone or a fan.
type conical interface {
	Rays() [][]*big.Int
	Lineality() [][]*big.Int
	Faces(ctx context.Context) ([][][]int, error)
}

// rayPicture shows the rays and the cones between two of them, modulo the lineality
// space: in place if they span at most three dimensions, and otherwise as a graph. It
// is nil if they cannot be drawn.
type rayPicture struct {
	count      int
	directions []point // nil for a graph
	pairs      [][]int
	weights    map[[2]int]int64 // the multiplicities above 1, by a cone's first and last ray
}

func newRayPicture(ctx context.Context, c conical, dim int, cones []polyhedra.MaximalCone) (*rayPicture, error) {
	rays, lineality := toPoints(c.Rays()), len(c.Lineality())
	if len(rays) == 0 || len(rays) > mostDrawn {
		return nil, nil
	}
	p := &rayPicture{count: len(rays), directions: inSpace(rays, lineality == 0), weights: map[[2]int]int64{}}
	if p.directions == nil && dim-lineality != 2 || p.directions != nil && len(rays) > mostLabelled {
		return nil, nil
	}
	if p.directions != nil && len(p.directions[0]) == 3 {
		p.directions = turnedToView(p.directions)
	}
	faces, err := c.Faces(ctx)
	if len(faces) > 2 {
		p.pairs = slices.DeleteFunc(faces[2], func(pair []int) bool { return len(pair) != 2 })
	}
	for _, c := range cones {
		if n := len(c.Rays); c.Multiplicity > 1 && (n == 1 || n == 2) {
			p.weights[[2]int{c.Rays[0], c.Rays[n-1]}] = c.Multiplicity
		}
	}
	return p, err
}

// turnedToView turns directions about the vertical until their tips are farthest from each other's rays.
func turnedToView(directions []point) (best []point) {
	widest := -1.0
	for step := range 24 {
		sin, cos := math.Sincos(float64(step) * math.Pi / 12)
		turned, tips, gap := make([]point, len(directions)), []draw.Point(nil), math.Inf(1)
		for i, d := range directions {
			turned[i] = point{cos*d[0] - sin*d[1], sin*d[0] + cos*d[1], d[2]}
			tip := project(turned[i].unit())
			for _, other := range tips {
				gap = min(gap, tip.DistanceToSegment(draw.Point{}, other), other.DistanceToSegment(draw.Point{}, tip))
			}
			tips = append(tips, tip)
		}
		if gap > widest {
			best, widest = turned, gap
		}
	}
	return best
}

func (p *rayPicture) blocks(lim layout.Limits) []doc.Block {
	if p == nil {
		return nil
	}
	picture := &draw.Drawing{Title: layout.Counted(p.count, "ray") + " and the cones between them"}
	var places []draw.Point
	var notes []inline.Text
	if p.directions == nil {
		places, notes = p.drawGraph(picture, lim), append(notes, inline.Words("A node is a ray, and an edge is a cone."))
	} else {
		places = p.drawInPlace(picture)
	}
	if p.drawWeights(picture, places); len(p.weights) > 0 {
		notes = append(notes, inline.Words("Red numbers are the multiplicities above 1."))
	}
	low, high := picture.Bounds()
	picture.Notes(draw.Pt(low.X, high.Y+26), notes...)
	return []doc.Block{doc.Figure{Drawing: picture, Text: pairsText(lim, "Cones of two rays", p.pairs)}}
}

func (p *rayPicture) drawInPlace(picture *draw.Drawing) (tips []draw.Point) {
	var origin draw.Point
	for _, direction := range p.directions {
		tips = append(tips, project(direction.unit()).Scale(side/2.2))
	}
	pairs, solid := slices.Clone(p.pairs), len(p.directions[0]) == 3
	if solid {
		nearness := func(pair []int) float64 { return centre(pick(p.directions, pair)).unit().dot(towardsViewer) }
		slices.SortStableFunc(pairs, func(a, b []int) int { return cmp.Compare(nearness(a), nearness(b)) })
	}
	for i, pair := range pairs {
		picture.Polygon(draw.Style{Fill: draw.Tint(i)}, append(p.arc(pair), origin)...)
	}
	for _, pair := range pairs {
		picture.Line(draw.Style{Stroke: draw.Muted, Width: 0.8}, p.arc(pair)...)
	}
	for i, tip := range tips {
		away := solid && p.directions[i].dot(towardsViewer) < 0 && len(pairs) > 0
		picture.Arrow(draw.Style{Stroke: draw.Blue, Width: 1.8, Dashed: away}, origin, tip)
		labelBeyond(picture, tip, tip, inline.Int(i))
	}
	picture.Circle(draw.Style{Fill: draw.Ink}, origin, 3)
	return tips
}

// arc returns the rim of the cone between two rays.
func (p *rayPicture) arc(pair []int) (rim []draw.Point) {
	steps := 24
	if len(p.directions[0]) == 3 {
		steps = 1 // in perspective, a triangle is easier to read than a sector
	}
	from, to := p.directions[pair[0]].unit(), p.directions[pair[1]].unit()
	for k := range steps + 1 {
		rim = append(rim, project(from.plus(float64(k)/float64(steps), to.plus(-1, from)).unit()).Scale(side/2.6))
	}
	return rim
}

func (p *rayPicture) drawGraph(picture *draw.Drawing, lim layout.Limits) []draw.Point {
	const radius = 12
	edges := make([][2]int, len(p.pairs))
	for i, pair := range p.pairs {
		edges[i] = [2]int(pair)
	}
	nodes := graph.Layout(p.count, edges, radius, 110, draw.PageWidth-2*radius, lim.Halt)
	for _, pair := range p.pairs {
		picture.Line(draw.Style{Stroke: draw.Blue, Width: 1.6}, pick(nodes, pair)...)
	}
	for i, at := range nodes {
		picture.Circle(draw.Style{Fill: draw.Paper, Stroke: draw.Ink, Width: 1.2}, at, radius)
		picture.Label(draw.Font{Size: draw.TinySize}, at.Add(draw.Pt(0, 4)), inline.Int(i))
	}
	return nodes
}

func (p *rayPicture) drawWeights(picture *draw.Drawing, places []draw.Point) {
	for _, ends := range slices.SortedFunc(maps.Keys(p.weights), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		at := places[ends[0]].Towards(places[ends[1]], 0.5)
		if p.directions != nil {
			at = at.Scale(0.6)
		} else if ends[0] == ends[1] {
			at = at.Add(draw.Pt(22, 0))
		}
		picture.Circle(draw.Style{Fill: draw.Paper}, at, 10)
		picture.Label(draw.Font{Size: draw.SmallSize, Color: draw.Red}, at.Add(draw.Pt(0, 5)), inline.Int(p.weights[ends]))
	}
}
