package stable_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/polytest"
	"github.com/starbar-kernel/starbar/mathcore/internal/termtest"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/stable"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// isOfKind tries every move on the generators and on their products with each variable.
func isOfKind(generators []monomial.Term, ranking monomial.Ranking, kind stable.Kind) bool {
	members := slices.Clone(generators)
	for _, g := range generators {
		for v := range g {
			members = append(members, must(g.Mul(monomial.Variable(len(g), v))))
		}
	}
	for _, t := range members {
		for i, small := range ranking {
			if t[small] == 0 || kind == stable.Any {
				continue
			}
			for _, large := range ranking[i+1:] {
				u := slices.Clone(t)
				if u[small], u[large] = t[small]-1, t[large]+1; !termtest.InIdeal(generators, u) {
					return false
				}
			}
			if kind == stable.Stable {
				break
			}
		}
	}
	return true
}

func listed(t *testing.T, ranking monomial.Ranking, colength int, kind stable.Kind) (ideals [][]monomial.Term) {
	t.Helper()
	for e := stable.Enumerate(ranking, colength, kind); must(e.Next(t.Context())); {
		ideals = append(ideals, e.Generators())
	}
	return ideals
}

func TestOrderIdealsArePartitions(t *testing.T) {
	// The numbers of integer, plane and solid partitions.
	for n, want := range map[int][]int{1: {1, 1, 1}, 2: {1, 1, 2, 3, 5, 7, 11, 15}, 3: {1, 1, 3, 6, 13, 24, 48, 86}, 4: {1, 1, 4, 10, 26, 59, 140}} {
		for colength, count := range want {
			distinct, ranking := map[string]bool{}, monomial.Descending(n)
			for e := stable.Enumerate(ranking, colength, stable.Any); must(e.Next(t.Context())); count-- {
				I := must(monideal.New(t.Context(), e.Generators(), ranking))
				assert.Len(t, I.Generators(), len(e.Generators()))
				assert.ElementsMatch(t, must(I.Escalier(t.Context())), e.OrderIdeal())
				assert.Len(t, e.OrderIdeal(), colength)
				require.False(t, distinct[termtest.Format(I.Generators())])
				distinct[termtest.Format(I.Generators())] = true
			}
			assert.Zero(t, count)
		}
	}
}

func TestKindsAgainstBruteForce(t *testing.T) {
	for n, most := range map[int]int{1: 3, 2: 12, 3: 9, 4: 8, 5: 6} {
		ranking := monomial.Descending(n)
		for colength := range most + 1 {
			all := listed(t, ranking, colength, stable.Any)
			for _, kind := range []stable.Kind{stable.Stable, stable.StronglyStable} {
				var want [][]monomial.Term
				for _, generators := range all {
					holds := isOfKind(generators, ranking, kind)
					require.Equal(t, holds, must(stable.Is(t.Context(), must(monideal.New(t.Context(), generators, ranking)), kind)))
					if holds {
						want = append(want, generators)
					}
				}
				assert.Equal(t, want, listed(t, ranking, colength, kind))
				assert.EqualValues(t, len(want), must(stable.Count(t.Context(), n, colength, kind)).Int64())
			}
		}
	}
}

func TestCountAgainstListing(t *testing.T) {
	for n, colength := range map[int]int{2: 40, 3: 26, 4: 20, 6: 16} {
		for _, kind := range []stable.Kind{stable.Stable, stable.StronglyStable} {
			assert.EqualValues(t, len(listed(t, monomial.Ascending(n), colength, kind)), must(stable.Count(t.Context(), n, colength, kind)).Int64())
		}
	}
}

