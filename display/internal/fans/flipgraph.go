package fans

import (
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/graph"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/fan"
)

// mostNodes is the size beyond which a drawn graph cannot be read.
const mostNodes = 250

// mostLargeNodes leaves room for labels beside the nodes.
const mostLargeNodes = 60

// FlipGraph draws the bases of a fan and the flips between them, with the reverse search tree and the degree-compatible bases
// highlighted.
func FlipGraph(f *fan.Fan) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		g := newFlipGraph(f)
		return []doc.Block{doc.Figure{Drawing: g.drawing(lim), Text: g.text(lim)}}
	}
}

func newFlipGraph(f *fan.Fan) flipGraph {
	g := flipGraph{total: f.Len()}
	for i := range min(f.Len(), mostNodes) {
		g.parents = append(g.parents, f.Parent(i))
		g.compatible = append(g.compatible, f.DegreeCompatible(i))
		if f.Options().Symmetry != nil {
			g.orbitSizes = append(g.orbitSizes, f.OrbitSize(i))
		}
	}
	for k := 0; k < f.EdgeCount() && f.Edge(k)[0] < mostNodes; k++ {
		if e := f.Edge(k); e[1] < mostNodes {
			g.edges = append(g.edges, e)
		}
	}
	return g
}

type flipGraph struct {
	total      int
	parents    []int // −1 for the root
	compatible []bool
	edges      [][2]int
	orbitSizes []int64 // nil unless the nodes are orbits
}

var (
	treeEdge       = draw.Style{Stroke: draw.Blue, Width: 1.8}
	otherEdge      = draw.Style{Stroke: 0xa9afb9, Width: 0.9}
	plainNode      = draw.Style{Fill: draw.Paper, Stroke: draw.Muted, Width: 1}
	compatibleNode = draw.Style{Fill: draw.Amber, Stroke: draw.Ink, Width: 1.6}
)

func (g flipGraph) drawing(lim layout.Limits) *draw.Drawing {
	radius, size := 14.0, 16.0
	if len(g.parents) > mostLargeNodes {
		radius, size = 10.5, draw.TinySize
	}
	picture := &draw.Drawing{Title: "Flip graph of " + layout.Counted(g.total, "cone")}
	if g.orbitSizes != nil {
		picture.Title = "Flip graph of " + layout.Counted(g.total, "orbit")
	}
	points := graph.Layout(len(g.parents), g.edges, radius, 100, draw.PageWidth-2*radius, lim.Halt)
	for _, e := range g.edges {
		if g.parents[e[0]] != e[1] && g.parents[e[1]] != e[0] {
			picture.Line(otherEdge, points[e[0]], points[e[1]])
		}
	}
	bottom := 0.0
	for i, parent := range g.parents {
		bottom = max(bottom, points[i].Y)
		if parent < 0 {
			picture.Circle(draw.Style{Fill: draw.Blue}, points[i], radius+4)
			continue
		}
		reach := radius
		if g.parents[parent] < 0 {
			reach += 4
		}
		picture.Arrow(treeEdge, points[i], points[parent].Add(points[i].Sub(points[parent]).WithLength(reach)))
	}
	for i, p := range points {
		style := plainNode
		if g.compatible[i] {
			style = compatibleNode
		}
		picture.Circle(style, p, radius)
		drawNumber(picture, p, size, i)
	}
	if len(g.parents) <= mostLargeNodes {
		g.drawOrbitSizes(picture, points, radius)
	}
	g.drawLegend(picture, draw.Pt(-radius, bottom+radius+34))
	return picture
}

// drawOrbitSizes writes each on a patch of paper, so that no edge runs through it.
func (g flipGraph) drawOrbitSizes(picture *draw.Drawing, points []draw.Point, radius float64) {
	for i, size := range g.orbitSizes {
		text, at := inline.Words("×"+layout.Grouped(int(size))), points[i].Add(draw.Pt(0, radius+17))
		half := draw.Measure(text, draw.TinySize)/2 + 1
		picture.Rectangle(draw.Style{Fill: draw.Paper}, at.Add(draw.Pt(-half, -11)), at.Add(draw.Pt(half, 2)))
		picture.Label(draw.Font{Size: draw.TinySize, Color: draw.Muted}, at, text)
	}
}

// drawNumber centres a number on a point.
func drawNumber(picture *draw.Drawing, centre draw.Point, size float64, n int) {
	const halfDigit = 0.33
	picture.Label(draw.Font{Size: size}, centre.Add(draw.Pt(0, halfDigit*size)), inline.Int(n))
}

func (g flipGraph) drawLegend(picture *draw.Drawing, at draw.Point) {
	tree, nodes := "reverse search tree", "bases"
	if g.orbitSizes != nil {
		tree, nodes, at = "tree of the orbits", "orbits", at.Add(draw.Pt(0, 12))
	}
	key := draw.Legend{Picture: picture, At: at}
	from, to := key.Entry(inline.Words(tree + ", towards the root"))
	picture.Arrow(treeEdge, from, to)
	from, to = key.Entry(inline.Words("other flip"))
	picture.Line(otherEdge, from, to)
	from, to = key.Entry(inline.Words("degree-compatible"))
	picture.Circle(compatibleNode, from.Towards(to, 0.7), 7)
	picture.Notes(at.Add(draw.Pt(0, 28)), layout.CutNotes(len(g.parents), g.total, nodes+", those nearest to the root")...)
}

func (g flipGraph) text(lim layout.Limits) string {
	neighbours := make([][]inline.Text, len(g.parents))
	for _, e := range g.edges {
		neighbours[e[0]] = append(neighbours[e[0]], inline.Int(e[1]))
		neighbours[e[1]] = append(neighbours[e[1]], inline.Int(e[0]))
	}
	header := doc.Row{inline.Words("basis"), inline.Words("parent"), inline.Words("degree-compatible"), inline.Words("flips to")}
	if g.orbitSizes != nil {
		header[0] = inline.Words("orbit")
	}
	lim.Rows = min(lim.Rows, len(g.parents))
	table := lim.Table(header, g.total, func(i int) doc.Row {
		parent, compatible := inline.Words("root"), inline.Words("no")
		if g.parents[i] >= 0 {
			parent = inline.Int(g.parents[i])
		}
		if g.compatible[i] {
			compatible = inline.Words("yes")
		}
		return doc.Row{inline.Int(i), parent, compatible, inline.List(neighbours[i]...)}
	})
	if len(g.parents) < g.total {
		table.Notes = append(table.Notes, inline.Sentence("Flips to bases past the first {} are left out.", len(g.parents)))
	}
	return doc.Text([]doc.Block{table})
}
