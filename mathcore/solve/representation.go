package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// representation is a rational univariate representation: the zeros are the values
// of the coordinates at the roots of a squarefree polynomial.
type representation struct {
	polynomial  zpoly.Poly
	coordinates []fraction
}

// stage is a step modulo one prime, from the coefficients of a basis. It returns nil if the prime is unlucky.
type stage func(r upoly.Ring, solver *matrix.Solver, basis [][]uint32) *f4.System

func (s stage) run(ctx context.Context, solver *matrix.Solver, basis [][]uint32) (_ f4.System, err error) {
	defer abort.Recover(&err)
	if result := s(upoly.NewRing(ctx, gf.Prime(solver.Field.Prime())), solver, basis); result != nil {
		return *result, nil
	}
	return f4.System{}, f4.ErrDiverged
}

// represent takes the generators of an ideal over QQ.
func represent(ctx context.Context, ring *poly.Ring, generators []poly.Poly) representation {
	lists := liftLists(ctx, modularProblem(ring, generators, func(lists f4.System) f4.System { return lists }))
	result := representation{polynomial: lists[0]}
	derivative := zpoly.NewRing(ctx).Derivative(lists[0])
	for _, numerator := range lists[1:] {
		result.coordinates = append(result.coordinates, fraction{numerator, derivative})
	}
	return result
}

// countOverRationals needs only the degree of the representation, and so lifts no coefficient.
func countOverRationals(ctx context.Context, ring *poly.Ring, generators []poly.Poly) int {
	problem := modularProblem(ring, generators, func(lists f4.System) f4.System {
		return f4.System{Supports: []f4.Support{lists.Supports[0][:1]}, Coeffs: [][]uint32{{1}}}
	})
	return int(abort.Must(problem.Lift(ctx)).Supports[0][0]) - 1
}

// modularProblem finds a part of the representation, as asLists writes it.
func modularProblem(ring *poly.Ring, generators []poly.Poly, part func(lists f4.System) f4.System) lift.Problem {
	space, supports, coeffs := f4.Space{Ranking: ring.Ranking(), Order: monomial.GRevLex}, make([]f4.Support, len(generators)), make([][]field.Element, len(generators))
	for i, f := range generators {
		for k := range f.Len() {
			supports[i], coeffs[i] = append(supports[i], f.Term(k)...), append(coeffs[i], f.Coeff(k))
		}
	}
	solve := func(ctx context.Context, f *zp.Field, input [][]uint32, trace *f4.Trace) (_ f4.System, err error) {
		defer abort.Recover(&err)
		basis, solver := abort.Must(f4.Basis(ctx, space, f, f4.System{Supports: supports, Coeffs: input}, trace)), &matrix.Solver{Field: f}
		q, random := newQuotient(ctx, space, basis.Supports), rand.New(rand.NewPCG(1, 3))
		for attempt := 0; ; attempt++ {
			// A form that separates the zeros generates the quotient if the ideal is radical, and often even if not.
			if attempt == 2 {
				extended := abort.Must(trace.Then(ctx, solver, basis.Coeffs, withEliminants(ctx, q, ring.NumVars(), basis.Supports).run))
				basis = abort.Must(f4.Basis(ctx, space, f, extended, trace))
				q = newQuotient(ctx, space, basis.Supports)
			}
			result, err := trace.Then(ctx, solver, basis.Coeffs, representing(ctx, q, linearForm(random, space.Ranking, attempt), part).run)
			if !errors.Is(err, f4.ErrDiverged) {
				return result, err
			}
		}
	}
	return lift.Problem{Input: coeffs, Solve: solve, NextPrime: lift.Primes(supports, coeffs)}
}

// newQuotient aborts unless the basis has finitely many zeros, and its matrices fit the memory budget.
func newQuotient(ctx context.Context, space f4.Space, basis []f4.Support) *f4.Quotient {
	q := abort.Must(f4.NewQuotient(ctx, space, basis))
	if q != nil {
		return q
	}
	var leading []monomial.Term
	for _, support := range basis {
		leading = append(leading, monomial.Term(support[:len(space.Ranking)]))
	}
	count := colengthOf(ctx, abort.Must(monideal.New(ctx, leading, space.Ranking)))
	abort.On(fmt.Errorf("%w: %s solutions, counted with multiplicity, need a square matrix of that size", task.ErrMemory, count))
	return nil
}

