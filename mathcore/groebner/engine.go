package groebner

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/parametric"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// elementBytes is the size of a field.Element.
const elementBytes = 16

// system is polynomials as the engine has them: supports and coefficients.
type system = f4.SystemOf[field.Element]

// problem is an f4.Problem with its coefficients.
type problem struct {
	*f4.Problem
	coeffs [][]field.Element
}

// newProblem asks for the reduced basis for the ring's order. The generators may be sorted by any order.
func newProblem(ctx context.Context, ring *poly.Ring, generators []poly.Poly) (problem, error) {
	supports, err := supportsOf(ctx, generators)
	if err != nil {
		return problem{}, err
	}
	p, err := f4.NewProblem(ctx, spaceOf(ring), supports)
	return problem{p, coefficientsOf(generators)}, err
}

// f4Basis solves newProblem.
func f4Basis(ctx context.Context, ring *poly.Ring, generators []poly.Poly) ([]poly.Poly, error) {
	p, err := newProblem(ctx, ring, generators)
	if err != nil {
		return nil, err
	}
	return p.basisIn(ctx, ring)
}

func (p problem) basisIn(ctx context.Context, ring *poly.Ring) ([]poly.Poly, error) {
	if k := ring.Field(); k.Kind() == field.PrimeField && p.IsDirect() && ctx.Err() == nil {
		basis, err := p.SolveCompact(ctx, primeField(k), residuesOf(p.coeffs))
		polys := make([]poly.Poly, len(basis.Vectors))
		for i, v := range basis.Vectors {
			polys[i] = ring.FromResidues(basis.Terms, v.Columns, v.Coeffs)
		}
		return polys, err
	}
	basis, err := p.solveOver(ctx, ring.Field())
	return polysOf(ring, basis), err
}

// solveOver is where the kind of field chooses the arithmetic of every basis.
func (p problem) solveOver(ctx context.Context, k field.Field) (system, error) {
	if ctx.Err() != nil {
		return system{}, context.Cause(ctx)
	}
	switch k.Kind() {
	case field.PrimeField:
		return modulo(ctx, k, p.coeffs, p.Solve)
	case field.Rationals:
		return lifted(ctx, p.Generators, p.coeffs, p.Solve)
	case field.RationalFunctions:
		return parametric.Solve(ctx, p.Problem, k, p.coeffs)
	case field.ExtensionField:
	}
	return p.SolveOver(ctx, k, p.coeffs)
}

// modular is a computation of a basis from some numbers modulo any prime.
type modular func(ctx context.Context, f *zp.Field, input [][]uint32, trace *f4.Trace) (f4.System, error)

// modulo runs a computation over a prime field.
func modulo(ctx context.Context, k field.Field, input [][]field.Element, solve modular) (system, error) {
	basis, err := solve(ctx, primeField(k), residuesOf(input), nil)
	if err != nil {
		return system{}, err
	}
	return fromResidues(ctx, k, basis)
}

// lifted runs a computation over QQ. The supports only help to choose the primes.
func lifted(ctx context.Context, supports []f4.Support, input [][]field.Element, solve modular) (system, error) {
	return lift.Problem{Input: input, Solve: solve, NextPrime: lift.Primes(supports, input)}.Lift(ctx)
}

// polysOf takes polynomials whose terms are sorted by the ring's order.
func polysOf(ring *poly.Ring, s system) []poly.Poly {
	polys := make([]poly.Poly, len(s.Coeffs))
	for i, coeffs := range s.Coeffs {
		polys[i] = ring.FromSorted(coeffs, s.Supports[i])
	}
	return polys
}

func spaceOf(ring *poly.Ring) f4.Space { return f4.Space{Ranking: ring.Ranking(), Order: ring.Order()} }

func primeField(k field.Field) *zp.Field { return zp.New(uint32(k.Characteristic())) }

func supportsOf(ctx context.Context, polys []poly.Poly) ([]f4.Support, error) {
	supports := make([]f4.Support, len(polys))
	var poll task.Poll
	for i, f := range polys {
		supports[i] = slices.Grow(supports[i], f.Len()*f.Ring().NumVars())
		for k := range f.Len() {
			supports[i] = append(supports[i], f.Term(k)...)
		}
		if err := poll.Step(ctx, f.Len()); err != nil {
			return nil, err
		}
	}
	return supports, nil
}

// gradingOf returns positive degrees of the variables for which the polynomials are homogeneous, or nil.
func gradingOf(ctx context.Context, ring *poly.Ring, polys []poly.Poly) ([]int64, error) {
	supports, err := supportsOf(ctx, polys)
	if err != nil {
		return nil, err
	}
	return f4.Grading(ctx, supports, ring.NumVars())
}

func coefficientsOf(polys []poly.Poly) [][]field.Element {
	coeffs := make([][]field.Element, len(polys))
	for i, f := range polys {
		coeffs[i] = make([]field.Element, f.Len())
		for k := range coeffs[i] {
			coeffs[i][k] = f.Coeff(k)
		}
	}
	return coeffs
}

// residuesOf takes elements of a prime field.
func residuesOf(lists [][]field.Element) [][]uint32 {
	residues := make([][]uint32, len(lists))
	for i, list := range lists {
		residues[i] = make([]uint32, len(list))
		for k, a := range list {
			n, _ := a.Int64()
			residues[i][k] = uint32(n)
		}
	}
	return residues
}

func fromResidues(ctx context.Context, k field.Field, s f4.System) (system, error) {
	terms := 0
	for _, residues := range s.Coeffs {
		terms += len(residues)
	}
	if err := task.Reserve(ctx, int64(terms)*elementBytes); err != nil {
		return system{}, err
	}
	coeffs := make([][]field.Element, len(s.Coeffs))
	return system{Supports: s.Supports, Coeffs: coeffs}, matrix.Each(ctx, len(coeffs), terms, func(_ context.Context, _, i int) error {
		coeffs[i] = make([]field.Element, len(s.Coeffs[i]))
		for place, a := range s.Coeffs[i] {
			coeffs[i][place] = k.FromInt(int64(a))
		}
		return nil
	})
}
