package f4

import (
	"errors"
	"iter"
	"math"
)

var errAbandoned = errors.New("the result is no longer needed")

// route is one way to a basis, run as a coroutine that is given work by instalments.
// Work is estimated and not timed, so routes interleave in the same way in every run.
type route[C any] struct {
	job[C]
	limit  int64
	resume func() (struct{}, bool)
	stop   func()

	finished bool
	basis    SystemOf[C]
	err      error
}

// start returns a route that has done nothing yet. It must be stopped.
func (j job[C]) start(run func(job[C]) (SystemOf[C], error)) *route[C] {
	r := new(route[C])
	r.meter = new(meter)
	r.algebra = j.fork(r.meter)
	r.resume, r.stop = iter.Pull(func(yield func(struct{}) bool) {
		r.pause = func() error {
			for r.work > r.limit {
				if !yield(struct{}{}) {
					return errAbandoned
				}
			}
			return nil
		}
		r.basis, r.err = run(r.job)
		r.finished = true
	})
	return r
}

// succeedsWithin runs the route until its work would pass the limit, and reports whether it has its basis.
func (r *route[C]) succeedsWithin(limit int64) bool {
	if r.limit = limit; !r.finished && r.work <= limit {
		r.resume()
	}
	return r.finished && r.err == nil
}

// headStart spares tiny inputs a second route.
const headStart = 200_000

// race lets two routes take turns, and goes on from the first to succeed. allowance is the
// work that the first may do while the second does so much. If one fails, the other runs alone.
func (j job[C]) race(first, second func(job[C]) (SystemOf[C], error), allowance func(second int64) int64) (SystemOf[C], error) {
	winner, other := j.start(first), j.start(second)
	defer winner.stop()
	defer other.stop()
	for limit := int64(0); !winner.succeedsWithin(headStart + allowance(limit)); limit += headStart + limit/16 {
		if winner.finished {
			limit = math.MaxInt64
		}
		if other.succeedsWithin(limit) {
			winner = other
			break
		}
		if other.finished {
			winner.succeedsWithin(math.MaxInt64)
			break
		}
	}
	j.adopt(winner.algebra)
	return winner.basis, winner.err
}
