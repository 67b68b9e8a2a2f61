// Package barcodes lays out Bar Codes, the tables of involutive divisions, and the steps of the
// algorithms on them.
package barcodes

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// BarCode draws a Bar Code with its stars.
func BarCode(r *poly.Ring, b *barcode.BarCode) layout.Page {
	return func(lim layout.Limits) []doc.Block { return []doc.Block{newBarDiagram(lim, r, b).figure()} }
}

// StarSet draws a Bar Code with each term of its star set in place of its star.
func StarSet(r *poly.Ring, b *barcode.BarCode, stars []barcode.Star) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		d := newBarDiagram(lim, r, b)
		d.title += ", with its star set"
		for _, star := range stars {
			if star.Row < len(d.rows) && star.Bar < len(d.rows[star.Row].bars) {
				d.rows[star.Row].bars[star.Bar].starTerm = termLabel(r, star.Term)
			}
		}
		return []doc.Block{d.figure()}
	}
}

// barExtent is how many columns and rows of a Bar Code are drawn: the more rows, the fewer columns.
func barExtent(lim layout.Limits, columns, rows int) (shownColumns, shownRows int) {
	const usualRows = 8
	rows = min(rows, lim.Rows)
	return min(columns, lim.Terms*usualRows/max(rows, usualRows)), rows
}

func newBarDiagram(lim layout.Limits, r *poly.Ring, b *barcode.BarCode) *barDiagram {
	return barRows(lim, r, b, 0)
}

// barRows is the part of a Bar Code from row top down.
func barRows(lim layout.Limits, r *poly.Ring, b *barcode.BarCode, top int) *barDiagram {
	d := &barDiagram{title: "Bar Code of " + layout.Counted(b.Len(), "term"), halt: lim.Halt}
	if b.Len() == 0 {
		d.notes = append(d.notes, inline.Words("The Bar Code of the empty set has no bars."))
		return d
	}
	columns, rows := barExtent(lim, b.Len(), b.Rows()-top)
	for k := range columns {
		d.columns = append(d.columns, barColumn{label: termLabel(r, b.Term(k))})
	}
	for i := top; i < top+rows; i++ {
		row := barRow{label: notation.Variable(r, b.Variable(i))}
		for j := range b.Under(i, columns-1) + 1 {
			first, end := b.Span(i, j)
			row.bars = append(row.bars, bar{first: first, end: end, starred: b.Starred(i, j)})
		}
		d.rows = append(d.rows, row)
	}
	d.notes = slices.Concat(layout.CutNotes(columns, b.Len(), "terms"), layout.CutNotes(rows, b.Rows()-top, "rows"))
	return d
}

// termLabel is a term for a picture, where one with very many variables loses its middle.
func termLabel(r *poly.Ring, t monomial.Term) inline.Text {
	const kept = 12
	label := notation.Term(r, t)
	if len(label) <= 2*kept+1 {
		return label
	}
	return inline.Concat(label[:kept], inline.Symbol("⋯"), label[len(label)-kept:])
}

// Projections is the table of the projections of the terms, and the Bar Code that underlining its runs of equal entries gives.
func Projections(r *poly.Ring, b *barcode.BarCode) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		if b.Len() == 0 {
			return []doc.Block{newBarDiagram(lim, r, b).figure()}
		}
		columns := min(b.Len(), lim.Columns)
		header := doc.Row{nil}
		for k := range columns {
			header = append(header, inline.Var("t").Sub(inline.Int(k+1)))
		}
		table := lim.Table(header, b.Rows(), func(i int) doc.Row {
			row := doc.Row{inline.Var("pi").Sub(inline.Int(i + 1))}
			for k := range columns {
				row = append(row, notation.Term(r, b.Projection(i, k)))
			}
			return row
		})
		table.Notes = append(table.Notes, layout.CutNotes(columns, b.Len(), "terms")...)
		i := inline.Var("i")
		return []doc.Block{
			doc.Paragraph(inline.Sentence("The terms stand in increasing lex order for {}. The projection {} sets the {} smallest variables to 1.",
				notation.Ranking(lim, r, b.Ranking()), inline.Var("pi").Sub(i), inline.Concat(i, inline.Op("−"), inline.Int(1)))),
			table,
			doc.Paragraph(inline.Words("Each run of equal entries in a row becomes one bar.")),
			newBarDiagram(lim, r, b).figure(),
		}
	}
}

// Admissibility is a Bar Code with the e-list and the canonical term of each column, and a verdict.
func Admissibility(r *poly.Ring, b *barcode.BarCode, violation *barcode.Violation) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		header := doc.Row{inline.Words("column"), inline.Words("term"), inline.Words("e-list"), inline.Words("canonical term")}
		table := lim.Table(header, b.Len(), func(k int) doc.Row {
			eList := b.EList(k)
			canonical := make(monomial.Term, b.Rows())
			for i := range b.Rows() {
				canonical[b.Variable(i)] = int32(eList[b.Rows()-1-i])
			}
			entries := eListTuple(lim, eList)
			if violation != nil && violation.Column == k {
				entries = entries.Alert()
			}
			return doc.Row{inline.Int(k + 1), notation.Term(r, b.Term(k)), entries, notation.Term(r, canonical)}
		})
		table.Notes = append(table.Notes, admissibilityVerdict(lim, r, b, violation))
		return []doc.Block{newBarDiagram(lim, r, b).figure(), table}
	}
}

func admissibilityVerdict(lim layout.Limits, r *poly.Ring, b *barcode.BarCode, violation *barcode.Violation) inline.Text {
	if violation == nil {
		return inline.Sentence("The Bar Code is {}: lowering a positive entry of an e-list by 1 always gives another e-list.",
			inline.Words("admissible").Strong())
	}
	return inline.Sentence("The Bar Code is {}: column {} has the e-list {}, and lowering its entry for {} gives {}, which no column has.",
		inline.Words("not admissible").Alert(), violation.Column+1, eListTuple(lim, violation.EList),
		notation.Variable(r, b.Variable(violation.Row)), eListTuple(lim, violation.Missing))
}

func eListTuple(lim layout.Limits, entries []int) inline.Text {
	return inline.Tuple(lim.Cell().Items(len(entries), func(i int, _ layout.Limits) inline.Text { return inline.Int(entries[i]) })...)
}
