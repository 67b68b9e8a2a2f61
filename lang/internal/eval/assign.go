package eval

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func (c *compiler) index(x *syntax.Index) expr {
	container, index := c.indexable(x.X), c.expr(x.At)
	return func(fr *frame) operand {
		v := container(fr)
		return fr.item(x, v.box(), index(fr))
	}
}

func (fr *frame) item(x *syntax.Index, container value.Value, index operand) operand {
	switch v := container.(type) {
	case *value.List:
		if at, ok := index.within(len(v.Items)); ok {
			return unbox(v.Items[at])
		}
	case value.Tuple:
		if at, ok := index.within(len(v)); ok {
			return unbox(v[at])
		}
	case *value.Dict:
		fr.m.at = x
		if found := entry(&fr.m.th, v, index); found != nil {
			return unbox(found)
		}
	case family:
		fr.m.at = x
		return unbox(fr.indexed(string(v), index.box()))
	}
	fr.m.at = x
	return unbox(value.Index(&fr.m.th, container, index.box()))
}

// within returns the place that an index means among length items, if it means one.
func (v operand) within(length int) (int, bool) {
	at := v.n
	if at < 0 {
		at += int64(length)
	}
	return int(at), v.isInt && uint64(at) < uint64(length)
}

// entry returns the value of a key, or nil.
func entry(th *value.Thread, dict *value.Dict, key operand) value.Value {
	if key.isInt {
		return dict.GetInt(th, key.n)
	}
	return dict.Get(th, key.boxed)
}

// setItem deletes the item if it is given no value.
func (m *machine) setItem(container value.Value, index, item operand) {
	switch v := container.(type) {
	case *value.List:
		if at, ok := index.within(len(v.Items)); ok && item.exists() {
			v.WillChange(v)
			v.Items[at] = item.box()
			return
		}
	case *value.Dict:
		if index.isInt && item.exists() {
			v.PutInt(&m.th, index.n, item.box())
			return
		}
	}
	value.SetIndex(&m.th, container, index.box(), item.box())
}

func (c *compiler) store(target syntax.Expr) store {
	c.descend()
	defer c.ascend()
	switch target := target.(type) {
	case *syntax.Name:
		return c.storeName(target)
	case *syntax.Index:
		container, index := c.expr(target.X), c.expr(target.At)
		return func(fr *frame, item operand) {
			v, at := container(fr), index(fr)
			fr.m.at = target
			fr.m.setItem(v.box(), at, item)
		}
	case *syntax.Unary:
		return c.store(target.X)
	}
	return c.unpack(target.(*syntax.Collection))
}

func (c *compiler) unpack(targets *syntax.Collection) store {
	stores, star := compileAll(targets.Items, c.store), slices.IndexFunc(targets.Items, isStarred)
	return func(fr *frame, v operand) {
		items, isTuple := v.boxed.(value.Tuple)
		if !isTuple || star >= 0 || len(items) != len(stores) {
			fr.m.at = targets
			items = unpacked(&fr.m.th, v.box(), len(stores), star)
		}
		for i, bind := range stores {
			bind(fr, unbox(items[i]))
		}
	}
}

// unpacked returns a value for each of count targets, of which one may gather. To delete them, they are nil.
func unpacked(th *value.Thread, v value.Value, count, star int) []value.Value {
	if v == nil {
		return make([]value.Value, count)
	}
	items := value.Items(th, v)
	if star >= 0 && len(items) >= count-1 {
		end := len(items) - (count - 1 - star)
		items = slices.Concat(items[:star], []value.Value{value.NewList(items[star:end]...)}, items[end:])
	}
	if len(items) != count {
		value.Fail(value.ValueError, "%d values cannot be given to %d names", len(items), count)
	}
	return items
}

func (c *compiler) assign(st *syntax.Assign) stmt {
	if len(st.Targets) == 1 {
		if swap := c.simultaneous(st.Targets[0], st.X); swap != nil {
			return swap
		}
	}
	x, stores := c.expr(st.X), compileAll(st.Targets, c.store)
	if bind := stores[0]; len(stores) == 1 {
		return func(fr *frame) flow {
			bind(fr, x(fr))
			return onward
		}
	}
	return func(fr *frame) flow {
		v := x(fr)
		for _, bind := range stores {
			bind(fr, v)
		}
		return onward
	}
}

// simultaneous compiles a, b = b, a + b without the tuple. It returns nil for other assignments.
func (c *compiler) simultaneous(target, x syntax.Expr) stmt {
	const most = 4
	left, leftOK := target.(*syntax.Collection)
	right, rightOK := x.(*syntax.Collection)
	if !leftOK || !rightOK || right.Bracket != "(" || len(left.Items) != len(right.Items) || len(left.Items) > most ||
		slices.ContainsFunc(left.Items, isStarred) || slices.ContainsFunc(right.Items, isStarred) {
		return nil
	}
	items, stores := compileAll(right.Items, c.expr), compileAll(left.Items, c.store)
	return func(fr *frame) flow {
		var values [most]operand
		for i, item := range items {
			values[i] = item(fr)
		}
		for i, bind := range stores {
			bind(fr, values[i])
		}
		return onward
	}
}

func (c *compiler) update(st *syntax.Update) stmt {
	op, change := opcodeOf(st.Op), c.expr(st.X)
	updated := func(fr *frame, old operand) operand {
		by := change(fr)
		if old.isInt && by.isInt {
			if n, ok := onIntegers(op, old.n, by.n); ok {
				return integer(n)
			}
		}
		fr.m.at = st
		return fr.checked(st.X, value.InPlace(&fr.m.th, st.Op, old.box(), by.box()))
	}
	if target, ok := st.Target.(*syntax.Index); ok {
		container, index := c.expr(target.X), c.expr(target.At)
		return func(fr *frame) flow {
			v, at := container(fr).box(), index(fr)
			item := updated(fr, fr.item(target, v, at))
			fr.m.at = st
			fr.m.setItem(v, at, item)
			return onward
		}
	}
	old, bind := c.expr(st.Target), c.store(st.Target)
	return func(fr *frame) flow {
		bind(fr, updated(fr, old(fr)))
		return onward
	}
}
