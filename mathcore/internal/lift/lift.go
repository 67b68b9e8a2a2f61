// Package lift finds a basis over the rational numbers from its images modulo primes.
//
// One full computation leaves a trace, which further primes replay. The Chinese
// remainder theorem and rational reconstruction turn the images into fractions,
// and a second full computation, modulo a prime that has no part in that, checks them.
// The two full computations run in step, and share their symbolic work.
//
// A prime is unlucky when the computation modulo it is not the image of the one
// over the rationals. Only finitely many are. One that divides a number of the
// input is never used, and one whose replay diverges is left out. If the first is
// unlucky, then the replays diverge or the check fails, and everything starts again.
package lift

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Problem is a computation that can be done modulo any prime.
type Problem struct {
	Input [][]field.Element
	// Solve takes the residues of the input to a basis, and records in the trace how.
	Solve func(ctx context.Context, f *zp.Field, input [][]uint32, trace *f4.Trace) (f4.System, error)
	// NextPrime returns a new prime each time.
	NextPrime func() uint32
}

// Basis has rational coefficients.
type Basis = f4.SystemOf[field.Element]

var errUnlucky = errors.New("the first prime is unlucky")

// Lift returns a basis whose image is the problem's result modulo a fresh prime,
// and has the same leading terms.
func (p Problem) Lift(ctx context.Context) (Basis, error) {
	for {
		basis, err := p.attempt(ctx)
		if !errors.Is(err, errUnlucky) && !errors.Is(err, f4.ErrDiverged) {
			return basis, err
		}
	}
}

func (p Problem) attempt(ctx context.Context) (Basis, error) {
	f, input, err := p.draw(ctx, p.Input)
	if err != nil {
		return Basis{}, err
	}
	checkField, checkInput, err := p.draw(ctx, p.Input)
	if err != nil {
		return Basis{}, err
	}
	trace := f4.NewCheckedTrace(checkField, checkInput)
	first, err := p.Solve(ctx, f, input, trace)
	if err != nil {
		return Basis{}, err
	}
	checkImage, err := trace.Checked(ctx)
	if err != nil {
		return Basis{}, err
	}
	r, solvers := newReconstruction(f, first.Coeffs), make([]matrix.Solver, parallel.Workers())
	for diverged := 0; r.pending() > 0; {
		failures, err := p.replay(ctx, trace, solvers, r)
		if err != nil {
			return Basis{}, err
		}
		if diverged += failures; diverged > len(r.fields) {
			return Basis{}, errUnlucky
		}
		if err := r.advance(ctx); err != nil {
			return Basis{}, err
		}
	}
	image, ok, err := images(ctx, checkField, r.coeffs)
	if err == nil && (!ok || !slices.EqualFunc(image, checkImage, slices.Equal)) {
		err = errUnlucky
	}
	return Basis{Supports: first.Supports, Coeffs: r.coeffs}, err
}

// draw returns the next prime that divides no numerator or denominator of the numbers, and their residues.
func (p Problem) draw(ctx context.Context, numbers [][]field.Element) (*zp.Field, [][]uint32, error) {
	for {
		f := zp.New(p.NextPrime())
		if residues, ok, err := images(ctx, f, numbers); ok || err != nil {
			return f, residues, err
		}
	}
}

// replay adds a batch of images, and returns how many more diverged. Batches grow
// with the modulus, so that reconstruction is not tried too often.
func (p Problem) replay(ctx context.Context, trace *f4.Trace, solvers []matrix.Solver, r *reconstruction) (diverged int, err error) {
	const primesPerTry, workPerTerm = 12, 100
	count := 1 + len(r.fields)/primesPerTry
	if matrix.Shared(r.terms * workPerTerm) {
		count += len(solvers) - 1 - (count-1)%len(solvers)
	}
	if err := task.Reserve(ctx, 4*int64(count)*int64(r.terms)); err != nil {
		return 0, err
	}
	fields, residues := make([]*zp.Field, count), make([][][]uint32, count)
	for i := range fields {
		if fields[i], residues[i], err = p.draw(ctx, p.Input); err != nil {
			return 0, err
		}
	}
	err = matrix.Each(task.Quiet(ctx), count, count*r.terms*workPerTerm, func(ctx context.Context, worker, i int) (err error) {
		solvers[worker].Field = fields[i]
		if residues[i], err = trace.Replay(ctx, &solvers[worker], residues[i]); errors.Is(err, f4.ErrDiverged) {
			fields[i], err = nil, nil
		}
		return err
	})
	if err != nil {
		return 0, err
	}
	for i, f := range fields {
		if f == nil {
			diverged++
		} else {
			r.add(f, residues[i])
		}
	}
	task.Report(ctx, "%d primes done, %d of %d polynomials lifted", len(r.fields), len(r.coeffs)-r.pending(), len(r.coeffs))
	return diverged, nil
}
