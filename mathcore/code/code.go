// Package code has linear codes over finite fields, and their ideals.
//
// A linear [n, k] code over GF(q) is a k-dimensional subspace of GF(q)^n: the row
// space of a generator matrix. Its elements are codewords. The weight of a word is
// its number of non-zero entries, the distance of two words is the weight of their
// difference, and the minimum distance is the least weight of a non-zero codeword.
// To decode a word is to find a nearest codeword. An information set is k
// positions on which the codewords take every value, each once.
//
// A coset is a translate of the code, and its leader is a lightest word in it. The
// covering radius is the largest weight of a leader.
//
// For a prime q = p, the code ideal is ⟨x^c − x^c' : c − c' in the code⟩ + ⟨x_i^p − 1⟩. Its standard
// terms, p^(n−k) of them, stand for the cosets of the code. For a binary code and
// a graded order each is a lightest word of its coset, so normal forms decode.
//
// Words are slices of integers from 0 to q − 1, and positions count from 0. In GF(p)
// an entry is a residue. In GF(p^m) the entry a₀ + a₁p + a₂p² + … stands for
// a₀ + a₁w + a₂w² + …, where w is a root of the Conway polynomial, as in
// field.Extension. Any other integer is taken modulo p.
package code

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
)

// Code is an immutable linear code.
type Code struct {
	echelon
	decoder atomic.Pointer[groebner.Basis]
}

// New returns the row space of a matrix over GF(q). The rows may be dependent.
func New(ctx context.Context, rows [][]int64, q int64) (*Code, error) {
	f, err := newAlphabet(q)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 || len(rows[0]) == 0 {
		return nil, errors.New("a generator matrix needs at least one row and one column")
	}
	n := len(rows[0])
	for i, row := range rows {
		if len(row) != n {
			return nil, fmt.Errorf("row %d has %d entries but row 1 has %d: all rows need the same length", i+1, len(row), n)
		}
	}
	return span(ctx, rows, n, f)
}

func span(ctx context.Context, rows [][]int64, n int, f alphabet) (*Code, error) {
	e, err := reduce(ctx, rows, positions(n), f)
	if err != nil {
		return nil, err
	}
	return &Code{echelon: e}, nil
}

func positions(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Length returns n, the number of positions.
func (c *Code) Length() int { return c.n }

// Dimension returns k, the number of independent codewords.
func (c *Code) Dimension() int { return len(c.rows) }

// Prime returns p, the characteristic of the field.
func (c *Code) Prime() int64 { return c.p }

// Order returns q, the size of the field.
func (c *Code) Order() int64 { return c.q }

// Rows returns the generator matrix in reduced row echelon form, which must not be changed.
func (c *Code) Rows() [][]int64 { return c.rows }

// Equal reports whether two codes have the same field and codewords.
func (c *Code) Equal(d *Code) bool {
	return c.q == d.q && c.n == d.n && slices.EqualFunc(c.rows, d.rows, slices.Equal)
}

// Contains reports whether a word is a codeword.
func (c *Code) Contains(ctx context.Context, word []int64) (bool, error) {
	if err := c.checkWord(word); err != nil {
		return false, err
	}
	rest, err := c.remainder(ctx, word)
	return err == nil && weight(rest) == 0, err
}

func (c *Code) checkWord(word []int64) error {
	if len(word) != c.n {
		return fmt.Errorf("the word has %d entries, but the code has length %d", len(word), c.n)
	}
	return nil
}

// StandardForm returns an equivalent code with a generator matrix (I_k | M). Its
// position j is position permutation[j] of c.
func (c *Code) StandardForm(ctx context.Context) (standard *Code, permutation []int, err error) {
	permutation = slices.Concat(c.pivots, c.free())
	standard, err = c.selected(ctx, permutation)
	return standard, permutation, err
}

// Puncture returns the code with a position deleted.
func (c *Code) Puncture(ctx context.Context, position int) (*Code, error) {
	if position < 0 || position >= c.n {
		return nil, fmt.Errorf("a code of length %d has no position %d", c.n, position)
	}
	if c.n == 1 {
		return nil, errors.New("a code of length 1 cannot be punctured: no position would be left")
	}
	return c.selected(ctx, slices.Delete(positions(c.n), position, position+1))
}

// Permute returns the code whose words have at position images[j] what those of
// c have at j, times scalars[j]. Nil scalars are all 1.
func (c *Code) Permute(ctx context.Context, images []int, scalars []int64) (*Code, error) {
	if !slices.Equal(slices.Sorted(slices.Values(images)), positions(c.n)) {
		return nil, fmt.Errorf("a permutation of %d positions must have each of 0 to %d once", c.n, c.n-1)
	}
	if scalars == nil {
		scalars = slices.Repeat([]int64{1}, c.n)
	}
	if len(scalars) != c.n || slices.ContainsFunc(scalars, func(a int64) bool { return c.entry(a) == 0 }) {
		return nil, fmt.Errorf("there must be %d scalars, none of them zero", c.n)
	}
	rows, err := newMatrix(ctx, len(c.rows), c.n, func(i int, row []int64) {
		for j, image := range images {
			row[image] = c.product(c.rows[i][j], c.entry(scalars[j]))
		}
	})
	if err != nil {
		return nil, err
	}
	return span(ctx, rows, c.n, c.alphabet)
}

func (c *Code) selected(ctx context.Context, columns []int) (*Code, error) {
	rows, err := newMatrix(ctx, len(c.rows), len(columns), func(i int, row []int64) {
		for j, column := range columns {
			row[j] = c.rows[i][column]
		}
	})
	if err != nil {
		return nil, err
	}
	return span(ctx, rows, len(columns), c.alphabet)
}

// Dual returns the code of the words that are orthogonal to every codeword. Its
// generator matrix is a parity-check matrix of c.
func (c *Code) Dual(ctx context.Context) (*Code, error) {
	// The complement of the last information set is the dual's first, so these
	// rows come out in echelon form and need no elimination.
	backwards := positions(c.n)
	slices.Reverse(backwards)
	e, err := reduce(ctx, c.rows, backwards, c.alphabet)
	if err != nil {
		return nil, err
	}
	free := e.free()
	rows, err := newMatrix(ctx, len(free), c.n, func(i int, row []int64) {
		row[free[i]] = 1
		for k, pivot := range e.pivots {
			row[pivot] = c.negative(e.rows[k][free[i]])
		}
	})
	if err != nil {
		return nil, err
	}
	return &Code{echelon: echelon{alphabet: c.alphabet, n: c.n, rows: rows, pivots: free}}, nil
}
