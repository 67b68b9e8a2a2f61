// Package f4 computes reduced Gröbner bases modulo a prime.
//
// Faugère's F4 (1999) takes all the pairs of the lowest degree at once. Symbolic
// preprocessing gathers every multiple of the basis that their reduction can
// need into one matrix, and linear algebra does the rest. Nothing is random.
//
// F4 is at its best for grevlex. For another order it races against a detour
// through that basis: FGLM if the ideal has dimension zero, and otherwise F4 on
// the homogenised basis, whose Hilbert series tells when to stop.
//
// A computation can leave a Trace, which repeats it for other primes without
// the symbolic work and without the rows that reduced to zero.
package f4

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Space is the variables and their term order.
type Space struct {
	Ranking monomial.Ranking
	Order   monomial.Order
}

func (s Space) layout() *packed.Layout { return packed.NewLayout(s.Ranking, s.Order) }

func (s Space) graded() bool { return s.Order.Equal(monomial.GRevLex) || s.Order.Equal(monomial.GrLex) }

// Support is the exponents of a polynomial's terms, one term after another.
type Support []int32

// Terms yields the terms in n variables.
func (s Support) Terms(n int) iter.Seq[monomial.Term] { return slices.Chunk(monomial.Term(s), n) }

// Degree returns the largest degree of a term in n variables.
func (s Support) Degree(n int) int64 {
	var degree int64
	for t := range s.Terms(n) {
		degree = max(degree, t.Degree())
	}
	return degree
}

// Select returns the support that has the terms of first, and then those of s at the places.
func (s Support) Select(n int, first Support, places []uint32) Support {
	selected := append(make(Support, 0, len(first)+n*len(places)), first...)
	for start := 0; start < len(places); {
		end := start + 1
		for end < len(places) && places[end] == places[end-1]+1 {
			end++
		}
		selected = append(selected, s[n*int(places[start]):n*int(places[end-1]+1)]...)
		start = end
	}
	return selected
}

// System is a list of polynomials, none of them zero. In a basis each is monic
// and has its terms from the largest down, and the leading terms increase.
type System struct {
	Supports []Support
	Coeffs   [][]uint32
}

// Homogeneous reports whether each support, in n variables, has terms of one degree.
func Homogeneous(supports []Support, n int) bool {
	for _, s := range supports {
		degree := monomial.Term(s[:n]).Degree()
		for t := range s.Terms(n) {
			if t.Degree() != degree {
				return false
			}
		}
	}
	return true
}

// Basis returns the reduced basis of the generators, whose terms may come in any
// order. If trace is not nil, the computation is recorded there.
func Basis(ctx context.Context, space Space, field *zp.Field, generators System, trace *Trace) (System, error) {
	if space.graded() || Homogeneous(generators.Supports, len(space.Ranking)) {
		return newJob(field, trace).complete(ctx, space, generators, nil)
	}
	return race(ctx, space, field, generators, trace)
}

// job is what the stages of one computation share.
type job struct {
	solver matrix.Solver
	trace  *Trace
	// spend is told of work, in nanoseconds as estimated from sizes, and may pause or stop the job.
	spend    func(work int) error
	reported time.Time
}

func newJob(field *zp.Field, trace *Trace) *job {
	return &job{solver: matrix.Solver{Field: field}, trace: trace, spend: spendFreely}
}

func spendFreely(int) error { return nil }

const reportInterval = 10 * time.Millisecond

func (j *job) report(ctx context.Context, format string, args ...any) {
	if now := time.Now(); now.Sub(j.reported) >= reportInterval {
		j.reported = now
		task.Report(ctx, format, args...)
	}
}
