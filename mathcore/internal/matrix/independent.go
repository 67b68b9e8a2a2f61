package matrix

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/field"
)

// EchelonInOrder is Echelon that takes the rows as they come, and so can also tell
// those whose remainders do not depend on earlier ones.
func (s *FieldSolver) EchelonInOrder(ctx context.Context, m *Matrix, polys [][]field.Element) (form []ElementVector, independent []int, err error) {
	remainders, err := s.Remainders(ctx, m, polys)
	if err != nil {
		return nil, nil, err
	}
	return gaussJordan(remainders, m.Free, func(v ElementVector, pivots []Row, polys [][]field.Element) (ElementVector, error) {
		if v, err = s.reduce(ctx, m.Free, v, pivots, polys); err == nil && len(v.Coeffs) > 0 {
			err = s.makeMonic(ctx, v.Coeffs)
		}
		return v, err
	})
}
