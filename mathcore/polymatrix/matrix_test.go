package polymatrix

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// random returns a matrix with many zeros and, often, a dependent last row.
func random(t *testing.T, r *rand.Rand, rows, columns int) *Matrix {
	t.Helper()
	k := []field.Field{field.QQ, must(field.GF(2)), must(field.GF(101))}[r.IntN(3)]
	ring, degree := must(poly.NewRing(k, []string{"x", "y"}, poly.Descending, monomial.GRevLex)), r.Int32N(2)
	m := must(Tabulate(t.Context(), ring, rows, columns, func(int, int) (poly.Poly, error) {
		f := ring.Zero()
		for range r.IntN(3) {
			c := must(k.FromRat(big.NewRat(r.Int64N(9)-4, 1+2*r.Int64N(2))))
			f = f.Add(ring.FromTerm(monomial.Term{r.Int32N(degree + 1), r.Int32N(degree + 1)}).Scale(c))
		}
		return f, nil
	}))
	if rows > 2 && r.IntN(3) == 0 {
		for j := range columns {
			m.Row(rows - 1)[j] = m.At(0, j).Sub(m.At(1, j))
		}
	}
	return m
}

// leibniz sums over all permutations.
func leibniz(t *testing.T, m *Matrix, rows, columns []int) poly.Poly {
	t.Helper()
	if len(rows) == 0 {
		return m.delta(0, 0)
	}
	sum := m.ring.Zero()
	for k, j := range columns {
		term := must(m.At(rows[0], j).Mul(t.Context(), leibniz(t, m, rows[1:], slices.Delete(slices.Clone(columns), k, k+1))))
		sum = sum.Add(term.Scale(m.ring.Field().FromInt(1 - 2*int64(k%2))))
	}
	return sum
}

func TestMinorsAndRankAgreeWithTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		m, rank := random(t, r, r.IntN(6), r.IntN(6)), 0
		for k := range 7 {
			var want []poly.Poly
			for rows := range subsets(m.rows, k) {
				for columns := range subsets(m.columns, k) {
					if minor := leibniz(t, m, rows, columns); !minor.IsZero() {
						want, rank = append(want, minor), k
					}
				}
			}
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(must(m.Minors(t.Context(), k))), "size %d of %v", k, m.entries)
		}
		require.Equal(t, rank, must(m.Rank(t.Context())), m.entries)
	}
}

func TestEliminationAgreesWithExpansion(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		n := 1 + r.IntN(5)
		m := random(t, r, n, n)
		form, minors := must(m.eliminate(t.Context(), n, false)), must(m.expand(t.Context(), n))
		require.Equal(t, form.rank() == n, len(minors) == 1)
		if form.rank() < n {
			continue
		}
		require.True(t, form.at(n-1, n-1).Equal(minors[0].Scale(form.scale)))
		inverse, err := m.Pow(t.Context(), -1)
		_, isUnit := minors[0].AsConstant()
		require.Equal(t, isUnit, err == nil)
		if isUnit {
			require.True(t, must(inverse.Mul(t.Context(), m)).Equal(must(m.Pow(t.Context(), 0))))
		}
	}
}

func TestDeterminantsAndRanksAgreeWithMacaulay2(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	var script strings.Builder
	const cases = 12
	for range cases {
		m := random(t, r, 7, 7)
		k := "QQ"
		if p := m.ring.Field().Characteristic(); p > 0 {
			k = fmt.Sprint("ZZ/", p)
		}
		entries := make([]string, len(m.entries))
		for i, f := range m.entries {
			entries[i] = f.String()
		}
		fmt.Fprintf(&script, "R = %s[x, y]; M = matrix(R, pack(7, {%s})); print(det M == %s and rank M == %d)\n",
			k, strings.Join(entries, ", "), must(m.Det(t.Context())), must(m.Rank(t.Context())))
	}
	assert.Equal(t, strings.Repeat("true\n", cases), peertest.Macaulay2(t, script.String()))
}
