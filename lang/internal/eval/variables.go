package eval

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// variableNames spells out the variables of a ring.
func (c *compiler) variableNames(x *syntax.Ring) func(*frame) []string {
	type run struct{ first, last func(*frame) string }
	runs := make([]run, len(x.Variables))
	for i, written := range x.Variables {
		if runs[i].first = c.variableName(written.First); written.Last != nil {
			runs[i].last = c.variableName(written.Last)
			for _, index := range strings.Split(written.Last.Name, "_") { // so that a closure captures the n of x1..xn
				for at := range index {
					c.capture(index[at:])
					c.capture(strings.TrimRight(index[at:], "0123456789"))
				}
			}
		}
	}
	return func(fr *frame) (names []string) {
		for i, r := range runs {
			if first := r.first(fr); r.last == nil {
				names = append(names, first)
			} else {
				last := r.last(fr)
				fr.m.at = syntax.Span{Start: x.Variables[i].First.Start, End: x.Variables[i].Last.End}
				names = append(names, fr.between(first, last)...)
			}
			if fr.m.at = x; len(names) > value.MaxVariables {
				tooManyVariables()
			}
		}
		return names
	}
}

// capture notes that the code may look a local name up as it runs.
func (c *compiler) capture(name string) {
	if owner, _, _ := c.scope.find(name); owner != nil && name != "" {
		c.variable(&syntax.Name{Text: name})
	}
}

func (c *compiler) variableName(x *syntax.Variable) func(*frame) string {
	indices := c.items(x.Indices, c.expr)
	return func(fr *frame) string {
		if len(indices) == 0 {
			return x.Name
		}
		values := fr.values(indices)
		fr.m.at = x
		return indexedName(&fr.m.th, x.Name, value.Tuple(values))
	}
}

func tooManyVariables() {
	value.Fail(value.LimitError, "a ring may have at most %d variables", value.MaxVariables)
}

// between spells out a..f, x1..x8, x1..xn, and the box x1_1..x2_3 row by row.
func (fr *frame) between(first, last string) []string {
	if len(first) == 1 && len(last) == 1 && first != "_" && last != "_" && (first < "a") == (last < "a") {
		var names []string
		for _, letter := range counting(int64(first[0]), int64(last[0])) {
			names = append(names, string(rune(letter)))
		}
		return names
	}
	for stem, from := first, []int64(nil); ; stem = strings.TrimSuffix(stem, "_") {
		shorter, index, indexed := value.SplitIndex(stem)
		if !indexed {
			break
		}
		stem, from = shorter, slices.Insert(from, 0, int64(index))
		if suffix, ok := strings.CutPrefix(last, stem); ok {
			if to := fr.ends(strings.TrimPrefix(suffix, "_"), len(from)); to != nil {
				return box(stem, from, to)
			}
		}
	}
	panic(value.Errorf(value.ValueError, "the variables from %s to %s cannot be counted", first, last).
		WithHint("write x1..x8, a..f, or x1..xn after n = 8"))
}

var letterAndDigit = lazy.Regexp(`(\pL)(\d)`)

// ends reads the last indices of a run, each in digits or the name of an integer. It returns nil if it cannot.
func (fr *frame) ends(text string, count int) (ends []int64) {
	if strings.Count(text, "_") < count-1 { // the normal form of x_{m,3} is x_m3
		text = letterAndDigit().ReplaceAllString(text, "${1}_$2")
	}
	for _, index := range strings.SplitN(text, "_", count) {
		n, err := strconv.ParseInt(index, 10, 62)
		if err != nil {
			if n, _ = value.AsInt(fr.lookup(index)); n <= 0 {
				return nil
			}
		}
		ends = append(ends, n)
	}
	if len(ends) != count {
		return nil
	}
	return ends
}

func box(stem string, from, to []int64) (names []string) {
	for _, i := range counting(from[0], to[0]) {
		if name := stem + strconv.FormatInt(i, 10); len(from) == 1 {
			names = append(names, name)
		} else if names = append(names, box(name+"_", from[1:], to[1:])...); len(names) > value.MaxVariables {
			tooManyVariables()
		}
	}
	return names
}

// counting lists the integers from one to another, upwards or downwards.
func counting(from, to int64) []int64 {
	step := int64(cmp.Compare(to, from))
	if (to-from)*step >= value.MaxVariables {
		tooManyVariables()
	}
	all := []int64{from}
	for from != to {
		from += step
		all = append(all, from)
	}
	return all
}

// indexedName returns x1_2 for the stem x and the index (1, 2).
func indexedName(th *value.Thread, stem string, index value.Value) string {
	items, ok := index.(value.Tuple)
	if !ok {
		items = value.Tuple{index}
	}
	indices := make([]int64, len(items))
	for i, item := range items {
		if indices[i], ok = value.AsInt(item); !ok || indices[i] < 0 {
			value.Fail(value.IndexError, "the index of a variable must be an integer from 0 up, not %s", value.Brief(th, item))
		}
	}
	return syntax.IndexedName(stem, indices)
}

// family is the x of x[i], and the x[i] of x[i][j].
type family string

func (family) Type() string                { return "row of variables" }
func (f family) Repr(*value.Thread) string { return "<the variables " + string(f) + "_…>" }

// indexable is expr for what stands before an index. A name there that holds
// nothing, or a ring's variable of that name, is the stem of indexed variables.
func (c *compiler) indexable(x syntax.Expr) expr {
	name, ok := x.(*syntax.Name)
	if !ok {
		return c.expr(x)
	}
	v, stem := c.variable(name), operand{boxed: family(name.Text)}
	if v.global == nil {
		return c.name(name)
	}
	return func(fr *frame) operand {
		found := v.bound(fr)
		if _, isPoly := found.boxed.(value.Poly); found.exists() && (!isPoly || !isFactor(name, found.boxed)) {
			return found
		}
		if builtin := v.global.builtin; builtin != nil && !fr.m.hasFamily(name.Text) {
			return operand{boxed: builtin}
		}
		return stem
	}
}

// hasFamily reports whether the current ring has variables that are the stem and an index.
func (m *machine) hasFamily(stem string) bool {
	r, prefix := m.CurrentRing(), strings.TrimSuffix(syntax.IndexedName(stem, []int64{0}), "0")
	return r != nil && slices.ContainsFunc(value.Symbols(r), func(name string) bool {
		index, ok := strings.CutPrefix(name, prefix)
		return ok && index != "" && strings.Trim(index, "0123456789_") == ""
	})
}

// indexed returns the variable that x[index] stands for. Macaulay2's x_(index) is any name.
func (fr *frame) indexed(stem string, index value.Value) value.Value {
	m := fr.m
	isName := strings.HasSuffix(stem, "_")
	if !isName && !m.hasFamily(stem) && (asVariables(stem) == nil || !isIndex(index)) {
		panic(fr.unknown(stem, true))
	}
	name := indexedName(&m.th, stem, index)
	if v := fr.lookup(name); v != nil && isName {
		return v
	}
	if r := m.CurrentRing(); r != nil {
		if i := slices.Index(value.Symbols(r), name); i >= 0 {
			return value.Symbol(r, i)
		}
	}
	if m.hasFamily(name) {
		return family(name)
	}
	panic(fr.unknownVariable(name))
}

func isIndex(v value.Value) bool {
	if items, ok := v.(value.Tuple); ok && len(items) > 0 {
		v = items[0]
	}
	_, ok := value.AsInt(v)
	return ok
}
