package ufactor

import (
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// berlekamp factors over GF(2), with the coefficients as the bits of an integer. One instruction then adds 64
// of them, which makes it over ten times as fast as the general method at degree 2,000.
//
// The solutions of v² = v modulo f are 0 or 1 modulo each factor, so their gcds with f separate all the factors.
func berlekamp(r upoly.Ring, dense upoly.Poly) []upoly.Poly {
	n, f := dense.Degree(), new(big.Int)
	for i := n; i >= 0; i-- {
		f.SetBit(f, i, uint(dense[i]))
	}
	r.Reserve(n, n/4+64)
	factors, pivots := []*big.Int{f}, make([]*big.Int, n)
	for i, square := 0, big.NewInt(1); i < n; i++ {
		// A row has v² − v in its high bits, and v in the low ones.
		row := new(big.Int).SetBit(square, i, 1-square.Bit(i))
		row.Lsh(row, uint(n)).SetBit(row, i, 1)
		for row.BitLen() > n && pivots[row.BitLen()-n-1] != nil {
			row.Xor(row, pivots[row.BitLen()-n-1])
			r.Step(1 + n/256)
		}
		if row.BitLen() > n {
			pivots[row.BitLen()-n-1] = row
		} else {
			factors = separate(r, factors, row)
		}
		divideBits(r, square.Lsh(square, 2), f)
		if i%256 == 255 {
			task.Report(r.Context(), "row %d of %d, %d factors", i, n, len(factors))
		}
	}
	all := make([]upoly.Poly, len(factors))
	for k, g := range factors {
		for i := range g.BitLen() {
			all[k] = append(all[k], uint32(g.Bit(i)))
		}
	}
	return all
}

// separate splits each factor by its gcd with v.
func separate(r upoly.Ring, factors []*big.Int, v *big.Int) []*big.Int {
	for k, g := range factors {
		a, b := new(big.Int).Set(g), new(big.Int).Set(v)
		for ; b.Sign() != 0; a, b = b, a {
			divideBits(r, a, b)
		}
		if a.BitLen() > 1 && a.BitLen() < g.BitLen() {
			factors[k] = a
			factors = append(factors, divideBits(r, new(big.Int).Set(g), a))
		}
	}
	return factors
}

// divideBits returns the quotient of a by b, and leaves the remainder in a.
func divideBits(r upoly.Ring, a, b *big.Int) *big.Int {
	var quotient, multiple big.Int
	for gap := a.BitLen() - b.BitLen(); gap >= 0; gap = a.BitLen() - b.BitLen() {
		a.Xor(a, multiple.Lsh(b, uint(gap)))
		quotient.SetBit(&quotient, gap, 1)
		r.Step(1 + len(a.Bits())/4)
	}
	return &quotient
}
