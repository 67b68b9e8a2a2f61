package eval

import (
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// exponentsAtATime bounds the terms that are sorted with no look at the context.
const exponentsAtATime = 1 << 13

// expanded compiles a printed polynomial. Its tree is parsed only if a name proves to be no variable.
func (c *compiler) expanded(x *syntax.Expanded) expr {
	names := make([]*global, len(x.Names))
	for i, name := range x.Names {
		if local, _, _ := c.scope.find(name.Text); local != nil {
			return c.expr(value.Must(x.Tree(c.m.th.Ctx)))
		}
		names[i] = c.variable(name).global
	}
	var general atomic.Pointer[expr]
	module := c.code.module
	return func(fr *frame) operand {
		if fr.m.at = x; fr.m.private == nil {
			if sum := sumOfTerms(&fr.m.th, x, names); sum != nil {
				return fr.checked(x, sum)
			}
		}
		if general.Load() == nil {
			general.Store(new(fr.lateCompiler(module).expr(value.Must(x.Tree(fr.m.th.Ctx)))))
		}
		return (*general.Load())(fr)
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

// sumOfTerms returns nil unless the names hold variables of one ring, and on overflow.
func sumOfTerms(th *value.Thread, x *syntax.Expanded, names []*global) value.Value {
	ring, variables := variablesHeld(names)
	if ring == nil {
		return nil
	}
	n, k := ring.NumVars(), ring.Field()
	most := min(len(x.Terms), 1+exponentsAtATime/n)
	coeffs, terms, exponents := make([]field.Element, most), make([]monomial.Term, most), make([]int32, most*n)
	sum, start := value.Sum(value.Polynomial(ring.Zero())), 0
	for part := range slices.Chunk(x.Terms, most) {
		th.Poll()
		clear(exponents)
		for i, written := range part {
			t := exponents[i*n : (i+1)*n]
			for _, factor := range x.Factors[start:written.End] {
				e := &t[variables[factor.Name]]
				if *e > monomial.MaxExponent-factor.Exponent {
					return nil
				}
				*e += factor.Exponent
			}
			coeffs[i], terms[i], start = k.FromInt(written.Coefficient), t, written.End
		}
		sum.Add(th, "+", value.Polynomial(ring.FromTerms(coeffs[:len(part)], terms[:len(part)])))
	}
	return sum.Total(th)
}
