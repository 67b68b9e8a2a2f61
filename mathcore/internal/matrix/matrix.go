// Package matrix is the linear algebra of F4.
//
// A matrix has a column for each term and a row for each multiple of a
// polynomial. The pivots are rows with distinct leading columns, and the other
// columns are free. Subtracting pivots from any other row leaves its remainder,
// which lies in the free columns; the echelon form of the remainders holds the
// new polynomials.
//
// A Matrix is only the pattern. Its coefficients are those of the polynomials,
// which all multiples share, so one pattern serves for any prime and for the integers.
package matrix

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// Row places the last len(Columns) coefficients of a polynomial.
type Row struct {
	Columns []uint32
	Poly    int
}

// Matrix numbers the pivots' columns first and then the free ones, each from the largest term down.
type Matrix struct {
	// Pivots[c] is the tail of a monic row that leads in column c, so all its columns are above c.
	Pivots []Row
	Rows   []Row
	Free   int

	// Once they are measured: how many entries the reduction of a typical row touches, and how many it leaves.
	rowWork, remainderLength int
}

// VectorOf is a sparse row over the free columns, which here count from 0 and increase.
type VectorOf[C any] struct {
	Columns []uint32
	Coeffs  []C
}

// Vector has residues as its coefficients.
type Vector = VectorOf[uint32]

func coefficients[T any](r Row, polys [][]T) []T {
	all := polys[r.Poly]
	return all[len(all)-len(r.Columns):]
}

func countEntries(rows []Row) int {
	entries := 0
	for _, r := range rows {
		entries += len(r.Columns)
	}
	return entries
}

// Width returns the number of columns.
func (m *Matrix) Width() int { return len(m.Pivots) + m.Free }

// Entries returns the number of entries.
func (m *Matrix) Entries() int { return len(m.Pivots) + countEntries(m.Pivots) + countEntries(m.Rows) }

// Extract returns a copy with only the given rows, in which the pivots that they cannot reach are empty.
func (m *Matrix) Extract(ctx context.Context, rows []int) (*Matrix, error) {
	part := &Matrix{Pivots: make([]Row, len(m.Pivots)), Free: m.Free, rowWork: m.rowWork, remainderLength: m.remainderLength}
	reached := make([]bool, m.Width())
	keep := func(r Row) Row {
		for _, c := range r.Columns {
			reached[c] = true
		}
		return Row{slices.Clone(r.Columns), r.Poly}
	}
	for _, i := range rows {
		part.Rows = append(part.Rows, keep(m.Rows[i]))
	}
	for c, pivot := range m.Pivots {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if reached[c] {
			part.Pivots[c] = keep(pivot)
		}
	}
	return part, nil
}

// worthSharing is the least work, in entries, that pays for waking other threads.
const worthSharing = 50_000

// Shared reports whether Each shares so much work among threads.
func Shared(work int) bool { return work >= worthSharing }

// Each is parallel.For when the work, counted in entries, is worth sharing, and otherwise a plain loop.
func Each(ctx context.Context, n, work int, do func(ctx context.Context, worker, i int) error) error {
	if Shared(work) {
		return parallel.For(ctx, n, do)
	}
	for i := range n {
		if err := do(ctx, 0, i); err != nil {
			return err
		}
	}
	return nil
}

// resized returns a slice of length n, with any contents, in the old memory if that is enough.
func resized[T any](old []T, n int) []T {
	if n <= cap(old) {
		return old[:n]
	}
	return make([]T, n, max(n, 3*cap(old)/2))
}
