package eval

import (
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// test compiles an expression of which only the truth is wanted.
func (c *compiler) test(x syntax.Expr) test {
	c.descend()
	defer c.ascend()
	switch x := x.(type) {
	case *syntax.Paren:
		return c.test(x.X)
	case *syntax.Unary:
		if x.Op == "not" {
			holds := c.test(x.X)
			return func(fr *frame) bool { return !holds(fr) }
		}
	case *syntax.Chain:
		if x.Level == syntax.Comparison {
			return c.comparison(x)
		}
		if x.Level <= syntax.And {
			return anyOrAll(compileAll(x.Operands, c.test), x.Level == syntax.Or)
		}
	}
	v := c.expr(x)
	return func(fr *frame) bool { return v(fr).truth() }
}

//go:noinline
func conditional(holds test, then, otherwise leaf) expr {
	return func(fr *frame) operand {
		chosen := &otherwise
		if holds(fr) {
			chosen = &then
		}
		if v := chosen.peek(fr); v.exists() {
			return *v
		}
		return chosen.eval(fr)
	}
}

// anyOrAll stops at the first test that gives the deciding answer.
func anyOrAll(tests []test, deciding bool) test {
	return func(fr *frame) bool {
		for _, holds := range tests {
			if holds(fr) == deciding {
				return deciding
			}
		}
		return !deciding
	}
}

// logic is "and" or "or" as a value, which is the operand that decides.
func (c *compiler) logic(x *syntax.Chain) expr {
	operands, deciding := compileAll(x.Operands, c.expr), x.Level == syntax.Or
	return func(fr *frame) operand {
		for _, next := range operands[:len(operands)-1] {
			if v := next(fr); v.truth() == deciding {
				return v
			}
		}
		return operands[len(operands)-1](fr)
	}
}

// relation is a comparison, with the orders of two integers for which it holds.
type relation struct {
	symbol             string
	below, same, above bool
	isMembership       bool
}

func relationOf(symbol string) relation {
	r := relation{symbol: symbol, isMembership: symbol == "in" || symbol == "not in"}
	differ := symbol == "!=" || symbol == "is not"
	r.below, r.above = differ || symbol[0] == '<', differ || symbol[0] == '>'
	r.same = !differ && symbol != "<" && symbol != ">"
	return r
}

func (r *relation) holds(fr *frame, at syntax.Node, a, b operand) bool {
	switch {
	case !a.isInt || !b.isInt || r.isMembership:
		fr.m.at = at
		return r.holdsOfValues(&fr.m.th, a, b)
	case a.n < b.n:
		return r.below
	case a.n == b.n:
		return r.same
	}
	return r.above
}

func (r *relation) holdsOfValues(th *value.Thread, a, b operand) bool {
	if th.Poll(); r.isMembership {
		return contains(th, b.box(), a) == (r.symbol == "in")
	}
	switch r.symbol {
	case "==", "!=":
		checkEquation(th, a, b)
		return value.Equal(th, a.box(), b.box()) == r.same
	case "<", "<=":
		return value.Less(th, a.box(), b.box(), r.same)
	case ">", ">=":
		return value.Less(th, b.box(), a.box(), r.same)
	}
	if b.boxed == value.None {
		return (a.boxed == value.None) == r.same
	}
	return value.Identical(th, a.box(), b.box()) == r.same
}

func contains(th *value.Thread, container value.Value, item operand) bool {
	if item.isInt {
		switch container := container.(type) {
		case *value.Dict:
			return container.ContainsInt(th, item.n)
		case *value.Set:
			return container.ContainsInt(th, item.n)
		}
	}
	return value.Contains(th, container, item.box())
}

func (c *compiler) comparison(x *syntax.Chain) test {
	if len(x.Ops) > 1 {
		compare := c.comparisons(x)
		return func(fr *frame) bool {
			holds, _, _ := compare(fr)
			return holds
		}
	}
	r := relationOf(x.Ops[0])
	if holds := c.tupleMembership(x, r); holds != nil {
		return holds
	}
	left, right := c.leaf(x.Operands[0]), c.leaf(x.Operands[1])
	return fusedComparison(x, r, left, right, func(fr *frame) bool {
		a := *left.peek(fr)
		if !a.isInt {
			a = left.eval(fr)
		}
		b := *right.peek(fr)
		if !b.isInt {
			b = right.eval(fr)
		}
		if a.isInt && b.isInt && !r.isMembership {
			return a.n < b.n && r.below || a.n == b.n && r.same || a.n > b.n && r.above
		}
		return r.holds(fr, x, a, b)
	})
}

// comparisons makes a test that also returns the last two values that it compared.
func (c *compiler) comparisons(x *syntax.Chain) func(*frame) (holds bool, left, right operand) {
	operands, relations := compileAll(x.Operands, c.expr), make([]relation, len(x.Ops))
	for i, symbol := range x.Ops {
		relations[i] = relationOf(symbol)
	}
	return func(fr *frame) (holds bool, left, right operand) {
		right = operands[0](fr)
		for i := range relations {
			if left, right = right, operands[i+1](fr); !relations[i].holds(fr, x, left, right) {
				return false, left, right
			}
		}
		return true, left, right
	}
}
