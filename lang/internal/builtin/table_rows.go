package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// newTable reads rows in any of the forms that the built-in table takes.
func newTable(rows, header argument) *Table {
	th := rows.c.th
	var titles value.Tuple
	if _, isText := header.value.(value.String); isText {
		panic(header.mustBe("a list of titles"))
	} else if header.given() {
		titles = header.items()
	}
	var t *Table
	switch given := rows.value.(type) {
	case *Table:
		t = &Table{given.header, given.rows}
	case *value.Dict:
		t = tableOfDict(rows, given, len(titles))
	case value.String:
		panic(rows.mustBe("a list of rows"))
	default:
		if items := rows.items(); allAre[*value.Dict](items) {
			t = tableOfRecords(th, items, titles)
		} else {
			t = &Table{rows: value.Map(th, items, func(item value.Value) value.Tuple { return entriesOf(th, item) })}
		}
	}
	if len(titles) == 0 {
		return t
	}
	for i := range t.rows {
		if count := len(t.row(i)); count != len(titles) {
			panic(header.fail(value.ValueError, "the header has length %d, and row %d has length %d", len(titles), i+1, count).
				WithHint("give each column a title, and write None for a missing entry"))
		}
	}
	t.header = titles
	return t
}

// allAre reports whether there are items, and each has the type T.
func allAre[T value.Value](items []value.Value) bool {
	return len(items) > 0 && !slices.ContainsFunc(items, func(v value.Value) bool { _, ok := v.(T); return !ok })
}

// isRow tells a mere series of entries from a value, such as a set or a basis, that only happens to be a collection.
func isRow(v value.Value) bool {
	switch v.(type) {
	case *value.List, value.Tuple, value.Range:
		return true
	}
	_, sized := v.(interface{ Len() int })
	_, shown := v.(value.Viewer)
	return value.CanIterate(v) && !sized && !shown // a generator
}

// entriesOf takes a value that is no row for a row of one entry.
func entriesOf(th *value.Thread, v value.Value) value.Tuple {
	if isRow(v) {
		return value.Items(th, v)
	}
	return value.Tuple{v}
}

// tableOfRecords has a row for each dict. Titles that are all keys choose the columns; others rename them.
func tableOfRecords(th *value.Thread, records []value.Value, titles value.Tuple) *Table {
	keys := new(value.Dict)
	for _, record := range records {
		th.Poll()
		keys.Update(th, record.(*value.Dict))
	}
	if len(titles) == 0 || slices.ContainsFunc(titles, func(title value.Value) bool { return !keys.Contains(th, title) }) {
		titles = slices.Clone(keys.Keys())
	}
	th.ReserveItems(int64(len(records)) * int64(len(titles)))
	return &Table{header: titles, rows: value.Map(th, records, func(record value.Value) value.Tuple {
		return value.Map(th, titles, func(title value.Value) value.Value {
			if entry := record.(*value.Dict).Get(th, title); entry != nil {
				return entry
			}
			return value.None
		})
	})}
}

// tableOfDict takes a dict of dicts, a dict of columns, or pairs. To fill a header of more than two titles,
// the keys and values of pairs are spread over several columns.
func tableOfDict(a argument, d *value.Dict, titles int) *Table {
	th, keys, values := a.c.th, d.Keys(), d.Values()
	if allAre[*value.Dict](values) {
		t := tableOfRecords(th, values, nil)
		t.header = slices.Concat(value.Tuple{value.String("")}, t.header)
		for i, key := range keys {
			t.rows[i] = slices.Concat(value.Tuple{key}, t.row(i))
		}
		return t
	}
	isNoColumn := func(v value.Value) bool { _, isTuple := v.(value.Tuple); return isTuple || !isRow(v) }
	if allAre[value.String](keys) && !slices.ContainsFunc(values, isNoColumn) {
		return tableOfColumns(a, keys, values)
	}
	return &Table{rows: tabulate(th, len(keys), func(i int) value.Value {
		if titles > 2 {
			return slices.Concat(entriesOf(th, keys[i]), entriesOf(th, values[i]))
		}
		return value.Tuple{keys[i], values[i]}
	}).Items}
}

func tableOfColumns(a argument, titles, columns []value.Value) *Table {
	th := a.c.th
	columns = value.Map(th, columns, func(column value.Value) value.Tuple { return entriesOf(th, column) })
	height := len(columns[0].(value.Tuple))
	for j, column := range columns {
		if count := len(column.(value.Tuple)); count != height {
			panic(a.fail(value.ValueError, "the columns differ in length: %s has %d, and %s has %d",
				value.Brief(th, titles[0]), height, value.Brief(th, titles[j]), count).WithHint("for a row to each key, give the dict's .items()"))
		}
	}
	return &Table{header: slices.Clone(titles), rows: tabulate(th, height, func(i int) value.Value {
		return value.Tuple(value.Map(th, columns, func(column value.Value) value.Value { return column.(value.Tuple)[i] }))
	}).Items}
}
