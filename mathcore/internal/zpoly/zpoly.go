// Package zpoly has dense polynomials in one variable over the integers.
// Products, quotients and gcds are those of package mpoly, which takes the dense methods for them.
//
// Operations return no errors; see package abort.
package zpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Poly lists coefficients from the constant up, and its last is not zero. Polynomials
// share their numbers, so never change one that you did not make.
type Poly []*big.Int

// Trim returns the polynomial with these coefficients, in the same memory.
func Trim(coefficients []*big.Int) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1].Sign() == 0 {
		n--
	}
	return coefficients[:n]
}

// Degree returns the degree, which is −1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Lead returns the leading coefficient of a non-zero polynomial.
func (a Poly) Lead() *big.Int { return a[len(a)-1] }

// Ring is the arithmetic for one goroutine.
type Ring struct{ *abort.Meter }

// NewRing returns the arithmetic that aborts when ctx is cancelled.
func NewRing(ctx context.Context) Ring { return Ring{abort.NewMeter(ctx)} }

var (
	oneVariable = packed.NewAxes(monomial.Descending(1), monomial.Lex)
	zero        = new(big.Int)
)

func sparseRing(r Ring) mpoly.Ring[integer.Int] {
	return mpoly.Ring[integer.Int]{Domain: mpoly.Integers{}, Axes: &oneVariable, Meter: r.Meter}
}

func sparse(a Poly) mpoly.Poly[integer.Int] {
	p := mpoly.Poly[integer.Int]{Exponents: make([]int32, 0, len(a)), Coeffs: make([]integer.Int, 0, len(a))}
	for e, c := range slices.Backward(a) {
		if c.Sign() != 0 {
			p.Exponents, p.Coeffs = append(p.Exponents, int32(e)), append(p.Coeffs, integer.FromBig(c))
		}
	}
	return p
}

func dense(p mpoly.Poly[integer.Int]) Poly {
	if p.IsZero() {
		return nil
	}
	a := slices.Repeat(Poly{zero}, int(p.Exponents[0])+1)
	for i, e := range p.Exponents {
		a[e] = p.Coeffs[i].Big()
	}
	return a
}

// Add returns a + b.
func (r Ring) Add(a, b Poly) Poly { return dense(sparseRing(r).Add(sparse(a), sparse(b))) }

// Sub returns a − b.
func (r Ring) Sub(a, b Poly) Poly { return dense(sparseRing(r).Sub(sparse(a), sparse(b))) }

// Scale returns c·a.
func (r Ring) Scale(a Poly, c *big.Int) Poly { return r.Mul(a, Poly{c}) }

// Mul returns a·b.
func (r Ring) Mul(a, b Poly) Poly { return dense(sparseRing(r).Mul(sparse(a), sparse(b))) }

// DivExact returns a/b, if b ≠ 0 divides a over the integers.
func (r Ring) DivExact(a, b Poly) (quotient Poly, divides bool) {
	q, divides := sparseRing(r).DivExact(sparse(a), sparse(b))
	if !divides {
		return nil, false
	}
	return dense(q), true
}

// GCD returns the greatest common divisor, whose leading coefficient is positive.
func (r Ring) GCD(a, b Poly) Poly { return dense(sparseRing(r).GCD(sparse(a), sparse(b))) }

// Primitive returns a divided by the gcd of its coefficients, with a positive leading one.
func (r Ring) Primitive(a Poly) Poly { return dense(sparseRing(r).Primitive(sparse(a))) }

// Derivative returns a′.
func (r Ring) Derivative(a Poly) (derivative Poly) {
	for e := 1; e < len(a); e++ {
		derivative = append(derivative, new(big.Int).Mul(a[e], big.NewInt(int64(e))))
		r.Step(1 + a[e].BitLen()/256)
	}
	return derivative
}

// Mod returns the image of a over a finite field.
func (r Ring) Mod(a Poly, f *gf.Field) upoly.Poly {
	image := make([]uint32, len(a))
	for e, c := range a {
		image[e] = integer.FromBig(c).Mod(f.Residues())
		r.Step(1 + c.BitLen()/256)
	}
	return upoly.Trim(image)
}
