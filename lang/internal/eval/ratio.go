package eval

import (
	"github.com/starbar-kernel/starbar/lang/internal/syntax"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// ratio is a quotient of polynomials that is no polynomial. It lives only inside a
// product, as the coefficient in (1 - 1/x^2) u; if no unknown function takes it, it is an error.
type ratio struct {
	above, below value.Value
	failure      *Failure // of the division that made it
}

func (ratio) Type() string              { return "quotient of polynomials" }
func (ratio) Repr(*value.Thread) string { return "<quotient>" }

// quotient is a/b, or else a ratio.
func (m *machine) quotient(a, b value.Value) (result value.Value) {
	if _, isPoly := b.(value.Poly); !isPoly || !value.IsArithmetic(a) {
		return value.Binary(&m.th, "/", a, b)
	}
	failure := m.attempt(func() { result = value.Binary(&m.th, "/", a, b) })
	if failure != nil && failure.Kind != value.ValueError {
		panic(failure)
	}
	if failure != nil {
		return ratio{a, b, failure}
	}
	return result
}

func (r ratio) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	a, b := r.lift(left), r.lift(right)
	times := func(v, w value.Value) value.Value { return value.Binary(th, "*", v, w) }
	switch op {
	case "+", "-":
		r.above, r.below = value.Binary(th, op, times(a.above, b.below), times(b.above, a.below)), times(a.below, b.below)
	case "*":
		r.above, r.below = times(a.above, b.above), times(a.below, b.below)
	case "/":
		r.above, r.below = times(a.above, b.below), times(a.below, b.above)
	case "^":
		r.above, r.below = value.Binary(th, op, a.above, right), value.Binary(th, op, a.below, right)
	default:
		panic(r.failure)
	}
	if _, ok := r.above.(value.Differentiable); ok {
		return value.Binary(th, "/", r.above, r.below)
	}
	return r
}

// lift gives a value a denominator. It fails as the division did if the value has no use for a ratio.
func (r ratio) lift(v value.Value) ratio {
	if other, ok := v.(ratio); ok {
		return other
	}
	if _, ok := v.(value.Differentiable); !ok && !value.IsArithmetic(v) {
		panic(r.failure)
	}
	return ratio{above: v, below: value.Int(1)}
}

// coefficients is what the compiler knows of the product that it is in.
type coefficients struct{ hasRatio bool }

// takesRatios reports whether x hands a ratio among its operands on to the product around it.
func takesRatios(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Paren, *syntax.Power:
		return true
	case *syntax.Unary:
		return x.Op != "not"
	case *syntax.Chain:
		return x.Level >= syntax.Sum
	}
	return false
}

// product compiles an outermost product, in which a division may leave a ratio.
func (c *compiler) product(x *syntax.Chain) expr {
	within := &coefficients{}
	c.within = within
	product := c.arithmetic(x)
	if c.within = nil; !within.hasRatio {
		return product
	}
	return func(fr *frame) operand {
		v := product(fr)
		if r, ok := v.boxed.(ratio); ok {
			panic(r.failure)
		}
		return v
	}
}
