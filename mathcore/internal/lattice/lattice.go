// Package lattice computes with lattice ideals as sets of integer vectors.
//
// A lattice L is a subgroup of Z^n. Its vector u = u⁺ − u⁻ stands for the
// binomial x^u⁺ − x^u⁻, and is also a move: it takes a point of N^n to another
// of the same fibre, the non-negative part of a coset of L. Moves generate the
// lattice ideal exactly when they connect every fibre (a Markov basis), and are
// a Gröbner basis when every point descends along them to the least of its fibre.
// A variable is bounded when it is bounded on each fibre, which is when some
// non-negative grading of the ideal gives it a positive degree.
//
// The method is project-and-lift (Hemmecke and Malkin, Computing generating sets
// of lattice ideals and Markov bases of lattices, J. Symbolic Comput. 44, 2009).
package lattice

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Ideal is an immutable lattice ideal. It is a groebner.Solver.
type Ideal struct {
	basis Matrix // of the lattice, or nil if that has full rank and came as a Gröbner basis
	moves []move // a Markov basis
	// confluent says that the moves, as oriented, are a reduced Gröbner basis.
	confluent bool
	// grading is orthogonal to the lattice, and positive on the bounded variables.
	grading []float64
	// begun is the work that found the minimal generators, which is the start of a grevlex basis.
	begun atomic.Pointer[unfinished]
}

// FromBasis returns the ideal of the lattice with the given basis, which should
// come from Kernel or Span. The work leans towards grevlex under the ranking.
func FromBasis(ctx context.Context, basis Matrix, ranking monomial.Ranking) (*Ideal, error) {
	l, err := project(ctx, basis, ranking)
	if err != nil {
		return nil, err
	}
	if err := l.liftAll(ctx); err != nil {
		return nil, err
	}
	l.basis = basis
	return &l.Ideal, nil
}

// FromReducedBasis returns the ideal of a lattice of rank n in Z^n from a reduced
// Gröbner basis, whose leading terms are the vectors' positive parts.
func FromReducedBasis(ctx context.Context, vectors [][]int64) (*Ideal, error) {
	ideal := &Ideal{confluent: true, grading: make([]float64, len(vectors[0]))}
	active := everyVariable(len(ideal.grading))
	for _, u := range vectors {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		ideal.moves = append(ideal.moves, newMove(u, active))
	}
	return ideal, nil
}

// Reduced returns the reduced Gröbner basis for the ring's order.
func (ideal *Ideal) Reduced(ctx context.Context, ring *poly.Ring) ([]poly.Poly, error) {
	moves, err := ideal.convert(ctx, ring.Order().Rows(ring.Ranking()))
	if err != nil {
		return nil, err
	}
	return binomials(ctx, ring, moves)
}

// convert returns the reduced basis for a matrix order. If the moves are a
// reduced basis already and the order marks them alike, they are the answer.
func (ideal *Ideal) convert(ctx context.Context, rows [][]*big.Int) ([]move, error) {
	active := everyVariable(len(ideal.grading))
	target := newOrder(rows, active)
	begun := ideal.resume(rows)
	if ideal.confluent && target.orients(ideal.moves, len(active)) {
		return ideal.moves, nil
	}
	if begun != nil {
		return begun.finish(ctx)
	}
	return newCompletion(basisLabel, target, active, ideal.grading).run(ctx, ideal.moves)
}

const basisLabel = "lattice basis"

// In returns the ideal in a ring, with this package's route to its bases. Its
// generators are minimal if it has a positive grading.
func (ideal *Ideal) In(ctx context.Context, ring *poly.Ring) (*groebner.Ideal, error) {
	moves, err := ideal.minimal(ctx, ring.Ranking())
	if err != nil {
		return nil, err
	}
	gens, err := binomials(ctx, ring, moves)
	if errors.Is(err, monomial.ErrOverflow) {
		// Lifting can leave longer vectors than the ideal needs.
		if moves, err = ideal.convert(ctx, monomial.GRevLex.Rows(ring.Ranking())); err == nil {
			gens, err = binomials(ctx, ring, moves)
		}
	}
	if err != nil {
		return nil, err
	}
	return groebner.NewIdealWithSolver(ring, slices.CompactFunc(gens, poly.Poly.Equal), ideal), nil
}

// binomials returns the moves as monic binomials, by increasing leading term.
func binomials(ctx context.Context, ring *poly.Ring, moves []move) ([]poly.Poly, error) {
	n := ring.NumVars()
	if err := task.Reserve(ctx, int64(len(moves))*int64(8*n+64)); err != nil {
		return nil, err
	}
	signs := []field.Element{ring.Field().FromInt(1), ring.Field().FromInt(-1)}
	polys := make([]poly.Poly, len(moves))
	var poll task.Poll
	for i, m := range moves {
		if err := poll.Step(ctx, n); err != nil {
			return nil, err
		}
		if m.size > monomial.MaxExponent {
			return nil, monomial.ErrOverflow
		}
		exponents := make([]int32, 2*n)
		plus, minus := exponents[:n], exponents[n:]
		for _, e := range m.entries {
			plus[e.at], minus[e.at] = int32(max(e.n, 0)), int32(max(-e.n, 0))
		}
		if ring.Compare(plus, minus) < 0 {
			for j := range plus {
				plus[j], minus[j] = minus[j], plus[j]
			}
		}
		polys[i] = ring.FromSorted(signs, exponents)
	}
	err := task.Sort(ctx, polys, func(f, g poly.Poly) int {
		if c := ring.Compare(f.Term(0), g.Term(0)); c != 0 {
			return c
		}
		return ring.Compare(f.Term(1), g.Term(1))
	})
	return polys, err
}

func everyVariable(n int) []bool {
	active := make([]bool, n)
	for i := range active {
		active[i] = true
	}
	return active
}

// machineVector converts u, unless an entry is too large to compute with.
func machineVector(u []big.Int) ([]int64, error) {
	v := make([]int64, len(u))
	for i := range u {
		if u[i].BitLen() > entryBits {
			return nil, monomial.ErrOverflow
		}
		v[i] = u[i].Int64()
	}
	return v, nil
}
