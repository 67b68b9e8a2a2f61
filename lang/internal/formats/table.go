package formats

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/mathcore/field"
)

// table is the rows of a file that hold numbers.
type table struct {
	rows      []row
	delimiter rune
}

// matrix reads CSV, TSV, plain columns, or a matrix of 4ti2.
func (r *reader) matrix() (Content, error) {
	t := table{delimiter: r.chooseDelimiter()}
	rows, err := r.splitRows(t.delimiter)
	if err != nil {
		return nil, err
	}
	headings := t.countHeadings(rows)
	if t.rows = rows[headings:]; len(t.rows) == 0 {
		return nil, r.errorf(r.lines[0].number,
			"this is not gfan, msolve, 4ti2 or CIDGEL input, and no line is a row of numbers")
	}
	if headings > 0 && hasRowLabels(rows[headings-1], t.rows) {
		t.dropFirstColumn()
	}
	if headings > 0 && t.lacksLastColumn(rows[headings-1]) {
		return nil, r.errorf(t.rows[0].number, "the last entry is empty, though line %d names its column", rows[headings-1].number)
	}
	for !slices.ContainsFunc(t.rows, func(row row) bool { return len(row.cells) == 0 || row.cells[0] != "" }) {
		t.dropFirstColumn() // a sheet whose table does not begin in column A
	}
	if r.isSizedVector(t) {
		t.rows[0].cells = []string{"1", t.rows[0].cells[0]}
		return r.fourTiTwo(t)
	}
	sized, err := r.isSized(t)
	if err != nil {
		return nil, err
	}
	if sized {
		return r.fourTiTwo(t)
	}
	return r.rectangle(t)
}

// lacksLastColumn tells a column that was left empty from a separator at the end of each line.
func (t table) lacksLastColumn(header row) bool {
	first, delimiter := t.rows[0], string(t.delimiter)
	return t.delimiter != spaces && strings.HasSuffix(first.text, delimiter) &&
		strings.Count(first.text, delimiter) == len(header.cells)-1
}

func (t table) dropFirstColumn() {
	for i := range t.rows {
		t.rows[i].cells = t.rows[i].cells[1:]
	}
}

func (r *reader) rectangle(t table) (Matrix, error) {
	first := t.rows[0]
	decimalCommas := t.delimiter == ';' || t.delimiter == '\t'
	m := make(Matrix, len(t.rows))
	for i, row := range t.rows {
		var err error
		if m[i], err = r.entries(row, decimalCommas); err != nil {
			return nil, err
		}
		if len(row.cells) != len(first.cells) {
			return nil, r.errorf(row.number, "this row has %s, but line %d has %d",
				counted(len(row.cells), "entry", "entries"), first.number, len(first.cells))
		}
	}
	return m, nil
}

func (r *reader) entries(row row, decimalCommas bool) ([]field.Element, error) {
	entries := make([]field.Element, len(row.cells))
	for j, cell := range row.cells {
		var err error
		if entries[j], err = parseNumber(cell, decimalCommas); err != nil {
			return nil, r.errorf(row.number, "%w", err)
		}
		if err := r.step(len(cell)); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// countHeadings counts the titles, headers and rules above the numbers.
func (t table) countHeadings(rows []row) int {
	count := 0
	for count < min(len(rows), mostHeadings) && t.isHeading(rows[count], len(rows[len(rows)-1].cells)) {
		count++
	}
	return count
}

var (
	word         = lazy.Regexp(`[\pL\x{FFFD}]{3}`)
	missingValue = lazy.Regexp(`(?i)^([-+]?(nan|inf|infinity)|n/?a|null|none|true|false|#.*[!?]|#n/a|#nv)$`)
)

// isHeading must never take a first row with a fault in it for a heading: the matrix would lose that row.
func (t table) isHeading(row row, width int) bool {
	cells := row.cells[:min(len(row.cells), sampleSize)]
	if strings.Trim(clip(row.text), "-=_:+*"+separators) == "" || numbersItsColumns(cells) {
		return true
	}
	numbers, names, words := 0, 0, 0
	for _, cell := range cells {
		switch cell = clip(cell); {
		case isNumber(cell) || missingValue().MatchString(cell):
			numbers++
		case word().MatchString(cell):
			words++
		case strings.IndexFunc(cell, unicode.IsLetter) == 0:
			names++
		}
	}
	switch {
	case numbers == 0:
		return words+names > 0
	case t.delimiter == spaces && word().MatchString(clip(cells[0])) && !missingValue().MatchString(clip(cells[0])):
		return numbers < width || words > 1 // Table 1
	}
	return words > 0 && 2*numbers < min(width, sampleSize) || numbers < words && len(cells) != width
}

// numbersItsColumns recognises ",0,1,2", which pandas writes above a matrix.
func numbersItsColumns(cells []string) bool {
	for j, cell := range cells[1:] {
		if cell != strconv.Itoa(j) {
			return false
		}
	}
	return cells[0] == "" && len(cells) > 1
}

// hasRowLabels reports whether the first column names the rows, as pandas, R and people write it.
func hasRowLabels(header row, rows []row) bool {
	width := len(rows[0].cells)
	all := func(holds func(row) bool) bool {
		return !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) < 2 || !holds(r) })
	}
	switch len(header.cells) {
	case width:
		return header.cells[0] == "" && all(func(row) bool { return true }) ||
			all(func(r row) bool {
				return strings.IndexFunc(r.cells[0], unicode.IsLetter) == 0 && !missingValue().MatchString(clip(r.cells[0]))
			})
	case width - 1:
		return header.text[0] == '"' && all(func(r row) bool { return r.text[0] == '"' && !strings.HasSuffix(r.text, `"`) })
	}
	return false
}
