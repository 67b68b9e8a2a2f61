package ufactor

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// adic is the arithmetic of polynomials modulo a power of a prime.
type adic struct {
	zpoly.Ring
	modulus *big.Int
}

func (r adic) reduce(a zpoly.Poly) zpoly.Poly {
	reduced, numbers := make(zpoly.Poly, len(a)), make([]big.Int, len(a))
	var quotient big.Int
	for i, c := range a {
		_, reduced[i] = quotient.DivMod(c, r.modulus, &numbers[i])
		r.Step(len(c.Bits()))
	}
	return zpoly.Trim(reduced)
}

func (r adic) mul(a, b zpoly.Poly) zpoly.Poly { return r.reduce(r.Mul(a, b)) }

// symmetric returns the residue of c that is nearest to zero.
func (r adic) symmetric(c *big.Int) *big.Int {
	c = new(big.Int).Mod(c, r.modulus)
	if other := new(big.Int).Sub(c, r.modulus); other.CmpAbs(c) < 0 {
		return other
	}
	return c
}

// divMod divides by a monic polynomial.
func (r adic) divMod(a, b zpoly.Poly) (quotient, remainder zpoly.Poly) {
	if len(a) < len(b) {
		return nil, r.reduce(a)
	}
	const newtonFrom = 48
	if n := len(a) - b.Degree(); min(n, len(b)) >= newtonFrom {
		top := r.mul(r.reduce(a[b.Degree():]), zpoly.Trim(reverse(r.inverseSeries(reverse(b), n))))
		quotient = top[min(n-1, len(top)):]
		return quotient, r.reduce(r.Sub(low(a, b.Degree()), low(r.Mul(quotient, b), b.Degree())))
	}
	rest := make(zpoly.Poly, len(a))
	for i, c := range a {
		rest[i] = new(big.Int).Set(c)
	}
	var product big.Int
	for top := a.Degree(); top >= b.Degree(); top-- {
		c := rest[top].Mod(rest[top], r.modulus)
		for i, d := range b[:b.Degree()] {
			place := rest[top-b.Degree()+i]
			place.Sub(place, product.Mul(c, d))
		}
		r.Step(len(b) * len(r.modulus.Bits()))
	}
	return zpoly.Trim(rest[b.Degree():]), r.reduce(rest[:b.Degree()])
}

func low(a zpoly.Poly, n int) zpoly.Poly { return zpoly.Trim(a[:min(n, len(a))]) }

// inverseSeries returns the first n coefficients of 1/a, zeros included, by Newton's iteration. The constant of a must be 1.
func (r adic) inverseSeries(a zpoly.Poly, n int) zpoly.Poly {
	if n == 1 {
		return a[:1]
	}
	half := (n + 1) / 2
	inverse := r.inverseSeries(a, half)
	product := r.Mul(low(a, n), zpoly.Trim(inverse))
	defect := r.reduce(low(product[min(half, len(product)):], n-half))
	correction := r.reduce(r.Sub(nil, low(r.Mul(defect, zpoly.Trim(inverse)), n-half)))
	return slices.Concat(inverse, correction, slices.Repeat(zpoly.Poly{new(big.Int)}, n-half-len(correction)))
}

func integers(a upoly.Poly) zpoly.Poly {
	lifted := make(zpoly.Poly, len(a))
	for i, c := range a {
		lifted[i] = big.NewInt(int64(c))
	}
	return lifted
}

// factorTree is a monic factorisation modulo a power of a prime, split in two again and again
// (von zur Gathen and Gerhard, "Modern Computer Algebra", section 15.5).
type factorTree struct {
	product     zpoly.Poly
	left, right *factorTree
	s, t        zpoly.Poly // s·left + t·right = 1, modulo the power before the present one
}

func newFactorTree(r upoly.Ring, factors []upoly.Poly) (*factorTree, upoly.Poly) {
	if len(factors) == 1 {
		return &factorTree{product: integers(factors[0])}, factors[0]
	}
	left, g := newFactorTree(r, factors[:len(factors)/2])
	right, h := newFactorTree(r, factors[len(factors)/2:])
	_, s, t := r.ExtendedGCD(g, h)
	product := r.Mul(g, h)
	return &factorTree{integers(product), left, right, integers(s), integers(t)}, product
}

// lift is Hensel's step from the modulus of r to its square, modulo which f is the new product.
func (n *factorTree) lift(r adic, f zpoly.Poly) {
	if n.product = f; n.left == nil {
		return
	}
	g, h := n.left.product, n.right.product
	if defect := r.reduce(r.Sub(zpoly.Poly{big.NewInt(1)}, r.Add(r.Mul(n.s, g), r.Mul(n.t, h)))); len(defect) > 0 {
		ds, dt := n.solve(r, defect)
		n.s, n.t = r.reduce(r.Add(n.s, ds)), r.reduce(r.Add(n.t, dt))
	}
	defect := r.Sub(f, r.Mul(g, h))
	quotient := make(zpoly.Poly, len(defect))
	for i, c := range defect {
		quotient[i] = new(big.Int).Quo(c, r.modulus)
	}
	dh, dg := n.solve(r, r.reduce(quotient))
	n.left.lift(r, r.Add(g, r.Scale(dg, r.modulus)))
	n.right.lift(r, r.Add(h, r.Scale(dh, r.modulus)))
}

// solve returns the a and b of least degrees with a·left + b·right = e.
func (n *factorTree) solve(r adic, e zpoly.Poly) (a, b zpoly.Poly) {
	q, a := r.divMod(r.Mul(n.s, e), n.right.product)
	return a, r.reduce(r.Add(r.Mul(n.t, e), r.Mul(q, n.left.product)))
}

func (n *factorTree) leaves() []zpoly.Poly {
	if n.left == nil {
		return []zpoly.Poly{n.product}
	}
	return append(n.left.leaves(), n.right.leaves()...)
}
