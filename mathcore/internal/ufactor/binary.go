package ufactor

import (
	"crypto/subtle"
	"math/big"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// berlekamp factors over GF(2), with the coefficients as the bits of an integer. One instruction then adds
// many of them, which makes it over ten times as fast as the general method at degree 2,000.
//
// The solutions of v² = v modulo f are 0 or 1 modulo each factor, so their gcds with f separate all the factors.
func berlekamp(r upoly.Ring, dense upoly.Poly) []upoly.Poly {
	n, f := dense.Degree(), new(big.Int)
	for i := n; i >= 0; i-- {
		f.SetBit(f, i, uint(dense[i]))
	}
	r.Reserve(n, n/4+64)
	width := (2*n + 7) / 8
	factors, pivots := []*big.Int{f}, make([][]byte, n)
	for i, square := 0, big.NewInt(1); i < n; i++ {
		// A row has v² − v in its high bits, and v in the low ones.
		v := new(big.Int).SetBit(square, i, 1-square.Bit(i))
		row := v.Lsh(v, uint(n)).SetBit(v, i, 1).FillBytes(make([]byte, width))
		for {
			for row[0] == 0 { // v is never zero
				row = row[1:]
			}
			top := 8*(len(row)-1) + bits.Len8(row[0]) - 1 - n
			if top < 0 {
				factors = separate(r, factors, v.SetBytes(row))
				break
			}
			if pivots[top] == nil {
				pivots[top] = row
				break
			}
			subtle.XORBytes(row, row, pivots[top])
			r.Step(1 + n/1024)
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
