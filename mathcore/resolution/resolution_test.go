package resolution_test

import (
	"fmt"
	"maps"
	"math/bits"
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
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func idealOf(ring *poly.Ring, generators ...poly.Poly) *module.Module {
	return module.OfIdeal(groebner.NewIdeal(ring, generators))
}

// randomModules are homogeneous. One in four has two components.
func randomModules(count int) (modules []*module.Module) {
	random := rand.New(rand.NewPCG(13, 0))
	for i := range count {
		ring, components := polytest.Ring(polytest.Characteristics[i%3], 3+random.IntN(3)), 1+i%4/3
		generators := make([][]poly.Poly, 2+random.IntN(4))
		for j := range generators {
			degree := 3 - random.IntN(2) - (components - 1)
			for range components {
				generators[j] = append(generators[j], polytest.Form(random, ring, degree, 1+random.IntN(4-components)))
			}
		}
		modules = append(modules, must(module.New(ring, components, generators)))
	}
	return modules
}

func image(m *polymatrix.Matrix) *module.Module {
	columns := make([][]poly.Poly, m.NumColumns())
	for j := range columns {
		columns[j] = m.Column(j)
	}
	return must(module.New(m.Ring(), m.NumRows(), columns))
}

// assertResolves checks that the first map has the image M, and each later one the kernel of the one before.
func assertResolves(t *testing.T, C *resolution.Resolution, M *module.Module) {
	t.Helper()
	ctx := t.Context()
	assert.LessOrEqual(t, C.Length(), M.Ring().NumVars())
	for i := range C.Length() {
		m := must(C.Map(ctx, i))
		if i > 0 {
			assert.True(t, must(must(C.Map(ctx, i-1)).Mul(ctx, m)).IsZero())
		}
		require.True(t, must(image(m).Equal(ctx, M)), "map %d", i)
		M = must(image(m).Syzygies(ctx))
	}
	assert.Empty(t, must(M.Basis(ctx, module.Order{})).Vectors)
}

func assertNoUnits(t *testing.T, C *resolution.Resolution) {
	t.Helper()
	for i := range C.Length() {
		for _, f := range must(C.Map(t.Context(), i)).Entries() {
			assert.NotZero(t, f.Degree())
		}
	}
}

func TestAgainstMacaulay2(t *testing.T) {
	var script, want strings.Builder
	for _, M := range randomModules(60) {
		script.WriteString(polytest.Macaulay2(M.Ring(), M.Components(), M.Generators()))
		script.WriteString(`B = betti res coker m; print concatenate apply(sort keys B, k -> "{" | k#0 | " " | k#2 | " " | B#k | "}");` + "\n")
		script.WriteString(`print(regularity image m, pdim coker m, dim coker m + pdim coker m == numgens R);` + "\n")
		for _, e := range must(resolution.Betti(t.Context(), M, nil)) {
			fmt.Fprint(&want, e)
		}
		fmt.Fprintf(&want, "\n(%d, %d, %t)\n", must(resolution.Regularity(t.Context(), M, nil)),
			must(resolution.ProjectiveDimension(t.Context(), M)), must(resolution.IsCohenMacaulay(t.Context(), M)))
	}
	assert.Equal(t, peertest.Macaulay2(t, script.String()), want.String())
}

func TestMinimalResolutionsAreExact(t *testing.T) {
	for _, M := range randomModules(36) {
		C := must(resolution.Of(t.Context(), M, nil))
		assertResolves(t, C, M)
		assertNoUnits(t, C)
		assert.Equal(t, must(resolution.Betti(t.Context(), M, nil)), must(C.Betti()))
	}
}

func TestAlternatingSumIsTheHilbertNumerator(t *testing.T) {
	for _, M := range randomModules(48) {
		if M.Ideal() == nil {
			continue
		}
		initial := must(monideal.New(t.Context(), must(M.Ideal().Initial(t.Context(), monomial.GRevLex)), M.Ring().Ranking()))
		series, sums := must(initial.HilbertSeries(t.Context())), map[int64]int64{}
		for _, e := range must(resolution.Betti(t.Context(), M, nil)) {
			sums[e.Degree] += int64(e.Count * (1 - e.Index%2*2))
		}
		for i := range series.Len() {
			degree, c := series.Term(i)
			sums[degree] -= c.Int64()
		}
		maps.DeleteFunc(sums, func(_, sum int64) bool { return sum == 0 })
		assert.Empty(t, sums)
	}
}

func TestWithoutAGrading(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 0))
	for i := range 24 {
		ring := polytest.Ring(polytest.Characteristics[i%3], 3)
		generators := []poly.Poly{polytest.Parse(ring, "1 200 1 110 1 100")}
		for range 1 + random.IntN(3) {
			generators = append(generators, polytest.Form(random, ring, 2+random.IntN(2), 2).Add(polytest.Form(random, ring, 1+random.IntN(2), 1)))
		}
		M := idealOf(ring, generators...)
		C := must(resolution.Of(t.Context(), M, nil))
		assertResolves(t, C, M)
		assertNoUnits(t, C)
	}
}

