package value

import (
	"iter"
	"slices"
	"strings"
)

// List is a sequence that can be changed.
type List struct {
	Guard
	Items []Value
}

// NewList returns the list of the items, which it keeps.
func NewList(items ...Value) *List { return &List{Items: items} }

// Map converts each of the items to a value.
func Map[T any, V Value](th *Thread, items []T, convert func(T) V) []Value {
	th.ReserveItems(int64(len(items)))
	values := make([]Value, len(items))
	for i, item := range items {
		th.Poll()
		values[i] = convert(item)
	}
	return values
}

// ListOf is [Map] that makes a list.
func ListOf[T any, V Value](th *Thread, items []T, convert func(T) V) *List {
	return &List{Items: Map(th, items, convert)}
}

func (*List) Type() string                { return "list" }
func (l *List) Repr(th *Thread) string    { return Join(th, "[", l.Items, "]") }
func (l *List) Len() int                  { return len(l.Items) }
func (l *List) At(_ *Thread, i int) Value { return l.Items[i] }

// Append adds an item at the end.
func (l *List) Append(th *Thread, item Value) {
	l.WillChange(l)
	l.Items = th.Append(l.Items, item)
}

func (l *List) Equal(th *Thread, other Value) bool {
	if m, ok := other.(*List); ok {
		return equalItems(th, l.Items, m.Items)
	}
	standIn, ok := other.(Equaler) // such as the bases of a fan, which are made on demand
	return ok && standIn.Equal(th, l)
}

// Tuple is a sequence that cannot be changed.
type Tuple []Value

func (Tuple) Type() string                { return "tuple" }
func (t Tuple) Len() int                  { return len(t) }
func (t Tuple) At(_ *Thread, i int) Value { return t[i] }

func (t Tuple) Repr(th *Thread) string {
	if len(t) == 1 {
		return Join(th, "(", t, ",)")
	}
	return Join(th, "(", t, ")")
}

func (t Tuple) Equal(th *Thread, other Value) bool {
	if u, ok := other.(Tuple); ok {
		return equalItems(th, t, u)
	}
	standIn, ok := other.(algebraicEqualer)
	return ok && standIn.Equal(th, t)
}

func equalItems(th *Thread, a, b []Value) bool {
	th.descend()
	defer th.ascend()
	return slices.EqualFunc(a, b, func(x, y Value) bool { return Equal(th, x, y) })
}

// Join writes the Repr of the items, with commas, between two brackets.
func Join(th *Thread, left string, items []Value, right string) string {
	return join(th, left, len(items), func(i int) string { return items[i].Repr(th) }, right)
}

func join(th *Thread, left string, count int, item func(i int) string, right string) string {
	th.descend()
	defer th.ascend()
	var text strings.Builder
	text.WriteString(left)
	for i := range count {
		th.Poll()
		if i > 0 {
			text.WriteString(", ")
		}
		next := item(i)
		if length := text.Len() + len(next); length > text.Cap() {
			th.ReserveText(int64(length))
		}
		text.WriteString(next)
	}
	text.WriteString(right)
	checkText(int64(text.Len()))
	return text.String()
}

// Range is an arithmetic progression of machine integers, which takes no memory.
type Range struct{ From, To, Step int64 }

func (Range) Type() string                { return "range" }
func (r Range) At(_ *Thread, i int) Value { return Box(r.From + int64(i)*r.Step) }

func (r Range) Repr(th *Thread) string {
	if r.Step == 1 {
		return Join(th, "range(", []Value{Int(r.From), Int(r.To)}, ")")
	}
	return Join(th, "range(", []Value{Int(r.From), Int(r.To), Int(r.Step)}, ")")
}

func (r Range) Len() int {
	span, step := r.To-r.From, r.Step
	if step < 0 {
		span, step = -span, -step
	}
	if span <= 0 {
		return 0
	}
	return int((span-1)/step + 1)
}

func (r Range) Contains(_ *Thread, item Value) bool {
	n, ok := AsInt(item)
	steps := (n - r.From) / r.Step
	return ok && (n-r.From)%r.Step == 0 && steps >= 0 && steps < int64(r.Len())
}

func (r Range) Equal(_ *Thread, other Value) bool {
	s, ok := other.(Range)
	return ok && r.Len() == s.Len() && (r.Len() == 0 || r.From == s.From && (r.Len() == 1 || r.Step == s.Step))
}

// CanIterate reports whether [Each] takes v.
func CanIterate(v Value) bool {
	switch v.(type) {
	case Iterable, Sequence:
		return true
	}
	return false
}

// Each yields the items of v, and can be interrupted between them.
func Each(th *Thread, v Value) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		switch v := v.(type) {
		case Iterable:
			v.Each(th, func(item Value) bool {
				th.Poll()
				return yield(item)
			})
		case Sequence:
			for i := 0; i < v.Len() && yield(v.At(th, i)); i++ { // the loop may change the length
				th.Poll()
			}
		default:
			Fail(TypeError, "%s has no items to go through", Article(v))
		}
	}
}

// Items returns the items of v in a new slice.
func Items(th *Thread, v Value) []Value {
	const quickToCopy = 1 << 16
	if list, ok := v.(*List); ok && list.Len() < quickToCopy {
		return slices.Clone(list.Items)
	}
	var items []Value
	if sized, ok := v.(interface{ Len() int }); ok && CanIterate(v) {
		th.ReserveItems(int64(sized.Len()))
		items = make([]Value, 0, sized.Len())
	}
	for item := range Each(th, v) {
		items = th.Append(items, item)
	}
	return items
}

// Contains answers "item in v".
func Contains(th *Thread, v, item Value) bool {
	if container, ok := v.(Container); ok {
		return container.Contains(th, item)
	}
	for other := range Each(th, v) {
		if Equal(th, other, item) {
			return true
		}
	}
	return false
}
