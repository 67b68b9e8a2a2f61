package code

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// everyWord lists GF(q)^n.
func everyWord(n int, q int64) [][]int64 {
	words := [][]int64{nil}
	for range n {
		var longer [][]int64
		for _, word := range words {
			for a := range q {
				longer = append(longer, append(slices.Clone(word), a))
			}
		}
		words = longer
	}
	return words
}

func TestWeightsAndCosetsFromTheDefinition(t *testing.T) {
	r, ctx := rand.New(rand.NewPCG(4, 9)), t.Context()
	for round := range 36 {
		q, n := []int64{2, 3, 4, 5, 8, 9}[round%6], []int{8, 5, 5, 4, 3, 3}[round%6]
		all := everyWord(n, q)
		var rows [][]int64
		for range 1 + r.IntN(n) {
			rows = append(rows, all[r.IntN(len(all))])
		}
		c, err := New(ctx, rows, q)
		require.NoError(t, err)
		cosetOf := func(word []int64) string {
			rest, err := c.remainder(ctx, word)
			require.NoError(t, err)
			return fmt.Sprint(rest)
		}
		counts, least, radius := make([]int64, n+1), map[string]int{}, 0
		for _, word := range all {
			coset := cosetOf(word)
			if coset == fmt.Sprint(all[0]) {
				counts[weight(word)]++
			}
			if w, seen := least[coset]; !seen || weight(word) < w {
				least[coset] = weight(word)
			}
		}
		distribution, err := c.WeightDistribution(ctx)
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(counts), fmt.Sprint(distribution))
		if distance, err := c.MinimumDistance(ctx); err == nil {
			require.Equal(t, 1+slices.IndexFunc(counts[1:], func(n int64) bool { return n > 0 }), distance)
		}
		word := all[r.IntN(len(all))]
		nearest, err := c.Decode(ctx, word)
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(all[0]), cosetOf(nearest))
		c.addMultiple(nearest, nearest, c.negative(1), word)
		require.Equal(t, least[cosetOf(word)], weight(nearest))

		leaders, err := c.CosetLeaders(ctx)
		require.NoError(t, err)
		require.Len(t, least, leaders.Len())
		for i := range leaders.Len() {
			require.Equal(t, least[cosetOf(leaders.At(i))], weight(leaders.At(i)))
			radius, least[cosetOf(leaders.At(i))] = max(radius, weight(leaders.At(i))), -1
		}
		require.Equal(t, radius, leaders.CoveringRadius())
	}
}

func TestParametersOfTheFamilies(t *testing.T) {
	ctx := t.Context()
	parameters := func(c *Code, err error) [3]int {
		require.NoError(t, err)
		distance, err := c.MinimumDistance(ctx)
		require.NoError(t, err)
		return [3]int{c.Length(), c.Dimension(), distance}
	}
	require.Equal(t, [3]int{21, 18, 3}, parameters(Hamming(ctx, 3, 4)))
	require.Equal(t, [3]int{15, 5, 11}, parameters(ReedSolomon(ctx, 15, 5, 16)))
	require.Equal(t, [3]int{9, 4, 6}, parameters(ReedSolomon(ctx, 9, 4, 9)))
	require.Equal(t, [3]int{10, 3, 8}, parameters(ReedSolomon(ctx, 10, 3, 256)))
	require.Equal(t, [3]int{32, 16, 8}, parameters(ReedMuller(ctx, 2, 5, 2)))
	require.Equal(t, [3]int{16, 6, 8}, parameters(ReedMuller(ctx, 2, 2, 4)))
	require.Equal(t, [3]int{15, 7, 5}, parameters(BCH(ctx, 15, 5, 1, 2)))
	require.Equal(t, [3]int{23, 12, 7}, parameters(BCH(ctx, 23, 5, 1, 2)))
	require.Equal(t, [3]int{15, 9, 5}, parameters(BCH(ctx, 15, 5, 1, 4)))
	require.Equal(t, [3]int{7, 4, 3}, parameters(Cyclic(ctx, 7, []int64{1, 1, 0, 1}, 2)))
	_, err := Cyclic(ctx, 7, []int64{1, 1, 1}, 2)
	require.ErrorContains(t, err, "must divide x^7 - 1")
}

// Both sides are listed here, with more words than one task takes.
func TestMacWilliamsIdentity(t *testing.T) {
	ctx := t.Context()
	c, err := Cyclic(ctx, 42, append(append([]int64{1}, make([]int64, 20)...), 1), 2)
	require.NoError(t, err)
	dual, err := c.Dual(ctx)
	require.NoError(t, err)
	listed, err := c.countWeights(ctx)
	require.NoError(t, err)
	other, err := dual.countWeights(ctx)
	require.NoError(t, err)
	transformed, err := macWilliams(ctx, other, 2)
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(listed), fmt.Sprint(transformed))
}
