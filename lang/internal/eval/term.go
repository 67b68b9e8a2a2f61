package eval

import (
	"sync/atomic"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// writtenTerm is a product such as 3*x^5*y*z^2 of global names. Inputs have millions
// of them, so it has no closure for each factor and makes no value but the last.
type writtenTerm struct {
	node    *syntax.Chain
	code    *code
	bases   []*global // by operand; nil for the coefficient
	general lateExpr  // for when a name holds no term
}

// writtenTerm returns nil for any other chain, and for a*b, which is as often a product of integers.
func (c *compiler) writtenTerm(x *syntax.Chain) *writtenTerm {
	hasPower := false
	for i, factor := range x.Operands {
		name, _, ok := writtenPower(factor)
		if !ok || name == nil && i > 0 || i > 0 && x.Ops[i-1] != "*" && x.Ops[i-1] != syntax.Juxtaposed {
			return nil
		}
		if name != nil {
			if local, _, _ := c.scope.find(name.Text); local != nil {
				return nil
			}
			hasPower = hasPower || factor != syntax.Expr(name)
		}
	}
	if len(x.Operands) == 2 && !hasPower {
		return nil
	}
	term := &writtenTerm{node: x, code: c.code, bases: make([]*global, len(x.Operands))}
	for i, factor := range x.Operands {
		if name, _, _ := writtenPower(factor); name != nil {
			term.bases[i] = c.variable(name).global
		}
	}
	return term
}

// writtenPower reads t, t^n, or with no name the integer n.
func writtenPower(x syntax.Expr) (name *syntax.Name, n int64, ok bool) {
	switch x := x.(type) {
	case *syntax.Name:
		return x, 1, true
	case *syntax.Number:
		return nil, x.Small, x.Large == nil
	case *syntax.Power:
		name, isName := x.Base.(*syntax.Name)
		if exponent, ok := x.Exponent.(*syntax.Number); ok && isName && exponent.Large == nil {
			return name, exponent.Small, 0 <= exponent.Small && exponent.Small <= monomial.MaxExponent
		}
	}
	return nil, 0, false
}

func (t *writtenTerm) eval(fr *frame) operand {
	if fr.m.private == nil {
		if product := t.product(); product != nil {
			return fr.checked(t.node, product)
		}
	}
	return t.general.eval(fr, t.code.module, func(c *compiler) expr { return c.arithmetic(t.node) })
}

// lateExpr is compiled when it is first needed. Its names are global and have
// their cells, so that changes nothing that other threads can see.
type lateExpr struct{ compiled atomic.Pointer[expr] }

func (l *lateExpr) eval(fr *frame, owner *module, compile func(*compiler) expr) operand {
	if l.compiled.Load() == nil {
		l.compiled.Store(new(compile(&compiler{m: fr.m, code: &code{module: owner}})))
	}
	return (*l.compiled.Load())(fr)
}

// term returns the term that a name holds and its ring, or no ring.
func (g *global) term() (monomial.Term, *poly.Ring) {
	held := g.boxed
	if !g.exists() {
		held = g.builtin // as a file's variables are
	}
	if p, ok := held.(value.Poly); ok {
		if t, ok := p.AsTerm(); ok {
			return t, p.Ring()
		}
	}
	return nil, nil
}

// product returns nil unless all the names hold terms of one ring, and on overflow.
func (t *writtenTerm) product() value.Value {
	var ring *poly.Ring
	var product monomial.Term
	coefficient := int64(1)
	for i, g := range t.bases {
		_, n, _ := writtenPower(t.node.Operands[i])
		if g == nil {
			coefficient = n
			continue
		}
		base, owner := g.term()
		if owner == nil || ring != nil && owner != ring {
			return nil
		}
		if ring == nil {
			ring, product = owner, make(monomial.Term, owner.NumVars())
		}
		for v, e := range base {
			sum := int64(product[v]) + int64(e)*n
			if sum > monomial.MaxExponent {
				return nil
			}
			product[v] = int32(sum)
		}
	}
	c := ring.Field().FromInt(coefficient)
	if c.IsZero() {
		return value.Polynomial(ring.Zero())
	}
	return value.Polynomial(ring.FromSorted([]field.Element{c}, product))
}
