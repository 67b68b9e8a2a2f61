package f4

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// ErrDiverged says that a replay found other terms than the recorded computation: one of the two primes is unlucky.
var ErrDiverged = errors.New("the computation goes differently modulo this prime")

// Trace is the record of a computation (Traverso, 1988). The zero value is empty, and nil records nothing.
type Trace struct {
	steps []step
	check check
}

// check is the same computation modulo a second prime. It shares the symbolic work, but reduces
// the rows that the trace leaves out too, so it is as good as a computation of its own.
type check struct {
	field  *zp.Field // nil if there is no check
	coeffs [][]uint32
	done   int // steps
}

// NewCheckedTrace returns an empty trace whose computation is to be done for this input too.
// The computation then fails with ErrDiverged if the two find different terms.
func NewCheckedTrace(f *zp.Field, input [][]uint32) *Trace {
	return &Trace{check: check{field: f, coeffs: slices.Clip(input)}}
}

// Checked returns the coefficients of the result for the input of NewCheckedTrace.
func (t *Trace) Checked(ctx context.Context) ([][]uint32, error) {
	err := t.catchUp(ctx, &matrix.Solver{Field: t.check.field})
	return t.check.coeffs, err
}

// catchUp takes the check through the steps that it has not done.
func (t *Trace) catchUp(ctx context.Context, solver *matrix.Solver) (err error) {
	rest := Trace{steps: t.steps[t.check.done:]}
	t.check.coeffs, err = rest.Replay(ctx, solver, t.check.coeffs)
	t.check.done = len(t.steps)
	return err
}

func (t *Trace) fork() *Trace {
	if t == nil {
		return nil
	}
	return &Trace{slices.Clip(t.steps), check{t.check.field, slices.Clip(t.check.coeffs), t.check.done}}
}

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

// recordEchelon records a round of F4, without the rows that gave nothing.
func (a *modular) recordEchelon(ctx context.Context, m *matrix.Matrix, independent []int, form []matrix.Vector, most int) error {
	t, patterns := a.trace, columnsOf(form)
	if t.check.field != nil {
		if err := a.checkEchelon(ctx, m, patterns, most); err != nil {
			return err
		}
	}
	if len(form) == 0 {
		return nil
	}
	m, err := m.Extract(ctx, independent)
	t.steps = append(t.steps, func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
		form, _, err := solver.Echelon(ctx, m, coeffs)
		if err != nil {
			return nil, err
		}
		return appendFitted(coeffs, form, patterns)
	})
	t.check.done = len(t.steps)
	return err
}

func (a *modular) checkEchelon(ctx context.Context, m *matrix.Matrix, patterns [][]uint32, most int) error {
	c, first := &a.trace.check, a.solver.Field
	a.solver.Field = c.field
	defer func() { a.solver.Field = first }()
	if err := a.trace.catchUp(ctx, a.solver); err != nil {
		return err
	}
	form, err := a.span(ctx, m, c.coeffs, most)
	if err == nil {
		c.coeffs, err = appendFitted(c.coeffs, form, patterns)
	}
	return err
}

// appendFitted appends the rows of an echelon form, which must have the recorded leading columns.
func appendFitted(coeffs [][]uint32, form []matrix.Vector, patterns [][]uint32) ([][]uint32, error) {
	if len(form) != len(patterns) {
		return nil, ErrDiverged
	}
	coeffs = slices.Grow(coeffs, len(form))
	for i, v := range form {
		fitted, ok := fit(v, patterns[i])
		if !ok || fitted[0] != 1 {
			return nil, ErrDiverged
		}
		coeffs = append(coeffs, fitted)
	}
	return coeffs, nil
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
			basis[i] = withLead(1, fitted)
		}
		return basis, nil
	})
	return err
}

// stage computes polynomials from the coefficients of those before it.
type stage = func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) (System, error)

// Then runs a further stage on a basis. The trace records it, and a replay fits its result to the same terms.
// So whatever the stage prepares from the terms alone is prepared only once.
func (t *Trace) Then(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32, next stage) (System, error) {
	result, err := next(ctx, solver, coeffs)
	if err == nil {
		t.addStage(next, result.Supports)
	}
	return result, err
}

// then is Then for a stage whose first run counts as this computation's work.
func (a *modular) then(ctx context.Context, coeffs [][]uint32, next func(context.Context, *modular, [][]uint32) (System, error)) (System, error) {
	result, err := next(ctx, a, coeffs)
	if err == nil {
		a.trace.addStage(func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) (System, error) {
			return next(ctx, &modular{meter: new(meter), solver: solver}, coeffs)
		}, result.Supports)
	}
	return result, err
}

func (t *Trace) addStage(next stage, supports []Support) {
	if t == nil {
		return
	}
	t.steps = append(t.steps, func(ctx context.Context, solver *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
		result, err := next(ctx, solver, coeffs)
		if err != nil {
			return nil, err
		}
		return fitBasis(result, supports)
	})
}

func (t *Trace) addKeep(first, end int) {
	if t != nil {
		t.steps = append(t.steps, func(_ context.Context, _ *matrix.Solver, coeffs [][]uint32) ([][]uint32, error) {
			return coeffs[first:end:end], nil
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

// fitBasis returns the coefficients of a basis at the terms of the supports. It fails
// with ErrDiverged if the basis has other leading terms, or terms that they lack.
func fitBasis(s System, supports []Support) ([][]uint32, error) {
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
