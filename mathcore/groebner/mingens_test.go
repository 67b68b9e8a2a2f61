package groebner_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// redundantIdeal has binomials in x, y, z, homogeneous for the weights unless those are nil, and some of their combinations.
func redundantIdeal(t *testing.T, random *rand.Rand, ring *poly.Ring, weights []int32) *groebner.Ideal {
	t.Helper()
	term := func() monomial.Term { return monomial.Term{random.Int32N(3), random.Int32N(3), random.Int32N(3), 0} }
	weight := func(u monomial.Term) (sum int32) {
		for v, w := range weights {
			sum += w * u[v]
		}
		return sum
	}
	var generators []poly.Poly
	for len(generators) < 4 {
		if u, v := term(), term(); weight(u) == weight(v) && !u.Equal(v) {
			generators = append(generators, ring.FromTerm(u).Sub(ring.FromTerm(v)))
		}
	}
	s, err := groebner.SPolynomial(generators[0], generators[1])
	require.NoError(t, err)
	return groebner.NewIdeal(ring, slices.Insert(generators, random.IntN(5), s))
}

func TestMinimalGeneratorsAndClosuresAgreeWithMacaulay2(t *testing.T) {
	ring, err := poly.NewRing(field.QQ, []string{"x", "y", "z", "h"}, poly.Descending, monomial.GRevLex)
	require.NoError(t, err)
	text := func(I *groebner.Ideal) string {
		var generators []string
		for _, g := range I.Generators() {
			generators = append(generators, g.String())
		}
		return "ideal matrix(R, {{" + strings.Join(generators, ", ") + "}})"
	}
	const cases = 30
	random, script := rand.New(rand.NewPCG(1, 2)), ""
	for i := range cases {
		weights := [][]int32{{1, 1, 1}, {1, 2, 3}, nil}[i%3]
		I := redundantIdeal(t, random, ring, weights)
		kept, err := I.MinimalGenerators(t.Context())
		require.NoError(t, err)
		equal, err := I.Equal(t.Context(), groebner.NewIdeal(ring, kept))
		require.NoError(t, err)
		require.True(t, equal)
		for k, g := range kept {
			redundant, err := groebner.NewIdeal(ring, slices.Concat(kept[:k], kept[k+1:])).Contains(t.Context(), g)
			require.NoError(t, err)
			require.False(t, redundant)
		}
		if weights != nil {
			script += fmt.Sprintf("R = QQ[x, y, z, h, Degrees => {%d, %d, %d, 1}]; print(numcols mingens %s == %d)\n",
				weights[0], weights[1], weights[2], text(I), len(kept))
			continue
		}
		closure, err := I.Homogenize(t.Context(), 3)
		require.NoError(t, err)
		script += fmt.Sprintf("R = QQ[x, y, z, h]; print(saturate(ideal homogenize(gens %s, h), h) == %s)\n", text(I), text(closure))
	}
	assert.Equal(t, strings.Repeat("true\n", cases), peertest.Macaulay2(t, script))
}