// TestBorelFixedBySubstitution adds each larger variable to each smaller one.
func TestBorelFixedBySubstitution(t *testing.T) {
	for _, p := range []int64{0, 2, 3} {
		ring, fixed := polytest.Ring(p, 3), 0
		for _, generators := range listed(t, ring.Ranking(), 9, stable.Any) {
			want := true
			for _, move := range [][2]int{{1, 0}, {2, 0}, {2, 1}} {
				images := []poly.Poly{ring.Variable(0), ring.Variable(1), ring.Variable(2)}
				images[move[0]] = images[move[0]].Add(images[move[1]])
				for _, g := range generators {
					f := must(ring.FromTerm(g).Substitute(t.Context(), images))
					for k := range f.Len() {
						want = want && termtest.InIdeal(generators, f.Term(k))
					}
				}
			}
			require.Equal(t, want, must(stable.IsBorelFixed(t.Context(), must(monideal.New(t.Context(), generators, ring.Ranking())), p)))
			if want {
				fixed++
			}
		}
		assert.Equal(t, p != 0, fixed > 17, "characteristic p has more than the 17 strongly stable ones")
	}
}

func TestLexIdealHasTheHilbertFunctionAndIsMadeOfSegments(t *testing.T) {
	random := termtest.New(1)
	for i := range 40 {
		ranking := monomial.Descending(1 + i%3)
		I := must(monideal.New(t.Context(), random.Terms(1+i%4, len(ranking), 2), ranking))
		terms := must(stable.Lex(t.Context(), I))
		L := must(monideal.New(t.Context(), terms, ranking))
		assert.Len(t, L.Generators(), len(terms))
		require.True(t, must(must(L.HilbertSeries(t.Context())).Equal(t.Context(), must(I.HilbertSeries(t.Context())))))
		entered := map[int64]bool{}
		for _, u := range termtest.Sorted(termtest.Box(len(ranking), 7), ranking) {
			require.False(t, entered[u.Degree()] && !L.Contains(u))
			entered[u.Degree()] = L.Contains(u)
		}
	}
}

// bestPartition is the largest depth over all partitions of the points into intervals, as Herzog, Vladoiu and Zheng define it.
func bestPartition(points []monomial.Term, top int32) int {
	if len(points) == 0 {
		return stable.NoDepth
	}
	best := -1
	for _, end := range points {
		size, depth := 1, 0
		for v, e := range end {
			if size *= int(max(0, e-points[0][v]+1)); e == top {
				depth++
			}
		}
		rest := slices.DeleteFunc(slices.Clone(points), func(u monomial.Term) bool { return points[0].Divides(u) && u.Divides(end) })
		if depth > best && size > 0 && len(points)-len(rest) == size {
			best = max(best, min(depth, bestPartition(rest, top)))
		}
	}
	return best
}

func TestStanleyDepthAgainstAllPartitions(t *testing.T) {
	random := termtest.New(9)
	for i := range 80 {
		n, top, outside := 4, int32(1), i%2 == 0
		if i%4 < 2 {
			n, top = 3, 2
		}
		ranking := monomial.Ascending(n)
		I := must(monideal.New(t.Context(), random.Terms(2+i%3, n, top), ranking))
		s := must(stable.StanleyDepth(t.Context(), I, outside))
		points := slices.DeleteFunc(termtest.Sorted(termtest.Box(n, top), ranking), func(u monomial.Term) bool { return I.Contains(u) == outside })
		require.Equal(t, bestPartition(points, top), s.Depth, termtest.Format(I.Generators()))

		cones := must(s.Cones(t.Context()))
		for _, cone := range cones {
			assert.GreaterOrEqual(t, n-int(monomial.Term(cone.Powers).Degree()), s.Depth)
		}
		for _, u := range termtest.Box(n, top+1) {
			holding := slices.DeleteFunc(slices.Clone(cones), func(c involutive.Cone) bool { return !c.Contains(u) })
			require.Equal(t, I.Contains(u) != outside, len(holding) == 1)
			require.Less(t, len(holding), 2)
		}
	}
}

// TestStanleyDepthOfTheMaximalIdeal is ⌈n/2⌉, by a theorem of Biró, Howard, Keller, Trotter and Young.
func TestStanleyDepthOfTheMaximalIdeal(t *testing.T) {
	for n := 1; n <= 8; n++ {
		var variables []monomial.Term
		for v := range n {
			variables = append(variables, monomial.Variable(n, v))
		}
		I := must(monideal.New(t.Context(), variables, monomial.Ascending(n)))
		assert.Equal(t, (n+1)/2, must(stable.StanleyDepth(t.Context(), I, false)).Depth)
	}
}
