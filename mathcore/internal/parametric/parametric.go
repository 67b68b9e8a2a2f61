// Package parametric finds Gröbner bases over fields of rational functions.
//
// The fractions that F4 meets on its way are often far larger than those of its result.
// So the result is interpolated from bases at values of the parameters modulo a prime,
// each a replay of one recorded computation, at a cost that depends on the result alone:
//
//  1. On a random line the coefficients are functions of one variable. Their
//     denominators are products of a few coprime factors (line.go).
//  2. Those factors are interpolated from more lines, and then the numerators
//     from single points, both by Zippel's method (zippel.go).
//  3. Over QQ, more primes follow until the numbers can be reconstructed (lift.go).
//  4. The result is compared with bases computed anew at other points and primes.
//
// That is slow where the result has high degrees or very many terms, and impossible over a small
// field. F4 on the fractions themselves therefore runs beside it, and the first to end wins.
// Both are spared one parameter if the system has a scaling (scaling.go).
package parametric

import (
	"context"
	"errors"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// System is polynomials over the field of rational functions.
type System = f4.SystemOf[field.Element]

const (
	// leastPrime keeps unlucky points rare.
	leastPrime = 1 << 14
	// F4 on fractions works for a turn, and then rests so many times as long while the interpolation lasts.
	turn, restFactor = time.Millisecond, 7
)

var errWon = errors.New("the other method has found the basis")

// Solve returns the basis over k, given the coefficients of the generators. Unless the problem is Exact, it is probable and not proved.
func Solve(ctx context.Context, p *f4.Problem, k field.Field, coeffs [][]field.Element) (_ System, err error) {
	defer abort.Recover(&err)
	if s := scalingOf(ctx, p, k, coeffs); s != nil {
		return s.restore(ctx, abort.Must(Solve(ctx, p, s.reduced, s.reduce(ctx, coeffs)))), nil
	}
	return race(ctx, p, k, coeffs)
}

func race(ctx context.Context, p *f4.Problem, k field.Field, coeffs [][]field.Element) (System, error) {
	if prime := k.Characteristic(); p.Exact || prime != 0 && prime < leastPrime {
		return p.SolveOver(ctx, k, coeffs)
	}
	var results [2]*System
	started, ended := make(chan struct{}), make(chan struct{})
	err := parallel.Run(ctx, len(results), func(ctx context.Context, method int) (err error) {
		var basis System
		if method == 0 {
			basis, err = p.SolveBy(ctx, &matrix.FieldSolver{Field: k, Pace: pacer(ctx, started, ended)}, coeffs)
		} else {
			defer close(ended)
			select {
			case <-started:
			case <-ctx.Done():
				return nil
			}
			if basis, err = Interpolate(ctx, p, k, coeffs); errors.Is(err, ErrUnsuited) || errors.Is(err, task.ErrMemory) {
				return nil
			}
		}
		if err != nil {
			return err
		}
		results[method] = &basis
		return errWon
	})
	for _, basis := range results {
		if basis != nil {
			return *basis, nil
		}
	}
	return System{}, err
}

// pacer returns the function by which F4 takes turns. It starts the interpolation after the first.
func pacer(ctx context.Context, started chan<- struct{}, ended <-chan struct{}) func() {
	since := time.Now()
	return func() {
		worked := time.Since(since)
		if worked < turn {
			return
		}
		if started != nil {
			close(started)
			started = nil
		}
		select {
		case <-time.After(restFactor * worked):
		case <-ended:
		case <-ctx.Done():
		}
		since = time.Now()
	}
}
