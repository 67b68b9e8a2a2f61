package display

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/starbar-kernel/starbar/display/internal/sample"
)

func init() { samples = append(samples, plotSamples) }

// seriesOf has the given heights over 0, 1, …; a dash is missing.
func seriesOf(name, heights string) Series {
	s := Series{Name: Label(name)}
	for i, word := range strings.Fields(heights) {
		height, _ := new(big.Rat).SetString(word)
		s.X, s.Y = append(s.X, big.NewRat(int64(i), 1)), append(s.Y, height)
	}
	return s
}

func plotSamples(*testing.T) map[string]View {
	binned := seriesOf("count", "4 0 2 9")
	binned.Y = binned.Y[:3]
	return map[string]View{
		"plot":           LinePlot(Axes{Title: Label(hostile), XLabel: Label("n"), LogY: true}, seriesOf("a", "1 10 - 1e400"), seriesOf("b", "0 -1 2 3")),
		"plot-close":     ScatterPlot(Axes{}, seriesOf("a", "100000000000000000000 100000000000000000003")),
		"plot-empty":     LinePlot(Axes{LogX: true}),
		"bars-sideways":  BarChart(Axes{Categories: slices.Repeat([]View{Plain("a name that is rather long")}, 4)}, seriesOf("a", "1 -2 1/2 4")),
		"bars-histogram": Histogram(Axes{}, binned),
	}
}

func TestPlotsSayWhatTheyLeaveOut(t *testing.T) {
	views := plotSamples(t)
	for name, part := range map[string]string{
		"plot":       "left off the logarithmic axis: 2 points.",
		"plot-close": "The vertical axis counts from $10^{20}$.",
		"plot-empty": "no point to show",
	} {
		assert.Contains(t, views[name].LaTeX(), part, name)
	}
}

func TestHistogramInATerminal(t *testing.T) {
	assertText(t, `
     x  count
──────  ─────
[0, 1)      4  ████████████████████████████████████████
[1, 2)      0
[2, 3]      2  ████████████████████`, plotSamples(t)["bars-histogram"])
}

func TestPlotOfManyPointsStaysSmall(t *testing.T) {
	var s Series
	for _, u := range sample.Terms(30_000, 2, 10_000) {
		s.X, s.Y = append(s.X, big.NewRat(int64(u[0]), 1)), append(s.Y, big.NewRat(int64(u[1]), 1))
	}
	assert.Less(t, strings.Count(BarChart(Axes{}, s).LaTeX(), "\n"), 1000)
	tangle := LinePlot(Axes{}, s).LaTeX()
	assert.Less(t, strings.Count(tangle, "\n"), 5100)
	assert.Contains(t, tangle, "too many turns")
}
