package display

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func init() { samples = append(samples, tableSamples) }

func integer(n int) View { return Number(big.NewRat(int64(n), 1)) }

func hilbertMatrix(rows, columns int) View {
	return Matrix(rows, columns, func(i, j int) View { return Number(big.NewRat(1, int64(i+j+1))) })
}

func tableSamples(t *testing.T) map[string]View {
	t.Helper()
	x := Polynomial(ranked(t, "x1").Variable(0))
	rows := [][]View{
		{integer(1), Plain("yes"), x, integer(-5)},
		{integer(100), Plain("two\nlines"), {}, Plain("timeout")},
		{integer(20), Plain(""), hilbertMatrix(1, 2), integer(70)},
	}
	return map[string]View{
		"rows":         Table([]View{Label("n"), Label("complete?"), Label("d_1"), Label("time")}, len(rows), func(i int) []View { return rows[i] }),
		"rows-hostile": Table([]View{Label(hostile)}, 2, func(int) []View { return []View{Plain("[" + hostile)} }),
		"rows-none":    Table(nil, 0, nil),
		"matrix":       hilbertMatrix(2, 3),
		"matrix-lists": Matrix(2, 12, func(int, int) View { return List([]View{x}, 1) }),
		"matrix-empty": hilbertMatrix(0, 3),
	}
}

func TestTableSetsNumbersFlushRight(t *testing.T) {
	view := tableSamples(t)["rows"]
	assertText(t, `
  n  complete?  d₁             time
───  ─────────  ──────────  ───────
  1  yes        x₁               −5
100  two        —           timeout
     lines
 20             [[1, 1/2]]       70`, view)
	assert.Contains(t, view.LaTeX(), `\begin{tabular}{rllr}`)
	assert.Contains(t, view.LaTeX(), `$n$ & complete? & $d_{1}$ & time`)
}

func TestLargeTableIsCutAndAsksForNoMore(t *testing.T) {
	asked := 0
	view := Table(nil, 1e9, func(i int) []View {
		asked++
		return slices.Repeat([]View{integer(i)}, 30)
	})
	assert.Contains(t, view.Text(), "first 100 of 1,000,000,000 rows.\nShowing the first 24 of 30 columns.")
	assert.Equal(t, 100, asked)
}

func TestMatrix(t *testing.T) {
	assertText(t, "[  1  1/2  1/3]\n[1/2  1/3  1/4]", hilbertMatrix(2, 3))
	assert.Equal(t, `\left(\begin{array}{cc}1 & \frac{1}{2}\end{array}\right)`, hilbertMatrix(1, 2).LaTeX())
	assert.Equal(t, []string{MIMELaTeX, MIMEText}, mimeTypes(hilbertMatrix(1, 1)))
	assert.Regexp(t, `⋯]\n\[ +⋮.*]_\{1000×2000}$`, hilbertMatrix(1000, 2000).Text())
	assert.Contains(t, List(slices.Repeat([]View{hilbertMatrix(20, 20)}, 50), 50).Text(), "more)")
}
