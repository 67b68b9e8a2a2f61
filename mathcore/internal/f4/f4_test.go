package f4

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
	"github.com/starbar-kernel/starbar/mathcore/internal/termtest"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

func randomSpace(r *rand.Rand, n int) Space {
	weights := make([]int64, n)
	for i := range weights {
		weights[i] = r.Int64N(3)
	}
	order := []monomial.Order{monomial.Lex, monomial.GrLex, monomial.GRevLex}[r.IntN(3)]
	for range r.IntN(3) {
		r.Shuffle(n, func(i, j int) { weights[i], weights[j] = weights[j], weights[i] })
		order = monomial.Weight(monomial.Weights(weights...), order)
	}
	return Space{r.Perm(n), order}
}

func randomSupports(r *rand.Rand, n, count int) []Support {
	supports := make([]Support, count)
	for i := range supports {
		for range 4 {
			t := make(monomial.Term, n)
			for range r.IntN(4) {
				t[r.IntN(n)]++
			}
			if !slices.ContainsFunc(slices.Collect(supports[i].Terms(n)), t.Equal) {
				supports[i] = append(supports[i], t...)
			}
		}
	}
	return supports
}

func withCoefficients(r *rand.Rand, p uint32, n int, supports []Support) System {
	s := System{supports, make([][]uint32, len(supports))}
	for i, support := range supports {
		for range len(support) / n {
			s.Coeffs[i] = append(s.Coeffs[i], 1+r.Uint32N(p-1))
		}
	}
	return s
}

// Small inputs never reach the detour in a race, so it is run here by itself.
func TestTheDetourAgreesWithTheDirectRoute(t *testing.T) {
	r, finite := rand.New(rand.NewPCG(1, 4)), map[bool]int{}
	for i := range 400 {
		n, p := 2+r.IntN(2), []uint32{2, 5, 32003, 1<<31 - 1}[i%4]
		space, generators := randomSpace(r, n), withCoefficients(r, p, n, randomSupports(r, n, n-r.IntN(2)))
		problem := &Problem{Space: space, Generators: generators.Supports}
		want, err := newModular(zp.New(p), nil).job().complete(t.Context(), problem, generators.Coeffs, nil)
		require.NoError(t, err)
		got, err := newModular(zp.New(p), nil).job().throughGRevLex(t.Context(), problem, generators.Coeffs)
		require.NoError(t, err)
		require.Equal(t, want, got, "%v modulo %d in %v", generators, p, space)
		q, err := NewQuotient(t.Context(), space, want.Supports)
		require.NoError(t, err)
		finite[q != nil]++
	}
	assert.Greater(t, min(finite[true], finite[false]), 100)
}

func TestReplayAgreesWithAFullRun(t *testing.T) {
	r, first, second := rand.New(rand.NewPCG(2, 4)), zp.New(1<<31-1), zp.New(2147483629)
	for i := range 200 {
		n := 2 + r.IntN(2)
		space, supports := randomSpace(r, n), randomSupports(r, n, n-r.IntN(2))
		var trace Trace
		recorded, err := Basis(t.Context(), space, first, withCoefficients(r, first.Prime(), n, supports), &trace)
		if i%2 == 0 {
			trace = Trace{}
			recorded, err = newModular(first, &trace).job().throughGRevLex(t.Context(), &Problem{Space: space, Generators: supports}, withCoefficients(r, first.Prime(), n, supports).Coeffs)
		}
		require.NoError(t, err)
		generators := withCoefficients(r, second.Prime(), n, supports)
		want, err := Basis(t.Context(), space, second, generators, nil)
		require.NoError(t, err)
		coeffs, err := trace.Replay(t.Context(), &matrix.Solver{Field: second}, generators.Coeffs)
		require.NoError(t, err)
		require.Equal(t, want, System{recorded.Supports, coeffs})
	}
}

// denseSupports has every term of each degree, or up to it, in n variables.
func denseSupports(grading []int64, homogeneous bool, degrees ...int64) (supports []Support) {
	for _, degree := range degrees {
		var s Support
		for _, t := range termtest.Box(len(grading), int32(degree)) {
			if d := pairs.Degree(grading, t); d == degree || d < degree && !homogeneous {
				s = append(s, t...)
			}
		}
		supports = append(supports, s)
	}
	return supports
}

