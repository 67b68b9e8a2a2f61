package parametric

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// point has a value for each parameter.
type point = []uint32

// blackBox returns a vector of values at each point, or nil if one of them is unlucky.
type blackBox func(points []point) [][]uint32

// prime is the arithmetic modulo one prime, with a source of its elements.
type prime struct {
	upoly.Ring
	random     *rand.Rand
	parameters int
}

// draw returns n values, none of them zero.
func (p prime) draw(n int) []uint32 {
	values := make([]uint32, n)
	for i := range values {
		values[i] = 1 + p.random.Uint32N(p.Field.Size()-1)
	}
	return values
}

// each shares n tasks among threads, if each has enough work. They must draw nothing.
func (p prime) each(n, work int, do func(p prime, i int)) {
	abort.On(matrix.Each(p.Context(), n, n*work, func(ctx context.Context, _, i int) (err error) {
		defer abort.Recover(&err)
		do(prime{Ring: upoly.Ring{Field: p.Field, Meter: abort.NewMeter(ctx)}, parameters: p.parameters}, i)
		return nil
	}))
	p.Step(n * work)
}

// residuePoly is a polynomial in the parameters modulo a prime.
type residuePoly struct {
	exponents []int32
	coeffs    []uint32
}

func (q residuePoly) at(f *gf.Field, x point) (sum uint32) {
	for i, c := range q.coeffs {
		for v, e := range q.exponents[i*len(x) : (i+1)*len(x)] {
			if e == 1 {
				c = f.Mul(c, x[v])
			} else if e > 1 {
				c = f.Mul(c, f.Pow(x[v], uint64(e)))
			}
		}
		sum = f.Add(sum, c)
	}
	return sum
}

// fractions are lists of rational functions modulo a prime: numerators and denominators.
type fractions [][][2]residuePoly

func (p prime) reduce(k field.Field, lists [][]field.Element) fractions {
	integers := domain.Of(p.Context(), k)
	residues := func(q field.Polynomial) residuePoly {
		coeffs := make([]uint32, len(q.Coeffs))
		for i, c := range q.Coeffs {
			n, _ := integers.Lift(c)
			coeffs[i] = n.Mod(p.Field.Residues())
			p.Step(1 + n.Bits()/64)
		}
		return residuePoly{q.Exponents, coeffs}
	}
	reduced := make(fractions, len(lists))
	for i, list := range lists {
		for _, c := range list {
			numerator, denominator := k.Fraction(c)
			reduced[i] = append(reduced[i], [2]residuePoly{residues(numerator), residues(denominator)})
		}
	}
	return reduced
}

// at returns nil if a denominator vanishes.
func (lists fractions) at(m *abort.Meter, f *gf.Field, x point) [][]uint32 {
	values := make([][]uint32, len(lists))
	for i, list := range lists {
		values[i] = make([]uint32, len(list))
		for j, fraction := range list {
			denominator := fraction[1].at(f, x)
			if denominator == 0 {
				return nil
			}
			values[i][j] = f.Mul(fraction[0].at(f, x), f.Inv(denominator))
			m.Step(len(fraction[0].coeffs) + len(fraction[1].coeffs))
		}
	}
	return values
}

// solveAt computes a basis from the start, at a random point where no coefficient of the input vanishes.
func (p prime) solveAt(problem *f4.Problem, input fractions, trace *f4.Trace) (point, f4.System) {
	for range mostUnlucky {
		x := p.draw(p.parameters)
		values := input.at(p.Meter, p.Field, x)
		if values != nil && !slices.ContainsFunc(values, func(list []uint32) bool { return slices.Contains(list, 0) }) {
			return x, abort.Must(problem.Solve(task.Quiet(p.Context()), p.Field.Residues(), values, trace))
		}
	}
	abort.On(errUnlucky)
	return nil, f4.System{}
}

// replays returns the black box of all the coefficients of the recorded basis, but the leading ones.
func (p prime) replays(trace *f4.Trace, input fractions) blackBox {
	solvers, count := make([]matrix.Solver, parallel.Workers()), 0
	return func(points []point) [][]uint32 {
		results := make([][]uint32, len(points))
		err := parallel.For(task.Quiet(p.Context()), len(points), func(ctx context.Context, worker, i int) (err error) {
			defer abort.Recover(&err)
			values := input.at(abort.NewMeter(ctx), p.Field, points[i])
			if values == nil {
				return f4.ErrDiverged
			}
			solvers[worker].Field = p.Field.Residues()
			basis, err := trace.Replay(ctx, &solvers[worker], values)
			for k, coeffs := range basis {
				basis[k] = coeffs[1:]
			}
			results[i] = slices.Concat(basis...)
			return err
		})
		if errors.Is(err, f4.ErrDiverged) {
			return nil
		}
		abort.On(err)
		if count += len(points); count/reportEvery > (count-len(points))/reportEvery {
			task.Report(p.Context(), "parameters: interpolating from %d bases modulo %d", count, p.Field.Size())
		}
		return results
	}
}

const reportEvery = 128
