package polymatrix

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Rank returns the rank over the field of rational functions. It is certain: a minor that is not zero at some
// point is not zero, and is of the largest size if all the minors that contain it vanish (Kronecker).
func (m *Matrix) Rank(ctx context.Context) (int, error) {
	minor, err := m.eliminateAtPoint(ctx)
	if err != nil && !errors.Is(err, field.ErrTooLarge) || m.IsConstant() {
		return minor.rank(), err
	}
	for minor.rank() < min(m.rows, m.columns) {
		if m.prefersElimination(minor.rank() + 1) {
			form, err := m.eliminate(ctx, m.columns, false)
			return form.rank(), err
		}
		larger, err := m.border(ctx, minor)
		if err != nil || larger.rank() == 0 {
			return minor.rank(), err
		}
		minor = larger
	}
	return minor.rank(), nil
}

func (m *Matrix) eliminateAtPoint(ctx context.Context) (echelon, error) {
	if m.IsConstant() {
		return m.eliminate(ctx, m.columns, false)
	}
	source, point := rand.NewPCG(1, 1), make([]poly.Poly, m.ring.NumVars())
	for v := range point {
		point[v] = m.ring.Constant(m.ring.Field().FromInt(int64(source.Uint64() >> 52)))
	}
	values, err := m.Map(ctx, m.ring, func(f poly.Poly) (poly.Poly, error) { return f.Substitute(ctx, point) })
	if err != nil {
		return echelon{}, err
	}
	return values.eliminate(ctx, m.columns, false)
}

// border returns the rows and columns of a non-zero minor that has one more of each than the given one, or none.
func (m *Matrix) border(ctx context.Context, minor echelon) (echelon, error) {
	for i := range m.rows {
		task.Report(ctx, "rank: at least %d; row %d of %d", minor.rank(), i+1, m.rows)
		for j := range m.columns {
			if slices.Contains(minor.rows, i) || slices.Contains(minor.columns, j) {
				continue
			}
			larger := echelon{rows: append(slices.Clip(minor.rows), i), columns: append(slices.Clip(minor.columns), j)}
			d, err := m.minor(ctx, larger.rows, larger.columns)
			if err != nil || !d.IsZero() {
				return larger, err
			}
		}
	}
	return echelon{}, nil
}
