package notation

import (
	"slices"

	"github.com/starbar-kernel/starbar/display/internal/inline"
	"github.com/starbar-kernel/starbar/display/internal/layout"
)

// Matrix writes the top left corner of a matrix that the limits allow, with dots for the rest.
func Matrix(lim layout.Limits, rows, columns int, entry func(i, j int, lim layout.Limits) inline.Text) inline.Text {
	size := inline.Concat(inline.Int(rows), inline.Op("×"), inline.Int(columns))
	if rows == 0 || columns == 0 {
		return inline.Sentence("empty {} matrix", size)
	}
	shownColumns := min(columns, lim.Columns, max(2, lim.Spans/2))
	shownRows := min(rows, lim.Rows, max(2, lim.Spans/shownColumns))
	each := lim.Cell()
	each.Spans = min(each.Spans, 4*lim.Spans/(shownRows*shownColumns))
	var shown [][]inline.Text
	for i := 0; i < shownRows && (i == 0 || !lim.Halt.Raised()); i++ {
		var row []inline.Text
		for j := range shownColumns {
			row = append(row, entry(i, j, each))
		}
		if shownColumns < columns {
			row = append(row, inline.Symbol("⋯"))
		}
		shown = append(shown, row)
	}
	if shownRows < rows {
		shown = append(shown, slices.Repeat([]inline.Text{inline.Symbol("⋮")}, len(shown[0])))
	}
	if shownRows == rows && shownColumns == columns {
		return inline.Matrix(shown)
	}
	return inline.Matrix(shown).Sub(inline.Concat(inline.Int(rows), inline.Symbol("×"), inline.Int(columns)))
}