func TestSparseFGLMAgreesWithDense(t *testing.T) {
	r, shapes := rand.New(rand.NewPCG(3, 4)), map[bool]int{}
	for i := range 16 {
		p, space := []uint32{3, 32003, 1<<31 - 1, 65537}[i%4], Space{r.Perm(3), monomial.GRevLex}
		supports := denseSupports([]int64{1, 1, 1}, false, 4, 4, 5)
		if i >= 12 { // solutions come in pairs with the same smallest coordinate
			for _, s := range supports {
				for term := range s.Terms(3) {
					term[space.Ranking[2]] *= 2
				}
			}
		}
		graded, err := Basis(t.Context(), space, zp.New(p), withCoefficients(r, p, 3, supports), nil)
		require.NoError(t, err)
		lex := &Problem{Space: Space{space.Ranking, monomial.Lex}}
		got, ok, err := newModular(zp.New(p), nil).fglm(t.Context(), lex, space, graded)
		require.NoError(t, err)
		require.True(t, ok)
		lex.TooLarge = func(monomial.Term) bool { return false } // which only dense FGLM obeys
		want, _, err := newModular(zp.New(p), nil).fglm(t.Context(), lex, space, graded)
		require.NoError(t, err)
		require.Equal(t, want, got)
		q, err := NewQuotient(t.Context(), space, graded.Supports)
		require.NoError(t, err)
		_, err = newModular(zp.New(p), nil).shapeBasis(t.Context(), space.Ranking, q, graded.Coeffs)
		shapes[err == nil]++
	}
	assert.GreaterOrEqual(t, shapes[true], 9)
	assert.GreaterOrEqual(t, shapes[false], 4)
}

func TestTheHilbertSeriesCountsTheLeadingTermsOfEachDegree(t *testing.T) {
	const n, p = 4, 32003
	r, ctx := rand.New(rand.NewPCG(4, 4)), t.Context()
	for _, grading := range [][]int64{{1, 1, 1, 1}, {1, 2, 1, 1}, {3, 1, 2, 1}} {
		generators := withCoefficients(r, p, n, denseSupports(grading, true, 3, 3, 4))
		problem, err := NewProblem(ctx, Space{monomial.Descending(n), monomial.Lex}, generators.Supports)
		require.NoError(t, err)
		require.Equal(t, grading, problem.Grading)
		plain := newModular(zp.New(p), nil).job()
		want, err := plain.complete(ctx, problem, generators.Coeffs, nil)
		require.NoError(t, err)
		got, err := problem.Solve(ctx, zp.New(p), generators.Coeffs, nil)
		require.NoError(t, err)
		require.Equal(t, want, got)
		other, err := plain.complete(ctx, problem.reordered(cheapestOrder(grading)), generators.Coeffs, nil)
		require.NoError(t, err)
		guide, reached := guideBy(problem, Leading(other.Supports, n)), []Support(nil)
		for degree := range int64(40) {
			d, err := divisorsOf(ctx, problem.Space, reached)
			require.NoError(t, err)
			fresh := slices.DeleteFunc(slices.Clone(want.Supports), func(s Support) bool { return pairs.Degree(grading, monomial.Term(s[:n])) != degree })
			missing, err := guide.lacks(ctx, d, degree, math.MaxInt32, spendFreely)
			require.NoError(t, err)
			require.Len(t, fresh, missing)
			guide.found(degree, missing)
			reached = append(reached, fresh...)
		}
		require.Len(t, reached, len(want.Supports))
	}
}

// The second generator is the first again modulo 5, so the trace has no row for it.
func TestTheCheckReducesTheRowsThatTheTraceLeavesOut(t *testing.T) {
	supports, coeffs := []Support{{1, 0, 0, 1}, {1, 0, 0, 1}}, [][]uint32{{1, 1}, {1, 6}}
	trace := NewCheckedTrace(zp.New(7), coeffs)
	_, err := Basis(t.Context(), Space{Ranking: monomial.Descending(2)}, zp.New(5), System{supports, [][]uint32{{1, 1}, {1, 1}}}, trace)
	assert.ErrorIs(t, err, ErrDiverged)
}
