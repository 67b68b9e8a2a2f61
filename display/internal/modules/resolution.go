package modules

import (
	"maps"
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

// Resolution lays out the chain of free modules, with their degrees if it has a grading.
func Resolution(C *resolution.Resolution) layout.Formula {
	return func(lim layout.Limits) inline.Text {
		if C.Ranks()[0] == 0 {
			return inline.Int(0)
		}
		table, _ := C.Betti()
		modules := lim.Items(len(C.Ranks()), func(index int, rest layout.Limits) inline.Text {
			entries := slices.DeleteFunc(slices.Clone(table), func(e resolution.Entry) bool { return e.Index != index })
			if len(entries) == 0 {
				return freeModule(0, C.Ranks()[index])
			}
			return inline.Join(lim.Share(rest, len(C.Ranks())).Items(len(entries), func(i int, _ layout.Limits) inline.Text {
				return freeModule(entries[i].Degree, entries[i].Count)
			}), inline.Op("⊕"))
		})
		chain := inline.Join(append(modules, inline.Int(0)), inline.Op("←"))
		if weights := C.Weights(); !(module.Grading{Weights: weights}).IsStandard() {
			items := lim.Items(len(weights), func(i int, _ layout.Limits) inline.Text { return inline.Int(weights[i]) })
			return inline.Sentence("{}, for the weights {}", chain, inline.Tuple(items...))
		}
		return chain
	}
}

// freeModule writes R(−degree)^rank.
func freeModule(degree int64, rank int) inline.Text {
	text := inline.Var("R")
	if degree != 0 {
		text = inline.Concat(text, inline.Symbol("("), inline.Int(-degree), inline.Symbol(")"))
	}
	if rank != 1 {
		text = text.Sup(inline.Int(rank))
	}
	return text
}

// longestGap is how many empty rows of a Betti table are written out.
const longestGap = 4

// Betti lays out the table with β(i, j) in column i and row j − i, under the totals.
func Betti(t resolution.Table) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		if len(t) == 0 {
			return []doc.Block{doc.Paragraph(inline.Words("All Betti numbers are 0."))}
		}
		totals := t.Totals()
		shown := min(len(totals), 2*lim.Columns)
		header, sums := doc.Row{nil}, doc.Row{inline.Words("total:")}
		for index, total := range totals[:shown] {
			header, sums = append(header, inline.Int(index)), append(sums, inline.Int(total))
		}
		rows := bettiRows(t)
		table := lim.Table(header, len(rows), func(i int) doc.Row { return rows[i].cells(shown) })
		table.Rows = slices.Insert(table.Rows, 0, sums)
		table.Align = slices.Repeat([]doc.Alignment{doc.Right}, len(header))
		table.Notes = append(table.Notes, layout.CutNotes(shown, len(totals), "columns")...)
		return []doc.Block{table}
	}
}

// bettiRow is a row of the table, or a gap that stands for many empty ones.
type bettiRow struct {
	label   int64
	entries []resolution.Entry
	gap     bool
}

func bettiRows(t resolution.Table) []bettiRow {
	byLabel := map[int64][]resolution.Entry{}
	for _, e := range t {
		byLabel[e.Degree-int64(e.Index)] = append(byLabel[e.Degree-int64(e.Index)], e)
	}
	var rows []bettiRow
	labels := slices.Sorted(maps.Keys(byLabel))
	for i, label := range labels {
		if i > 0 && label-labels[i-1] > longestGap+1 {
			rows = append(rows, bettiRow{gap: true})
		} else if i > 0 {
			for empty := labels[i-1] + 1; empty < label; empty++ {
				rows = append(rows, bettiRow{label: empty})
			}
		}
		rows = append(rows, bettiRow{label: label, entries: byLabel[label]})
	}
	return rows
}

func (r bettiRow) cells(columns int) doc.Row {
	if r.gap {
		return append(doc.Row{inline.Symbol("⋮")}, make(doc.Row, columns)...)
	}
	row := append(doc.Row{inline.Concat(inline.Int(r.label), inline.Words(":"))}, slices.Repeat(doc.Row{inline.Words(".")}, columns)...)
	for _, e := range r.entries {
		if e.Index < columns {
			row[1+e.Index] = inline.Int(e.Count)
		}
	}
	return row
}
