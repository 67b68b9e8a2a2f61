package ufactor

import (
	"iter"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// Linear returns the primitive linear factors of a squarefree polynomial, and their cofactor. It costs far less than Integer.
func Linear(r zpoly.Ring, f zpoly.Poly) (linear []zpoly.Poly, rest zpoly.Poly) {
	const tries = 3
	if f = r.Primitive(f); f[0].Sign() == 0 {
		linear, f = append(linear, zpoly.Poly{f[0], big.NewInt(1)}), f[1:]
	}
	var best upoly.Ring
	var roots []uint32
	tried := 0
	for field, image := range goodImages(r, f) {
		if found := Roots(field, image); tried == 0 || len(found) < len(roots) {
			best, roots = field, found
		}
		if tried++; tried == tries || len(roots) == 0 {
			break
		}
	}
	rest = f
	for _, root := range roots {
		for candidate := range linearAt(r, f, best.Field.Size(), root) {
			if quotient, divides := r.DivExact(rest, candidate); divides {
				linear, rest = append(linear, candidate), quotient
				break
			}
		}
	}
	return linear, rest
}

// linearAt lifts a simple root modulo p by Newton's method, and yields the d·x − n that it comes to resemble.
// It ends when the modulus has room for any n that divides f(0) and d that divides f's leading coefficient.
func linearAt(r zpoly.Ring, f zpoly.Poly, p, root uint32) iter.Seq[zpoly.Poly] {
	return func(yield func(zpoly.Poly) bool) {
		z, modulus := big.NewInt(int64(root)), big.NewInt(int64(p))
		var scratch big.Int
		for last := false; !last; {
			square, value, slope := new(big.Int).Mul(modulus, modulus), new(big.Int), new(big.Int)
			for _, c := range slices.Backward(f) {
				slope.Add(slope.Mul(slope, z), value).Mod(slope, modulus)
				value.Add(value.Mul(value, z), c).Mod(value, square)
				r.Step(1 + len(square.Bits())*len(square.Bits())/16)
			}
			z.Sub(z, value.Mul(value, slope.ModInverse(slope, modulus))).Mod(z, square)
			modulus, last = square, square.BitLen() > f[0].BitLen()+f.Lead().BitLen()+1

			n, d := adic{r, modulus}.symmetric(scratch.Mul(z, f.Lead())), f.Lead()
			if !last { // only small fractions show this early
				var err error
				n, d, err = lift.Fraction(r.Context(), z, modulus)
				abort.On(err)
			}
			if n == nil || n.Sign() == 0 {
				continue
			}
			g := r.Primitive(zpoly.Poly{new(big.Int).Neg(n), d})
			if scratch.Rem(f[0], g[0]).Sign() == 0 && scratch.Rem(f.Lead(), g[1]).Sign() == 0 && !yield(g) {
				return
			}
		}
	}
}
