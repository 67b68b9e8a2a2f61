package builtin

import (
	"bytes"
	"encoding/csv"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Table is rows of any values, under an optional header. It is a sequence of tuples.
type Table struct {
	header value.Tuple // empty if there is none
	rows   value.Tuple // of tuples, each as long as the header if there is one
}

func (*Table) Type() string                            { return "table" }
func (t *Table) Len() int                              { return len(t.rows) }
func (t *Table) At(_ *value.Thread, i int) value.Value { return t.rows[i] }
func (t *Table) Held() []value.Value                   { return []value.Value{t.header, t.rows} }

func (t *Table) row(i int) value.Tuple { return t.rows[i].(value.Tuple) }

func (t *Table) Repr(th *value.Thread) string {
	source := "table(" + value.Join(th, "[", t.rows, "]")
	if len(t.header) > 0 {
		source += value.Join(th, ", header=[", t.header, "]")
	}
	return source + ")"
}

func (t *Table) Equal(th *value.Thread, other value.Value) bool {
	u, ok := other.(*Table)
	return ok && value.Equal(th, t.header, u.header) && value.Equal(th, t.rows, u.rows)
}

func (t *Table) View(th *value.Thread) display.View {
	return display.Table(viewsOf(th, t.header, labelView), len(t.rows), func(i int) []display.View { return viewsOf(th, t.row(i), entryView) })
}

func viewsOf(th *value.Thread, items []value.Value, view func(*value.Thread, value.Value) display.View) []display.View {
	views := make([]display.View, len(items))
	for i, item := range items {
		th.Poll()
		views[i] = view(th, item)
	}
	return views
}

// entryView shows a value in a table or beside an axis, where there is no room for a picture. None gives the zero View.
func entryView(th *value.Thread, v value.Value) display.View {
	switch v := v.(type) {
	case value.String:
		return display.Plain(string(v))
	case *value.Set:
		if value.View(th, v).IsPage() { // a completion, which is otherwise drawn
			return value.View(th, value.NewSet(th, v.Members()...))
		}
	}
	if v == value.None {
		return display.View{}
	}
	if view := value.View(th, v); !view.IsPage() {
		return view
	}
	return display.Plain(v.Repr(th))
}

func labelView(th *value.Thread, v value.Value) display.View {
	if text, ok := v.(value.String); ok {
		return display.Label(string(text))
	}
	return entryView(th, v)
}

// delimitedText writes the header and the rows for a spreadsheet. For any other format, ok is false.
func (t *Table) delimitedText(th *value.Thread, format formats.Format) (text []byte, ok bool) {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	if format == formats.TSV {
		writer.Comma = '\t'
	} else if format != formats.CSV {
		return nil, false
	}
	lines := t.rows
	if len(t.header) > 0 {
		lines = slices.Concat(value.Tuple{t.header}, lines)
	}
	width := t.width()
	for _, line := range lines {
		th.Poll()
		fields := make([]string, width)
		for j, entry := range line.(value.Tuple) {
			if entry != value.None {
				fields[j] = value.Str(th, entry)
			}
		}
		check(writer.Write(fields))
		th.ReserveText(int64(out.Len()))
	}
	writer.Flush()
	return out.Bytes(), true
}

func (t *Table) width() int {
	width := len(t.header)
	for i := range t.rows {
		width = max(width, len(t.row(i)))
	}
	return width
}

// column has None where a row is too short.
func (t *Table) column(th *value.Thread, j int) []value.Value {
	return value.Map(th, t.rows, func(row value.Value) value.Value {
		if entries := row.(value.Tuple); j < len(entries) {
			return entries[j]
		}
		return value.None
	})
}

func (t *Table) columnUnder(th *value.Thread, title value.Value) *value.List {
	j := slices.IndexFunc(t.header, func(v value.Value) bool { return value.Equal(th, v, title) })
	if _, isNumber := title.(value.Number); j < 0 && isNumber {
		j = value.Place(th, title, t.width())
	} else if j < 0 {
		panic(value.Errorf(value.KeyError, "the table has no column %s", value.Brief(th, title)).
			WithHint("its header is %s", value.Brief(th, value.NewList(t.header...))))
	}
	return value.NewList(t.column(th, j)...)
}

// Index gives a row for a number, a table for a slice, and a column for a string.
func (t *Table) Index(th *value.Thread, index value.Value) value.Value {
	switch index.(type) {
	case value.String:
		return t.columnUnder(th, index)
	case *value.Slice:
		return &Table{t.header, value.Index(th, t.rows, index).(value.Tuple)}
	}
	return value.Index(th, t.rows, index)
}

func init() {
	declare(onResults, function{
		signature: "table(rows, header=None)",
		summary: "A table of any values, typeset as in a journal; latex and save put it into a paper or a spreadsheet. " +
			"It takes a list of rows, a list of dicts with the titles as keys, a dict of columns, a dict of dicts, or any other dict as two columns. " +
			"None is shown as a dash.",
		example: "ring QQ[x, y]\ntable([(k, (x + y)^k) for k in range(3)], header=[\"k\", \"power\"])",
		run:     func(c *call) value.Value { return newTable(c.arg("rows"), c.arg("header")) },
	})
	attribute("rows", "The rows, as a list of tuples.", func(_ *value.Thread, t *Table) value.Value { return value.NewList(slices.Clone(t.rows)...) })
	attribute("header", "The titles of the columns, or None.", func(_ *value.Thread, t *Table) value.Value {
		if len(t.header) == 0 {
			return value.None
		}
		return value.NewList(slices.Clone(t.header)...)
	})
	method("column(title)", "The entries under a title, or else in the column with that number, from 0.", func(c *call, t *Table) value.Value {
		return t.columnUnder(c.th, c.arg("title").value)
	})
}
