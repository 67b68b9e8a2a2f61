// Package polymatrix has matrices of polynomials.
//
// A minor of size k is the determinant of the entries in k chosen rows and k chosen
// columns. The rank is the largest size of a minor that is not the zero polynomial,
// which is the rank over the field of rational functions. The Jacobian matrix of some
// polynomials has their partial derivatives, with one row for each polynomial.
package polymatrix

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// bytesPerEntry is the size of a poly.Poly, without its terms.
const bytesPerEntry = 56

// Matrix is an immutable matrix over a polynomial ring. It may have no rows or no columns.
type Matrix struct {
	ring          *poly.Ring
	rows, columns int
	entries       []poly.Poly // row after row
}

// New returns the matrix of the entries, which come row after row and belong to the ring. It keeps the slice.
func New(ring *poly.Ring, rows, columns int, entries []poly.Poly) (*Matrix, error) {
	if rows < 0 || columns < 0 || len(entries) != rows*columns {
		return nil, fmt.Errorf("%d entries do not fill a %d×%d matrix", len(entries), rows, columns)
	}
	for _, entry := range entries {
		if err := ring.Check(entry.Ring()); err != nil {
			return nil, err
		}
	}
	return &Matrix{ring, rows, columns, entries}, nil
}

// Tabulate returns the matrix whose entry in row i and column j is entry(i, j), a polynomial of the ring.
func Tabulate(ctx context.Context, ring *poly.Ring, rows, columns int, entry func(i, j int) (poly.Poly, error)) (*Matrix, error) {
	if err := task.Reserve(ctx, int64(min(float64(rows)*float64(columns)*bytesPerEntry, 1<<62))); err != nil {
		return nil, err
	}
	entries := make([]poly.Poly, rows*columns)
	for k := range entries {
		var err error
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if entries[k], err = entry(k/columns, k%columns); err != nil {
			return nil, err
		}
	}
	return New(ring, rows, columns, entries)
}

// Ring returns the ring of the entries.
func (m *Matrix) Ring() *poly.Ring { return m.ring }

// NumRows returns the number of rows.
func (m *Matrix) NumRows() int { return m.rows }

// NumColumns returns the number of columns.
func (m *Matrix) NumColumns() int { return m.columns }

// At returns the entry in row i and column j, counting from 0.
func (m *Matrix) At(i, j int) poly.Poly { return m.Row(i)[j] }

// Row returns the entries of row i; the slice must not be changed.
func (m *Matrix) Row(i int) []poly.Poly {
	return slices.Clip(m.entries[i*m.columns : (i+1)*m.columns])
}

// Column returns the entries of column j.
func (m *Matrix) Column(j int) []poly.Poly {
	column := make([]poly.Poly, m.rows)
	for i := range column {
		column[i] = m.At(i, j)
	}
	return column
}

// Entries returns all entries, row after row; the slice must not be changed.
func (m *Matrix) Entries() []poly.Poly { return m.entries }

// IsZero reports whether every entry is zero.
func (m *Matrix) IsZero() bool {
	return !slices.ContainsFunc(m.entries, func(f poly.Poly) bool { return !f.IsZero() })
}

// IsConstant reports whether no entry has a variable.
func (m *Matrix) IsConstant() bool {
	return !slices.ContainsFunc(m.entries, func(f poly.Poly) bool { _, ok := f.AsConstant(); return !ok })
}

// Equal reports whether m and n have the same shape and entries.
func (m *Matrix) Equal(n *Matrix) bool {
	return m.rows == n.rows && m.columns == n.columns && slices.EqualFunc(m.entries, n.entries, poly.Poly.Equal)
}

// Transpose returns the matrix whose rows are the columns of m.
func (m *Matrix) Transpose(ctx context.Context) (*Matrix, error) {
	return Tabulate(ctx, m.ring, m.columns, m.rows, func(i, j int) (poly.Poly, error) { return m.At(j, i), nil })
}

// Submatrix returns the entries in the given rows and columns.
func (m *Matrix) Submatrix(ctx context.Context, rows, columns []int) (*Matrix, error) {
	return Tabulate(ctx, m.ring, len(rows), len(columns), func(i, j int) (poly.Poly, error) { return m.At(rows[i], columns[j]), nil })
}

// Map returns the matrix of the images of the entries, which belong to the ring.
func (m *Matrix) Map(ctx context.Context, ring *poly.Ring, image func(poly.Poly) (poly.Poly, error)) (*Matrix, error) {
	return Tabulate(ctx, ring, m.rows, m.columns, func(i, j int) (poly.Poly, error) { return image(m.At(i, j)) })
}

