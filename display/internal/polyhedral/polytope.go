package polyhedral

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
)

const (
	mostDrawn    = 250 // vertices or rays
	mostLabelled = 60
	side         = 380.0
)

// polytopePicture is nil for a polytope that cannot be drawn.
type polytopePicture struct {
	vertices        []point // about their centre
	labels          []inline.Text
	edges, polygons [][]int
	solid           bool
	onLattice       bool // the vertices have their own two coordinates
}

func newPolytopePicture(ctx context.Context, p *polyhedra.Polytope) (*polytopePicture, error) {
	vertices := p.Vertices()
	if p.Dim() < 1 || p.Dim() > 3 || len(vertices) > mostDrawn {
		return nil, nil
	}
	faces, err := p.Cone().Faces(ctx)
	if err != nil {
		return nil, err
	}
	points := toPoints(vertices)
	middle := centre(points)
	picture := &polytopePicture{edges: faces[2], solid: p.Dim() == 3}
	for i := range points {
		points[i] = points[i].plus(-1, middle)
		if len(middle) <= 3 && len(points) <= 12 {
			picture.labels = append(picture.labels, vector(layout.OnScreen, vertices[i]))
		} else if len(points) <= mostLabelled {
			picture.labels = append(picture.labels, inline.Int(i))
		}
	}
	if p.Dim() > 1 {
		picture.polygons = faces[3]
	}
	if picture.vertices = inSpace(points, len(middle) == 2 || picture.solid); picture.vertices == nil {
		return nil, nil // rounding has hidden its dimension
	}
	picture.onLattice = len(middle) == 2
	return picture, nil
}

func (p *polytopePicture) blocks(lim layout.Limits) []doc.Block {
	if p == nil {
		return nil
	}
	return []doc.Block{doc.Figure{Drawing: p.drawing(), Text: pairsText(lim, "Edges", p.edges)}}
}

func (p *polytopePicture) drawing() *draw.Drawing {
	picture := &draw.Drawing{Title: "Polytope with " + layout.Grouped(len(p.vertices)) + " vertices"}
	places := make([]draw.Point, len(p.vertices))
	var low, high draw.Point
	for i, v := range p.vertices {
		at := project(v)
		places[i], low, high = at, draw.Pt(min(low.X, at.X), min(low.Y, at.Y)), draw.Pt(max(high.X, at.X), max(high.Y, at.Y))
	}
	scale := min(side/max(high.X-low.X, high.Y-low.Y, 1e-9), 140)
	for i := range places {
		places[i] = places[i].Scale(scale)
	}
	front := slices.DeleteFunc(slices.Clone(p.polygons), p.facesAway)
	for i, polygon := range front {
		picture.Polygon(draw.Style{Fill: draw.Tint(i)}, outline(pick(places, polygon))...)
	}
	for x := low.X; p.onLattice && scale >= 12 && x < high.X+0.5; x++ {
		for y := low.Y; y < high.Y+0.5; y++ {
			picture.Circle(draw.Style{Fill: draw.Muted}, draw.Pt(x, y).Scale(scale), 1.5)
		}
	}
	for _, edge := range p.edges {
		style := draw.Style{Stroke: draw.Ink, Width: 1.6}
		if p.solid && !slices.ContainsFunc(front, func(polygon []int) bool {
			return slices.Contains(polygon, edge[0]) && slices.Contains(polygon, edge[1])
		}) {
			style = draw.Style{Stroke: draw.Muted, Width: 0.9, Dashed: true}
		}
		picture.Line(style, pick(places, edge)...)
	}
	var labelled []draw.Point
	for i, at := range places {
		picture.Circle(draw.Style{Fill: draw.Blue}, at, min(4, 2+40/float64(len(places))))
		if p.labels != nil && !slices.ContainsFunc(labelled, func(other draw.Point) bool { return at.Sub(other).Length() < 24 }) {
			labelled = append(labelled, at)
			labelBeyond(picture, at, at, p.labels[i])
		}
	}
	return picture
}

// facesAway reports whether a polygon is at the back of a solid. The centre of that is the origin.
func (p *polytopePicture) facesAway(polygon []int) bool {
	if !p.solid || len(p.vertices[0]) < 3 {
		return false
	}
	corners := pick(p.vertices, polygon)
	normal := cross(corners[1].plus(-1, corners[0]), corners[2].plus(-1, corners[0]))
	return normal.dot(corners[0])*normal.dot(towardsViewer) < 0
}
