package solve_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/solve"
)

// randomUnion multiplies a few small ideals, and mixes the generators so that none shows the factors.
func randomUnion(t *testing.T, random *rand.Rand, r *poly.Ring) *groebner.Ideal {
	I := groebner.NewIdeal(r, []poly.Poly{number(r, 1)})
	for range 1 + random.IntN(2) {
		var generators []poly.Poly
		for range 2 + random.IntN(r.NumVars()-1) {
			generators = append(generators, fieldtest.Polynomial(random, r, 2, 2).Add(power(r.Variable(random.IntN(r.NumVars())), 2)))
		}
		I = must(I.Product(t.Context(), groebner.NewIdeal(r, generators)))
	}
	mixed := append([]poly.Poly{r.Zero()}, I.Generators()...)
	for i := 1; i < len(mixed); i++ {
		mixed[i] = mixed[i].Add(mixed[i-1])
	}
	return groebner.NewIdeal(r, mixed)
}

// Primes with the right intersection, as many as the minimal ones and none inside another, are the minimal ones.
func TestPrimesAndRadicalsAgainstSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	script, want := `LIB "primdec.lib"; proc same(ideal I, ideal J) { return(size(reduce(I, std(J))) + size(reduce(J, std(I))) == 0); }`, ""
	for round := range 24 {
		k := []field.Field{field.QQ, must(field.GF(32003)), must(field.GF(2)), must(field.GF(3))}[round%4]
		I := randomUnion(t, random, ringOver(k, 3))
		primes, radical := must(solve.MinimalPrimes(t.Context(), I)), must(solve.Radical(t.Context(), I))
		if len(primes) == 0 {
			assert.True(t, must(I.Contains(t.Context(), number(I.Ring(), 1))))
			continue
		}
		script += fieldtest.SingularRing(I.Ring(), "dp") + "list L = minAssChar(" + singularIdeal(I) + "); int i; int found = 0;\n"
		common := primes[0]
		for _, P := range primes {
			common = must(common.Intersect(t.Context(), P))
			script += "for (i = 1; i <= size(L); i++) { found = found + same(L[i], " + singularIdeal(P) + "); }\n"
		}
		require.True(t, must(common.Equal(t.Context(), radical)), I.Generators())
		script += "size(L); found; kill i, found, basering;\n"
		want += strings.Repeat(fmt.Sprintln(len(primes)), 2)
	}
	assert.Equal(t, want, peertest.Singular(t, script))
}

func TestPrimesThatNoVariableShows(t *testing.T) {
	for _, c := range []struct {
		k             field.Field
		degree, count int
	}{
		{field.QQ, 2, 2}, {field.QQ, 3, 2}, {must(field.GF(2)), 2, 1}, {must(field.GF(2)), 3, 2},
		{must(field.GF(3)), 3, 1}, {must(field.Extension(4, "a")), 3, 3}, {must(field.QQ.WithParameters([]string{"a"})), 2, 2},
	} {
		// Two roots of z·t + 1 differ by a root of unity. In characteristic p, the p-th roots are equal and inseparable.
		r := ringOver(c.k, 4)
		radicand := times(r.Variable(2), r.Variable(3)).Add(number(r, 1))
		I := groebner.NewIdeal(r, []poly.Poly{power(r.Variable(0), c.degree).Sub(radicand), power(r.Variable(1), c.degree).Sub(radicand)})
		assert.Len(t, must(solve.MinimalPrimes(t.Context(), I)), c.count, c)
	}
}

// GF(4) ⊗ GF(4) ⊗ GF(8) is two copies of GF(64).
func TestConjugatePointsOverTheSmallestField(t *testing.T) {
	r := ringOver(must(field.GF(2)), 3)
	var generators []poly.Poly
	for v, degree := range []int{2, 2, 3} {
		generators = append(generators, power(r.Variable(v), degree).Add(r.Variable(v)).Add(number(r, 1)))
	}
	assert.Len(t, must(solve.MinimalPrimes(t.Context(), groebner.NewIdeal(r, generators))), 2)
}
