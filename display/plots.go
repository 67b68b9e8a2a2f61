package display

import (
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/plots"
)

// Series is the points (X[i], Y[i]) of a plot. X and Y have one length, and a nil Y[i] is missing.
type Series struct {
	Name View // for the legend; the zero View is none
	X, Y []*big.Rat
}

// Axes are the titles and the scales of a plot. The zero Axes are linear and have no titles.
// A point that is not positive is left off a logarithmic axis, and the plot says so.
type Axes struct {
	Title, XLabel, YLabel View
	LogX, LogY            bool
	// Categories, if there are any, stand in place of numbers on the first axis. Each X is then an index into them.
	Categories []View
}

// LinePlot is the picture of series whose points are joined in the order given.
func LinePlot(axes Axes, series ...Series) View { return axes.plot(plots.Lines, series) }

// ScatterPlot is the picture of series as separate points.
func ScatterPlot(axes Axes, series ...Series) View { return axes.plot(plots.Dots, series) }

// BarChart is the picture of series with a bar for each point.
func BarChart(axes Axes, series ...Series) View { return axes.plot(plots.Bars, series) }

// Histogram is the picture of series whose bars adjoin. Each has one X more than it has Y: the edges
// of its bins, in increasing order, and positive if that axis is logarithmic.
func Histogram(axes Axes, series ...Series) View { return axes.plot(plots.Histogram, series) }

// BinEdges returns round edges for about count equal bins, the last of which lies beyond greatest.
// If integral is set, they are integers.
func BinEdges(least, greatest *big.Rat, count int, integral bool) []*big.Rat {
	return plots.RoundEdges(least, greatest, count, integral)
}

func (a Axes) plot(kind plots.Kind, series []Series) View {
	p := plots.Plot{
		Kind: kind, Title: a.Title.asTitle(), XLabel: a.XLabel.asTitle(), YLabel: a.YLabel.asTitle(),
		LogX: a.LogX && len(a.Categories) == 0, LogY: a.LogY, Categories: cells(a.Categories),
	}
	for _, s := range series {
		p.Series = append(p.Series, plots.Series{Name: s.Name.asTitle(), X: s.X, Y: s.Y})
	}
	return page(p.Figure)
}

func (v View) asTitle() layout.Formula {
	if v.isZero() {
		return nil
	}
	return v.inCell
}
