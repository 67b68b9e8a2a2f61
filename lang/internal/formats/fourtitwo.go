package formats

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
)

// size is the numbers of rows and columns that a file announces.
type size struct{ rows, columns, line int }

func parseSize(line int, rows, columns string) (size, bool) {
	m, rowsErr := strconv.ParseUint(rows, 10, 31)
	n, columnsErr := strconv.ParseUint(columns, 10, 31)
	return size{int(m), int(n), line}, rowsErr == nil && columnsErr == nil
}

func (t table) size() (size, bool) {
	first := t.rows[0]
	if len(first.cells) < 2 {
		return size{}, false
	}
	return parseSize(first.number, first.cells[0], first.cells[1])
}

// isSized reports whether a table begins with its size, as 4ti2's do. Only with
// two columns can that look like a row.
func (r *reader) isSized(t table) (bool, error) {
	if r.forced {
		return r.expected == FourTiTwo, nil
	}
	announced, ok := t.size()
	if !ok {
		return false, nil
	}
	entries, rectangular := -2, true
	for _, row := range t.rows {
		entries += len(row.cells)
		rectangular = rectangular && len(row.cells) == len(t.rows[0].cells)
	}
	fits := entries == announced.rows*announced.columns
	switch {
	case len(t.rows[0].cells) > 2:
		return fits && len(t.rows) == 1 && r.expected == FourTiTwo, nil
	case r.expected == FourTiTwo:
		return true, nil
	case r.expected.isTable() && (t.delimiter == ',' || t.delimiter == ';'):
		return false, nil // in a spreadsheet's file, a short first row is a fault
	case !rectangular:
		return fits || r.expected == Unnamed && len(t.rows[1].cells) == announced.columns, nil
	case fits && announced.columns == 2 && t.delimiter == spaces && !r.expected.isTable():
		return false, r.errorf(announced.line,
			`this may be a row, or the size of a 4ti2 matrix; load with format="columns" or format="4ti2"`)
	}
	return false, nil
}

// isSizedVector reports whether a table is a length and one row, as 4ti2 writes a minimal solution.
func (r *reader) isSizedVector(t table) bool {
	return r.expected == FourTiTwo && len(t.rows) == 2 && len(t.rows[0].cells) == 1 &&
		(r.forced || len(t.rows[1].cells) > 1 || strings.EqualFold(filepath.Ext(r.name), ".min"))
}

func (r *reader) fourTiTwo(t table) (Matrix, error) {
	announced, ok := t.size()
	if !ok {
		return nil, r.errorf(t.rows[0].number, "a 4ti2 matrix begins with its numbers of rows and of columns")
	}
	t.rows[0].cells = t.rows[0].cells[2:]
	return r.sizedMatrix(announced, t.rows)
}

// sizedMatrix reads integers in the announced shape. A row may take several
// lines, and the matrix may take one; a row that ends in the middle of any
// other line shows that the size is wrong.
func (r *reader) sizedMatrix(announced size, rows []row) (Matrix, error) {
	rows = slices.DeleteFunc(rows, func(row row) bool { return len(row.cells) == 0 })
	var entries []field.Element
	last := announced.line
	for _, row := range rows {
		next, err := r.entries(row, false)
		if err != nil {
			return nil, err
		}
		if at := slices.IndexFunc(next, func(e field.Element) bool { return !isInteger(e) }); at >= 0 {
			return nil, r.errorf(row.number, "%s is not an integer", quote(row.cells[at]))
		}
		if len(entries)+len(next) > announced.rows*announced.columns {
			return nil, r.errorf(row.number, "there are more entries than the %d × %d that line %d announces",
				announced.rows, announced.columns, announced.line)
		}
		if begun := len(entries) % announced.columns; len(rows) > 1 && begun+len(next) > announced.columns {
			if begun == 0 {
				begun, last = len(next), row.number
			}
			return nil, r.errorf(last, "this row has %s, but line %d announces %d columns",
				counted(begun, "entry", "entries"), announced.line, announced.columns)
		}
		entries, last = append(entries, next...), row.number
	}
	if len(entries) < announced.rows*announced.columns {
		return nil, r.errorf(last, "the matrix ends after %s, but line %d announces %d × %d",
			counted(len(entries), "entry", "entries"), announced.line, announced.rows, announced.columns)
	}
	if announced.columns == 0 && announced.rows > 0 {
		return nil, r.errorf(announced.line, "a matrix needs at least one column")
	}
	return slices.Collect(slices.Chunk(entries, max(1, announced.columns))), nil
}

func (m Matrix) width() int {
	if len(m) == 0 {
		return 0
	}
	return len(m[0])
}

func (m Matrix) all(holds func(field.Element) bool) bool {
	for _, row := range m {
		for _, entry := range row {
			if !holds(entry) {
				return false
			}
		}
	}
	return true
}

func (w *writer) fourTiTwo(m Matrix) error {
	if !m.all(isInteger) {
		return errors.New("4ti2 takes only integers; clear the denominators, or save as .csv")
	}
	w.printf("%d %d\n", len(m), m.width())
	w.table(m, " ")
	return nil
}

// columns signs the first entry where the first row could be taken for 4ti2's size.
func (w *writer) columns(m Matrix) {
	if m.width() == 2 && m[0][0].Equal(field.QQ.FromInt(int64(len(m)-1))) && m[0][1].Equal(field.QQ.FromInt(2)) {
		w.print("+")
	}
	w.table(m, " ")
}
