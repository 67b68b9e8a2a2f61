package code

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/lattice"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Ideal returns the code ideal, in a ring over any field with a variable for each
// position. It is the lattice ideal of the integer vectors that are codewords
// modulo p, and all its bases are computed as such. Its generators are its reduced
// lex basis, which is the generator matrix in echelon form.
//
// Over GF(p^m) each position has m variables in a row, for the coefficients of 1, w, w², ….
func (c *Code) Ideal(ctx context.Context, ring *poly.Ring) (*groebner.Ideal, error) {
	if c.q != c.p {
		expanded, err := c.overPrimeField(ctx)
		if err != nil {
			return nil, err
		}
		return expanded.Ideal(ctx, ring)
	}
	if ring.NumVars() != c.n {
		return nil, fmt.Errorf("the code has length %d, but %v has %d variables", c.n, ring, ring.NumVars())
	}
	largestFirst := slices.Clone(ring.Ranking())
	slices.Reverse(largestFirst)
	e, err := reduce(ctx, c.rows, largestFirst, c.alphabet)
	if err != nil {
		return nil, err
	}
	free := e.free()
	vectors, err := newMatrix(ctx, c.n, c.n, func(i int, u []int64) {
		if i >= len(e.rows) {
			u[free[i-len(e.rows)]] = c.p
			return
		}
		for _, j := range free {
			u[j] = -c.negative(e.rows[i][j])
		}
		u[e.pivots[i]] = 1
	})
	if err != nil {
		return nil, err
	}
	ideal, err := lattice.FromReducedBasis(ctx, vectors)
	if err != nil {
		return nil, err
	}
	I, err := ideal.In(ctx, ring)
	if err != nil {
		return nil, err
	}
	// Asking for the known basis makes it the one that membership tests use.
	if _, err := I.Basis(ctx, monomial.Lex); err != nil {
		return nil, err
	}
	return I, nil
}

// overPrimeField returns the code over GF(p) that has the m digits of each entry in its place.
func (c *Code) overPrimeField(ctx context.Context) (*Code, error) {
	generators, err := c.additiveGenerators(ctx, c.rows)
	if err != nil {
		return nil, err
	}
	m := c.field.Degree()
	rows, err := newMatrix(ctx, len(generators), c.n*m, func(i int, row []int64) {
		for j, a := range generators[i] {
			for k := range m {
				row[j*m+k], a = a%c.p, a/c.p
			}
		}
	})
	if err != nil {
		return nil, err
	}
	prime, err := newAlphabet(c.p)
	if err != nil {
		return nil, err
	}
	return span(ctx, rows, c.n*m, prime)
}

// additiveGenerators returns the rows times 1, w, w², …, which span over GF(p) what they do over GF(q).
func (c *Code) additiveGenerators(ctx context.Context, rows [][]int64) ([][]int64, error) {
	m := c.field.Degree()
	return newMatrix(ctx, len(rows)*m, c.n, func(i int, row []int64) {
		c.addMultiple(row, row, int64(c.field.Pow(c.field.Generator(), uint64(i%m))), rows[i/m])
	})
}
