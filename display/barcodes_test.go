package display

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
)

func assertText(t *testing.T, want string, view View) {
	t.Helper()
	assert.Equal(t, strings.TrimPrefix(want, "\n"), view.Text())
}

func TestFigure1(t *testing.T) {
	view := barCodeSamples(t)["barcode"]
	assertText(t, `
    x₁⁵   x₁²x₂   x₁x₂⁴   x₁²x₃²   x₁x₂²x₃²   x₃⁵
x₁  ───*  ─────*  ─────*  ──────*  ────────*  ───*
x₂  ───   ─────   ─────*  ──────   ────────*  ───*
x₃  ───────────────────   ─────────────────   ───*`, view)

	svg, err := view.SVG()
	require.NoError(t, err)
	elements, text := parseMarkup(t, svg, true)
	assert.Equal(t, 6+6+3, elements["polyline"], "bars")
	assert.Equal(t, 6+3+1, strings.Count(text, "∗"), "stars")
	assert.Contains(t, view.LaTeX(), `{$x_{1}x_{2}^{2}x_{3}^{2}$}`)
}

func TestTable1(t *testing.T) {
	view := barCodeSamples(t)["table-1"]
	assertText(t, `
t         NMP(t, U)  Why?                           j₁(t)  j₂(t)     j₃(t)
────────  ─────────  ─────────────────────────────  ─────  ────────  ────────
x₁⁵       x₂, x₃²    deg₂(B₂⁽²⁾) − deg₂(B₁⁽²⁾) = 1  —      x₁²x₂     x₁²x₃²
                     deg₃(B₂⁽³⁾) − deg₃(B₁⁽³⁾) = 2
x₁²x₂     x₂³, x₃²   deg₂(B₃⁽²⁾) − deg₂(B₂⁽²⁾) = 3  —      x₁x₂⁴     x₁²x₃²
                     deg₃(B₂⁽³⁾) − deg₃(B₁⁽³⁾) = 2
x₁x₂⁴     x₃²        deg₃(B₂⁽³⁾) − deg₃(B₁⁽³⁾) = 2  —      —         x₁x₂²x₃²
x₁²x₃²    x₂², x₃³   deg₂(B₅⁽²⁾) − deg₂(B₄⁽²⁾) = 2  —      x₁x₂²x₃²  x₃⁵
                     deg₃(B₃⁽³⁾) − deg₃(B₂⁽³⁾) = 3
x₁x₂²x₃²  x₃³        deg₃(B₃⁽³⁾) − deg₃(B₂⁽³⁾) = 3  —      —         x₃⁵
x₃⁵       ∅          —                              —      —         —
U is complete for Janet-like division.`, view)

	latex := view.LaTeX()
	assert.True(t, strings.HasPrefix(latex, `\begin{tabular}{llllll}`) && strings.HasSuffix(latex, `\end{tabular}`))
	assert.Contains(t, latex, `\mathrm{deg}_{2}(\mathrm{B}_{5}^{(2)}) - \mathrm{deg}_{2}(\mathrm{B}_{4}^{(2)}) = 2`)
	elements, _ := parseMarkup(t, view.HTML(), false)
	assert.Equal(t, 6, elements["th"])
	assert.Equal(t, 36, elements["td"])
	assert.Zero(t, elements["mark"])
}

func TestMissingDivisorsStandOut(t *testing.T) {
	view := barCodeSamples(t)["table-janet"]
	assertText(t, `
t        M_J(t, U)     NM_J(t, U)  j₁(t)  j₂(t)           j₃(t)
───────  ────────────  ──────────  ─────  ──────────────  ──────────────
x₁³      {x₁}          {x₂, x₃}    —      missing: x₁³x₂  missing: x₁³x₃
x₂³      {x₁, x₂}      {x₃}        —      —               missing: x₂³x₃
x₁⁴x₂x₃  {x₁, x₂}      {x₃}        —      —               x₃²
x₃²      {x₁, x₂, x₃}  ∅           —      —               —
U is not complete for Janet division: no divisor for 3 products.`, view)
	elements, _ := parseMarkup(t, view.HTML(), false)
	assert.Equal(t, 3+1, elements["mark"])
}

