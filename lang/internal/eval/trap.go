package eval

import (
	"fmt"
	"strings"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// The warnings about formulas that have a value, but probably not the one that was meant.

// isSuspicious reports whether formulas are worth looking at: a variable is rebound, or a fraction was cut.
func (m *machine) isSuspicious() bool { return m.inexact != nil || m.code.module.rebound > 0 }

func isPolynomial(v value.Value) bool {
	switch v.(type) {
	case value.Poly, value.Differentiable:
		return true
	}
	return false
}

// checked passes on the value of x. If that is a polynomial, it warns of the traps in x.
func (fr *frame) checked(x syntax.Expr, v value.Value) operand {
	if fr.m.isSuspicious() && isPolynomial(v) {
		fr.checkFormulas(x)
	}
	return unbox(v)
}

// checkFormulas goes through the factors and summands. An exponent or an index is meant as a number.
func (fr *frame) checkFormulas(xs ...syntax.Expr) {
	m := fr.m
	for _, x := range xs {
		switch x := x.(type) {
		case *syntax.Name:
			if _, isLocal := fr.local(x.Text); !isLocal && m.isRebound(x.Text) {
				m.warnAt(x, x.Text+" is no longer the ring's variable", "it was assigned "+value.Brief(&m.th, fr.lookup(x.Text))+
					"; to get the variable back: del "+x.Text+", and give the other value a name of its own")
			}
		case *syntax.Expanded:
			for _, name := range x.Names {
				fr.checkFormulas(name)
			}
		case *syntax.Paren:
			fr.checkFormulas(x.X)
		case *syntax.Unary:
			fr.checkFormulas(x.X)
		case *syntax.Power:
			fr.checkFormulas(x.Base)
		case *syntax.Collection:
			fr.checkFormulas(x.Items...)
		case *syntax.Chain:
			if x == m.inexact {
				m.warnOfFloor(x)
			}
			if x.Level >= syntax.Sum {
				fr.checkFormulas(x.Operands...)
			}
		}
	}
}

func (m *machine) isRebound(name string) bool {
	g := m.code.module.globals[name]
	return g != nil && g.rebound && m.private.variable(g.module, name) == nil
}

// checkSplit warns if a letter of a product such as xz also names something else.
func (fr *frame) checkSplit(name string, symbols []string, way []int) {
	if fr.m.code.module.rebound == 0 && len(fr.slots) == 0 && fr.outer == nil {
		return
	}
	for _, i := range way {
		symbol := symbols[i]
		v, isLocal := fr.local(symbol)
		if p, ok := v.(value.Poly); ok && p.Len() == 1 && p.String() == symbol || !isLocal && !fr.m.isRebound(symbol) {
			continue
		}
		cure := "to get the variable back everywhere: del " + symbol
		if isLocal {
			cure = "to mean the variable, give the local value another name"
		}
		fr.m.Caution(symbol+" is no longer the ring's variable",
			fmt.Sprintf("but in %s it still is. To mean its value, write %s; %s", name, productText(symbols, way), cure))
	}
}

func (m *machine) warnAt(x syntax.Node, message, cure string) {
	at := m.at
	m.at = x
	m.Caution(message, cure)
	m.at = at
}

func (m *machine) textOf(x syntax.Node) string {
	return m.code.source.Text[x.Where().Start:x.Where().End]
}

func (m *machine) warnOfFloor(x *syntax.Chain) {
	fraction := syntax.Span{Start: x.Start, End: x.Operands[1].Where().End}
	m.warnAt(fraction, "// rounds down, and makes no fraction", fmt.Sprintf("for the fraction write %.60s/%.60s", m.textOf(x.Operands[0]), m.textOf(x.Operands[1])))
}

// watchDivisions adds to a product the warning about x/2y. Papers and other systems mean x/2 by 1/2x, and so does Starbar.
func watchDivisions(x *syntax.Chain, product expr) expr {
	for i := 1; i < len(x.Ops); i++ {
		_, above := writtenInteger(x.Operands[i-1])
		_, below := writtenInteger(x.Operands[i])
		if op := x.Ops[i-1]; x.Ops[i] == syntax.Juxtaposed && (op == "%" || (op == "/" || op == "//") && (!above || !below)) {
			return watchDivisor(x, i, product)
		}
	}
	return product
}

// watchDivisor warns that operand i divides, while the factors beside it multiply.
func watchDivisor(x *syntax.Chain, i int, product expr) expr {
	last := i + 1
	for last < len(x.Ops) && x.Ops[last] == syntax.Juxtaposed {
		last++
	}
	divisor, factors := x.Operands[i], syntax.Span{Start: x.Operands[i+1].Where().Start, End: x.Operands[last].Where().End}
	whole := syntax.Span{Start: divisor.Where().Start, End: factors.End}
	return func(fr *frame) operand {
		if m := fr.m; m.Console != nil {
			m.warnAt(whole, "only the first of these factors divides, and the others multiply",
				fmt.Sprintf("to divide by them all, write %s(%.60s); to keep this meaning, write %[1]s%.60[3]s*%.60s", x.Ops[i-1], m.textOf(whole), m.textOf(divisor), m.textOf(factors)))
		}
		return product(fr)
	}
}

// watchFloor wraps the divisor of a chain that starts with a written integer and //, as Julia's fractions do.
func watchFloor(x *syntax.Chain, divisor *leaf) {
	dividend, ok := writtenInteger(x.Operands[0])
	if !ok || x.Ops[0] != "//" {
		return
	}
	_, isWritten := writtenInteger(x.Operands[1])
	eval := divisor.eval
	divisor.fixed, divisor.eval = &noValue, func(fr *frame) operand {
		m, v := fr.m, eval(fr)
		switch {
		case !v.isInt || v.n == 0 || dividend%v.n == 0:
			if m.inexact == x {
				m.inexact = nil
			}
		case isWritten && dividend/v.n == 0 && m.CurrentRing() != nil: // nobody writes 1//3 to get 0
			m.warnOfFloor(x)
		default:
			m.inexact = x
		}
		return v
	}
}

// checkEquation warns of I == 1 and I == R, which are false here and may be true in Macaulay2 and Sage.
func checkEquation(th *value.Thread, a, b operand) {
	if a.isInt {
		a, b = b, a
	}
	if _, isRing := b.boxed.(value.Ring); (b.isInt || isRing) && a.boxed != nil && a.boxed.Type() == "ideal" {
		th.Caution("an ideal never equals a number or a ring", "compare it with ideal(0) or ideal(1)")
	}
}

// watchPrime warns of f' + g' and r' = x', which are strings with a prefix, where f' or r' is probably a name.
func (c *compiler) watchPrime(x *syntax.Text, text expr) expr {
	written := c.code.source.Text[x.Start:x.End]
	if len(written) < 3 || written[1] != '\'' || written[0] == '"' || written[0] == '\'' {
		return text
	}
	name, isAssigned := written[:2], strings.HasPrefix(written[2:], " = ")
	return func(fr *frame) operand {
		if isAssigned || fr.lookup(name) != nil {
			fr.m.warnAt(x, "this is a string, as "+name+" opens one when a quote follows in its line", "write the name with the prime sign, "+name[:1]+"′, or choose another letter")
		}
		return text(fr)
	}
}

// writtenInteger reads n or -n, and returns n if that is small, and otherwise 0.
func writtenInteger(x syntax.Expr) (int64, bool) {
	if sign, ok := x.(*syntax.Unary); ok && sign.Op == "-" {
		x = sign.X
	}
	n, ok := x.(*syntax.Number)
	if !ok {
		return 0, false
	}
	return n.Small, true
}
