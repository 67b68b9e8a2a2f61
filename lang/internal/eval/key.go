package eval

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// mostInKey is the length of the longest tuple that a lookup borrows.
const mostInKey = 4

// tupleKey is the written tuple of D[i, j], D.get((i, j)) or (i, j) in S. A dict or a set does
// not keep the key that it is asked about, so each machine has one tuple of each length to lend.
type tupleKey []item

// tupleKey returns nil if x is no short tuple.
func (c *compiler) tupleKey(x syntax.Expr) tupleKey {
	tuple, ok := x.(*syntax.Collection)
	if !ok || tuple.Bracket != "(" || len(tuple.Items) == 0 || len(tuple.Items) > mostInKey || slices.ContainsFunc(tuple.Items, isStarred) {
		return nil
	}
	c.descend()
	defer c.ascend()
	return c.items(tuple.Items, c.expr)
}

// borrow returns the tuple, which holds until more code runs.
func (k tupleKey) borrow(fr *frame) value.Value {
	var items [mostInKey]value.Value
	for i := range k {
		item := *k[i].peek(fr)
		if !item.exists() {
			item = k[i].eval(fr)
		}
		items[i] = item.box()
	}
	lent := &fr.m.keys[len(k)-1]
	if *lent == nil {
		*lent = make(value.Tuple, len(k))
	}
	copy((*lent).(value.Tuple), items[:])
	return *lent
}

// askedOf returns the tuple, borrowed if the container is a dict or a set.
func (k tupleKey) askedOf(fr *frame, container value.Value) operand {
	if keepsNoKey(container) {
		return operand{boxed: k.borrow(fr)}
	}
	return operand{boxed: value.Tuple(fr.values(k))}
}

func keepsNoKey(container value.Value) bool {
	switch container.(type) {
	case *value.Dict, *value.Set:
		return true
	}
	return false
}

// tupleIndex compiles v[i, j], and returns nil for another index.
func (c *compiler) tupleIndex(x *syntax.Index) expr {
	key := c.tupleKey(x.At)
	if key == nil {
		return nil
	}
	container := c.indexable(x.X)
	return func(fr *frame) operand {
		v := container(fr).box()
		return fr.item(x, v, key.askedOf(fr, v))
	}
}

// tupleMembership compiles (i, j) in S for a name S, and returns nil for another comparison.
func (c *compiler) tupleMembership(x *syntax.Chain, r relation) test {
	if _, isName := x.Operands[1].(*syntax.Name); !isName || !r.isMembership {
		return nil
	}
	key := c.tupleKey(x.Operands[0])
	if key == nil {
		return nil
	}
	container := c.expr(x.Operands[1])
	return func(fr *frame) bool {
		item, v := key.borrow(fr), container(fr)
		if !keepsNoKey(v.boxed) {
			item = slices.Clone(item.(value.Tuple))
		}
		return r.holds(fr, x, operand{boxed: item}, v)
	}
}

// tupleGet compiles D.get((i, j), 0) with a written default, and returns nil for another call.
func (c *compiler) tupleGet(x *syntax.Call, attribute *syntax.Attribute) expr {
	if attribute.Name.Text != "get" || len(x.Args) != 2 || len(x.Names) > 0 {
		return nil
	}
	if _, isWritten := writtenInteger(x.Args[1]); !isWritten {
		return nil
	}
	key := c.tupleKey(x.Args[0])
	if key == nil {
		return nil
	}
	owner, fallback := c.expr(attribute.X), c.leaf(x.Args[1])
	whole := c.leafOf(nil, func(fr *frame) operand { return key.askedOf(fr, nil) })
	s := &callSite{node: x, args: []item{{leaf: whole}, {leaf: fallback}}, isPlain: true}
	return func(fr *frame) operand {
		v := owner(fr).box()
		dict, ok := v.(*value.Dict)
		if !ok {
			return s.callMethod(fr, attribute.Name, v)
		}
		asked := key.borrow(fr)
		fr.m.at = x
		if found := fromEntry(dict.GetEntry(&fr.m.th, asked)); found.exists() {
			return found
		}
		return fallback.eval(fr)
	}
}
