package matrix

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ElementVector has elements of any field as its coefficients.
type ElementVector = VectorOf[field.Element]

// FieldSolver is Solver for any field, by the field's own arithmetic and one row at a time.
type FieldSolver struct {
	Field field.Field
	// Spend, if not nil, is told of the work done, in about nanoseconds; an error stops the solver.
	Spend func(work int) error
	// Pace, if not nil, is called between operations, and may wait.
	Pace func()
	// Inverted collects the rational functions by which the solver has divided.
	Inverted []field.Element

	sums []field.Element // zero between rows
	poll task.Poll
}

// Remainders returns the remainder of each row, given the coefficients of the polynomials.
func (s *FieldSolver) Remainders(ctx context.Context, m *Matrix, polys [][]field.Element) ([]ElementVector, error) {
	remainders := make([]ElementVector, len(m.Rows))
	var columns []uint32
	for i := range m.Rows {
		v, err := s.reduce(ctx, m.Width(), whole(m, i, polys, &columns), m.Pivots, polys)
		if err != nil {
			return nil, err
		}
		for k := range v.Columns {
			v.Columns[k] -= uint32(len(m.Pivots))
		}
		remainders[i] = v
	}
	return remainders, nil
}

// Echelon returns the reduced echelon form of the remainders, by increasing leading column.
func (s *FieldSolver) Echelon(ctx context.Context, m *Matrix, polys [][]field.Element) ([]ElementVector, error) {
	remainders, err := s.Remainders(ctx, m, polys)
	if err != nil {
		return nil, err
	}
	// Short rows make the pivots whose multiples swell the least.
	slices.SortStableFunc(remainders, func(a, b ElementVector) int { return len(a.Columns) - len(b.Columns) })
	form, _, err := gaussJordan(remainders, m.Free, func(v ElementVector, pivots []Row, polys [][]field.Element) (ElementVector, error) {
		v, err := s.reduce(ctx, m.Free, v, pivots, polys)
		if err != nil || len(v.Coeffs) == 0 {
			return v, err
		}
		return v, s.makeMonic(ctx, v.Coeffs)
	})
	return form, err
}

// reduce is accumulator.sweep for elements.
func (s *FieldSolver) reduce(ctx context.Context, width int, v ElementVector, pivots []Row, polys [][]field.Element) (kept ElementVector, err error) {
	s.sums = resized(s.sums, width)
	for i, c := range v.Columns {
		s.sums[c] = v.Coeffs[i]
	}
	for c, a := range s.sums {
		if a.IsZero() {
			continue
		}
		if s.sums[c] = (field.Element{}); c >= len(pivots) || pivots[c].Poly < 0 {
			kept.Columns, kept.Coeffs = append(kept.Columns, uint32(c)), append(kept.Coeffs, a)
			continue
		}
		a = s.Field.Neg(a)
		for i, b := range coefficients(pivots[c], polys) {
			sum := &s.sums[pivots[c].Columns[i]]
			product, err := s.Field.MulContext(ctx, a, b)
			if err != nil {
				return ElementVector{}, err
			}
			if *sum, err = s.Field.AddContext(ctx, *sum, product); err != nil {
				return ElementVector{}, err
			}
			if err := s.count(ctx, a.Bits()+b.Bits()+sum.Bits()); err != nil {
				return ElementVector{}, err
			}
		}
	}
	return kept, s.poll.Step(ctx, width/8)
}

func (s *FieldSolver) makeMonic(ctx context.Context, coeffs []field.Element) error {
	inverse, err := s.Field.Inv(coeffs[0])
	if s.Field.Kind() == field.RationalFunctions && !inverse.IsNumber() {
		s.Inverted = append(s.Inverted, coeffs[0])
	}
	coeffs[0] = s.Field.FromInt(1)
	for i := 1; i < len(coeffs) && err == nil; i++ {
		if coeffs[i], err = s.Field.MulContext(ctx, inverse, coeffs[i]); err == nil {
			err = s.count(ctx, inverse.Bits()+coeffs[i].Bits())
		}
	}
	return err
}

// count accounts for an operation on elements of so many bits.
func (s *FieldSolver) count(ctx context.Context, bits int) error {
	if s.Pace != nil {
		s.Pace()
	}
	if s.Spend != nil {
		if err := s.Spend(bits); err != nil {
			return err
		}
	}
	return s.poll.Step(ctx, 1+bits/4)
}
