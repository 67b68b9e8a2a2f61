package packed

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// eachLayout tries every width, with the largest exponent that it holds.
func eachLayout(r *rand.Rand, order func(n int) monomial.Order, do func(l *Layout, compare func(t, u monomial.Term) int, largest int32)) {
	for _, n := range []int{1, 2, 8, 9, 16, 17, 70, 200} {
		ranking, order := monomial.Ranking(r.Perm(n)), order(n)
		l := NewLayout(ranking, order)
		for _, largest := range []int32{127, 32767, monomial.MaxExponent} {
			do(l, order.Comparer(ranking), largest)
			l, _ = l.Wider()
		}
	}
}

func randomTerm(r *rand.Rand, n int, largest int32) monomial.Term {
	t := make(monomial.Term, n)
	for range r.IntN(5) {
		t[r.IntN(n)] = []int32{1, 1, 2, 3, largest, r.Int32N(largest)}[r.IntN(6)]
	}
	return t
}

func grevlex(int) monomial.Order { return monomial.GRevLex }

func TestArithmeticAgreesWithPlainTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	eachLayout(r, grevlex, func(l *Layout, _ func(t, u monomial.Term) int, largest int32) {
		for range 100 {
			a, b, plain := randomTerm(r, l.NumVars(), largest), randomTerm(r, l.NumVars(), largest), make(monomial.Term, l.NumVars())
			x, y, z := l.One(), l.One(), l.One()
			require.True(t, l.Pack(x, a) && l.Pack(y, b))
			require.Equal(t, a.Degree(), l.Degree(x))
			require.Equal(t, a.Divides(b), l.Divides(x, y))
			l.Quotient(z, x, y)
			l.Unpack(plain, z)
			require.Equal(t, a.Div(b), plain)
			l.LCM(z, x, y)
			l.Unpack(plain, z)
			require.Equal(t, a.LCM(b), plain)
			require.Zero(t, l.Mask(x)&^l.Mask(z))
			require.Equal(t, a.Divides(b), l.IsLCM(y, x, y))
		}
	})
}

func TestProductsAreNumberedOnceAndOverflowIsSeen(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	eachLayout(r, grevlex, func(l *Layout, _ func(t, u monomial.Term) int, largest int32) {
		n, from, to, factor := l.NumVars(), NewTable(l), NewTable(l), l.One()
		terms, ids, products := make([]monomial.Term, 50), make([]uint32, 50), make([]uint32, 50)
		for i := range terms {
			terms[i] = randomTerm(r, n, largest/2)
			ids[i] = from.AddExponents(terms[i])
		}
		for _, m := range terms[:8] {
			l.Pack(factor, m)
			to.FindProducts(products, factor, from, ids)
			to.AddMissing(products, factor, from, ids)
			for i, u := range terms {
				want, _ := m.Mul(u)
				require.Equal(t, to.AddExponents(want), products[i])
			}
		}
		require.False(t, to.Overflowed())
		top := monomial.Variable(n, r.IntN(n))
		l.Pack(factor, top)
		top[slices.Index(top, 1)] = largest
		to.AddMissing([]uint32{Missing}, factor, from, []uint32{from.AddExponents(top)})
		require.True(t, to.Overflowed())
	})
}

func TestSortingFollowsTheOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 2))
	weights := func(n int, shift uint) []*big.Int {
		row := make([]*big.Int, n)
		for i := range row {
			row[i] = new(big.Int).Lsh(big.NewInt(r.Int64N(3)), shift)
		}
		return row
	}
	for _, order := range []func(int) monomial.Order{
		grevlex,
		func(int) monomial.Order { return monomial.Lex },
		func(int) monomial.Order { return monomial.GrLex },
		func(n int) monomial.Order { return monomial.Weight(weights(n, 0), monomial.GRevLex) },
		func(n int) monomial.Order { return monomial.Weight(weights(n, 22), monomial.Lex) },
		func(n int) monomial.Order { return monomial.Weight(weights(n, 70), monomial.Lex) },
		func(n int) monomial.Order {
			return monomial.Weight(weights(n, 0), monomial.Weight(weights(n, 0), monomial.GrLex))
		},
	} {
		eachLayout(r, order, func(l *Layout, compare func(t, u monomial.Term) int, largest int32) {
			table, size := NewTable(l), 600
			if r.IntN(2) == 0 || l.NumVars() > 20 {
				size = 20
			}
			for range size {
				table.AddExponents(randomTerm(r, l.NumVars(), largest))
			}
			ids, err := table.Descending(t.Context())
			require.NoError(t, err)
			require.Len(t, ids, table.Len())
			a, b := make(monomial.Term, l.NumVars()), make(monomial.Term, l.NumVars())
			for i := 1; i < len(ids); i++ {
				l.Unpack(a, table.At(ids[i-1]))
				l.Unpack(b, table.At(ids[i]))
				require.Positive(t, compare(a, b))
			}
		})
	}
}
