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
	// Heads gives the last rows one more column each: that of the coefficient before those which they place.
	Heads []uint32
	Free  int
	// Shared counts the entries that need no memory, since their rows end in the same array of columns as longer ones.
	Shared int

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

// whole returns the columns and the coefficients of a row, with its head. The columns may be in the memory of room.
func whole[T any](m *Matrix, row int, polys [][]T, room *[]uint32) VectorOf[T] {
	r := m.Rows[row]
	if head := m.head(row); head >= 0 {
		*room = append(append((*room)[:0], m.Heads[head]), r.Columns...)
		r.Columns = *room
	}
	return VectorOf[T]{r.Columns, coefficients(r, polys)}
}

// head returns the place in Heads for a row; it is negative if the row has none.
func (m *Matrix) head(row int) int { return row - len(m.Rows) + len(m.Heads) }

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
	copies := map[*uint32][]uint32{} // so that rows share their columns as before
	keep := func(r Row) Row {
		end := r.end()
		if copied := copies[end]; end != nil && len(copied) >= len(r.Columns) {
			part.Shared += len(r.Columns)
			return Row{copied[len(copied)-len(r.Columns):], r.Poly}
		}
		for _, c := range r.Columns {
			reached[c] = true
		}
		if r.Columns = slices.Clone(r.Columns); end != nil {
			copies[end] = r.Columns
		}
		return r
	}
	for _, i := range slices.Sorted(slices.Values(rows)) {
		if part.Rows = append(part.Rows, keep(m.Rows[i])); m.head(i) >= 0 {
			head := m.Heads[m.head(i)]
			part.Heads, reached[head] = append(part.Heads, head), true
		}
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