func TestWeights(t *testing.T) {
	ring := polytest.Ring(0, 3)
	curve := idealOf(ring, polytest.Parse(ring, "1 020 -1 101"), polytest.Parse(ring, "1 300 -1 011"), polytest.Parse(ring, "1 210 -1 002"))
	want := resolution.Table{{0, 0, 1}, {1, 8, 1}, {1, 9, 1}, {1, 10, 1}, {2, 13, 1}, {2, 14, 1}}
	assert.Equal(t, want, must(resolution.Betti(t.Context(), curve, []int64{3, 4, 5})))
	C := must(resolution.Of(t.Context(), curve, nil))
	assert.Equal(t, want, must(C.Betti()))
	assertResolves(t, C, curve)

	_, err := resolution.Betti(t.Context(), curve, nil)
	assert.Equal(t, &resolution.NotGradedError{Weights: []int64{3, 4, 5}}, err)
	_, err = resolution.ProjectiveDimension(t.Context(), idealOf(ring, polytest.Parse(ring, "1 200 1 100")))
	assert.Equal(t, &resolution.NotGradedError{}, err)
}

// TestUnluckyPrime has a constant that vanishes modulo the prime that ranks over QQ are first taken at.
func TestUnluckyPrime(t *testing.T) {
	ring := polytest.Ring(0, 3)
	M := idealOf(ring, polytest.Parse(ring, "1 200"), polytest.Parse(ring, "1 110 65521 002"), polytest.Parse(ring, "1 020"))
	assert.Equal(t, []int{1, 3, 3, 1}, must(resolution.Betti(t.Context(), M, nil)).Totals())
	// The basis has x2^3, which is a generator only modulo 65521.
	ring = polytest.Ring(0, 4)
	M = idealOf(ring, polytest.Parse(ring, "1 2000"), polytest.Parse(ring, "1 1100 65521 0020"), polytest.Parse(ring, "1 1020"))
	C := must(resolution.Of(t.Context(), M, nil))
	assert.Equal(t, []int{1, 2, 1}, C.Ranks())
	assertResolves(t, C, M)
}

// TestLongFractions has bases whose numbers are long enough for the maps to be found as syzygies, unless they have no grading.
func TestLongFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 0))
	for i := range 4 {
		ring := polytest.Ring(0, 3)
		generators := make([]poly.Poly, 3+i%2)
		for j := range generators {
			generators[j] = polytest.Form(random, ring, 3-i/2, 8).Add(polytest.Form(random, ring, 3-i/2*2, 1).Scale(ring.Field().FromInt(1_000_003)))
		}
		M := idealOf(ring, generators...)
		C := must(resolution.Of(t.Context(), M, nil))
		if assertResolves(t, C, M); i < 2 {
			assert.Equal(t, must(resolution.Betti(t.Context(), M, nil)), must(C.Betti()))
		}
	}
}

// TestDenseQuadrics has constant matrices of several panels, of which most rows cancel.
func TestDenseQuadrics(t *testing.T) {
	random, ring := rand.New(rand.NewPCG(6, 0)), polytest.Ring(32003, 7)
	generators := make([]poly.Poly, 7)
	for i := range generators {
		generators[i] = polytest.Form(random, ring, 2, 200)
	}
	C := must(resolution.Of(t.Context(), idealOf(ring, generators...), nil))
	assert.Equal(t, []int{1, 7, 21, 35, 35, 21, 7, 1}, C.Ranks())
	assert.True(t, must(must(C.Map(t.Context(), 1)).Mul(t.Context(), must(C.Map(t.Context(), 2)))).IsZero())
}

