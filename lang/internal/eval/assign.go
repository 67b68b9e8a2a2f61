package eval

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func (c *compiler) index(x *syntax.Index) expr {
	if lookup := c.tupleIndex(x); lookup != nil {
		return lookup
	}
	s := &subscript{c.leafOf(x.X, c.indexable(x.X)), c.leaf(x.At)}
	return func(fr *frame) operand {
		container, index := s.operands(fr)
		return fr.item(x, container, index)
	}
}

// subscript is the two parts of v[i].
type subscript struct{ container, index leaf }

func (s *subscript) operands(fr *frame) (container value.Value, index operand) {
	if container = s.container.peek(fr).boxed; container == nil {
		container = s.container.eval(fr).box()
	}
	if index = *s.index.peek(fr); !index.exists() {
		index = s.index.eval(fr)
	}
	return container, index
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
		if found := entry(&fr.m.th, v, index); found.exists() {
			return found
		}
	case family:
		fr.m.at = x
		return unbox(fr.indexed(string(v), index.box()))
	}
	fr.m.check(x)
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

// entry returns the value of a key, or no value.
func entry(th *value.Thread, dict *value.Dict, key operand) operand {
	if key.isInt {
		return fromEntry(dict.GetInt(th, key.n))
	}
	return fromEntry(dict.GetEntry(th, key.boxed))
}

func fromEntry(v value.Entry, found bool) operand {
	if found && v.Boxed == nil {
		return integer(v.Small)
	}
	return unbox(v.Boxed)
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
		held := value.Entry{Boxed: item.boxed, Small: item.n}
		if index.isInt && item.exists() {
			v.PutInt(&m.th, index.n, held)
			return
		}
		if item.exists() {
			m.th.Poll()
			v.PutEntry(&m.th, index.boxed, held)
			return
		}
	}
	m.th.Poll()
	value.SetIndex(&m.th, container, index.box(), item.box())
}

func (c *compiler) store(target syntax.Expr) store {
	c.descend()
	defer c.ascend()
	switch target := target.(type) {
	case *syntax.Name:
		return c.storeName(target)
	case *syntax.Index:
		s := &subscript{c.leaf(target.X), c.leaf(target.At)}
		return func(fr *frame, item operand) {
			v, at := s.operands(fr)
			fr.m.at = target
			fr.m.setItem(v, at, item)
		}
	case *syntax.Unary:
		return c.store(target.X)
	}
	return c.unpack(target.(*syntax.Collection))
}

// target is a store that needs no call for a name of the innermost scope.
type target struct {
	slot  int
	store store // nil if the slot is meant
}

func (c *compiler) target(x syntax.Expr) target {
	if slot, ok := c.ownSlot(x); ok {
		return target{slot: slot}
	}
	return target{store: c.store(x)}
}

func (t target) bind(fr *frame, v operand) {
	if t.store == nil {
		fr.slots[t.slot] = v
	} else {
		t.store(fr, v)
	}
}

func (c *compiler) unpack(targets *syntax.Collection) store {
	stores, star := compileAll(targets.Items, c.target), slices.IndexFunc(targets.Items, isStarred)
	return func(fr *frame, v operand) {
		items, isTuple := v.boxed.(value.Tuple)
		if !isTuple || star >= 0 || len(items) != len(stores) {
			fr.m.at = targets
			items = unpacked(&fr.m.th, v.box(), len(stores), star)
		}
		for i, target := range stores {
			target.bind(fr, unbox(items[i]))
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
	x, stores := c.leaf(st.X), compileAll(st.Targets, c.target)
	if len(stores) > 1 {
		return func(fr *frame) flow {
			v := x.eval(fr)
			for _, target := range stores {
				target.bind(fr, v)
			}
			return onward
		}
	}
	if item, ok := st.Targets[0].(*syntax.Index); ok {
		list, listOK := c.ownSlot(item.X)
		if index, ok := c.ownSlot(item.At); ok && listOK {
			return fusedSetItem(list, index, x, stores[0].store)
		}
	}
	target, eval := stores[0], x.eval
	return func(fr *frame) flow {
		target.bind(fr, eval(fr))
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
	items, stores := compileAll(right.Items, c.expr), compileAll(left.Items, c.target)
	return func(fr *frame) flow {
		var values [most]operand
		for i, item := range items {
			values[i] = item(fr)
		}
		for i, target := range stores {
			target.bind(fr, values[i])
		}
		return onward
	}
}

func (c *compiler) update(st *syntax.Update) stmt {
	op, change := opcodeOf(st.Op), c.leaf(st.X)
	updated := func(fr *frame, old, by operand) operand {
		if old.isInt && by.isInt {
			if n, ok := onIntegers(op, old.n, by.n); ok {
				return integer(n)
			}
		}
		fr.m.at = st
		return fr.checked(st.X, value.InPlace(&fr.m.th, st.Op, old.box(), by.box()))
	}
	if target, ok := st.Target.(*syntax.Index); ok {
		s := &subscript{c.leaf(target.X), c.leaf(target.At)}
		return func(fr *frame) flow {
			v, at := s.operands(fr)
			item := updated(fr, fr.item(target, v, at), change.eval(fr))
			fr.m.at = st
			fr.m.setItem(v, at, item)
			return onward
		}
	}
	current, target := c.expr(st.Target), c.target(st.Target)
	general := func(fr *frame) flow {
		target.bind(fr, updated(fr, current(fr), change.eval(fr)))
		return onward
	}
	if op == add && target.store == nil {
		return fusedIncrement(target.slot, change, general, updated)
	}
	return general
}
