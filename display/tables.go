package display

import (
	"regexp"
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/display/internal/tables"
)

// Table is the view of count rows, ruled as in a journal, under a header that may be empty.
// Only the rows that are shown are asked for. The zero View is a missing entry, and shows as a dash.
func Table(header []View, count int, row func(i int) []View) View {
	return page(tables.Table(cells(header), count, func(i int) []layout.Formula { return cells(row(i)) }))
}

// Matrix is the view of a matrix, as a formula. Only the entries that are shown are asked for.
func Matrix(rows, columns int, entry func(i, j int) View) View {
	return formula(func(lim layout.Limits) inline.Text {
		return notation.Matrix(lim, rows, columns, func(i, j int, lim layout.Limits) inline.Text { return entry(i, j).inLine(lim) })
	})
}

// Label is the title of a column, an axis or a series. A letter with an optional index, such as
// n or d_1, is set as a variable, and any other text as it stands.
func Label(text string) View {
	if !variableName.MatchString(text) {
		return Plain(text)
	}
	return formula(func(layout.Limits) inline.Text { return inline.Var(text) })
}

var variableName = regexp.MustCompile(`^[A-Za-z\p{Greek}](_?[0-9]+|_[a-z]+)?$`)

func cells(views []View) []layout.Formula {
	formulas := make([]layout.Formula, len(views))
	for i, view := range views {
		formulas[i] = view.inCell
	}
	return formulas
}

// inCell returns v as an entry of a table, where a word is prose and text keeps its lines.
func (v View) inCell(lim layout.Limits) inline.Text {
	switch {
	case v.formula != nil:
		text := v.formula(lim)
		if len(text) == 1 && text[0].Kind == inline.KindName && text[0].Sub == nil && text[0].Sup == nil {
			return inline.Words(text[0].Value)
		}
		return text
	case v.isZero():
		return doc.Dash()
	}
	const lettersPerSpan = 4
	text := v.Text()
	if most := lettersPerSpan * lim.Spans; len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	var lines []inline.Text
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, inline.Words(line))
	}
	return inline.Lines(lines...)
}
