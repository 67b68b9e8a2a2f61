package formats_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// awkwardNames begin one another, or are what the writers would call a ring and an ideal.
var awkwardNames = []string{"x y z", "x1 x2 x10", "a ab b", "x x1 x01", "x x_ y", "R I R0", "i n e"}

// randomIdeal has no zero generator, since writers leave those out.
func randomIdeal(t *testing.T, random *rand.Rand, ring *poly.Ring) formats.Ideal {
	t.Helper()
	names, generators := ring.Names(), make([]string, 2)
	for i := range generators {
		generators[i] = fmt.Sprintf("%s^2*%s^2", names[i], names[i+1])
		for range 3 {
			generators[i] += fmt.Sprintf(" + %d/%d*%s^%d*%s", random.IntN(19)-9, 1+random.IntN(4),
				names[random.IntN(len(names))], random.IntN(3), names[random.IntN(len(names))])
		}
		generators[i] += " - 123456789012345678901/2"
	}
	return ideal(t, ring, generators...)
}

func TestIdealsReadBackInTheirOwnRing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, names := range awkwardNames {
		for _, direction := range []poly.Direction{poly.Ascending, poly.Descending} {
			for _, p := range []int64{0, 7, 32003} {
				I := randomIdeal(t, random, newRing(t, p, names, direction, monomial.Lex))
				for _, format := range []formats.Format{formats.Gfan, formats.Msolve} {
					back, err := read(t, "a", write(t, I, format), formats.Options{Ring: I.Ring})
					require.NoError(t, err)
					assert.Equal(t, describe(I), describe(back), format)
				}
			}
		}
	}
}

func TestAnotherRingIsNotTaken(t *testing.T) {
	for _, ring := range []*poly.Ring{
		newRing(t, 7, "x y", poly.Descending, monomial.Lex),
		newRing(t, 0, "y x", poly.Descending, monomial.Lex),
		newRing(t, 0, "x y z", poly.Descending, monomial.Lex),
	} {
		content, err := read(t, "a", "Q[x,y]{x}", formats.Options{Ring: ring})
		require.NoError(t, err)
		assert.Equal(t, "QQ[x, y]: x", describe(content))
	}
}

func TestSmallMatricesReadBackUnderAnyName(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		m, width := make(formats.Matrix, 1+random.IntN(4)), 1+random.IntN(3)
		for i := range m {
			for range width {
				m[i] = append(m[i], field.QQ.FromInt(random.Int64N(5)-1))
			}
		}
		for format, name := range map[formats.Format]string{
			formats.CSV: "a.csv", formats.TSV: "a.tsv", formats.Columns: "a.txt", formats.FourTiTwo: "a.mat",
		} {
			require.Equal(t, describe(m), outcome(t, name, write(t, m, format)), format)
		}
	}
}

func TestTexts(t *testing.T) {
	weighted := monomial.Weight(monomial.Weights(1, 2), monomial.GrLex)
	I := ideal(t, newRing(t, 0, "x1 x10", poly.Ascending, weighted), "x10^2 - x1/2", "0", "-3")
	marked := I
	marked.Marks = []monomial.Term{{1, 0}, nil, {0, 0}}
	zero := ideal(t, newRing(t, 5, "x", poly.Descending, monomial.GRevLex))
	C, err := code.New(t.Context(), [][]int64{{1, 1, 2, 0}, {0, 1, 1, 2}}, 3)
	require.NoError(t, err)
	for _, c := range []struct {
		content formats.Content
		format  formats.Format
		want    string
	}{
		{I, formats.Gfan, "Q[x01,x10]\n{\nx10^2-1/2*x01,\n-3\n}\n"},
		{marked, formats.Gfan, "Q[x01,x10]\n{\n-1/2*x01+x10^2,\n-3\n}\n"},
		{I, formats.Msolve, "x10,x1\n0\nx10^2-1/2*x1,\n-3\n"},
		{zero, formats.Msolve, "x\n5\n0\n"},
		{I, formats.Macaulay2, "R = QQ[x10,x1, MonomialOrder => {Weights => {2,1}, Weights => {1,1}, Lex => 2}];\n" +
			"I = ideal matrix(R, {{\n  x10^2-1/2*x1,\n  -3}});\n"},
		{zero, formats.Macaulay2, "R = ZZ/5[x, MonomialOrder => {GRevLex => 1}];\nI = ideal matrix(R, {{\n  0}});\n"},
		{matrix(t, "1,1/2\n3,4"), formats.Macaulay2, "A = matrix(QQ, {\n  {1,1/2},\n  {3,4}});\n"},
		{formats.Code{Code: C}, formats.Macaulay2, "A = matrix(ZZ/3, {\n  {1,0,1,1},\n  {0,1,1,2}});\n"},
		{formats.Code{Code: C}, formats.CIDGEL, "M: { 2 4 3 :\n1 0 1 1\n0 1 1 2\n}\n"},
		{formats.Code{Code: C}, formats.CSV, "1,0,1,1\n0,1,1,2\n"},
	} {
		assert.Equal(t, c.want, write(t, c.content, c.format))
	}
}

func TestWriteRefusesWhatThePeerWouldNotRead(t *testing.T) {
	in := func(p int64, names string, order monomial.Order, generators ...string) formats.Ideal {
		return ideal(t, newRing(t, p, names, poly.Descending, order), generators...)
	}
	heavy := func(weight int64) monomial.Order { return monomial.Weight(monomial.Weights(weight, 1), monomial.Lex) }
	for _, c := range []struct {
		content formats.Content
		format  formats.Format
		want    string
	}{
		{in(32771, "x", monomial.Lex), formats.Gfan, "primes up to 32749"},
		{in(0, "x", monomial.Lex, "x^1000000000"), formats.Gfan, "exponents up to"},
		{in(0, "α", monomial.Lex), formats.Singular, "cannot name a variable α"},
		{in(0, "a_b", monomial.Lex), formats.Macaulay2, "cannot name a variable a_b"},
		{in(0, "x y", heavy(1<<40)), formats.Singular, "weights must be below 2^31"},
		{in(0, "x y", heavy(1e9), "x^3"), formats.Macaulay2, "the degree or weight 3000000000"},
		{in(0, "x y", monomial.GRevLex, "(x*y)^2000000000"), formats.Macaulay2, "the degree or weight 4000000000"},
		{in(0, "x", monomial.Lex), formats.CSV, "hold no polynomials"},
		{matrix(t, "1/2"), formats.FourTiTwo, "only integers"},
		{matrix(t, "1"), formats.CIDGEL, "code(rows, p)"},
		{matrix(t, "1"), formats.Gfan, "toric_ideal(A)"},
		{formats.Matrix{}, formats.CSV, "empty"},
	} {
		_, err := formats.Write(t.Context(), c.content, c.format)
		assert.ErrorContains(t, err, c.want)
	}
}

func TestWriteNoticesCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := formats.Write(ctx, slices.Repeat(matrix(t, strings.Repeat("1,", 1000)), 1000), formats.CSV)
	assert.ErrorIs(t, err, context.Canceled)
}
