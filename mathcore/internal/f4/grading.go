package f4

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Homogeneous reports whether each support, in n variables, has terms of one degree.
func Homogeneous(supports []Support, n int) bool {
	_, _, found := unequalDegrees(supports, n, nil)
	return !found
}

// unequalDegrees finds two terms of one support whose degrees differ.
func unequalDegrees(supports []Support, n int, grading []int64) (t, u monomial.Term, found bool) {
	for _, s := range supports {
		t = monomial.Term(s[:n])
		degree := pairs.Degree(grading, t)
		for u := range s.Terms(n) {
			if pairs.Degree(grading, u) != degree {
				return t, u, true
			}
		}
	}
	return nil, nil, false
}

// Grading returns positive degrees for the n variables under which each support is homogeneous,
// all 1 if that will do. It returns nil if there are none, or only very large ones.
func Grading(ctx context.Context, supports []Support, n int) ([]int64, error) {
	const mostBits = 16
	grading := slices.Repeat([]int64{1}, n)
	// Each equation is violated by a solution of those before it, so there are at most n.
	var equations [][]int32
	for {
		t, u, found := unequalDegrees(supports, n, grading)
		if !found {
			return grading, nil
		}
		if t.Divides(u) || u.Divides(t) {
			return nil, nil
		}
		difference := make([]int32, n)
		for v := range difference {
			difference[v] = t[v] - u[v]
		}
		equations = append(equations, difference)
		solution, err := simplex.Grading(ctx, n, equations)
		if solution == nil {
			return nil, err
		}
		for v, w := range solution {
			if grading[v] = w.Int64(); w.BitLen() > mostBits {
				return nil, nil
			}
		}
	}
}

func isStandard(grading []int64) bool {
	return !slices.ContainsFunc(grading, func(w int64) bool { return w != 1 })
}

// cheapestOrder returns the order in which the Hilbert series of a graded ideal is likely to come
// soonest. Among terms of one degree it prefers those with few factors, and then follows grevlex.
// So the generators x − f(t) of a graph are already a basis.
func cheapestOrder(grading []int64) monomial.Order {
	if isStandard(grading) {
		return monomial.GRevLex
	}
	excess := make([]int64, len(grading))
	for v, w := range grading {
		excess[v] = w - 1
	}
	return monomial.Weight(monomial.Weights(excess...), monomial.GRevLex)
}
