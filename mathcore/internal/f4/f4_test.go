package f4

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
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
		q, err := newQuotient(t.Context(), space, want.Supports)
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
