package position_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/polytest"
	"github.com/starbar-kernel/starbar/mathcore/internal/termtest"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/position"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func randomIdeal(random *rand.Rand, ring *poly.Ring, homogeneous bool) *groebner.Ideal {
	generators := make([]poly.Poly, 2+random.IntN(2))
	for i := range generators {
		if generators[i] = polytest.Form(random, ring, 2+random.IntN(2), 1+random.IntN(2)); !homogeneous && i == 0 {
			generators[i] = generators[i].Add(polytest.Form(random, ring, 1, 1))
		}
	}
	return groebner.NewIdeal(ring, generators)
}

// assertChange checks that the images are an invertible linear change that takes I to J.
func assertChange(t *testing.T, I, J *groebner.Ideal, images []poly.Poly) {
	t.Helper()
	for i, f := range I.Generators() {
		assert.True(t, must(f.Substitute(t.Context(), images)).Equal(J.Generators()[i]))
	}
	jacobian := must(polymatrix.Jacobian(t.Context(), I.Ring(), images, monomial.Ascending(len(images))))
	assert.True(t, jacobian.IsConstant())
	assert.Equal(t, len(images), must(jacobian.Rank(t.Context())))
}

func initialOf(t *testing.T, I *groebner.Ideal, order monomial.Order) *monideal.Ideal {
	t.Helper()
	return must(monideal.New(t.Context(), must(I.Initial(t.Context(), order)), I.Ring().Ranking()))
}

func TestQuasiStableAndNoetherPositions(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for i := range 60 {
		order, n := monomial.GRevLex, 4
		if i%5 == 0 {
			order, n = monomial.Lex, 3
		}
		I := randomIdeal(random, polytest.Ring(polytest.Characteristics[i%3], n), i%2 == 0)
		J, images, err := position.QuasiStable(t.Context(), I, order)
		if err != nil {
			require.ErrorIs(t, err, position.ErrSmallField)
			require.EqualValues(t, 2, I.Ring().Field().Order())
			continue
		}
		assertChange(t, I, J, images)
		assert.True(t, must(initialOf(t, J, order).IsQuasiStable(t.Context())))

		J, images, err = position.Noether(t.Context(), I)
		require.NoError(t, err)
		assertChange(t, I, J, images)
		dimension := must(initialOf(t, I, monomial.GRevLex).Dimension(t.Context()))
		for v := range n - dimension {
			assert.True(t, slices.ContainsFunc(must(J.Initial(t.Context(), monomial.GRevLex)), func(u monomial.Term) bool { return u.Degree() == int64(u[v]) }))
		}
	}
}

// TestSmallField has a form that vanishes at every point of the line over GF(2).
func TestSmallField(t *testing.T) {
	for p, works := range map[int64]bool{2: false, 3: true} {
		ring := polytest.Ring(p, 2)
		I := groebner.NewIdeal(ring, []poly.Poly{polytest.Parse(ring, "1 21 1 12")})
		_, _, err := position.QuasiStable(t.Context(), I, monomial.GRevLex)
		_, _, other := position.Noether(t.Context(), I)
		if works {
			assert.NoError(t, err)
			assert.NoError(t, other)
		} else {
			assert.ErrorIs(t, err, position.ErrSmallField)
			assert.ErrorIs(t, other, position.ErrSmallField)
		}
		_, err = position.Generic(t.Context(), I, monomial.GRevLex, 0)
		assert.ErrorIs(t, err, position.ErrSmallField)
	}
}

// TestGenericInCharacteristicP has powers that Frobenius keeps apart.
func TestGenericInCharacteristicP(t *testing.T) {
	ring := polytest.Ring(101, 2)
	x, y := ring.FromTerm(monomial.Term{101, 0}), ring.FromTerm(monomial.Term{0, 101})
	terms := must(position.Generic(t.Context(), groebner.NewIdeal(ring, []poly.Poly{x.Add(y), y}), monomial.GRevLex, 0))
	assert.Equal(t, "x2^101, x1^101", termtest.Format(terms))
}

func TestGenericAgainstSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	var script strings.Builder
	const count = 20
	for i := range count {
		order, name, n := monomial.GRevLex, "dp", 4
		if i%4 == 0 {
			order, name, n = monomial.Lex, "lp", 3
		}
		I := randomIdeal(random, polytest.Ring([]int64{0, 32003}[i%2], n), true)
		terms, names := must(position.Generic(t.Context(), I, order, uint64(i))), strings.Join(termtest.Names(n), ",")
		var generators, images []string
		for _, f := range I.Generators() {
			generators = append(generators, f.String())
		}
		for range n {
			var summands []string
			for _, variable := range termtest.Names(n) {
				summands = append(summands, fmt.Sprintf("%d*%s", random.IntN(32003), variable))
			}
			images = append(images, strings.Join(summands, "+"))
		}
		fmt.Fprintf(&script, "ring R%d = 32003, (%s), %s; ideal I = %s; map g = R%[1]d, %[5]s; ideal L = std(lead(std(g(I)))); ideal G = std(ideal(%[6]s)); size(reduce(L, G)) + size(reduce(G, L));\n",
			i, names, name, strings.Join(generators, ","), strings.Join(images, ","), termtest.Format(terms))
	}
	assert.Equal(t, strings.Repeat("0\n", count), peertest.Singular(t, script.String()))
}
