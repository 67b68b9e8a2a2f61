package eval

import (
	"slices"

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
	if c.within == nil && (slices.Contains(x.Ops, "*") || slices.Contains(x.Ops, syntax.Juxtaposed)) {
		return c.product(x)
	}
	return c.arithmetic(x)
}

func (c *compiler) arithmetic(x *syntax.Chain) expr {
	operands, ops := compileAll(x.Operands, c.leaf), make([]opcode, len(x.Ops))
	for i, symbol := range x.Ops {
		if ops[i] = opcodeOf(symbol); ops[i] == divide && c.within != nil {
			if _, isNumber := x.Operands[i+1].(*syntax.Number); !isNumber {
				ops[i], c.within.hasRatio = divideOrKeep, true
			}
		}
	}
	watchFloor(x, &operands[1])
	var result expr
	if len(ops) == 1 {
		result = fusedArithmetic(ops[0], operands[0], operands[1], binary(x, ops[0], operands[0], operands[1]))
	} else {
		result = flat(x, ops, operands)
	}
	return watchDivisions(x, result)
}

//go:noinline
func binary(x *syntax.Chain, op opcode, left, right leaf) expr {
	onInts := op.ofNumbers()
	return func(fr *frame) operand {
		a := *left.peek(fr)
		if !a.isInt {
			a = left.eval(fr)
		}
		b := *right.peek(fr)
		if !b.isInt {
			b = right.eval(fr)
		}
		if a.isInt && b.isInt {
			if op == add && value.IsSmall(a.n+b.n) {
				return integer(a.n + b.n)
			}
			if n, ok := onIntegers(onInts, a.n, b.n); ok {
				return integer(n)
			}
		}
		return fr.apply(x, op, a, b)
	}
}

func (op opcode) ofNumbers() opcode {
	switch op {
	case juxtapose:
		return multiply
	case divideOrKeep:
		return divide
	}
	return op
}

// apply is the one operator of x, for any values.
func (fr *frame) apply(x syntax.Expr, op opcode, a, b operand) operand {
	fr.m.at = x
	return fr.checked(x, fr.m.binary(op, a.box(), b.box()))
}

func (m *machine) binary(op opcode, a, b value.Value) value.Value {
	switch op {
	case juxtapose:
		return m.join(a, b)
	case divideOrKeep:
		return m.quotient(a, b)
	}
	return value.Binary(&m.th, symbols[op], a, b)
}

// flat goes through a chain of any length with no recursion, on integers for as long as it can.
//
//go:noinline
func flat(x *syntax.Chain, ops []opcode, operands []leaf) expr {
	return func(fr *frame) operand {
		result := *operands[0].peek(fr)
		if !result.isInt {
			result = operands[0].eval(fr)
		}
		for i, op := range ops {
			next := *operands[i+1].peek(fr)
			if !next.isInt {
				next = operands[i+1].eval(fr)
			}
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
func (fr *frame) finishChain(x *syntax.Chain, ops []opcode, operands []leaf, i int, result, next value.Value) operand {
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
		next = operands[i+1].eval(fr).box()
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
	factors, known, exponent := c.factors(x.Base, false), c.leafOf(x.Base, nil), c.leaf(x.Exponent)
	return func(fr *frame) operand {
		rest, base := value.Value(nil), *known.peek(fr)
		if !base.isInt {
			rest, base = factors(fr)
		}
		n := *exponent.peek(fr)
		if !n.isInt {
			n = exponent.eval(fr)
		}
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