func TestSeiler(t *testing.T) {
	for i, M := range randomModules(16) {
		G := must(M.Basis(t.Context(), module.Order{}))
		assertResolves(t, must(resolution.Seiler(t.Context(), must(G.Involutive(t.Context(), involutive.Division(i%2))))), M)
		B, err := G.Involutive(t.Context(), involutive.Pommaret)
		if err != nil || M.Ideal() == nil {
			continue
		}
		// An element gives a generator for each set of its non-multiplicative variables.
		ranks, degree := []int{1}, int64(0)
		for cone := range B.Completion(0).Cones() {
			degree = max(degree, cone.Vertex.Degree())
			for set := range uint(1) << monomial.Term(cone.Powers).Degree() {
				ranks = append(ranks, make([]int, max(0, bits.OnesCount(set)+2-len(ranks)))...)
				ranks[1+bits.OnesCount(set)]++
			}
		}
		C := must(resolution.Seiler(t.Context(), B))
		assert.Equal(t, ranks, C.Ranks())
		assert.Equal(t, must(resolution.Of(t.Context(), M, nil)).Length(), C.Length())
		assert.Equal(t, degree, must(resolution.Regularity(t.Context(), M, nil)))
	}
}

func TestInvariantsOfQuasiStableIdeals(t *testing.T) {
	random := termtest.New(3)
	for range 100 {
		ring := polytest.Ring(2, 4)
		var generators []poly.Poly
		for _, u := range random.Terms(4, 4, 3) {
			generators = append(generators, ring.FromTerm(u))
		}
		for _, u := range termtest.Parse("4000 0500 0040") {
			generators = append(generators, ring.FromTerm(u))
		}
		M := idealOf(ring, generators...)
		table, regularity := must(resolution.Betti(t.Context(), M, nil)), int64(0)
		for _, e := range table {
			regularity = max(regularity, e.Degree-int64(e.Index)+1)
		}
		assert.Equal(t, regularity, must(resolution.Regularity(t.Context(), M, nil)))
		assert.Equal(t, len(table.Totals())-1, must(resolution.ProjectiveDimension(t.Context(), M)))
	}
}

// koszulHomology returns the dimension of Tor_i(R/I, k) in a multidegree, from the Koszul complex of R/I.
func koszulHomology(t *testing.T, ring *poly.Ring, generators []monomial.Term, degree monomial.Term, i int) int {
	t.Helper()
	faces := func(size int) (sets []uint) {
		for set := range uint(1) << len(degree) {
			rest := slices.Clone(degree)
			for v := range rest {
				rest[v] -= int32(set >> v & 1)
			}
			if bits.OnesCount(set) == size && slices.Min(rest) >= 0 && !termtest.InIdeal(generators, rest) {
				sets = append(sets, set)
			}
		}
		return sets
	}
	rank := func(size int) int {
		rows, columns := faces(size), faces(size-1)
		return must(must(polymatrix.Tabulate(t.Context(), ring, len(rows), len(columns), func(r, c int) (poly.Poly, error) {
			if columns[c]&^rows[r] != 0 {
				return ring.Zero(), nil
			}
			before := bits.OnesCount(columns[c] & ((rows[r] ^ columns[c]) - 1))
			return ring.Constant(ring.Field().FromInt(int64(1 - before%2*2))), nil
		})).Rank(t.Context()))
	}
	return len(faces(i)) - rank(i) - rank(i+1)
}

func TestMultigradedAgainstKoszulHomology(t *testing.T) {
	random := termtest.New(7)
	for trial := range 12 {
		ring, terms := polytest.Ring(polytest.Characteristics[trial%3], 4), random.Terms(7, 4, 2)
		var generators []poly.Poly
		for _, u := range terms {
			generators = append(generators, ring.FromTerm(u))
		}
		var want []resolution.MultigradedEntry
		for i := range 5 {
			for _, degree := range slices.SortedFunc(slices.Values(termtest.Box(4, 2)), ring.Compare) {
				if count := koszulHomology(t, ring, terms, degree, i); count > 0 {
					want = append(want, resolution.MultigradedEntry{Index: i, Degree: degree, Count: count})
				}
			}
		}
		assert.Equal(t, want, must(resolution.Multigraded(t.Context(), idealOf(ring, generators...))))
	}
}
