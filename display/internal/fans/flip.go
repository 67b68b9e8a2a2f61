package fans

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/ideals"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ExplainFlip draws the lists that a flip of G goes through.
func ExplainFlip(G *groebner.Basis, steps fan.FlipSteps) layout.Page {
	start := make([]fan.Marked, G.Len())
	for i, g := range G.Polys() {
		start[i] = fan.Marked{Poly: g, Lead: G.Leading()[i]}
	}
	return func(lim layout.Limits) []doc.Block {
		lim.Spans /= 3 // six lists share the picture
		wall := inequality(lim.Cell(), G.Ring(), steps.Facet)
		stages := []flipStage{
			{"G", inline.Sentence("Flip across the facet {}.", wall), start},
			{"Old", inline.Words("Keep the terms that tie with their marks on the facet."), steps.Old},
			{"Temp", inline.Words("Mark them as the weights beyond the facet do."), steps.Temp},
			{"New", inline.Words("Complete to a reduced Gröbner basis with these marks."), steps.New},
			{"Lifted", inline.Words("From each element subtract its normal form by G."), steps.Lifted},
			{"Result", inline.Words("Reduce the tails."), steps.Result},
		}
		return []doc.Block{doc.Figure{Drawing: drawFlip(lim, stages), Text: flipText(lim, stages)}}
	}
}

// flipStage is a list of a flip, with its name and the way to it.
type flipStage struct {
	name string
	how  inline.Text
	list []fan.Marked
}

func (s flipStage) items(lim layout.Limits) []inline.Text {
	if len(s.list) == 0 {
		return []inline.Text{inline.Set()}
	}
	return lim.Items(len(s.list), func(i int, rest layout.Limits) inline.Text {
		return notation.Polynomial(lim.Share(rest, len(s.list)), s.list[i].Poly, s.list[i].Lead)
	})
}

func (s flipStage) has(g fan.Marked) bool {
	return slices.ContainsFunc(s.list, func(h fan.Marked) bool { return g.Lead.Equal(h.Lead) && g.Poly.Equal(h.Poly) })
}

func flipText(lim layout.Limits, stages []flipStage) string {
	var blocks []doc.Block
	for _, s := range stages {
		list := notation.Equation(inline.Name(s.name), inline.Set(s.items(lim)...))
		blocks = append(blocks, doc.Paragraph(inline.Lines(s.how, list)))
	}
	return doc.Text(blocks)
}

// The measures of a flip's picture.
const (
	stageIndent     = 70 // leaves room for the name
	stagePadding    = 12
	stageLineHeight = 30
	stageGap        = 36
	stageWidth      = draw.PageWidth - stageIndent - 30
)

func drawFlip(lim layout.Limits, stages []flipStage) *draw.Drawing {
	picture := &draw.Drawing{Title: "Steps of a flip"}
	top := 0.0
	for k, s := range stages {
		if k == 0 {
			picture.Notes(draw.Pt(0, -12), s.how)
		} else {
			picture.Arrow(draw.Style{Stroke: draw.Blue, Width: 1.4}, draw.Pt(24, top-stageGap), draw.Pt(24, top))
			picture.Notes(draw.Pt(40, top-13), s.how)
		}
		picture.Label(draw.Font{Anchor: draw.End}, draw.Pt(-stagePadding, top+26), inline.Name(s.name))
		bottom := s.draw(picture, lim, top, stages[max(k-1, 0)])
		picture.Rectangle(draw.Style{Stroke: draw.Muted, Width: 1}, draw.Pt(0, top), draw.Pt(stageWidth, bottom))
		top = bottom + stageGap
	}
	key := draw.Legend{Picture: picture, At: draw.Pt(0, top-12)}
	from, to := key.Entry(inline.Words("changed in this step; marked terms are underlined"))
	picture.Rectangle(draw.Style{Fill: draw.Amber}, from.Add(draw.Pt(0, -7)), to.Add(draw.Pt(0, 7)))
	return picture
}

// draw sets the list in lines below top, and returns where its box ends.
func (s flipStage) draw(picture *draw.Drawing, lim layout.Limits, top float64, before flipStage) float64 {
	const (
		gap     = 16
		columns = 56 // of a line of a long polynomial
	)
	at := draw.Pt(stagePadding, top+26)
	items := s.items(lim)
	for i, item := range items {
		if i+1 < len(items) {
			item = inline.Concat(item, inline.Symbol(","))
		}
		changed := i < len(s.list) && !before.has(s.list[i])
		for j, piece := range item.Wrap(columns) {
			width := draw.Measure(piece, draw.NormalSize)
			if j > 0 || at.X > stagePadding && at.X+width > stageWidth-stagePadding {
				at = draw.Pt(stagePadding+float64(min(j, 1))*gap, at.Y+stageLineHeight)
			}
			if changed {
				picture.Rectangle(draw.Style{Fill: draw.Amber}, at.Add(draw.Pt(-5, -19)), at.Add(draw.Pt(width+5, 9)))
			}
			picture.Label(draw.Font{Anchor: draw.Start}, at, piece)
			at.X += width + gap
		}
	}
	return at.Y + 16
}

// ExplainWalk lists the facets that a Gröbner walk crosses on its way from one basis to another.
func ExplainWalk(from, to *groebner.Basis, steps []fan.WalkStep) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		blocks := []doc.Block{doc.Paragraph(inline.Sentence("Start from {}.", ideals.MarkedBasis(lim, from)))}
		if len(steps) == 0 {
			return append(blocks, doc.Paragraph(inline.Words("The target order chooses the same marks, so no flip is needed.")))
		}
		return append(blocks, walkTable(lim, from.Ring(), steps),
			doc.Paragraph(inline.Sentence("After {} the basis is {}.", layout.Counted(len(steps), "flip"), ideals.MarkedBasis(lim, to))))
	}
}

func walkTable(lim layout.Limits, r *poly.Ring, steps []fan.WalkStep) doc.Table {
	return lim.Table(doc.WordsRow("flip", "facet crossed", "size beyond", "degree beyond"), len(steps), func(i int) doc.Row {
		return doc.Row{inline.Int(i + 1), inequality(lim.Cell(), r, steps[i].Facet), inline.Int(steps[i].Size), inline.Int(steps[i].Degree)}
	})
}
