package schreyer

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// vector is a sparse row.
type vector[C any] struct {
	Columns []uint32
	Coeffs  []C
}

// arithmetic is a field whose elements have the type C, with its linear algebra.
type arithmetic[C any] interface {
	one() C
	neg(a C) C
	negate(to, from []C)
	from(a field.Element) C
	element(a C) field.Element
	remainders(ctx context.Context, m *matrix.Matrix, polys [][]C) ([]vector[C], error)
	echelon(ctx context.Context, m *matrix.Matrix, polys [][]C) (form []vector[C], independent []int, err error)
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
func (r *residues) neg(a uint32) uint32            { return r.solver.Field.Neg(a) }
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

func conv(vs []matrix.Vector) []vector[uint32] {
	out := make([]vector[uint32], len(vs))
	for i, v := range vs {
		out[i] = vector[uint32](v)
	}
	return out
}

func (r *residues) remainders(ctx context.Context, m *matrix.Matrix, polys [][]uint32) ([]vector[uint32], error) {
	vs, err := r.solver.Remainders(ctx, m, polys)
	return conv(vs), err
}

func (r *residues) echelon(ctx context.Context, m *matrix.Matrix, polys [][]uint32) ([]vector[uint32], []int, error) {
	vs, independent, err := r.solver.Echelon(ctx, m, polys)
	return conv(vs), independent, err
}

// elements is any field.
type elements struct{ k field.Field }

func newElements(k field.Field) arithmetic[field.Element] { return &elements{k} }

func (e *elements) one() field.Element                  { return e.k.FromInt(1) }
func (e *elements) neg(a field.Element) field.Element   { return e.k.Neg(a) }
func (*elements) from(a field.Element) field.Element    { return a }
func (*elements) element(a field.Element) field.Element { return a }

func (e *elements) negate(to, from []field.Element) {
	for i, a := range from {
		to[i] = e.k.Neg(a)
	}
}

func (e *elements) sweep(sums []field.Element, pivot func(c int) *vector[field.Element], base int) (v vector[field.Element]) {
	for c := range sums {
		a := sums[c]
		if a.IsZero() {
			continue
		}
		sums[c] = field.Element{}
		if p := pivot(c); p != nil {
			for i, j := range p.Columns {
				sums[j] = e.k.Sub(sums[j], e.k.Mul(a, p.Coeffs[i]))
			}
		} else {
			v.Columns, v.Coeffs = append(v.Columns, uint32(c-base)), append(v.Coeffs, a)
		}
	}
	return v
}

func (e *elements) remainders(ctx context.Context, m *matrix.Matrix, polys [][]field.Element) (out []vector[field.Element], _ error) {
	sums := make([]field.Element, m.Width())
	for _, r := range m.Rows {
		for i, c := range r.Columns {
			sums[c] = polys[r.Poly][i]
		}
		out = append(out, e.sweep(sums, func(c int) *vector[field.Element] {
			if c < len(m.Pivots) {
				return &vector[field.Element]{m.Pivots[c].Columns, polys[m.Pivots[c].Poly]}
			}
			return nil
		}, len(m.Pivots)))
	}
	return out, nil
}

func (e *elements) echelon(ctx context.Context, m *matrix.Matrix, polys [][]field.Element) (form []vector[field.Element], independent []int, _ error) {
	rows, _ := e.remainders(ctx, m, polys)
	sums, pivots := make([]field.Element, m.Free), make([]*vector[field.Element], m.Free)
	reduce := func(v vector[field.Element]) vector[field.Element] {
		for i, c := range v.Columns {
			sums[c] = v.Coeffs[i]
		}
		return e.sweep(sums, func(c int) *vector[field.Element] { return pivots[c] }, 0)
	}
	for i, v := range rows {
		if v = reduce(v); len(v.Columns) > 0 {
			inv, _ := e.k.Inv(v.Coeffs[0])
			for j := range v.Coeffs {
				v.Coeffs[j] = e.k.Mul(inv, v.Coeffs[j])
			}
			pivots[v.Columns[0]], independent = &vector[field.Element]{v.Columns[1:], v.Coeffs[1:]}, append(independent, i)
		}
	}
	for c, p := range slices.Backward(pivots) {
		if p != nil {
			*p = reduce(*p)
			form = append(form, vector[field.Element]{append([]uint32{uint32(c)}, p.Columns...), append([]field.Element{e.one()}, p.Coeffs...)})
		}
	}
	slices.Reverse(form)
	return form, independent, nil
}
