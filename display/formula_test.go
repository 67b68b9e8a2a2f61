package display

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/notation"
	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// polynomialOf has the given coefficients, such as "1 -3/2", on the terms.
func polynomialOf(t *testing.T, r *poly.Ring, coefficients string, terms []monomial.Term) poly.Poly {
	t.Helper()
	var elements []field.Element
	for word := range strings.FieldsSeq(coefficients) {
		rational, ok := new(big.Rat).SetString(word)
		require.True(t, ok)
		element, err := r.Field().FromRat(rational)
		require.NoError(t, err)
		elements = append(elements, element)
	}
	return r.FromTerms(elements, terms)
}

func TestFormulas(t *testing.T) {
	r, words := ranked(t, "x1 x2"), ranked(t, "alpha speed")
	seven, err := field.GF(7)
	require.NoError(t, err)
	modular, err := poly.NewRing(seven, []string{"x", "y"}, poly.Descending, monomial.Lex)
	require.NoError(t, err)
	x, half := Polynomial(r.Variable(0)), Number(big.NewRat(-1, 2))
	for _, c := range []struct {
		view        View
		text, latex string
	}{
		{half, "−1/2", `-\frac{1}{2}`},
		{Polynomial(r.Zero()), "0", "0"},
		{Polynomial(polynomialOf(t, r, "-1 3/2 -1", exponents(t, "2,10 1,0 0,0"))), "−x₁²x₂¹⁰ + (3/2)x₁ − 1", `-x_{1}^{2}x_{2}^{10} + \frac{3}{2}x_{1} - 1`},
		{Polynomial(polynomialOf(t, modular, "1 6", exponents(t, "1,0 0,1"))), "x − y", "x - y"},
		{Polynomial(words.FromTerm(monomial.Term{2, 1})), "α²·speed", `\alpha ^{2}{\cdot}\mathit{speed}`},
		{Ring(modular), "𝔽₇[x > y], lex", `\mathbb{F}_{7}[x > y],\ \mathrm{lex}`},
		{Set(nil, 0), "∅", `\emptyset`},
		{Tuple([]View{Infinity()}, 1), "(∞,)", `(\infty ,)`},
		{Dict([]View{x}, []View{Plain("None")}, 1), "{x₁: None}", `\{x_{1}\colon \mathrm{None}\}`},
		{List([]View{x, half}, 1002), "[x₁, −1/2, … (1,000 more)]", `[x_{1}, -\frac{1}{2}, \ldots \mbox{ (1,000 more)}]`},
	} {
		assert.Equal(t, c.text, c.view.Text())
		assert.Equal(t, c.latex, c.view.LaTeX())
	}
}

func TestMarkedTermComesFirst(t *testing.T) {
	p := polynomialOf(t, ranked(t, "x y"), "1 -1 5", exponents(t, "2,0 0,1 0,0"))
	assert.Equal(t, `-\underline{y} + x^{2} + 5`, notation.Polynomial(layout.OnScreen, p, monomial.Term{0, 1}).Math())
}

func TestLongFormulasCanBreakAndAreCut(t *testing.T) {
	r := ranked(t, "x y z")
	long := Polynomial(polynomialOf(t, r, strings.Repeat("2 ", 1000), sample.Terms(1000, 3, 1000)))
	assert.Greater(t, strings.Count(long.Bundle().Data[MIMELaTeX], `$ $\displaystyle {} +`), 10)
	assert.Regexp(t, `\(\d+ more terms\)$`, long.Text())
	assert.Equal(t, 999, strings.Count(long.LaTeX(), "+"))

	nested := long
	for range 6 {
		nested = List(slices.Repeat([]View{nested}, 100), 100)
	}
	assert.Less(t, len(nested.Text()), 20_000)
}

func TestHugeNumbersAreCut(t *testing.T) {
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(5000), nil)
	view := Number(new(big.Rat).SetInt(n.Add(n, big.NewInt(7))))
	assert.Equal(t, "…000000000007 (about 5,000 digits)", view.Text())
	assert.Equal(t, n.String(), view.LaTeX())
}

func TestLongListHasAnItemALine(t *testing.T) {
	r := ranked(t, "x y z")
	item := Polynomial(polynomialOf(t, r, "1 -1234567/89 7/543210 5 7", exponents(t, "0,0,9 0,0,8 0,1,0 1,0,0 0,0,0")))
	long := List(slices.Repeat([]View{item}, 3), 3)
	line := "z⁹ − (1234567/89)z⁸ + (7/543210)y + 5x + 7"
	assertText(t, "["+line+",\n "+line+",\n "+line+"]", long)
	assert.Equal(t, 2, strings.Count(long.Bundle().Data[MIMELaTeX], `,\\[8pt]`))
	assert.Equal(t, 3, strings.Count(long.HTML(), "<p "))
	assert.NotContains(t, long.LaTeX(), `\\`, "latex(v) still fits between any dollar signs")

	for _, flowing := range []View{List([]View{item}, 1), List(slices.Repeat([]View{Polynomial(r.Variable(0))}, 200), 200)} {
		assert.NotContains(t, flowing.Bundle().Data[MIMELaTeX], "array")
	}
}
