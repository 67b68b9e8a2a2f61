package formats_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/internal/peertest"
	"github.com/starbar-kernel/starbar/lang/internal/formats"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// idealsInEveryOrder returns ideals of rings in three variables, which take the lists of names in turn.
func idealsInEveryOrder(t *testing.T, names []string, heavy int64) (ideals []formats.Ideal) {
	t.Helper()
	random := rand.New(rand.NewPCG(7, 8))
	for i, order := range []monomial.Order{
		monomial.Lex, monomial.GrLex, monomial.GRevLex,
		monomial.Weight(monomial.Weights(1, 0, 3), monomial.GrLex),
		monomial.Weight(monomial.Weights(2<<40, 1<<40, 1<<40), monomial.GRevLex),
		monomial.Weight(monomial.Weights(heavy, heavy, heavy-1), monomial.GRevLex),
		monomial.Matrix([][]*big.Int{monomial.Weights(1, 2, 1), monomial.Weights(0, -1, 3), monomial.Weights(1, 0, 0)}),
	} {
		for k, direction := range []poly.Direction{poly.Ascending, poly.Descending} {
			ideals = append(ideals, randomIdeal(t, random, newRing(t, []int64{0, 2147483647}[(i+k)%2], names[(i+k)%len(names)], direction, order)))
		}
	}
	return ideals
}

// assertSameBases compares with one line for each ideal, on which a peer has printed its basis.
func assertSameBases(t *testing.T, ideals []formats.Ideal, printed string) {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(printed), "\n")
	require.Len(t, lines, len(ideals), printed)
	for i, I := range ideals {
		theirs := ideal(t, I.Ring, strings.Split(lines[i], ",")...)
		assert.ElementsMatch(t, monic(basisOf(t, I, I.Ring.Order()).Polys()), monic(theirs.Generators), I.Ring.String())
	}
}

func nameOfIdeal(I formats.Ideal) string {
	if I.Ring.Names()[1] == "I" {
		return "I0"
	}
	return "I"
}

func TestSingularFindsTheSameBasisInEveryOrder(t *testing.T) {
	ideals, script := idealsInEveryOrder(t, awkwardNames, 2e9), "option(redSB);"
	for _, I := range ideals {
		script += write(t, I, formats.Singular) + "short = 0; string(std(" + nameOfIdeal(I) + ")); execute(\"kill \" + nameof(basering));\n"
	}
	assertSameBases(t, ideals, peertest.Singular(t, script))
}

func TestSingularHasRoomForLargeExponentsAndWeights(t *testing.T) {
	heavy := monomial.Weight(monomial.Weights(1e6, 2, 2), monomial.Lex)
	for _, I := range []formats.Ideal{
		ideal(t, newRing(t, 0, "x y z w", poly.Descending, monomial.GRevLex), "x^100000 - y", "z*w - 1"),
		ideal(t, newRing(t, 0, "x y z", poly.Descending, heavy), "y*z^2 + x^2*z + 1", "x*y + x + 1", "x*y^2 + x + 1"),
	} {
		assertSameBases(t, []formats.Ideal{I}, peertest.Singular(t, write(t, I, formats.Singular)+"short = 0; option(redSB); string(std(I));"))
	}
}

func TestMacaulay2FindsTheSameBasisInEveryOrder(t *testing.T) {
	ideals, script := idealsInEveryOrder(t, []string{"x y z", "x1 x2 x10", "pi zeta gcd", "det α e", "R I R0"}, 1e6), ""
	for _, I := range ideals {
		script += write(t, I, formats.Macaulay2) + `print demark(",", toString \ flatten entries gens gb ` + nameOfIdeal(I) + ")\n" +
			"R = symbol R; I = symbol I; R0 = symbol R0\n"
	}
	assertSameBases(t, ideals, peertest.Macaulay2(t, script))
}

// sumOfAll returns the ideal of the sum of variables named by each of the words that can name one.
func sumOfAll(t *testing.T, words string) formats.Ideal {
	t.Helper()
	var names []string
	seen := map[string]bool{}
	for _, word := range strings.FieldsFunc(words, func(c rune) bool { return c == ',' || c == '\n' }) {
		if regexp.MustCompile(`^[A-Za-z][A-Za-z\d]*$`).MatchString(word) && !seen[word] {
			names, seen[word] = append(names, word), true
		}
	}
	require.Greater(t, len(names), 200)
	ring := newRing(t, 0, strings.Join(names, " "), poly.Descending, monomial.GRevLex)
	sum := ring.Zero()
	for v := range names {
		sum = sum.Add(ring.Variable(v))
	}
	return formats.Ideal{Ring: ring, Generators: []poly.Poly{sum}}
}

