package eval

import (
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func (c *compiler) chain(x *syntax.Chain) expr {
	switch {
	case x.Level <= syntax.And:
		return c.logic(x)
	case x.Level == syntax.Comparison:
		holds := c.comparison(x)
		return func(fr *frame) operand { return boolean(holds(fr)) }
	}
	if term := c.writtenTerm(x); term != nil {
		return term.eval
	}
	return c.arithmetic(x)
}

func (c *compiler) arithmetic(x *syntax.Chain) expr {
	operands, ops := compileAll(x.Operands, c.expr), make([]opcode, len(x.Ops))
	for i, symbol := range x.Ops {
		ops[i] = opcodeOf(symbol)
	}
	operands[1] = watchFloor(x, operands[1])
	var result expr
	if len(ops) == 1 {
		result = binary(x, ops[0], operands[0], operands[1])
	} else {
		result = flat(x, ops, operands)
	}
	return watchDivisions(x, result)
}

func binary(x *syntax.Chain, op opcode, left, right expr) expr {
	switch op {
	case add:
		return func(fr *frame) operand {
			a, b := left(fr), right(fr)
			if a.isInt && b.isInt && value.IsSmall(a.n+b.n) {
				return integer(a.n + b.n)
			}
			return fr.apply(x, add, a, b)
		}
	case subtract:
		return func(fr *frame) operand {
			a, b := left(fr), right(fr)
			if a.isInt && b.isInt && value.IsSmall(a.n-b.n) {
				return integer(a.n - b.n)
			}
			return fr.apply(x, subtract, a, b)
		}
	}
	onInts := op.ofNumbers()
	return func(fr *frame) operand {
		a, b := left(fr), right(fr)
		if a.isInt && b.isInt {
			if n, ok := onIntegers(onInts, a.n, b.n); ok {
				return integer(n)
			}
		}
		return fr.apply(x, op, a, b)
	}
}

func (op opcode) ofNumbers() opcode {
	if op == juxtapose {
		return multiply
	}
	return op
}

// apply is the one operator of x, for any values.
func (fr *frame) apply(x syntax.Expr, op opcode, a, b operand) operand {
	fr.m.at = x
	return fr.checked(x, fr.m.binary(op, a.box(), b.box()))
}

func (m *machine) binary(op opcode, a, b value.Value) value.Value {
	if op == juxtapose {
		return m.join(a, b)
	}
	return value.Binary(&m.th, symbols[op], a, b)
}

// flat goes through a chain of any length with no recursion, on integers for as long as it can.
func flat(x *syntax.Chain, ops []opcode, operands []expr) expr {
	return func(fr *frame) operand {
		result := operands[0](fr)
		for i, op := range ops {
			next := operands[i+1](fr)
			if result.isInt && next.isInt {
				if n, ok := onIntegers(op.ofNumbers(), result.n, next.n); ok {
					result = integer(n)
					continue
				}
			}
			return fr.finishChain(x, ops, operands, i, result.box(), next.box())
		}
		return result
	}
}

// finishChain goes on from operator i, whose operands are known.
func (fr *frame) finishChain(x *syntax.Chain, ops []opcode, operands []expr, i int, result, next value.Value) operand {
	m, sum := fr.m, value.Sum(result)
	for {
		m.step, m.at = syntax.Span{Start: x.Start, End: x.Operands[i+1].Where().End}, &m.step
		if x.Level == syntax.Sum {
			sum.Add(&m.th, x.Ops[i], next)
		} else {
			result = m.binary(ops[i], result, next)
		}
		if i++; i == len(ops) {
			break
		}
		m.th.Poll()
		next = operands[i+1](fr).box()
	}
	if x.Level == syntax.Sum {
		result = sum.Total(&m.th)
	}
	return fr.checked(x, result)
}

func (c *compiler) unary(x *syntax.Unary) expr {
	if x.Op == "not" {
		holds := c.test(x)
		return func(fr *frame) operand { return boolean(holds(fr)) }
	}
	inner, isPlus := c.expr(x.X), x.Op == "+"
	return func(fr *frame) operand {
		v := inner(fr)
		if v.isInt && !isPlus {
			return integer(-v.n)
		}
		fr.m.at = x
		result := value.Negate(&fr.m.th, v.box())
		if isPlus {
			result = value.Negate(&fr.m.th, result)
		}
		return unbox(result)
	}
}

func (c *compiler) power(x *syntax.Power) expr {
	factors, exponent := c.factors(x.Base, false), c.expr(x.Exponent)
	return func(fr *frame) operand {
		rest, base := factors(fr)
		n := exponent(fr)
		if rest == nil && base.isInt && n.isInt {
			if power, ok := smallPower(base.n, n.n); ok {
				return integer(power)
			}
		}
		m := fr.m
		m.at = x
		return fr.checked(x, m.join(rest, value.Binary(&m.th, "^", base.box(), n.box())))
	}
}
