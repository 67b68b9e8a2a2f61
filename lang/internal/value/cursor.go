package value

// Cursor goes through a collection one item at a time. Unlike [Each], it can be left and taken up again.
type Cursor struct {
	of Value // a Sequence or an Iterator
	at int
}

// Iterate returns a cursor before the first item of v.
func Iterate(th *Thread, v Value) Cursor {
	switch v := v.(type) {
	case *List, Tuple, Range:
	case *Set:
		return Cursor{of: Tuple(v.Sorted(th))}
	case *Dict:
		return Cursor{of: Tuple(v.Keys())}
	case String:
		return Cursor{of: &characters{v}}
	case Iterator:
		if used, ok := v.(interface{ IsSpent() bool }); ok && used.IsSpent() {
			panic(Errorf(ValueError, "a generator can be gone through only once").WithHint("make a list: [… for …]"))
		}
	case Iterable:
		return Cursor{of: Tuple(Items(th, v))}
	case Sequence:
	default:
		Fail(TypeError, "%s has no items to go through", Article(v))
	}
	return Cursor{of: v}
}

// Next returns nil after the last item.
func (c *Cursor) Next(th *Thread) Value {
	c.at++
	switch v := c.of.(type) {
	case *List:
		if c.at <= len(v.Items) {
			return v.Items[c.at-1]
		}
	case Tuple:
		if c.at <= len(v) {
			return v[c.at-1]
		}
	case interface{ Next(*Thread) Value }:
		return v.Next(th)
	case Sequence:
		if c.at <= v.Len() {
			return v.At(th, c.at-1)
		}
	}
	return nil
}

// Drain is the Each of an [Iterator].
func Drain(th *Thread, iterator Iterator, yield func(Value) bool) {
	Iterate(th, iterator)
	for item := iterator.Next(th); item != nil && yield(item); {
		item = iterator.Next(th)
	}
}