// linearForm starts with the smallest variable, whose matrix the basis all but contains.
// Later forms have ever larger coefficients, which makes them likelier to separate, and the result longer.
func linearForm(random *rand.Rand, ranking monomial.Ranking, attempt int) []uint32 {
	form := make([]uint32, len(ranking))
	if attempt == 0 {
		form[ranking[0]] = 1
		return form
	}
	for v := range form {
		form[v] = 1 + random.Uint32N(1<<min(6+2*attempt, 29))
	}
	return form
}

func squarefreePart(r upoly.Ring, m upoly.Poly) upoly.Poly {
	return r.Quo(m, r.GCD(m, r.Derivative(m)))
}

// representing fails unless the powers of the form span the quotient. A variable is then the
// ratio of the numerators of two sequences (Bostan, Salvy and Schost, 2003).
func representing(ctx context.Context, q *f4.Quotient, form []uint32, part func(f4.System) f4.System) stage {
	if q.Dimension() == 0 {
		return func(upoly.Ring, *matrix.Solver, [][]uint32) *f4.System { return new(part(asLists(upoly.Poly{1}))) }
	}
	m := abort.Must(q.MultiplicationBy(ctx, form))
	return func(r upoly.Ring, solver *matrix.Solver, basis [][]uint32) *f4.System {
		powers, multiples := m.Sequences(r, solver, basis, nil)
		minimal := r.MinimalPolynomial(powers)
		if minimal.Degree() < q.Dimension() {
			return nil
		}
		f := r.Modulus(squarefreePart(r, minimal))
		_, inverse, _ := r.ExtendedGCD(f.Rem(r.Numerator(minimal, powers)), f.Poly)
		scale, polys := f.Mul(inverse, r.Derivative(f.Poly)), []upoly.Poly{f.Poly}
		for _, sequence := range multiples {
			polys = append(polys, f.Mul(f.Rem(r.Numerator(minimal, sequence)), scale))
		}
		return new(part(asLists(polys...)))
	}
}

// withEliminants adds to a basis the squarefree part of each variable's minimal polynomial. That gives the radical (Seidenberg, 1974).
func withEliminants(ctx context.Context, q *f4.Quotient, n int, supports []f4.Support) stage {
	multiplications := make([]*f4.Multiplication, n)
	for v := range n {
		form := make([]uint32, n)
		form[v] = 1
		multiplications[v] = abort.Must(q.MultiplicationBy(ctx, form))
	}
	return func(r upoly.Ring, solver *matrix.Solver, basis [][]uint32) *f4.System {
		system := &f4.System{Supports: slices.Clone(supports), Coeffs: slices.Clone(basis)}
		for v, m := range multiplications {
			powers, _ := m.Sequences(r, solver, basis, nil)
			var support f4.Support
			var coeffs []uint32
			for e, c := range slices.Backward(squarefreePart(r, r.MinimalPolynomial(powers))) {
				if c != 0 {
					support, coeffs = append(support, make([]int32, n)...), append(coeffs, c)
					support[len(support)-n+v] = int32(e)
				}
			}
			system.Supports, system.Coeffs = append(system.Supports, support), append(system.Coeffs, coeffs)
		}
		return system
	}
}

// asLists writes polynomials as package lift wants them: monic, by a further term above the degree of the first.
func asLists(polys ...upoly.Poly) f4.System {
	var system f4.System
	for _, p := range polys {
		support, coeffs := f4.Support{int32(len(polys[0]))}, []uint32{1}
		for e, c := range slices.Backward(p) {
			if c != 0 {
				support, coeffs = append(support, int32(e)), append(coeffs, c)
			}
		}
		system.Supports, system.Coeffs = append(system.Supports, support), append(system.Coeffs, coeffs)
	}
	return system
}

// liftLists solves a problem whose result asLists writes, and returns the polynomials times their common denominator.
func liftLists(ctx context.Context, problem lift.Problem) []zpoly.Poly {
	lists, meter := abort.Must(problem.Lift(ctx)), abort.NewMeter(ctx)
	denominator, _ := domain.Denominator(meter, slices.Concat(lists.Coeffs...), math.MaxInt)
	common := denominator.Big()
	polys := make([]zpoly.Poly, len(lists.Supports))
	for i, support := range lists.Supports {
		p := slices.Repeat(zpoly.Poly{new(big.Int)}, int(support[0]))
		for k := 1; k < len(support); k++ {
			c := lists.Coeffs[i][k].Rat()
			multiple := new(big.Int).Quo(common, c.Denom())
			p[support[k]] = multiple.Mul(multiple, c.Num())
			meter.Step(len(common.Bits()))
		}
		polys[i] = zpoly.Trim(p)
	}
	return polys
}
