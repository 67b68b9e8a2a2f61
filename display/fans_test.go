package display

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// fanOf enumerates the fan of generators written as "coefficients : terms".
func fanOf(t *testing.T, names string, generators ...string) *fan.Fan {
	t.Helper()
	r := ranked(t, names)
	var polys []poly.Poly
	for _, generator := range generators {
		coefficients, terms, _ := strings.Cut(generator, ":")
		polys = append(polys, polynomialOf(t, r, coefficients, exponents(t, terms)))
	}
	f, err := fan.Enumerate(t.Context(), groebner.NewIdeal(r, polys), fan.Options{})
	require.NoError(t, err)
	return f
}

// thesisFan has 7 cones, of which 5 are degree-compatible, and 8 flips.
func thesisFan(t *testing.T) *fan.Fan {
	t.Helper()
	return fanOf(t, "x y z", "1 -1 : 2,0,0 0,1,0", "1 -1 1 : 1,0,1 0,2,0 0,1,1")
}

// curveFan is that of the toric ideal of (3, 5, 7, 11), with 90 cones.
func curveFan(t *testing.T) *fan.Fan {
	t.Helper()
	return fanOf(t, "a b c d", "1 -1 : 0,2,0,0 1,0,1,0", "1 -1 : 2,1,0,0 0,0,0,1", "1 -1 : 4,0,0,0 0,1,1,0", "1 -1 : 0,0,2,0 1,0,0,1")
}

func sliceOf(t *testing.T, f *fan.Fan) View {
	t.Helper()
	view, err := FanSlice(t.Context(), f)
	require.NoError(t, err)
	return view
}

func fanSamples(t *testing.T) map[string]View {
	t.Helper()
	slivers := fanOf(t, "x y z", "1 1 -1 : 3,0,0 0,2,0 0,0,1", "1 -1 1 : 1,1,1 0,0,3 0,0,0")
	thesis, curve := thesisFan(t), curveFan(t)
	return map[string]View{
		"fan-table":           fanView(t, thesis),
		"fan-table-graph":     fanView(t, curve),
		"fan-statistics":      FanStatistics(curve.Statistics()),
		"fan-statistics-none": FanStatistics(fan.Statistics{}),
		"fan-signature":       FanSignature(thesis.Statistics()),
		"cone":                coneView(t, thesis, 3),
		"flip":                flipView(t, curve, 0),
		"flip-long":           flipView(t, slivers, slivers.Len()-1),
		"walk":                walkView(t, thesis),
		"code":                codeView(t, 3),
		"code-long":           codeView(t, 5),
		"fan":                 sliceOf(t, thesisFan(t)),
		"fan-slivers":         sliceOf(t, slivers),
		"fan-plane":           sliceOf(t, fanOf(t, "x y", "1 -1 : 2,1 0,0", "1 -1 1 : 0,3 1,0 0,0")),
		"fan-single":          sliceOf(t, fanOf(t, "x y z", "1 : 1,1,0")),
		"flips":               FlipGraph(thesisFan(t)),
		"flips-some":          FlipGraph(slivers),
		"flips-large":         FlipGraph(curveFan(t)),
		"flips-one":           FlipGraph(fanOf(t, "x y z", "1 : 1,1,0")),
	}
}

func TestFanSliceNumbersEveryCone(t *testing.T) {
	view := sliceOf(t, thesisFan(t))
	svg, err := view.SVG()
	require.NoError(t, err)
	elements, text := parseMarkup(t, svg, true)
	assert.Equal(t, 7+1, elements["polygon"], "the cones and the triangle")
	assert.Contains(t, text, "\n0\n1\n2\n3\n4\n5\n6\n")
	assert.Contains(t, text, "(1, 1, 1)")
	assert.Equal(t, 5, strings.Count(view.Text(), "(1/3, 1/3, 1/3)"), "the degree-compatible cones meet there")
}

