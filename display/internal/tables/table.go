// Package tables lays out rows that a user has made.
package tables

import (
	"strings"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
)

// Table lays out count rows under a header, which may be empty. Columns of numbers are flush right.
func Table(header []layout.Formula, count int, row func(i int) []layout.Formula) layout.Page {
	return func(lim layout.Limits) []doc.Block {
		if count == 0 && len(header) == 0 {
			return []doc.Block{doc.Paragraph(inline.Words("The table is empty."))}
		}
		columns := 0
		layOut := func(cells []layout.Formula) (row doc.Row) {
			columns = max(columns, len(cells))
			for _, cell := range cells[:min(len(cells), lim.Columns)] {
				row = append(row, cell(lim.Cell()))
			}
			return row
		}
		table := lim.Table(layOut(header), count, func(i int) doc.Row { return layOut(row(i)) })
		shown := min(columns, lim.Columns)
		for j := range shown {
			table.Align = append(table.Align, alignment(table.Rows, j))
		}
		table.Notes = append(table.Notes, layout.CutNotes(shown, columns, "columns")...)
		return []doc.Block{table}
	}
}

// alignment is Right if most entries of a column are numbers. The others may be words, such as "timeout".
func alignment(rows []doc.Row, column int) doc.Alignment {
	lead := 0
	for _, row := range rows {
		switch {
		case column >= len(row) || row[column].String() == doc.Dash().String():
		case isNumber(row[column]):
			lead++
		default:
			lead--
		}
	}
	if lead >= 0 {
		return doc.Right
	}
	return doc.Left
}

func isNumber(cell inline.Text) bool {
	text := cell.String()
	return text != "" && strings.Trim(text, "0123456789−-+.,/%∞") == ""
}
