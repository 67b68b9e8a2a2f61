package f4

import (
	"context"
	"errors"
	"iter"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

var errOvertaken = errors.New("the other route has finished")

// route is one way to a basis, with its state.
type route struct {
	job   *job
	work  int
	basis System
	err   error
}

func newRoute(field *zp.Field, traced bool) *route {
	r := &route{job: newJob(field, nil)}
	if traced {
		r.job.trace = new(Trace)
	}
	return r
}

// allowance is the work that the direct route may do while the detour does so much.
// The head start spares tiny inputs the race. A direct route that has not won
// early seldom does, and tends to fill the memory, so its share falls.
func allowance(detour int) int {
	const headStart, evenUntil, laterShare = 200_000, 20_000_000, 8
	return headStart + min(detour, evenUntil) + detour/laterShare
}

// race lets F4 for the order and the detour through grevlex take turns, since either
// can be faster by any factor. Turns go by estimated work, so the winner is always the same.
func race(ctx context.Context, space Space, field *zp.Field, generators System, trace *Trace) (System, error) {
	direct, detour := newRoute(field, trace != nil), newRoute(field, trace != nil)
	behind := func() bool { return direct.err != nil || allowance(detour.work) < direct.work }
	turns := func(yield func(struct{}) bool) {
		detour.job.spend = func(work int) error {
			if detour.work += work; !behind() && !yield(struct{}{}) {
				return errOvertaken
			}
			return nil
		}
		detour.basis, detour.err = detour.job.throughGRevLex(ctx, space, generators)
	}
	resume, stop := iter.Pull(turns)
	defer stop()
	detourWins := func() bool {
		_, paused := resume()
		return !paused && detour.err == nil
	}
	direct.job.spend = func(work int) error {
		if direct.work += work; detour.err == nil && behind() && detourWins() {
			return errOvertaken
		}
		return nil
	}
	winner := direct
	if direct.basis, direct.err = direct.job.complete(ctx, space, generators, nil); direct.err != nil && detourWins() {
		winner = detour
	}
	if trace != nil {
		*trace = *winner.job.trace
	}
	return winner.basis, winner.err
}

func (j *job) throughGRevLex(ctx context.Context, space Space, generators System) (System, error) {
	graded := Space{space.Ranking, monomial.GRevLex}
	basis, err := j.complete(ctx, graded, generators, nil)
	if err != nil {
		return System{}, err
	}
	q, err := newQuotient(ctx, graded, basis.Supports)
	switch {
	case err != nil:
		return System{}, err
	case q != nil:
		return j.fglm(ctx, space, q, basis.Coeffs)
	}
	return j.throughHomogeneous(ctx, space, basis)
}
