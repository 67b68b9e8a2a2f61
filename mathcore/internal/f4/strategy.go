package f4

import (
	"context"
	"errors"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

const millisecond = 1_000_000 // of work

var errNoDetour = errors.New("the known basis cannot be converted")

// solve chooses the algorithm:
//
//	homogeneous, initial ideal known   Hilbert-driven F4
//	grevlex, grlex or a module         F4
//	homogeneous                        F4, Hilbert-driven as soon as the cheapest order has given the series
//	otherwise                          F4 in the order, racing a detour through a known basis or that for grevlex
//
// No cost model tells which of the last two routes is faster, and either can be by any factor.
func (j job[C]) solve(ctx context.Context, p *Problem, coeffs [][]C) (SystemOf[C], error) {
	count := len(p.Generators)
	direct := func(j job[C]) (SystemOf[C], error) { return j.complete(ctx, p, j.keep(coeffs, 0, count), nil) }
	switch {
	case p.Initial != nil:
		return j.complete(ctx, p, coeffs, guideBy(p, p.Initial))
	case p.Known != nil:
		return j.race(direct, func(j job[C]) (SystemOf[C], error) {
			return j.convert(ctx, p, p.KnownOrder, SystemOf[C]{p.Known, j.keep(coeffs, count, len(coeffs))})
		}, p.directAllowance)
	case p.IsDirect():
		return direct(j)
	case p.Grading != nil:
		return j.completeGraded(ctx, p, coeffs)
	}
	return j.race(direct, func(j job[C]) (SystemOf[C], error) { return j.throughGRevLex(ctx, p, coeffs) }, p.directAllowance)
}

// directAllowance is the work that F4 in the order may do while the detour does so much. A direct
// route that has not won early seldom does, and tends to fill the memory, so its share falls. That is
// less so for a graded order, and for few equations, which are often nearly triangular.
func (p *Problem) directAllowance(detour int64) int64 {
	switch {
	case p.graded():
		return detour
	case len(p.Generators) < len(p.Ranking):
		return min(detour, 100*millisecond) + detour/4
	}
	return min(detour, 20*millisecond) + min(detour, 400*millisecond)/8 + detour/32
}

// reordered returns the problem of the whole basis for another order.
func (p *Problem) reordered(order monomial.Order) *Problem {
	return &Problem{Space: Space{p.Ranking, order}, Generators: p.Generators, Grading: p.Grading}
}

// completeGraded gives the search for the Hilbert series a share of the work of F4 in the order.
// The share is small, since the series is of little use where it is not much the cheaper.
func (j job[C]) completeGraded(ctx context.Context, p *Problem, coeffs [][]C) (SystemOf[C], error) {
	cheapest := j.start(func(j job[C]) (SystemOf[C], error) {
		return j.complete(ctx, p.reordered(cheapestOrder(p.Grading)), coeffs, nil)
	})
	defer cheapest.stop()
	return j.complete(ctx, p, coeffs, &hilbertGuide{problem: p, initial: func() ([]monomial.Term, error) {
		if !cheapest.succeedsWithin(headStart + min(j.work, 10*millisecond) + j.work/8) {
			return nil, nil
		}
		return Leading(cheapest.basis.Supports, len(p.Ranking)), nil
	}})
}

func (j job[C]) throughGRevLex(ctx context.Context, p *Problem, coeffs [][]C) (SystemOf[C], error) {
	basis, err := j.complete(ctx, p.reordered(monomial.GRevLex), coeffs, nil)
	if err != nil {
		return basis, err
	}
	return j.convert(ctx, p, monomial.GRevLex, basis)
}

// convert solves the problem from the reduced basis for another order: by FGLM in
// dimension zero, and otherwise by Hilbert-driven F4 on the homogenised basis.
func (j job[C]) convert(ctx context.Context, p *Problem, order monomial.Order, basis SystemOf[C]) (SystemOf[C], error) {
	from := Space{p.Ranking, order}
	if converted, ok, err := j.fglm(ctx, p, from, basis); ok || err != nil {
		return converted, err
	}
	if !from.graded() {
		return SystemOf[C]{}, errNoDetour
	}
	return j.throughHomogeneous(ctx, p, basis)
}