func TestEveryWordOfSingularCanNameAVariable(t *testing.T) {
	I := sumOfAll(t, peertest.Singular(t, "string(reservedNameList()); string(names(Top));")+"basering,Current")
	assert.Equal(t, fmt.Sprintln(I.Ring.NumVars()), peertest.Singular(t, write(t, I, formats.Singular)+"size(I[1]);"))
	assert.Contains(t, formats.Respelt(I.Ring, formats.Singular), "gcd as gcd_")
}

func TestEveryKindOfWordOfMacaulay2CanNameAVariable(t *testing.T) {
	I := sumOfAll(t, peertest.Macaulay2(t, `print demark(",", select(keys Core.Dictionary, s -> #s < 5 or instance(getGlobalSymbol s, Keyword)))`)+
		"ideal,matrix,getSymbol,GRevLex,MonomialOrder")
	text := write(t, I, formats.Macaulay2)
	name := regexp.MustCompile(`(\w+) = ideal`).FindStringSubmatch(text)[1]
	assert.Equal(t, fmt.Sprintln(I.Ring.NumVars()), peertest.Macaulay2(t, text+"print length terms "+name+"_0"))
}

func TestPeersReadMatricesOfPolynomials(t *testing.T) {
	I := ideal(t, newRing(t, 0, "A y", poly.Descending, monomial.Lex), "A", "0", "1/2", "-y", "y^2", "3")
	m, err := polymatrix.New(I.Ring, 2, 3, I.Generators)
	require.NoError(t, err)
	content := formats.PolyMatrix{Matrix: m}
	assert.Equal(t, "-y\n1/2\n", peertest.Singular(t, write(t, content, formats.Singular)+"A0[2,1]; A0[1,3];"))
	assert.Equal(t, "{-y, 1/2}\n", peertest.Macaulay2(t, write(t, content, formats.Macaulay2)+"print toString {A0_(1,0), A0_(0,2)}"))
}

func TestSingularReadsMatrices(t *testing.T) {
	for _, corner := range []string{"-2147483647", "123456789012345678901"} {
		script := write(t, matrix(t, "1,2,3\n"+corner+",5,6"), formats.Singular) + "nrows(A); A[1,3]; A[2,1];"
		assert.Equal(t, []string{"2", "3", corner}, strings.Fields(peertest.Singular(t, script)))
	}
}

func TestPeersReadParametersAndExtensionFields(t *testing.T) {
	five, err := field.GF(5)
	require.NoError(t, err)
	var singular, macaulay2 string
	for _, c := range []struct {
		field    func() (field.Field, error)
		relation string
	}{
		{func() (field.Field, error) { return field.QQ.WithParameters([]string{"a", "det"}) }, "a == a"},
		{func() (field.Field, error) { return five.WithParameters([]string{"a"}) }, "5*a == 0"},
		{func() (field.Field, error) { return field.Extension(27, "a") }, "a^3 == a - 1"},
		{func() (field.Field, error) { return field.Extension(7, "a") }, "a == 3"},
	} {
		k, err := c.field()
		require.NoError(t, err)
		ring, err := poly.NewRing(k, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
		require.NoError(t, err)
		a := k.Generator(0)
		quotient, err := k.Div(k.Sub(a, k.FromInt(1)), k.Mul(k.FromInt(2), k.Add(a, k.FromInt(1))))
		require.NoError(t, err)
		I := formats.Ideal{Ring: ring, Generators: []poly.Poly{ring.Variable(0).Scale(quotient).Sub(ring.Variable(1))}}
		const cleared = " * 2*(a + 1) == (a - 1)*x - 2*(a + 1)*y"
		singular += write(t, I, formats.Singular) + "(I[1]" + cleared + ") && (" + c.relation + "); kill R;\n"
		macaulay2 += write(t, I, formats.Macaulay2) + "print(I_0" + cleared + " and " + c.relation + "); scan({symbol a, symbol x, symbol y}, s -> s <- s)\n"
		for _, format := range []formats.Format{formats.Gfan, formats.Msolve} {
			_, err := formats.Write(t.Context(), I, format)
			assert.ErrorContains(t, err, "hold only QQ and GF(p), not "+k.String())
		}
	}
	assert.Equal(t, "1\n1\n1\n1\n", peertest.Singular(t, singular))
	assert.Equal(t, "true\ntrue\ntrue\ntrue\n", peertest.Macaulay2(t, macaulay2))
}