func TestFanSliceErrors(t *testing.T) {
	_, err := FanSlice(t.Context(), fanOf(t, "a b c d", "1 -1 : 1,0,0,0 0,1,0,0"))
	assert.ErrorContains(t, err, "2 or 3 variables")

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = FanSlice(cancelled, thesisFan(t))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestFlipGraphHighlightsTreeAndCompatibleBases(t *testing.T) {
	view := FlipGraph(thesisFan(t))
	svg, err := view.SVG()
	require.NoError(t, err)
	elements, _ := parseMarkup(t, svg, true)
	// The legend has two edges, one of them an arrow, and one node.
	assert.Equal(t, 8+2, elements["polyline"], "edges")
	assert.Equal(t, 6+1, elements["polygon"], "heads of arrows")
	assert.Equal(t, 5+1, strings.Count(svg, "#ffe2a0"), "degree-compatible nodes")
	assert.Equal(t, 5, strings.Count(view.Text(), "yes"))
}

func fanView(t *testing.T, f *fan.Fan) View {
	t.Helper()
	view, err := Fan(t.Context(), f)
	require.NoError(t, err)
	return view
}

func basisAndCone(t *testing.T, f *fan.Fan, i int) (*groebner.Basis, *cone.Cone) {
	t.Helper()
	G, err := f.Basis(t.Context(), i)
	require.NoError(t, err)
	c, err := fan.Cone(t.Context(), G)
	require.NoError(t, err)
	return G, c
}

func coneView(t *testing.T, f *fan.Fan, i int) View {
	t.Helper()
	_, c := basisAndCone(t, f, i)
	return Cone(f.Ring(), c)
}

// flipView explains the flip of basis i across its first facet.
func flipView(t *testing.T, f *fan.Fan, i int) (view View) {
	t.Helper()
	G, c := basisAndCone(t, f, i)
	_, err := fan.Flip(t.Context(), G, c.Facets()[0], func(steps fan.FlipSteps) { view = ExplainFlip(G, steps) })
	require.NoError(t, err)
	return view
}

// walkView explains the walk from basis 0 to lex.
func walkView(t *testing.T, f *fan.Fan) View {
	t.Helper()
	G, _ := basisAndCone(t, f, 0)
	var steps []fan.WalkStep
	H, err := fan.Walk(t.Context(), G, monomial.Lex, func(step fan.WalkStep) { steps = append(steps, step) })
	require.NoError(t, err)
	return ExplainWalk(G, H, steps)
}

func codeView(t *testing.T, checks int) View {
	t.Helper()
	c, err := code.Hamming(t.Context(), checks, 2)
	require.NoError(t, err)
	return Code(c)
}

func TestFanTableHasTheColoursOfTheSlice(t *testing.T) {
	view := fanView(t, thesisFan(t))
	assert.Contains(t, view.Text(), "7 bases and 8 flips; degree-compatible bases: 5")
	svg, err := view.SVG()
	require.NoError(t, err)
	cells := strings.Split(view.Bundle().Data[MIMEHTML], "background-color:")[1:]
	require.Len(t, cells, 7)
	for _, cell := range cells {
		assert.Contains(t, svg, `fill="`+cell[:len("#rrggbb")])
	}
}

func TestFanInManyVariablesShowsItsFlipGraph(t *testing.T) {
	svg, err := fanView(t, curveFan(t)).SVG()
	require.NoError(t, err)
	assert.Contains(t, svg, "Flip graph of 90 cones")
}

func TestFlipIsAlsoTikZ(t *testing.T) {
	view := flipView(t, fanOf(t, "x y", "1 -1 : 2,0 0,1"), 0)
	assert.Contains(t, view.Text(), "Old = {x² − y}")
	assert.Contains(t, view.Text(), "Temp = {y − x²}")
	tikz, err := view.TikZ()
	require.NoError(t, err)
	for _, name := range []string{"Old", "Temp", "New"} {
		assert.Contains(t, tikz, name)
	}
}

func TestConeWritesItsInequalities(t *testing.T) {
	text := coneView(t, fanOf(t, "x y", "1 -1 : 2,0 0,1"), 0).Text()
	assert.Regexp(t, `2w\(x\) ≥ w\(y\) +\(2, −1\) +another cone\n *w\(y\) ≥ 0 +\(0, 1\) +negative weights`, text)
}

func TestSignatureSaysWhatItProves(t *testing.T) {
	assert.Contains(t, FanSignature(thesisFan(t).Statistics()).Text(), "only a necessary test")
}

func TestLongCodeIsCut(t *testing.T) {
	assert.Contains(t, codeView(t, 5).Text(), "first 24 of 31 positions")
	assert.NotContains(t, codeView(t, 5).TeXFile(), "Showing")
}
