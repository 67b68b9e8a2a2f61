// Package layout says how much of a large value is shown, and cuts tables and lists to fit.
package layout

import (
	"strconv"

	"github.com/starbar-kernel/starbar/display/internal/doc"
	"github.com/starbar-kernel/starbar/display/internal/halt"
	"github.com/starbar-kernel/starbar/display/internal/inline"
)

// Page lays out headings, paragraphs, tables and figures within limits.
type Page func(Limits) []doc.Block

// Formula lays out a line of mathematics within limits.
type Formula func(Limits) inline.Text

// Limits say how much of a large value is laid out.
type Limits struct {
	Rows      int // of a table
	Columns   int // of a table with a column for each variable or term
	Spans     int // of a formula; a term has one for each variable, sign and coefficient
	CellSpans int // of a formula in a table
	Digits    int // of a number
	Stacked   int // views in a stack, or steps in an explanation
	Terms     int // of a Bar Code

	Halt halt.Signal
}

var (
	// OnScreen keeps a notebook quick to draw and to scroll.
	OnScreen = Limits{Rows: 100, Columns: 24, Spans: 1200, CellSpans: 160, Digits: 1000, Stacked: 24, Terms: 240}
	// InFile is for LaTeX and saved files.
	InFile = Limits{Rows: 10_000, Columns: 200, Spans: 30_000, CellSpans: 5000, Digits: 100_000, Stacked: 200, Terms: 1000}
)

// Cell returns the limits of a formula in a table.
func (lim Limits) Cell() Limits {
	lim.Spans = lim.CellSpans
	lim.Digits /= 10
	return lim
}

// Share keeps one of count long polynomials from taking the room of all the others.
func (lim Limits) Share(rest Limits, count int) Limits {
	rest.Spans = min(rest.Spans, max(lim.CellSpans, lim.Spans/count))
	return rest
}

// Table lays out the first of count rows, and says so if there are more.
func (lim Limits) Table(header doc.Row, count int, row func(i int) doc.Row) doc.Table {
	table := doc.Table{Header: header}
	shown := min(count, lim.Rows)
	for i := 0; i < shown && !lim.Halt.Raised(); i++ {
		table.Rows = append(table.Rows, row(i))
	}
	if shown < count {
		table.Notes = append(table.Notes, CutNote(shown, count, "rows"))
	}
	return table
}

// Items returns the first of count items of a list or set, then a note of the rest.
// It stops early where item returns nil.
func (lim Limits) Items(count int, item func(i int, lim Limits) inline.Text) []inline.Text {
	var items []inline.Text
	for len(items) < count && lim.Spans > 0 && !lim.Halt.Raised() {
		text := item(len(items), lim)
		if text == nil {
			break
		}
		items = append(items, text)
		lim.Spans -= text.Size() + 1
	}
	if len(items) < count {
		items = append(items, More(count-len(items), ""))
	}
	return items
}

// More stands for what is cut from a formula. The unit, if any, starts with a space.
func More(count int, unit string) inline.Text {
	return inline.Concat(inline.Symbol("…"), inline.Sentence(" ({} more{})", Grouped(count), unit))
}

// CutNote says how much of a table or a picture is shown.
func CutNote(shown, count int, unit string) inline.Text {
	return inline.Sentence("Showing the first {} of {} {}.", Grouped(shown), Grouped(count), unit)
}

// Grouped writes a count with commas between its thousands.
func Grouped(count int) string {
	digits := strconv.Itoa(count)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Counted writes a count with its noun, as in "1 term" and "2 terms".
func Counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Grouped(count) + " " + noun
}

// CutNotes is a note if anything is cut, and otherwise none.
func CutNotes(shown, count int, unit string) []inline.Text {
	if shown == count {
		return nil
	}
	return []inline.Text{CutNote(shown, count, unit)}
}
