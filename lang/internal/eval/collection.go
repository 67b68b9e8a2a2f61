package eval

import (
	"cmp"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// item is an item of a collection, or an argument.
type item struct {
	leaf
	star syntax.Node // not nil if it is spread
}

func (c *compiler) items(xs []syntax.Expr, compile func(syntax.Expr) expr) []item {
	return compileAll(xs, func(x syntax.Expr) item {
		if star, ok := syntax.Starred(x); ok {
			return item{c.leaf(star.X), star}
		}
		return item{leaf: c.leafOf(x, compile(x))}
	})
}

func (fr *frame) values(items []item) []value.Value {
	values, th := make([]value.Value, 0, len(items)), &fr.m.th
	for i := range items {
		if i%256 == 255 {
			th.Poll()
		}
		item := *items[i].peek(fr)
		if !item.exists() {
			item = items[i].eval(fr)
		}
		v := item.box()
		if items[i].star == nil {
			values = append(values, v)
			continue
		}
		fr.m.at = items[i].star
		spread := value.Items(th, v)
		th.ReserveItems(int64(len(values) + len(spread)))
		values = append(values, spread...)
	}
	return values
}

func (c *compiler) collection(x *syntax.Collection) expr {
	items := c.items(x.Items, c.expr)
	if x.Bracket == "(" {
		return func(fr *frame) operand { return operand{boxed: value.Tuple(fr.values(items))} }
	}
	return func(fr *frame) operand {
		m, values := fr.m, fr.values(items)
		if m.isSuspicious() && (x.Bracket == "⟨" || slices.ContainsFunc(values, isPolynomial)) {
			fr.checkFormulas(x.Items...)
		}
		switch m.at = x; x.Bracket {
		case "[":
			return operand{boxed: value.NewList(values...)}
		case "{":
			return operand{boxed: value.NewSet(&m.th, values...)}
		}
		return operand{boxed: value.Call(&m.th, m.library.Lookup("ideal"), values...)}
	}
}

func (c *compiler) dict(x *syntax.Dict) expr {
	keys, values := compileAll(x.Keys, c.expr), compileAll(x.Values, c.expr)
	return func(fr *frame) operand {
		dict := &value.Dict{}
		for i := range keys {
			key, v := keys[i](fr), values[i](fr)
			fr.m.at = x.Keys[i]
			dict.Put(&fr.m.th, key.box(), v.box())
		}
		return operand{boxed: dict}
	}
}

// comprehension compiles the clauses as loops in a scope of their own. The first
// values come from outside it, so [x for x in f(x)] means what it does in Python.
func (c *compiler) comprehension(x *syntax.Comprehension) expr {
	first := c.expr(x.Clauses[0].X)
	inner := &compiler{m: c.m, code: c.code, scope: newScope(x.Locals, nil, c.scope, c.code), depth: c.depth}
	if x.Bracket == "(" {
		inner = c.inner(cmp.Or(c.code.name, "a generator"), x, x.Locals, nil)
	}
	s := inner.scope
	given, made := s.reserve(), s.reserve()
	body := inner.clauses(x.Clauses, func(fr *frame) operand { return fr.slots[given] }, func() stmt { return inner.gather(x, made) })
	if x.Bracket == "(" {
		inner.code.body = body
	}
	return func(outer *frame) operand {
		m, items := outer.m, first(outer)
		fr := m.newFrame(s, outer)
		if fr.slots[given] = items; x.Bracket == "(" {
			return operand{boxed: newGenerator(inner.code, fr)}
		}
		result := operand{boxed: emptyCollection(x)}
		fr.slots[made] = result
		body(fr)
		fr.slots[given], fr.slots[made] = operand{}, operand{}
		m.release(fr)
		return result
	}
}

func emptyCollection(x *syntax.Comprehension) value.Value {
	switch {
	case x.Bracket == "[":
		return value.NewList()
	case x.Key == nil:
		return &value.Set{}
	}
	return &value.Dict{}
}

// clauses nests the rest around the innermost statement. Unless it is nil, items stands for the first clause's.
func (c *compiler) clauses(clauses []syntax.Clause, items expr, innermost func() stmt) stmt {
	if len(clauses) == 0 {
		return innermost()
	}
	c.descend()
	defer c.ascend()
	clause, body := clauses[0], c.clauses(clauses[1:], nil, innermost)
	if clause.Target == nil {
		holds := c.test(clause.X)
		return func(fr *frame) flow {
			if fr.resuming || holds(fr) {
				return body(fr)
			}
			return onward
		}
	}
	if items == nil {
		items = c.expr(clause.X)
	}
	return (&forLoop{at: clause.X, items: items, target: c.target(clause.Target), body: body}).run
}

// gather yields the item, or adds it to the collection in a slot.
func (c *compiler) gather(x *syntax.Comprehension, slot int) stmt {
	item := c.expr(x.Item)
	switch {
	case x.Bracket == "(":
		return yieldValue(item)
	case x.Bracket == "[":
		return func(fr *frame) flow {
			fr.slots[slot].boxed.(*value.List).Append(&fr.m.th, item(fr).box())
			return onward
		}
	case x.Key == nil:
		return func(fr *frame) flow {
			member := item(fr).box()
			fr.m.at = x.Item
			fr.slots[slot].boxed.(*value.Set).Add(&fr.m.th, member)
			return onward
		}
	}
	key := c.expr(x.Key)
	return func(fr *frame) flow {
		k, v := key(fr), item(fr)
		fr.m.at = x.Key
		fr.slots[slot].boxed.(*value.Dict).Put(&fr.m.th, k.box(), v.box())
		return onward
	}
}
