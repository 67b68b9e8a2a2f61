package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// readSeries reads points in any of the forms that plot takes. A table's header gives the labels that p lacks.
func (p *Plot) readSeries(points, y argument) []series {
	th := points.c.th
	if _, isFunction := points.value.(value.Callable); isFunction {
		points, y = y, points
	}
	if y.given() {
		xs := points.pointItems()
		return eachSeries(y, func(heights argument) series { return seriesOver(xs, heights) })
	}
	if t, ok := points.value.(*Table); ok {
		return p.seriesOfTable(points, t)
	}
	if _, isDict := points.value.(*value.Dict); isDict {
		return eachSeries(points, seriesOfPoints)
	}
	items := points.pointItems()
	points.value = value.Tuple(items)
	if len(items) > 0 && holdsPoints(items[0]) {
		all := each(points, seriesOfPoints)
		for k := range all {
			all[k].name = value.Int(k + 1)
		}
		return all
	}
	if len(items) > 0 && len(rowsOf(items[0])) > 2 {
		return p.seriesOfTable(points, &Table{rows: value.Map(th, items, func(item value.Value) value.Tuple { return entriesOf(th, item) })})
	}
	return []series{seriesOfPoints(points)}
}

// holdsPoints tells a series from a point, whose last coordinate is a number.
func holdsPoints(v value.Value) bool {
	if _, isDict := v.(*value.Dict); isDict {
		return true
	}
	items := rowsOf(v)
	return isRow(v) && (len(items) == 0 || isRow(items[len(items)-1]))
}

func (a argument) pointItems() []value.Value {
	if _, isText := a.value.(value.String); isText || !value.CanIterate(a.value) {
		panic(a.mustBe("a list of points").WithHint("for the graph of a function: plot(range(10), lambda n: n^2)"))
	}
	if set, ok := a.value.(*value.Set); ok {
		return slices.Clone(set.Sorted(a.c.th))
	}
	return a.items()
}

// eachSeries reads the entries of a dict of series, or else the argument as one series.
func eachSeries(a argument, read func(argument) series) []series {
	isNoSeries := func(v value.Value) bool {
		_, isText := v.(value.String)
		_, isFunction := v.(value.Callable)
		return isText || !isFunction && !value.CanIterate(v)
	}
	named, ok := a.value.(*value.Dict)
	if !ok || named.Len() == 0 || slices.ContainsFunc(named.Values(), isNoSeries) {
		s := read(a)
		s.name = value.None
		return []series{s}
	}
	var all []series
	for _, name := range slices.Clone(named.Keys()) {
		s := read(argument{a.c, a.param, value.Index(a.c.th, named, name), true})
		s.name = name
		all = append(all, s)
	}
	return all
}

// seriesOver takes a list of heights, or a function.
func seriesOver(xs []value.Value, heights argument) series {
	th, s := heights.c.th, series{xs: slices.Clone(xs)}
	if f, isFunction := heights.value.(value.Callable); isFunction {
		s.ys = value.Map(th, xs, func(x value.Value) value.Value { return value.Call(th, f, x) })
	} else if s.ys = heights.pointItems(); len(s.ys) != len(xs) {
		panic(heights.fail(value.ValueError, "the list of x has length %d, and the list of y has length %d", len(xs), len(s.ys)))
	}
	return s
}

// seriesOfPoints takes a dict from x to y, pairs, or heights over 0, 1, ….
func seriesOfPoints(a argument) series {
	th, s := a.c.th, series{name: value.None}
	if heights, ok := a.value.(*value.Dict); ok {
		if s.xs = slices.Clone(heights.Keys()); !slices.ContainsFunc(s.xs, isNoRational) {
			s.xs = sortedValues(th, s.xs)
		}
		s.ys = value.Map(th, s.xs, func(x value.Value) value.Value { return heights.Get(th, x) })
		return s
	}
	items := a.pointItems()
	if len(items) > 0 && !isRow(items[0]) {
		s.xs, s.ys = value.Items(th, value.Range{To: int64(len(items)), Step: 1}), items
		return s
	}
	for _, item := range items {
		th.Poll()
		point := entriesOf(th, item)
		if len(point) != 2 {
			panic(a.fail(value.ValueError, "a point must be a pair (x, y), not %s", value.Brief(th, item)))
		}
		s.xs, s.ys = append(s.xs, point[0]), append(s.ys, point[1])
	}
	return s
}

// sortedValues sorts distinct values as a set lists them.
func sortedValues(th *value.Thread, items []value.Value) []value.Value {
	return slices.Clone(value.NewSet(th, items...).Sorted(th))
}

// seriesOfTable has a series for each column after the first.
func (p *Plot) seriesOfTable(a argument, t *Table) []series {
	th, width := a.c.th, t.width()
	if width < 2 {
		panic(a.fail(value.ValueError, "a table to plot needs a column of x and at least one of y"))
	}
	names := new(value.Dict)
	for j := 1; j < width; j++ {
		var name value.Value = value.Int(j)
		if len(t.header) > 0 {
			name = asLabel(th, t.header[j])
		}
		if names.Contains(th, name) {
			panic(a.fail(value.ValueError, "two columns have the title %s, so their series cannot be told apart", value.Brief(th, name)))
		}
		names.Put(th, name, value.None)
	}
	var all []series
	for j, name := range names.Keys() {
		all = append(all, series{name, t.column(th, 0), t.column(th, j+1)})
	}
	labelWithTitle := func(option value.String, j int) {
		if j < len(t.header) && t.header[j] != value.String("") && !p.options.Contains(th, option) {
			p.options.Put(th, option, asLabel(th, t.header[j]))
		}
	}
	if labelWithTitle("xlabel", 0); width == 2 {
		labelWithTitle("ylabel", 1)
		all[0].name = value.None
	}
	return all
}
