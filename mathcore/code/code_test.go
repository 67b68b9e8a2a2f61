package code

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomRows(random *rand.Rand, k, n int, p int64) [][]int64 {
	rows := make([][]int64, k)
	for i := range rows {
		for range n {
			rows[i] = append(rows[i], random.Int64N(3*p)-p)
		}
	}
	return rows
}

// codewords lists every combination of the rows once, in sorted order.
func codewords(rows [][]int64, n int, p int64) [][]int64 {
	words := [][]int64{make([]int64, n)}
	for _, row := range rows {
		for _, word := range slices.Clone(words) {
			for a := int64(1); a < p; a++ {
				sum := make([]int64, n)
				for j := range sum {
					sum[j] = ((word[j]+a*row[j])%p + p) % p
				}
				words = append(words, sum)
			}
		}
	}
	slices.SortFunc(words, slices.Compare)
	return slices.CompactFunc(words, slices.Equal)
}

func wordsOf(c *Code) [][]int64 { return codewords(c.Rows(), c.Length(), c.Prime()) }

func distance(u, v []int64, p int64) (d int) {
	for j := range u {
		if (u[j]-v[j])%p != 0 {
			d++
		}
	}
	return d
}

func TestConstructionsFollowTheirDefinitions(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(1, 1)), t.Context()
	for range 200 {
		p, n := []int64{2, 3, 5}[random.IntN(3)], 2+random.IntN(4)
		rows := randomRows(random, 1+random.IntN(4), n, p)
		c, words := must(New(ctx, rows, p)), codewords(rows, n, p)
		require.Equal(t, words, wordsOf(c))

		dual := must(c.Dual(ctx))
		require.Equal(t, n, c.Dimension()+dual.Dimension())
		require.True(t, c.Equal(must(dual.Dual(ctx))))
		for _, check := range dual.Rows() {
			for _, row := range rows {
				var product int64
				for j := range row {
					product += row[j] * check[j]
				}
				require.Zero(t, product%p)
			}
		}

		standard, permutation, err := c.StandardForm(ctx)
		require.NoError(t, err)
		require.ElementsMatch(t, positions(n), permutation)
		require.Equal(t, c.Dimension(), standard.Dimension())
		for i, row := range standard.Rows() {
			require.True(t, row[i] == 1 && weight(row[:c.Dimension()]) == 1)
			original := make([]int64, n)
			for j, from := range permutation {
				original[from] = row[j]
			}
			require.Contains(t, words, original)
		}

		j := random.IntN(n)
		for i := range rows {
			rows[i] = slices.Delete(rows[i], j, j+1)
		}
		require.Equal(t, codewords(rows, n-1, p), wordsOf(must(c.Puncture(ctx, j))))
	}
}

func TestDistanceAndDecodingAgreeWithTryingEveryCodeword(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(2, 2)), t.Context()
	for _, size := range []struct {
		p    int64
		k, n int
	}{{2, 6, 10}, {2, 9, 80}, {3, 6, 12}, {5, 4, 9}, {7, 3, 12}, {17, 3, 7}, {61, 2, 6}} {
		for range 25 {
			p, n := size.p, 1+random.IntN(size.n)
			rows := randomRows(random, 1+random.IntN(size.k), n, p)
			for _, row := range rows {
				row[random.IntN(n)], row[random.IntN(n)] = 0, 0
			}
			c, words := must(New(ctx, rows, p)), codewords(rows, n, p)
			nearest := func(word []int64, words [][]int64) int {
				least := n
				for _, other := range words {
					least = min(least, distance(word, other, p))
				}
				return least
			}
			if c.Dimension() > 0 {
				require.Equal(t, nearest(words[0], words[1:]), must(c.MinimumDistance(ctx)), "%v over GF(%d)", rows, p)
			}
			for _, word := range randomRows(random, 4, n, p) {
				decoded := must(c.Decode(ctx, word))
				_, isCodeword := slices.BinarySearchFunc(words, decoded, slices.Compare)
				require.True(t, isCodeword)
				require.Equal(t, nearest(word, words), distance(word, decoded, p), "%v over GF(%d): %v", rows, p, word)
				require.Equal(t, nearest(word, words) == 0, must(c.Contains(ctx, word)))
			}
		}
	}
}

