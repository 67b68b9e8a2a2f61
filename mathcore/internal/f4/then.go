package f4

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
)

// Then runs a further stage on a basis. The trace records it, and a replay fits its result to the same terms.
// So whatever the stage prepares from the terms alone is prepared only once.
func (t *Trace) Then(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32, stage func(context.Context, *matrix.Solver, [][]uint32) (System, error)) (System, error) {
	result, err := stage(ctx, solver, coeffs)
	if err != nil || t == nil {
		return result, err
	}
	t.steps = append(t.steps, func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
		again, err := stage(ctx, solver, coeffs)
		if err != nil {
			return nil, err
		}
		return again.Fit(result.Supports)
	})
	return result, nil
}
