package value

import (
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Differentiable is an unknown function of its ring's variables, or an expression in such functions.
// If u is one, the unbound name u_xy and ∂_x u are its derivatives, and a factor may stand beside it.
type Differentiable interface {
	InRing
	// Derivative differentiates once, by the variable with that index.
	Derivative(th *Thread, variable int) Differentiable
}

// highestOrder bounds the work where no derivative is zero.
const highestOrder = 1 << 20

// DifferentiateUnknown differentiates so many times by the variable with that index.
func DifferentiateUnknown(th *Thread, u Differentiable, variable int, times int64) Differentiable {
	if times > highestOrder {
		Fail(LimitError, "an unknown function can be differentiated at most %d times at once", highestOrder)
	}
	for range times {
		th.Poll()
		u = u.Derivative(th, variable)
	}
	return u
}

// Differentiate differentiates so many times by the variable with that index.
func Differentiate(th *Thread, f poly.Poly, variable int, times int64) poly.Poly {
	for ; times > 0 && !f.IsZero(); times-- {
		th.Poll()
		if f = f.Derivative(variable); !f.IsZero() {
			Check(field.CheckSize(f.Coeff(0).Size()))
		}
	}
	return f
}
