package eval

import (
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// exponentsAtATime bounds the terms that are sorted with no look at the context.
const exponentsAtATime = 1 << 13

// expanded compiles printed polynomials. Their tree is parsed only if a name may be something else than its variable.
func (c *compiler) expanded(x *syntax.Expanded) expr {
	fromTree := func(c *compiler) expr { return c.expr(value.Must(x.Tree(c.m.th.Ctx))) }
	names := make([]*global, len(x.Names))
	for i, name := range x.Names {
		if local, _, _ := c.scope.find(name.Text); local != nil {
			return fromTree(c)
		}
		names[i] = c.variable(name).global
	}
	var general lateExpr
	module := c.code.module
	return func(fr *frame) operand {
		if fr.m.at = x; fr.m.private == nil && !fr.m.isSuspicious() {
			if v := polynomials(&fr.m.th, x, names); v != nil {
				return operand{boxed: v}
			}
		}
		return general.eval(fr, module, fromTree)
	}
}

// variablesHeld returns the index of the variable that each name holds. The ring is nil unless they all hold one of it.
func variablesHeld(names []*global) (ring *poly.Ring, variables []int) {
	for _, g := range names {
		t, owner := g.term()
		if owner == nil || ring != nil && owner != ring || t.Degree() != 1 {
			return nil, nil
		}
		ring, variables = owner, append(variables, slices.Index(t, 1))
	}
	return ring, variables
}

// polynomials returns nil unless the names hold variables of one ring, and on overflow.
func polynomials(th *value.Thread, x *syntax.Expanded, names []*global) value.Value {
	ring, variables := variablesHeld(names)
	if ring == nil {
		return nil
	}
	n := ring.NumVars()
	most := min(len(x.Terms), 1+exponentsAtATime/n)
	coeffs, terms, exponents := make([]field.Element, most), make([]monomial.Term, most), make([]int32, most*n)
	th.ReserveItems(int64(len(x.Ends)))
	sums, term, factor := make(value.Tuple, len(x.Ends)), 0, 0
	for k, end := range x.Ends {
		var sum value.Summation
		for first := term; term < end; {
			th.Poll()
			count := min(most, end-term)
			clear(exponents[:count*n])
			for i, written := range x.Terms[term:][:count] {
				coeffs[i], terms[i] = ring.Field().FromInt(written.Coefficient), exponents[i*n:(i+1)*n]
				if !multiplyOut(terms[i], x.Factors[factor:written.End], variables) {
					return nil
				}
				factor = written.End
			}
			if part := value.Polynomial(ring.FromTerms(coeffs[:count], terms[:count])); term == first {
				sum = value.Sum(part)
			} else {
				sum.Add(th, "+", part)
			}
			term += count
		}
		sums[k] = sum.Total(th)
	}
	if len(sums) == 1 {
		return sums[0]
	}
	return sums
}

// multiplyOut multiplies t by the factors, and reports whether its exponents fit.
func multiplyOut(t monomial.Term, factors []syntax.ExpandedFactor, variables []int) bool {
	for _, factor := range factors {
		e := &t[variables[factor.Name]]
		if *e > monomial.MaxExponent-factor.Exponent {
			return false
		}
		*e += factor.Exponent
	}
	return true
}
