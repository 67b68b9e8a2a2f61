// Package upoly has dense polynomials in one variable over a finite field.
// The algorithms are those of von zur Gathen and Gerhard's "Modern Computer Algebra".
//
// Operations return no errors; see package abort.
package upoly

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

// Poly lists coefficients from the constant up, and its last is not zero. No
// operation changes its operands, and a result may share their memory.
type Poly []uint32

// Trim returns the polynomial with these coefficients, in the same memory.
func Trim(coefficients []uint32) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1] == 0 {
		n--
	}
	return coefficients[:n]
}

// Degree returns the degree, which is −1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Lead returns the leading coefficient of a non-zero polynomial.
func (a Poly) Lead() uint32 { return a[len(a)-1] }

// Low returns a modulo x^n.
func (a Poly) Low(n int) Poly { return Trim(a[:min(n, len(a))]) }

// High returns the quotient of a by x^n.
func (a Poly) High(n int) Poly { return a[min(n, len(a)):] }

// Ring is the arithmetic over one field, for one goroutine.
type Ring struct {
	Field *gf.Field
	*abort.Meter
}

// NewRing returns the arithmetic over f, which aborts when ctx is cancelled.
func NewRing(ctx context.Context, f *gf.Field) Ring { return Ring{f, abort.NewMeter(ctx)} }

// AddMul returns a + c·x^shift·b.
func (r Ring) AddMul(a, b Poly, c uint32, shift int) Poly {
	sum := make([]uint32, max(len(a), shift+len(b)))
	r.Step(len(sum))
	copy(sum, a)
	r.Field.AddMul(sum[shift:], b, c)
	return Trim(sum)
}

// Add returns a + b.
func (r Ring) Add(a, b Poly) Poly { return r.AddMul(a, b, 1, 0) }

// Sub returns a − b.
func (r Ring) Sub(a, b Poly) Poly { return r.AddMul(a, b, r.Field.Neg(1), 0) }

// Scale returns c·a.
func (r Ring) Scale(a Poly, c uint32) Poly {
	if c == 1 {
		return a
	}
	return r.AddMul(nil, a, c, 0)
}

// Monic returns a divided by its leading coefficient; zero stays zero.
func (r Ring) Monic(a Poly) Poly {
	if len(a) == 0 {
		return a
	}
	return r.Scale(a, r.Field.Inv(a.Lead()))
}

// Derivative returns a′.
func (r Ring) Derivative(a Poly) Poly {
	derivative := slices.Clone(a.High(1))
	for i, c := range derivative {
		derivative[i] = r.Field.Mul(c, r.Field.FromInt(int64(i+1)))
	}
	return Trim(derivative)
}

// Eval returns a(x).
func (r Ring) Eval(a Poly, x uint32) uint32 {
	r.Step(len(a))
	return r.Field.Eval(a, x)
}

// FromRoots returns the product of x − root over the roots.
func (r Ring) FromRoots(roots []uint32) Poly {
	switch len(roots) {
	case 0:
		return Poly{1}
	case 1:
		return Poly{r.Field.Neg(roots[0]), 1}
	}
	return r.Mul(r.FromRoots(roots[:len(roots)/2]), r.FromRoots(roots[len(roots)/2:]))
}

// Lagrange returns the polynomial of least degree that is 1 at a simple root of master, and 0 at the others.
func (r Ring) Lagrange(master Poly, root uint32) Poly {
	f, quotient, carry := r.Field, make(Poly, master.Degree()), uint32(0)
	for j := range slices.Backward(quotient) {
		carry = f.Add(master[j+1], f.Mul(carry, root))
		quotient[j] = carry
	}
	f.Scale(quotient, f.Inv(r.Eval(quotient, root)))
	return quotient
}

// Interpolate returns the polynomial of least degree with the values at the distinct points, by Lagrange's formula.
func (r Ring) Interpolate(points, values []uint32) Poly {
	if len(points) == 0 {
		return nil
	}
	derivative, weights := r.Derivative(r.FromRoots(points)), make([]uint32, len(points))
	for i, x := range points {
		weights[i] = r.Field.Mul(values[i], r.Field.Inv(r.Eval(derivative, x)))
	}
	numerator, _ := r.SumOfPoles(points, weights)
	return numerator
}

// SumOfPoles returns the sum of weights[i]/(x − points[i]), of which there is at least one, without cancelling.
func (r Ring) SumOfPoles(points, weights []uint32) (numerator, denominator Poly) {
	if len(points) == 1 {
		return Trim([]uint32{weights[0]}), r.FromRoots(points)
	}
	half := len(points) / 2
	a, b := r.SumOfPoles(points[:half], weights[:half])
	c, d := r.SumOfPoles(points[half:], weights[half:])
	return r.Add(r.Mul(a, d), r.Mul(b, c)), r.Mul(b, d)
}