// Add returns m + n.
func (m *Matrix) Add(ctx context.Context, n *Matrix) (*Matrix, error) {
	if m.rows != n.rows || m.columns != n.columns {
		return nil, fmt.Errorf("a sum needs matrices of one shape, and these are %s and %s", m.shape(), n.shape())
	}
	if err := m.ring.Check(n.ring); err != nil {
		return nil, err
	}
	return Tabulate(ctx, m.ring, m.rows, m.columns, func(i, j int) (poly.Poly, error) { return m.At(i, j).Add(n.At(i, j)), nil })
}

// Mul returns m·n.
func (m *Matrix) Mul(ctx context.Context, n *Matrix) (*Matrix, error) {
	if m.columns != n.rows {
		return nil, fmt.Errorf("a product needs as many columns on the left as rows on the right, and the matrices are %s and %s", m.shape(), n.shape())
	}
	if err := m.ring.Check(n.ring); err != nil {
		return nil, err
	}
	var products []poly.Poly
	return Tabulate(ctx, m.ring, m.rows, n.columns, func(i, j int) (poly.Poly, error) {
		products = products[:0]
		for k, f := range m.Row(i) {
			if g := n.At(k, j); !f.IsZero() && !g.IsZero() {
				product, err := f.Mul(ctx, g)
				if err != nil {
					return poly.Poly{}, err
				}
				products = append(products, product)
			}
		}
		return m.ring.Sum(ctx, products)
	})
}

// Pow returns the n-th power of a square matrix. A negative power needs an inverse over the ring.
func (m *Matrix) Pow(ctx context.Context, n int64) (*Matrix, error) {
	if err := m.checkSquare("a power"); err != nil {
		return nil, err
	}
	switch {
	case n < 0:
		inverse, err := m.inverse(ctx)
		if err != nil {
			return nil, err
		}
		return inverse.Pow(ctx, -n)
	case n == 0:
		return Tabulate(ctx, m.ring, m.rows, m.rows, func(i, j int) (poly.Poly, error) { return m.delta(i, j), nil })
	case n == 1:
		return m, nil
	}
	power, err := m.Pow(ctx, n/2)
	if err == nil {
		power, err = power.Mul(ctx, power)
	}
	if err != nil || n%2 == 0 {
		return power, err
	}
	return power.Mul(ctx, m)
}

// inverse eliminates above and below the pivots of [m | 1], which leaves [d | d·m⁻¹] for d = ±det m.
func (m *Matrix) inverse(ctx context.Context) (*Matrix, error) {
	n := m.rows
	both, err := Tabulate(ctx, m.ring, n, 2*n, func(i, j int) (poly.Poly, error) {
		if j < n {
			return m.At(i, j), nil
		}
		return m.delta(i, j-n), nil
	})
	if err != nil || n == 0 {
		return both, err
	}
	form, err := both.eliminate(ctx, n, true)
	if err != nil {
		return nil, err
	}
	if form.rank() < n {
		return nil, errors.New("the matrix has no inverse: its determinant is 0")
	}
	d, constant := form.at(n-1, n-1).AsConstant()
	if !constant {
		return nil, errors.New("the matrix has no inverse over the ring: its determinant is not a constant")
	}
	scale, err := m.ring.Field().Inv(d)
	if err != nil {
		return nil, err
	}
	return Tabulate(ctx, m.ring, n, n, func(i, j int) (poly.Poly, error) { return form.at(i, n+j).Scale(scale), nil })
}

// delta is Kronecker's: an entry of the identity matrix.
func (m *Matrix) delta(i, j int) poly.Poly {
	if i != j {
		return m.ring.Zero()
	}
	return m.ring.Constant(m.ring.Field().FromInt(1))
}

func (m *Matrix) shape() string { return fmt.Sprintf("%d×%d", m.rows, m.columns) }

func (m *Matrix) checkSquare(purpose string) error {
	if m.rows != m.columns {
		return fmt.Errorf("%s needs a square matrix, and this one is %s", purpose, m.shape())
	}
	return nil
}

// Jacobian returns the derivatives of the polynomials, one in each row, by the variables with the given indices.
func Jacobian(ctx context.Context, ring *poly.Ring, polys []poly.Poly, variables []int) (*Matrix, error) {
	return Tabulate(ctx, ring, len(polys), len(variables), func(i, j int) (poly.Poly, error) {
		return polys[i].Derivative(variables[j]), nil
	})
}
