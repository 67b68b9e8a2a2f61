package barcodes

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/draw"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// StableCount is the number of stable ideals of a colength, with the first of them.
type StableCount struct {
	Ring       *poly.Ring
	Colength   int
	Strongly   bool
	Count      *big.Int
	Generators [][]monomial.Term
	Escaliers  []*barcode.BarCode
}

// ExplainCount states the correspondence with partitions, and draws it for each of the given ideals.
func ExplainCount(s StableCount) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		kind := "Stable"
		if s.Strongly {
			kind = "Strongly stable"
		}
		blocks := []doc.Block{
			doc.Heading(inline.Sentence("{} ideals of colength {}: {}", kind, s.Colength, notation.Number(lim, new(big.Rat).SetInt(s.Count)))),
			doc.Paragraph(s.correspondence()),
		}
		shown := min(len(s.Escaliers), lim.Stacked)
		for k, escalier := range s.Escaliers[:shown] {
			generators, figure := s.Generators[k], newBarDiagram(lim, s.Ring, escalier).figure()
			if n := s.Ring.NumVars(); (n == 2 || n == 3) && escalier.Len() > 0 && escalier.Len() <= lim.Terms {
				partitionOf(escalier, s.Strongly).addTo(&figure)
			}
			items := lim.Items(len(generators), func(i int, _ layout.Limits) inline.Text { return notation.Term(s.Ring, generators[i]) })
			blocks = append(blocks, doc.Paragraph(notation.Equation(notation.Indexed("I", k), inline.Enclose("⟨", "⟩", items...))), figure)
		}
		if s.Count.Cmp(big.NewInt(int64(shown))) > 0 {
			blocks = append(blocks, doc.Paragraph(inline.Sentence("Showing the first {} ideals.", shown)))
		}
		return blocks
	}
}

func (s StableCount) correspondence() inline.Text {
	const lengths = "In the Bar Code of the terms outside an ideal, the lengths of the bars of {} "
	variable := func(i int) inline.Text { return notation.Variable(s.Ring, s.Ring.Ranking()[i]) }
	switch n := s.Ring.NumVars(); {
	case n == 1:
		return inline.Words("In one variable each colength has one ideal.")
	case n == 2:
		return inline.Sentence(lengths+"are a partition of {}. The ideal is stable, and then strongly so, exactly when the parts are distinct.", variable(1), s.Colength)
	case n > 3:
		return inline.Sentence("The terms outside an ideal are cut into slices by the exponent of {}. Each slice is the one before less some maximal terms, and such sequences are counted.", variable(0))
	case s.Strongly:
		return inline.Sentence(lengths+"are a plane partition of {}, with a row for each bar of {}. Set each row one place further right: the ideal is strongly stable "+
			"exactly when the rows decrease strictly, in their entries and their lengths, and no column increases.", variable(1), s.Colength, variable(2))
	}
	return inline.Sentence(lengths+"are a plane partition of {}, with a row for each bar of {}. The ideal is stable "+
		"exactly when the rows, the columns and the lengths of the rows all decrease strictly.", variable(1), s.Colength, variable(2))
}

// partition has the lengths of the bars in the second row of a Bar Code. In a shifted one each row starts one place further right.
type partition struct {
	rows  [][]int
	shift int
}

func partitionOf(b *barcode.BarCode, shifted bool) (p partition) {
	var row []int
	for j := range b.Bars(1) {
		first, end := b.Span(1, j)
		if row = append(row, end-first); b.Starred(1, j) {
			p.rows, row = append(p.rows, row), nil
		}
	}
	if shifted {
		p.shift = 1
	}
	return p
}

func (p partition) addTo(figure *doc.Figure) {
	const side = 30
	corner := beside(figure.Drawing, side*float64(len(p.rows[0]))).Sub(draw.Pt(0, side/2))
	figure.Drawing.Title += ", and its partition"
	figure.Text += "\n"
	for i, row := range p.rows {
		cells := slices.Repeat([]string{"   "}, i*p.shift)
		for j, part := range row {
			at := corner.Add(draw.Pt(float64(j+i*p.shift), float64(i)).Scale(side))
			figure.Drawing.Rectangle(draw.Style{Fill: draw.Tint(i), Stroke: draw.Ink, Width: 1}, at, at.Add(draw.Pt(side, side)))
			figure.Drawing.Label(draw.Font{Size: draw.SmallSize}, at.Add(draw.Pt(side/2, side/2+5)), inline.Int(part))
			cells = append(cells, fmt.Sprintf("%3d", part))
		}
		figure.Text += "\n" + strings.Join(cells, " ")
	}
}