func TestTableSaysWhichVariableAnIndexMeans(t *testing.T) {
	view := tableOf(t, ranked(t, "y x"), exponents(t, "1,0 0,1"), involutive.Janet)
	assert.Contains(t, view.Text(), "from the smallest: y < x.")
}

func TestStarSetStandsInsideTheBarCode(t *testing.T) {
	assertText(t, `
    1    x₁      x₂       x₃
x₁  ──   ── x₁²  ── x₁x₂  ── x₁x₃
x₂  ───────      ── x₂²   ── x₂x₃
x₃  ───────────────       ── x₃²`, barCodeSamples(t)["star-set"])
}

func TestExplanationsShowEachStep(t *testing.T) {
	views := barCodeSamples(t)
	for name, parts := range map[string][]string{
		"projections":   {"π₂  1   1    x₂x₃  x₂²x₃    x₂³x₃"},
		"admissibility": {"x₁x₂²x₃  (1, 1, 0)  x₂x₃", "not admissible: column 4", "gives (0, 1, 0)"},
		"completion":    {"3     x₁³      x₃        x₁³x₃     7", "[x₁³x₂²]   x₂³", "10 terms, 6 added"},
		"divisor":       {"x₃  ───────────────────   ═══", "below the non-multiplicative power x₃³", "divisor is x₁x₂²x₃²"},
		"divisor-none":  {"every bar has a higher degree", "x₁x₂ has no divisor"},
		"ordering": {
			"D₁ = {0, 1, 2}", "Try x₃ as the largest", "x₂   ∅", "Revoke x₃",
			"Try x₁ as the largest", "(x₁², {x₃})", "The unitary case", "complete for x₂ < x₃ < x₁",
		},
		"ordering-struck": {"{0, 2} has a gap", "[(x₁²x₃, {x₄})], (x₃x₄, {x₁})", "complete for x₁ < x₂ < x₄ < x₃"},
		"ordering-none":   {"No ordering"},
	} {
		rest := views[name].Text()
		assert.NotContains(t, rest, "not shown", name)
		for _, part := range parts {
			var found bool
			_, rest, found = strings.Cut(rest, part)
			require.True(t, found, "%s lacks %q, or has it too early:\n%s", name, part, views[name].Text())
		}
	}
}

func TestLargeValuesAreCutAndSaySo(t *testing.T) {
	r := ranked(t, "x1 x2 x3")
	terms := sample.Terms(1200, 3, 1000)
	picture, table := BarCode(r, barsOf(t, r, terms)), tableOf(t, r, terms, involutive.Janet)
	assert.Contains(t, picture.Text(), "Showing the first 240 of 1,200 terms.")
	assert.Contains(t, table.Text(), "Showing the first 100 of 1,200 rows.")
	assert.Contains(t, table.Text(), "not complete")
	assert.NotContains(t, table.LaTeX(), "Showing the first", "a file has more room")
}

func TestTallBarCodeBreaksAcrossPages(t *testing.T) {
	view := barCodeSamples(t)["barcode-large"]
	svg, err := view.SVG()
	require.NoError(t, err)
	elements, _ := parseMarkup(t, svg, true)
	latex := view.LaTeX()
	assert.Greater(t, strings.Count(latex, `\begin{tikzpicture}`), 10)
	assert.Equal(t, elements["g"], strings.Count(latex, `\node`), "no label is lost")
	assert.NotRegexp(t, `,\d{4}`, latex, "each part has its own origin")
}

func BenchmarkBundleOfBarCode(b *testing.B) {
	r := ranked(b, "x1 x2 x3 x4")
	view := BarCode(r, barsOf(b, r, sample.Terms(240, 4, 9)))
	for b.Loop() {
		view.Bundle()
	}
}
