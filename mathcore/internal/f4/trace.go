package f4

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
)

// ErrDiverged says that a replay found other terms than the recorded computation: one of the two primes is unlucky.
var ErrDiverged = errors.New("the computation goes differently modulo this prime")

// Trace is the record of a computation (Traverso, 1988). The zero value is empty, and nil records nothing.
type Trace struct{ steps []step }

// step takes the coefficients of the polynomials before it to those after it.
type step func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error)

// Replay takes the coefficients of the input, modulo the solver's prime, to those of
// the result, some of which may be zero. Replays may run at once, each with its own solver.
func (t *Trace) Replay(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) (_ [][]uint32, err error) {
	for _, next := range t.steps {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if coeffs, err = next(ctx, solver, coeffs); err != nil {
			return nil, err
		}
	}
	return coeffs, nil
}

// addEchelon records a round of F4, without the rows that gave nothing.
func (t *Trace) addEchelon(ctx context.Context, m *matrix.Matrix, independent []int, form []matrix.Vector) error {
	if t == nil || len(form) == 0 {
		return nil
	}
	m, err := m.Extract(ctx, independent)
	patterns := columnsOf(form)
	t.steps = append(t.steps, func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
		form, _, err := solver.Echelon(ctx, m, coeffs)
		if err != nil {
			return nil, err
		}
		if len(form) != len(patterns) {
			return nil, ErrDiverged
		}
		for i, v := range form {
			fitted, ok := fit(v, patterns[i])
			if !ok || fitted[0] != 1 {
				return nil, ErrDiverged
			}
			coeffs = append(coeffs, fitted)
		}
		return coeffs, nil
	})
	return err
}

// addTails records the reduction of a basis's tails.
func (t *Trace) addTails(ctx context.Context, m *matrix.Matrix, tails []matrix.Vector) error {
	if t == nil {
		return nil
	}
	all := make([]int, len(tails))
	for i := range all {
		all[i] = i
	}
	m, err := m.Extract(ctx, all)
	patterns := columnsOf(tails)
	t.steps = append(t.steps, func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
		tails, err := solver.Remainders(ctx, m, coeffs)
		if err != nil {
			return nil, err
		}
		basis := make([][]uint32, len(tails))
		for i, v := range tails {
			fitted, ok := fit(v, patterns[i])
			if !ok {
				return nil, ErrDiverged
			}
			basis[i] = monic(fitted)
		}
		return basis, nil
	})
	return err
}

// addRerun records a stage that has too little symbolic work to be worth saving, and that gave the supports.
func (t *Trace) addRerun(supports []Support, run func(ctx context.Context, j *job, coeffs [][]uint32) (System, error)) {
	if t == nil {
		return
	}
	t.steps = append(t.steps, func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
		result, err := run(ctx, newJob(solver.Field, nil), coeffs)
		if err != nil {
			return nil, err
		}
		return result.Fit(supports)
	})
}

// Truncate drops all but the first polynomials of the recorded result.
func (t *Trace) Truncate(count int) {
	if t != nil {
		t.steps = append(t.steps, func(_ context.Context, _ *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
			return coeffs[:count], nil
		})
	}
}

func columnsOf(vectors []matrix.Vector) [][]uint32 {
	patterns := make([][]uint32, len(vectors))
	for i, v := range vectors {
		patterns[i] = v.Columns
	}
	return patterns
}

// fit returns v's coefficients in the columns of a pattern, unless it has others.
func fit(v matrix.Vector, pattern []uint32) ([]uint32, bool) {
	if slices.Equal(v.Columns, pattern) {
		return v.Coeffs, true
	}
	return spread(v.Coeffs, len(pattern), func(i, k int) bool { return v.Columns[i] == pattern[k] })
}

// Fit returns the coefficients of a basis at the terms of the supports. It fails
// with ErrDiverged if the basis has other leading terms, or terms that they lack.
func (s System) Fit(supports []Support) ([][]uint32, error) {
	if len(s.Supports) != len(supports) {
		return nil, ErrDiverged
	}
	coeffs := make([][]uint32, len(supports))
	for poly, own := range s.Supports {
		n, pattern := len(own)/len(s.Coeffs[poly]), supports[poly]
		fitted, ok := spread(s.Coeffs[poly], len(pattern)/n, func(i, k int) bool { return slices.Equal(own[i*n:(i+1)*n], pattern[k*n:(k+1)*n]) })
		if !ok || fitted[0] != 1 {
			return nil, ErrDiverged
		}
		coeffs[poly] = fitted
	}
	return coeffs, nil
}

// spread moves the coefficients, in order, to the places that they match, and leaves zeros between them.
func spread(coeffs []uint32, places int, matches func(i, place int) bool) ([]uint32, bool) {
	placed, i := make([]uint32, places), 0
	for place := range placed {
		if i < len(coeffs) && matches(i, place) {
			placed[place] = coeffs[i]
			i++
		}
	}
	return placed, i == len(coeffs)
}
