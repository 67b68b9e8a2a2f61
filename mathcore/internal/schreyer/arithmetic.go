package schreyer

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// vector is a sparse row.
type vector[C any] = matrix.VectorOf[C]

// arithmetic is a field whose elements have the type C, with its linear algebra.
type arithmetic[C any] interface {
	one() C
	negate(to, from []C)
	from(a field.Element) C
	element(a C) field.Element
	remainders(ctx context.Context, m *matrix.Matrix, polys [][]C) ([]vector[C], error)
	echelon(ctx context.Context, m *matrix.Matrix, polys [][]C) (form []vector[C], independent []int, err error)
	// profile returns the rows and the columns of a largest invertible submatrix.
	profile(ctx context.Context, vectors []vector[C], width int) (rows, columns []int, err error)
}

// residues is a prime field. It takes in rational numbers too, if the prime divides no denominator.
type residues struct {
	k      field.Field
	solver matrix.Solver
}

func newResidues(k field.Field) arithmetic[uint32] {
	return &residues{k, matrix.Solver{Field: zp.New(uint32(k.Characteristic()))}}
}

func (*residues) one() uint32                      { return 1 }
func (r *residues) element(a uint32) field.Element { return r.k.FromInt(int64(a)) }

func (r *residues) negate(to, from []uint32) {
	for i, a := range from {
		to[i] = r.solver.Field.Neg(a)
	}
}

func (r *residues) from(a field.Element) uint32 {
	if n, small := a.Int64(); small {
		a = r.k.FromInt(n)
	} else {
		a, _ = r.k.FromRat(a.Rat())
	}
	n, _ := a.Int64()
	return uint32(n)
}

func (r *residues) remainders(ctx context.Context, m *matrix.Matrix, polys [][]uint32) ([]matrix.Vector, error) {
	return r.solver.Remainders(ctx, m, polys)
}

func (r *residues) echelon(ctx context.Context, m *matrix.Matrix, polys [][]uint32) ([]matrix.Vector, []int, error) {
	return r.solver.Echelon(ctx, m, polys)
}

func (r *residues) profile(ctx context.Context, vectors []matrix.Vector, width int) (rows, columns []int, err error) {
	return r.solver.Profile(ctx, vectors, width)
}

// elements is any field.
type elements struct{ solver matrix.FieldSolver }

func newElements(k field.Field) arithmetic[field.Element] {
	return &elements{matrix.FieldSolver{Field: k}}
}

func (e *elements) one() field.Element                  { return e.solver.Field.FromInt(1) }
func (*elements) from(a field.Element) field.Element    { return a }
func (*elements) element(a field.Element) field.Element { return a }

func (e *elements) negate(to, from []field.Element) {
	for i, a := range from {
		to[i] = e.solver.Field.Neg(a)
	}
}

func (e *elements) remainders(ctx context.Context, m *matrix.Matrix, polys [][]field.Element) ([]matrix.ElementVector, error) {
	return e.solver.Remainders(ctx, m, polys)
}

func (e *elements) echelon(ctx context.Context, m *matrix.Matrix, polys [][]field.Element) ([]matrix.ElementVector, []int, error) {
	return e.solver.EchelonInOrder(ctx, m, polys)
}

func (e *elements) profile(ctx context.Context, vectors []matrix.ElementVector, width int) (rows, columns []int, err error) {
	m, polys := &matrix.Matrix{Free: width}, make([][]field.Element, len(vectors))
	for i, v := range vectors {
		m.Rows, polys[i] = append(m.Rows, matrix.Row{Columns: v.Columns, Poly: i}), v.Coeffs
	}
	form, rows, err := e.echelon(ctx, m, polys)
	return rows, matrix.Leads(form), err
}
