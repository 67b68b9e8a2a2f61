package lang_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/starbar-kernel/starbar/lang"
)

// printedPolynomial is long enough to be read as one token. Terms repeat, and some are zero.
func printedPolynomial(r *rand.Rand, terms int) string {
	text := []string{"", "-"}[r.IntN(2)] + "1*x"
	for range terms {
		factors := []string{[]string{"0", "1", "7", "012", "999999999999999999"}[r.IntN(5)]}
		for range r.IntN(4) {
			factors = append(factors, []string{"x", "y", "z_1", "z1"}[r.IntN(4)]+[]string{"", "^0", "^2", "^11"}[r.IntN(4)])
		}
		if len(factors) > 1 && r.IntN(2) == 0 {
			factors = factors[1:]
		}
		text += []string{"+", "-", " + ", " - "}[r.IntN(4)] + strings.Join(factors, "*")
	}
	return text
}

// Spaces around each * keep a polynomial from the quick reader.
func TestPrintedPolynomialIsReadAsAnyExpression(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	outcome := func(code string) string {
		output, err := runCell(t, lang.NewSession(), code)
		output, _, _ = strings.Cut(output, "\n")
		return output + kindOf(err)
	}
	for _, ring := range []string{"QQ[x, y, z1]", "GF(7)[x < y < z1] order lex", "QQ(y)[x, z1]", "GF(4, y)[x, z1]", "QQ[x, y]"} {
		for _, use := range []string{
			"f = %s\nf", "(%s)(x + 1)", "[1, %s, 2]", "(%s\n - x)", "f = %s\n-x", "f = %s\r\nf", "2^3*(%s)", "f = %s if x else 0\nf", "ideal(x) + (%s)",
			"L = [%s, -x*y, 0*x, z1]\nL", "ideal(x^2, %s,\n y)", "U = {x*y, %s}\nU", "len([x^2, %s,])", "len((x^2, %s))", "L = [x^2, %s, 1]\ntype(L[2])",
			"U = {x^2, %s: 1}", "max(x^2, %s, key=degree)", "y = 2\nL = [x^2, %s]\nL", "x(x^2, %s)", "L = [x^2, %s] = 1", "def f(y): return tuple([x^2, %s])\nf(2)",
			"f = %s*xy\nf", "f = %s*x^2^2\nf", "f = %s+x/2\nf", "f = %s+2x\nf", "f = %s+1.5\nf", "f = %s+9999999999999999999\nf", "f = %s+\n",
			"f = %s+x^999999999*x^999999999*x^999999999\nf", "f = %s+x^9999999999\nf", "f = %s+lambda\nf",
			"def f(y): return (%s)\nf(2)", "parallel_map(lambda k: (%s), [1, 2])", "t = y; y = x; x = t\n(%s)", "y = 2\n(%s)", "x = y = z1 = 2\n(%s)",
		} {
			text := printedPolynomial(r, 40)
			code := "ring " + ring + "\n" + use
			assert.Equal(t, outcome(fmt.Sprintf(code, strings.ReplaceAll(text, "*", " * "))), outcome(fmt.Sprintf(code, text)), code, text)
		}
	}
	text := printedPolynomial(r, 10_000)
	assert.Equal(t, "True", outcome(fmt.Sprintf("ring QQ[x, y, z1]\n(%s) == (%s)", text, strings.ReplaceAll(text, "*", " * "))))
}