func TestFamiliesHaveTheirParametersAndCorrectErrors(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(3, 3)), t.Context()
	const large = 1<<31 - 1
	reedSolomon := [][]int64{slices.Repeat([]int64{1}, 12)}
	for i := range 4 {
		reedSolomon = append(reedSolomon, slices.Clone(reedSolomon[i]))
		for j := range 12 {
			reedSolomon[i+1][j] *= int64(j)
		}
	}
	for want, c := range map[[3]int]*Code{
		{3, 1, 3}:     must(Hamming(ctx, 2, 2)),
		{7, 4, 3}:     must(Hamming(ctx, 3, 2)),
		{255, 247, 3}: must(Hamming(ctx, 8, 2)),
		{13, 10, 3}:   must(Hamming(ctx, 3, 3)),
		{31, 28, 3}:   must(Hamming(ctx, 3, 5)),
		{63, 6, 32}:   must(must(Hamming(ctx, 6, 2)).Dual(ctx)),
		{23, 12, 7}:   must(Golay(ctx, 2, false)),
		{24, 12, 8}:   must(Golay(ctx, 2, true)),
		{11, 6, 5}:    must(Golay(ctx, 3, false)),
		{12, 6, 6}:    must(Golay(ctx, 3, true)),
		{12, 5, 8}:    must(New(ctx, reedSolomon, large)),
	} {
		require.Equal(t, want, [3]int{c.Length(), c.Dimension(), must(c.MinimumDistance(ctx))})
		for range 5 {
			sent := make([]int64, c.n)
			for _, row := range c.Rows() {
				c.addMultiple(sent, sent, random.Int64N(c.p), row)
			}
			received := slices.Clone(sent)
			for _, j := range random.Perm(c.n)[:(want[2]-1)/2] {
				received[j] += 1 + random.Int64N(c.p-1)
			}
			require.Equal(t, sent, must(c.Decode(ctx, received)), want)
		}
		if want[0] == 23 {
			assert.Equal(t, 8878, c.decoder.Load().Len(), "the Golay code decodes by normal form")
		}
	}
}

func newRing(n int, f field.Field, direction poly.Direction) *poly.Ring {
	names := make([]string, n)
	for j := range names {
		names[j] = fmt.Sprint("x", j+1)
	}
	return must(poly.NewRing(f, names, direction, monomial.GRevLex))
}

func TestIdealAgreesWithBuchbergerOnItsDefinition(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(4, 4)), t.Context()
	for range 100 {
		p, n := []int64{2, 2, 3, 5}[random.IntN(4)], 1+random.IntN(5)
		rows := randomRows(random, 1+random.IntN(3), n, p)
		ring := newRing(n, []field.Field{field.QQ, must(field.GF(p))}[random.IntN(2)], poly.Direction(random.IntN(2)))
		one := ring.FromTerm(make(monomial.Term, n))
		var gens []poly.Poly
		for j := range n {
			gens = append(gens, must(ring.Variable(j).Pow(ctx, p)).Sub(one))
		}
		for _, row := range rows {
			term := make(monomial.Term, n)
			for j, a := range row {
				term[j] = int32(a + p)
			}
			gens = append(gens, ring.FromTerm(term).Sub(one))
		}
		I := must(must(New(ctx, rows, p)).Ideal(ctx, ring))
		weighted := monomial.Weight(monomial.Weights(random.Int64N(9), 1, 0, 7, 2)[:n], monomial.GRevLex)
		for _, order := range []monomial.Order{monomial.Lex, monomial.GrLex, monomial.GRevLex, weighted} {
			want := must(groebner.Buchberger(ctx, groebner.NewIdeal(ring, gens), order, nil))
			require.True(t, want.Equal(must(I.Basis(ctx, order))), "%v over GF(%d) under %v", rows, p, order)
		}
	}
}

func TestBadInput(t *testing.T) {
	ctx := t.Context()
	c, zero := must(Hamming(ctx, 3, 2)), must(New(ctx, [][]int64{{0}}, 2))
	failure := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"row 2 has 1 entries but row 1 has 2": failure(New(ctx, [][]int64{{1, 0}, {1}}, 2)),
		"prime":                               failure(New(ctx, [][]int64{{1, 0}}, 6)),
		"at least one row":                    failure(New(ctx, nil, 2)),
		"the word has 2 entries":              failure(c.Decode(ctx, []int64{1, 0})),
		"no position 7":                       failure(c.Puncture(ctx, 7)),
		"length 1 cannot be punctured":        failure(zero.Puncture(ctx, 0)),
		"zero code":                           failure(zero.MinimumDistance(ctx)),
		"has 3 variables":                     failure(c.Ideal(ctx, newRing(3, field.QQ, poly.Descending))),
		"at least 2 check positions":          failure(Hamming(ctx, 1, 2)),
		"too long to hold":                    failure(Hamming(ctx, 1000, 1<<31-1)),
		"2 or 3":                              failure(Golay(ctx, 5, false)),
	} {
		assert.ErrorContains(t, err, want)
	}
	budgeted, release := task.WithBudget(ctx, 1<<30)
	defer release()
	assert.ErrorIs(t, failure(Hamming(budgeted, 20, 2)), task.ErrMemory)
}

func TestEndlessSearchStops(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, p := range []int64{2, 3, 32003} {
		c := must(New(t.Context(), randomRows(random, 100, 200, p), p))
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		_, err := c.MinimumDistance(ctx)
		cancel()
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	}
}
