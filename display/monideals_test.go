package display

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/display/internal/sample"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func idealOf(t *testing.T, r *poly.Ring, terms []monomial.Term) (*monideal.Ideal, []monideal.Irreducible) {
	t.Helper()
	I, err := monideal.New(t.Context(), terms, r.Ranking())
	require.NoError(t, err)
	components, err := I.Components(t.Context())
	require.NoError(t, err)
	return I, components
}

func staircaseOf(t *testing.T, r *poly.Ring, terms []monomial.Term, division involutive.Division) View {
	t.Helper()
	I, components := idealOf(t, r, terms)
	if r.NumVars() == 3 {
		return SolidStaircase(r, I, components)
	}
	table, err := involutive.NewTable(t.Context(), barsOf(t, r, terms), division)
	require.NoError(t, err)
	return PlaneStaircase(r, table, components)
}

func hilbertSeriesOf(t *testing.T, r *poly.Ring, terms string) View {
	t.Helper()
	I, _ := idealOf(t, r, exponents(t, terms))
	s, err := I.HilbertSeries(t.Context())
	require.NoError(t, err)
	s, err = s.Reduced(t.Context(), 100)
	require.NoError(t, err)
	return HilbertSeries(s)
}

const remark14 = "0,3 1,1 2,0"

func monomialIdealSamples(t *testing.T) map[string]View {
	t.Helper()
	xy, xyz := ranked(t, "x y"), ranked(t, "x y z")
	yx, err := poly.NewRing(xy.Field(), xy.Names(), poly.Descending, monomial.Lex)
	require.NoError(t, err)
	var long, ball []monomial.Term
	for e := range int32(200) {
		long = append(long, monomial.Term{e, (200-e)*(200-e)/400 + 199 - e})
	}
	for _, u := range sample.Terms(3000, 3, 22) {
		if u[0]*u[0]+u[1]*u[1]+u[2]*u[2] > 300 {
			ball = append(ball, u)
		}
	}
	I, components := idealOf(t, xyz, exponents(t, example12))
	outside, err := I.ComplementCones(t.Context(), involutive.JanetLike)
	require.NoError(t, err)
	like := involutive.JanetLike
	return map[string]View{
		"plane":            staircaseOf(t, xy, exponents(t, remark14), like),
		"plane-incomplete": staircaseOf(t, xy, exponents(t, "1,3 3,1"), involutive.Janet),
		"plane-descending": staircaseOf(t, yx, exponents(t, "0,6 2,4 3,3 7,1"), like),
		"plane-huge":       staircaseOf(t, xy, exponents(t, "0,2147483647 500,70 1000000000,0"), like),
		"plane-medium":     staircaseOf(t, xy, exponents(t, "0,20 2,15 5,9 9,5 14,2 22,0"), like),
		"plane-large":      staircaseOf(t, xy, long, like),
		"plane-zero":       staircaseOf(t, xy, nil, like),
		"plane-unit":       staircaseOf(t, xy, exponents(t, "0,0"), like),
		"solid":            staircaseOf(t, xyz, exponents(t, "4,0,0 0,4,0 0,0,4 3,2,1 1,3,2 2,1,3"), like),
		"solid-infinite":   staircaseOf(t, ranked(t, "x1 x2 x3"), exponents(t, example12), like),
		"solid-huge":       staircaseOf(t, xyz, exponents(t, "2147483647,0,0 0,1000,0 0,0,3 50,50,1"), like),
		"solid-large":      staircaseOf(t, xyz, ball, like),
		"solid-zero":       staircaseOf(t, xyz, nil, like),
		"solid-unit":       staircaseOf(t, xyz, exponents(t, "0,0,0"), like),
		"components":       IrreducibleDecomposition(xyz, components),
		"series":           hilbertSeriesOf(t, xyz, example12),
		"cones":            InvolutiveCones(xyz, like, true, len(outside), func(i int) involutive.Cone { return outside[i] }),
	}
}

func TestFigure4(t *testing.T) {
	view := staircaseOf(t, ranked(t, "x y"), exponents(t, remark14), involutive.JanetLike)
	assertText(t, `
  y
5 │ c c c c c
4 │ c c c c c
3 │ C c c c c
2 │ ◆ b b b b
1 │ · B b b b
0 │ · ◆ A a a
  └─────────── x
    0 1 2 3 4

   vertex  cone                        infinite corner
─  ──────  ──────────────────────────  ───────────────
A  x²      x² · {1, x, …}              x^∞y
B  xy      xy · {1, x, …} · {1, y}     x^∞y²
C  y³      y³ · {1, x, …} · {1, y, …}  x^∞y^∞

Corners: {x, y²}`, view)
	assert.Contains(t, view.LaTeX(), `{$x^{\infty}y^{2}$}`)
	assert.Equal(t, []string{MIMEPNG, MIMESVG, MIMEText}, mimeTypes(view))
}

func TestStaircasesAndFormulas(t *testing.T) {
	views := monomialIdealSamples(t)
	for name, part := range map[string]string{
		"plane-incomplete": "2 │ · · ◆ ? ? ?",
		"plane-huge":       "0 … 499 500 … 999999999 1000000000",
		"plane-large":      "Showing only the part below",
		"solid-infinite":   "0 │ 5 5 2 2 2 ·",
		"solid-zero":       "0 │ ∞ ∞",
		"solid-huge":       "Not to scale",
		"components":       "⟨x⁵, y, z²⟩ ∩ ⟨x², y⁴, z²⟩ ∩ ⟨x², y², z⁵⟩ ∩ ⟨x, z⁵⟩",
		"series":           "(1 + 2t + 3t² + 3t³ + 2t⁴ − 2t⁵ − 3t⁶ − t⁷)/(1 − t)",
		"cones":            "y²z² · {1, y, …} · {1, z, z²}",
	} {
		assert.Contains(t, views[name].Text(), part, name)
	}
}

func TestOnlyTheVisibleFacesOfCubesAreDrawn(t *testing.T) {
	svg, err := staircaseOf(t, ranked(t, "x y z"), exponents(t, "2,0,0 0,3,0 0,0,4"), involutive.Janet).SVG()
	require.NoError(t, err)
	elements, _ := parseMarkup(t, svg, true)
	const faces, arrowheads, swatches = 2*3 + 2*4 + 3*4, 3, 2
	assert.Equal(t, faces+arrowheads+swatches, elements["polygon"])
}
