package barcodes

import (
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Lengths in a Janet tree, and between a Bar Code and what stands beside it.
const (
	treeRowHeight = 40
	nodeHeight    = 22
	besideGap     = 48
)

// beside returns the picture and the top left corner for something of a width: to the right of a Bar Code if it fits there, and otherwise below.
func beside(picture *draw.Drawing, width float64) draw.Point {
	low, high := picture.Bounds()
	if high.X-low.X+besideGap+width <= draw.PageWidth {
		return draw.Pt(draw.WholePixels(high.X+besideGap), 0)
	}
	picture.Break()
	return draw.Pt(draw.WholePixels(low.X), draw.WholePixels(high.Y+besideGap))
}

// JanetTree draws a Bar Code and its Janet tree, which has a node for each bar. A node leads
// right to the next degree of its variable, and up to the next variable.
func JanetTree(r *poly.Ring, b *barcode.BarCode) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		figure := newBarDiagram(lim, r, b).figure()
		if b.Len() == 0 {
			return []doc.Block{figure}
		}
		t := newTree(lim, r, b)
		figure.Drawing.Title += ", and its Janet tree"
		t.draw(figure.Drawing, beside(figure.Drawing, t.width))
		figure.Text += "\n\n" + t.text(lim)
		return []doc.Block{figure, doc.Paragraph(inline.Words(
			"The Janet tree has a node for each bar, with the exponent of its variable. A node with no next degree is a starred bar: its variable is multiplicative."))}
	}
}

// tree has the columns that fit the page.
type tree struct {
	ring    *poly.Ring
	code    *barcode.BarCode
	rows    int
	centres []float64
	indent  float64
	width   float64
}

func newTree(lim layout.Limits, r *poly.Ring, b *barcode.BarCode) *tree {
	t := &tree{ring: r, code: b, rows: min(b.Rows(), lim.Rows)}
	for i := range t.rows {
		t.indent = max(t.indent, draw.WholePixels(draw.Measure(notation.Variable(r, b.Variable(i)), draw.NormalSize)))
	}
	t.width = t.indent
	for k := range b.Len() {
		room := max(52, draw.WholePixels(draw.Measure(termLabel(r, b.Term(k)), draw.NormalSize)+24))
		if k > 0 && t.width+room > draw.PageWidth {
			break
		}
		t.centres, t.width = append(t.centres, t.width+room/2), t.width+room
	}
	return t
}

func (t *tree) draw(picture *draw.Drawing, corner draw.Point) {
	edge := draw.Style{Stroke: draw.Ink, Width: 1.2}
	for k, x := range t.centres {
		picture.Label(draw.Font{}, corner.Add(draw.Pt(x, 0)), termLabel(t.ring, t.code.Term(k)))
	}
	y := 0.0
	for i := range t.rows {
		y = 30 + float64(i)*treeRowHeight
		picture.Label(draw.Font{Color: draw.Muted, Anchor: draw.End}, corner.Add(draw.Pt(t.indent-4, y+5)), notation.Variable(t.ring, t.code.Variable(i)))
		var previous draw.Point // the right end of the last node
		for j := range t.code.Under(i, len(t.centres)-1) + 1 {
			first, _ := t.code.Span(i, j)
			centre, label := corner.Add(draw.Pt(t.centres[first], y)), inline.Int(t.code.Degree(i, j))
			half := draw.Pt(max(nodeHeight, draw.WholePixels(draw.Measure(label, draw.SmallSize))+8)/2, nodeHeight/2)
			style := edge
			if t.code.Starred(i, j) {
				style = draw.Style{Stroke: draw.Blue, Fill: draw.Tint(0), Width: 2.2}
			}
			picture.Rectangle(style, centre.Sub(half), centre.Add(half))
			picture.Label(draw.Font{Size: draw.SmallSize}, centre.Add(draw.Pt(0, 5)), label)
			if i > 0 {
				picture.Arrow(edge, centre.Sub(draw.Pt(0, half.Y)), centre.Sub(draw.Pt(0, treeRowHeight-half.Y)))
			}
			if j > 0 && !t.code.Starred(i, j-1) {
				picture.Arrow(edge, previous, centre.Sub(draw.Pt(half.X, 0)))
			}
			previous = centre.Add(draw.Pt(half.X, 0))
		}
	}
	picture.Notes(corner.Add(draw.Pt(0, y+treeRowHeight)),
		append(layout.CutNotes(len(t.centres), t.code.Len(), "leaves"), layout.CutNotes(t.rows, t.code.Rows(), "levels")...)...)
}

// text writes the tree from its root, with a line for each node.
func (t *tree) text(lim layout.Limits) string {
	var lines []string
	var write func(i, j int, prefix string)
	write = func(i, j int, prefix string) {
		first, end := t.code.Above(i+1, j)
		for bar := first; bar < end && len(lines) < lim.Rows; bar++ {
			branch, below, star := "├─ ", "│  ", ""
			if bar == end-1 {
				branch, below, star = "└─ ", "   ", " *"
			}
			line := prefix + branch + notation.Variable(t.ring, t.code.Variable(i)).Sup(inline.Int(t.code.Degree(i, bar))).String() + star
			if i == 0 {
				line += "  → " + termLabel(t.ring, t.code.Term(bar)).String()
			}
			if lines = append(lines, line); i > 0 {
				write(i-1, bar, prefix+below)
			}
		}
	}
	write(t.code.Rows()-1, 0, "")
	nodes := 0
	for i := range t.code.Rows() {
		nodes += t.code.Bars(i)
	}
	for _, note := range layout.CutNotes(len(lines), nodes, "nodes") {
		lines = append(lines, note.String())
	}
	return strings.Join(lines, "\n")
}
