package fans

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/graph"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/panel"
	"github.com/starbar-kernel/starbar/internal/scene"
)

// panelSide leaves room for the basis beside the picture.
const panelSide = 420

var wallStyle = draw.Style{Stroke: draw.Blue, Width: 3}

// slice draws the triangle or the quadrant. The bounding box of the shape marked as the
// surface is the square in which a drag's position is measured.
func (p fanPanel) slice() string {
	picture := &draw.Drawing{Title: "Gröbner fan with " + layout.Counted(len(p.Cones), "known cone")}
	flat := p.ring.NumVars() == 2
	corners := []draw.Point{{}, {X: panelSide}, {X: panelSide / 2, Y: -0.866 * panelSide}}
	outline := func(points [][]*big.Rat) []draw.Point { return polygonOf(points, corners) }
	if flat {
		outline = sectorOf
	}
	picture.Tag(" data-surface")
	if flat {
		picture.Polygon(draw.Style{Fill: draw.Faint}, append(arc(quadrantAxes[0], quadrantAxes[1], 36, quadrantRadius), draw.Point{})...)
	} else {
		picture.Polygon(draw.Style{Fill: draw.Faint}, corners...)
	}
	var m subdivision
	for i, cone := range p.Cones {
		m.cells = append(m.cells, outline(cone.Corners))
		picture.Tag(p.conePart(i))
		picture.Polygon(draw.Style{Fill: draw.Tint(i), Stroke: draw.Ink, Width: 0.5}, m.cells[i]...)
	}
	picture.Tag("")
	if flat {
		drawQuadrantAxes(picture, p.ring)
		m.mark = project(p.shares(), quadrantAxes).WithLength(0.8 * quadrantRadius)
	} else {
		picture.Polygon(fanBorder, corners...)
		nameCorners(picture, p.ring, corners)
		m.mark = project(p.shares(), corners)
	}
	for i, wall := range p.Walls {
		ends := slices.DeleteFunc(slices.Clone(p.Cones[p.Current].Corners), func(corner []*big.Rat) bool { return !onWall(corner, wall.Normal) })
		line := outline(ends)
		picture.Tag(p.wallPart(i, "sb-wall").Attributes())
		picture.Line(wallStyle, line...)
		picture.Tag(p.wallPart(i, "sb-reach").Attributes())
		picture.Line(draw.Style{}, line...)
	}
	picture.Tag("")
	m.number(picture)
	return picture.InlineSVG(panel.Part{Drag: &scene.Event{Do: scene.Point}}.Attributes())
}

// shares are the weights, scaled to add up to 1.
func (p fanPanel) shares() []*big.Rat {
	sum, shares := new(big.Int), make([]*big.Rat, len(p.Weights))
	for _, weight := range p.Weights {
		sum.Add(sum, weight)
	}
	for v, weight := range p.Weights {
		shares[v] = new(big.Rat).SetFrac(weight, sum)
	}
	return shares
}

func onWall(corner []*big.Rat, normal []int32) bool {
	sum := new(big.Rat)
	for v, entry := range normal {
		sum.Add(sum, new(big.Rat).Mul(corner[v], big.NewRat(int64(entry), 1)))
	}
	return sum.Sign() == 0
}

// graph draws the known cones and their flips. On a walk, a wall that has not been crossed leads to a question mark.
func (p fanPanel) graph() string {
	const mostStubs = 24
	var stubs []int
	edges := slices.Clone(p.Flips)
	for i, wall := range p.Walls {
		if !p.Listed && !wall.Crossed && len(stubs) < mostStubs {
			edges, stubs = append(edges, [2]int{p.Current, len(p.Cones) + len(stubs)}), append(stubs, i)
		}
	}
	drawn := len(edges)
	for i, cone := range p.Cones { // a jump of the weights is no flip, but keeps the graph in one piece
		if jump := [2]int{cone.From, i}; cone.From >= 0 && !slices.Contains(p.Flips, jump) {
			edges = append(edges, jump)
		}
	}
	radius, size := 14.0, 16.0
	if len(p.Cones) > 30 {
		radius, size = 10, draw.TinySize
	}
	points := graph.Layout(len(p.Cones)+len(stubs), edges, radius, 110, panelSide, p.lim.Halt)
	picture := &draw.Drawing{Title: "Flip graph with " + layout.Counted(len(p.Cones), "known cone")}
	for i, e := range edges {
		style := otherEdge
		if style.Dashed = i >= drawn; !style.Dashed && slices.Contains(e[:], p.Current) {
			style = treeEdge
		}
		picture.Line(style, points[e[0]], points[e[1]])
	}
	for i := range p.Cones {
		style := plainNode
		if i == p.Current {
			style = compatibleNode
		}
		picture.Tag(p.conePart(i))
		picture.Circle(style, points[i], radius)
		drawNumber(picture, points[i], size, i)
	}
	for i, wall := range stubs {
		at := points[len(p.Cones)+i]
		picture.Tag(p.wallPart(wall, "sb-stub").Attributes())
		picture.Circle(draw.Style{Fill: draw.Paper, Stroke: draw.Blue, Width: 1, Dashed: true}, at, radius)
		picture.Label(draw.Font{Size: size, Color: draw.Blue}, at.Add(draw.Pt(0, size/3)), inline.Symbol("?"))
	}
	return picture.InlineSVG("")
}
