package modules

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ExplainSyzygies shows the basis, the division table of each component, and the syzygy of each prolongation.
func ExplainSyzygies(B *module.InvolutiveBasis, tables []*involutive.Table, syzygies []module.Syzygy) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		if len(B.Vectors) == 0 {
			return []doc.Block{doc.Paragraph(inline.Sentence("The {} basis is empty, so it has no syzygies.", B.Division()))}
		}
		blocks := []doc.Block{doc.Heading(inline.Sentence("The {} basis", B.Division())), elementTable(lim, B)}
		if isIdeal(B) {
			blocks = append(blocks, doc.Heading(inline.Words("Its leading terms and their prolongations")))
		}
		blocks = append(blocks, byComponent(lim, B, func(component int) layout.Page { return barcodes.DivisionTable(ringOf(B), tables[component]) })...)
		blocks = append(blocks, doc.Heading(inline.Words("Its syzygies")))
		if len(syzygies) == 0 {
			return append(blocks, doc.Paragraph(inline.Words("Every variable is multiplicative for every element, so there are none.")))
		}
		table := lim.Table(doc.WordsRow("prolongation", "by its involutive divisors", "syzygy"), len(syzygies), func(i int) doc.Row {
			return syzygyRow(lim.Cell(), ringOf(B), syzygies[i])
		})
		table.Notes = append(table.Notes, inline.Sentence("The unit vector {} stands for {}. These generate all syzygies of the basis.",
			inline.Var("e").Sub(inline.Var("i")), inline.Var("f").Sub(inline.Var("i"))))
		return append(blocks, table)
	}
}

func syzygyRow(lim layout.Limits, ring *poly.Ring, s module.Syzygy) doc.Row {
	quotients := make([]poly.Poly, len(s.Vector))
	for i, h := range s.Vector {
		quotients[i] = h.Neg()
	}
	quotients[s.Element] = quotients[s.Element].Add(ring.FromTerm(s.Power))
	prolongation := inline.Concat(notation.Term(ring, s.Power), inline.Symbol("·"), notation.Indexed("f", s.Element))
	return doc.Row{prolongation, combination(lim, quotients, "f", s.Element), combination(lim, s.Vector, "e", s.Element)}
}

// combination writes the sum of the coefficients times their indexed letters, starting with one of them.
func combination(lim layout.Limits, coefficients []poly.Poly, letter string, first int) inline.Text {
	var places []int
	for i, h := range coefficients {
		if !h.IsZero() && i == first {
			places = slices.Insert(places, 0, i)
		} else if !h.IsZero() {
			places = append(places, i)
		}
	}
	return notation.Sum(lim, len(places), func(k int) (negative bool, text inline.Text) {
		h, name := coefficients[places[k]], notation.Indexed(letter, places[k])
		if negative = strings.HasPrefix(notation.Polynomial(lim, h, nil)[0].Value, "−"); negative {
			h = h.Neg()
		}
		switch c, constant := h.AsConstant(); {
		case constant && c.IsOne():
			return negative, name
		case h.Len() > 1 || !h.Coeff(0).IsNumber():
			return negative, inline.Concat(inline.Enclose("(", ")", notation.Polynomial(lim, h, nil)), inline.Symbol("·"), name)
		}
		return negative, inline.Concat(notation.Polynomial(lim, h, nil), inline.Symbol("·"), name)
	})
}
