package permgroup

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// closure lists a group from the definition.
func closure(n int, generators [][]int) [][]int {
	elements, seen := [][]int{Identity(n)}, map[string]bool{fmt.Sprint(Identity(n)): true}
	for i := 0; i < len(elements); i++ {
		for _, g := range generators {
			if h := Compose(g, elements[i]); !seen[fmt.Sprint(h)] {
				seen[fmt.Sprint(h)], elements = true, append(elements, h)
			}
		}
	}
	return elements
}

func image(vectors [][]int32, g []int) (moved [][]int32) {
	for _, v := range vectors {
		w := make([]int32, len(v))
		for i, entry := range v {
			w[g[i]] = entry
		}
		moved = append(moved, w)
	}
	slices.SortFunc(moved, slices.Compare)
	return moved
}

func same(a, b [][]int32) bool { return slices.EqualFunc(a, b, slices.Equal) }

func search(t *testing.T, l *Labeller, n int, vectors [][]int32) string {
	var s Structure
	s.Reset(n)
	for _, v := range vectors {
		s.AddVector(v)
	}
	require.NoError(t, l.Search(t.Context(), &s))
	return string(l.Certificate())
}

// randomVectors are closed under a permutation, so that they have automorphisms and ties.
func randomVectors(r *rand.Rand, n int, label int32) (vectors [][]int32) {
	powers := closure(n, [][]int{r.Perm(n)})
	for range r.IntN(3) {
		v := make([]int32, n)
		for range 2 {
			v[r.IntN(n)] = label
		}
		for _, g := range powers {
			vectors = append(vectors, image([][]int32{v}, g)...)
		}
	}
	return image(vectors, Identity(n))
}

func TestAgainstListedGroups(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		n := 1 + r.IntN(6)
		generators := [][]int{r.Perm(n), r.Perm(n)}[:1+r.IntN(2)]
		if round%3 == 0 {
			generators = [][]int{append(Identity(n)[1:], 0), append([]int{1, 0}, Identity(max(n, 2))[2:]...)}[:min(n, 2)]
		}
		chain, err := NewChain(t.Context(), n, generators)
		require.NoError(t, err)
		elements := closure(n, generators)
		require.EqualValues(t, len(elements), chain.Order().Int64())
		require.Contains(t, elements, chain.Element(r.IntN(len(elements))))
		g := r.Perm(n)
		require.Equal(t, slices.ContainsFunc(elements, func(h []int) bool { return slices.Equal(g, h) }), chain.Contains(g))

		l := NewLabeller(chain)
		if round%3 == 0 {
			l = NewLabeller(nil)
		}
		vectors := randomVectors(r, n, []int32{1, -5}[round%2])
		other, stabiliser, equivalent := image(vectors, g), 0, false
		for _, h := range elements {
			moved := image(vectors, h)
			equivalent = equivalent || same(moved, other)
			if same(moved, vectors) {
				stabiliser++
			}
		}
		certificate := search(t, l, n, vectors)
		require.True(t, chain.Contains(l.Labelling()))
		require.EqualValues(t, stabiliser, l.StabiliserOrder().Int64())
		require.Len(t, closure(n, l.Automorphisms()), stabiliser)
		canonical := image(vectors, l.Labelling())
		require.Equal(t, equivalent, certificate == search(t, l, n, other))
		require.Equal(t, equivalent, same(canonical, image(other, l.Labelling())))
	}
}

func TestLargeGroupsAreNotListed(t *testing.T) {
	const n = 30
	chain, err := NewChain(t.Context(), n, [][]int{append(Identity(n)[1:], 0), append([]int{1, 0}, Identity(n)[2:]...)})
	require.NoError(t, err)
	require.Equal(t, new(big.Int).MulRange(1, n), chain.Order())
	l := NewLabeller(chain)
	search(t, l, n, [][]int32{append(slices.Repeat([]int32{1}, n-1), 2)})
	require.Equal(t, new(big.Int).MulRange(1, n-1), l.StabiliserOrder())
}
