package groebner

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// elementBytes is the size of a field.Element.
const elementBytes = 16

// modular is a computation of a basis from some numbers modulo any prime.
type modular func(ctx context.Context, f *zp.Field, input [][]uint32, trace *f4.Trace) (f4.System, error)

// f4Basis returns the reduced basis for the ring's order. The generators may be sorted by any order.
func f4Basis(ctx context.Context, ring *poly.Ring, generators []poly.Poly) ([]poly.Poly, error) {
	return f4BasisBelow(ctx, ring, generators, func(monomial.Term) bool { return false })
}

// f4BasisBelow returns the smallest elements of the basis, up to the first whose
// leading term is too large. Over QQ that spares the lifting of the others.
func f4BasisBelow(ctx context.Context, ring *poly.Ring, generators []poly.Poly, tooLarge func(monomial.Term) bool) ([]poly.Poly, error) {
	supports, err := supportsOf(ctx, generators)
	if err != nil {
		return nil, err
	}
	solve := func(ctx context.Context, f *zp.Field, coeffs [][]uint32, trace *f4.Trace) (f4.System, error) {
		basis, err := f4.Basis(ctx, spaceOf(ring), f, f4.System{Supports: supports, Coeffs: coeffs}, trace)
		if err != nil {
			return basis, err
		}
		if end := slices.IndexFunc(basis.Supports, func(s f4.Support) bool { return tooLarge(monomial.Term(s[:ring.NumVars()])) }); end >= 0 {
			trace.Truncate(end)
			basis = f4.System{Supports: basis.Supports[:end], Coeffs: basis.Coeffs[:end]}
		}
		return basis, nil
	}
	return overField(ctx, ring, supports, coefficientsOf(generators), solve)
}

// overField runs a computation modulo the ring's prime, or lifts it to QQ. The supports only help to choose the primes.
func overField(ctx context.Context, ring *poly.Ring, supports []f4.Support, input [][]field.Element, solve modular) ([]poly.Poly, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if ring.Field() != field.QQ {
		basis, err := solve(ctx, primeField(ring), residuesOf(input), nil)
		if err != nil {
			return nil, err
		}
		return fromResidues(ctx, ring, basis)
	}
	basis, err := lift.Problem{Input: input, Solve: solve, NextPrime: lift.Primes(supports, input)}.Lift(ctx)
	if err != nil {
		return nil, err
	}
	polys := make([]poly.Poly, len(basis.Supports))
	for i, support := range basis.Supports {
		polys[i] = ring.FromSorted(basis.Coeffs[i], support)
	}
	return polys, nil
}

func spaceOf(ring *poly.Ring) f4.Space { return f4.Space{Ranking: ring.Ranking(), Order: ring.Order()} }

func primeField(ring *poly.Ring) *zp.Field { return zp.New(uint32(ring.Field().Characteristic())) }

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

func fromResidues(ctx context.Context, ring *poly.Ring, system f4.System) ([]poly.Poly, error) {
	terms := 0
	for _, residues := range system.Coeffs {
		terms += len(residues)
	}
	if err := task.Reserve(ctx, int64(terms)*elementBytes); err != nil {
		return nil, err
	}
	polys, k := make([]poly.Poly, len(system.Coeffs)), ring.Field()
	return polys, matrix.Each(ctx, len(polys), terms, func(_ context.Context, _, i int) error {
		coeffs := make([]field.Element, len(system.Coeffs[i]))
		for place, a := range system.Coeffs[i] {
			coeffs[place] = k.FromInt(int64(a))
		}
		polys[i] = ring.FromSorted(coeffs, system.Supports[i])
		return nil
	})
}
