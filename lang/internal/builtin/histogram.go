package builtin

import (
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func init() {
	declare(onResults, function{
		signature: "histogram(values, bins=None, *, title=None, xlabel=None, ylabel=None, logy=False)",
		summary: "Bars that show how often values occur. It takes the values, their counts as a dict, or several series as a dict from their names. " +
			"Each value has a bar, except that fractions and widely spread integers are gathered in bins. " +
			"bins is their number or their edges; a bin holds its left edge, and the last one both.",
		example: `histogram([gcd(a, 12) for a in range(12)], xlabel="divisor")`,
		run:     histogram,
	})
}

// A histogram has a bar for each integer if they span at most mostIntegerBars.
const mostIntegerBars, mostBins = 60, 10_000

func histogram(c *call) value.Value {
	values, bins := c.arg("values"), c.arg("bins")
	p := newPlot(c)
	all := eachSeries(values, seriesOfCounts)
	axes := p.axes(c.th)
	if !c.arg("ylabel").given() {
		axes.YLabel = display.Label("count")
	}
	drawn := placeSeries(values, all, &axes)
	p.data = byName(c.th, all, func(s series) value.Value {
		counts := new(value.Dict)
		for i, x := range s.xs {
			c.th.Poll()
			counts.Put(c.th, x, s.ys[i])
		}
		return counts
	})
	if axes.Categories != nil && bins.given() {
		panic(bins.fail(value.ValueError, "only numbers can be gathered in bins, and some value is none"))
	}
	var edges []*big.Rat
	if axes.Categories == nil {
		edges = binEdges(bins, drawn)
	}
	if edges == nil {
		p.view = display.BarChart(axes, drawn...)
		return p
	}
	if bins.given() {
		p.options.Put(c.th, value.String("bins"), value.ListOf(c.th, edges, value.Rat))
	}
	for k := range drawn {
		drawn[k].X, drawn[k].Y = edges, binCounts(bins, edges, drawn[k])
	}
	p.view = display.Histogram(axes, drawn...)
	return p
}

// seriesOfCounts has each distinct value with its count.
func seriesOfCounts(a argument) series {
	th := a.c.th
	if _, isDict := a.value.(*value.Dict); isDict {
		s := seriesOfPoints(a)
		for _, count := range s.ys {
			if n, ok := value.AsNumber(count); !ok || n.Sign() < 0 {
				panic(a.fail(value.ValueError, "a count must be a number that is not negative, not %s", value.Brief(th, count)).
					WithHint(`plot(…, kind="bar") draws bars of any height`))
			}
		}
		return s
	}
	counts := new(value.Dict)
	for item := range value.Each(th, a.iterable()) {
		item = asLabel(th, item)
		var before int64
		if count := counts.Get(th, item); count != nil {
			before, _ = value.AsInt(count)
		}
		counts.Put(th, item, value.Int(before+1))
	}
	xs := sortedValues(th, counts.Keys())
	return series{xs: xs, ys: value.Map(th, xs, func(x value.Value) value.Value { return counts.Get(th, x) })}
}

// binEdges is nil if each value is to have a bar of its own. The values of each series are in increasing order.
func binEdges(bins argument, all []display.Series) []*big.Rat {
	if bins.given() && value.CanIterate(bins.value) {
		return givenEdges(bins)
	}
	var ends []*big.Rat
	distinct, integral := 0, true
	for _, s := range all {
		if len(s.X) > 0 {
			ends = append(ends, s.X[0], s.X[len(s.X)-1])
		}
		distinct = max(distinct, len(s.X))
		integral = integral && !slices.ContainsFunc(s.X, func(x *big.Rat) bool { return !x.IsInt() })
	}
	count := min(30, max(8, int(2*math.Cbrt(float64(distinct))+0.5)))
	if bins.given() {
		count = int(bins.intIn(1, mostBins))
	}
	if ends == nil {
		return nil
	}
	least, greatest := slices.MinFunc(ends, (*big.Rat).Cmp), slices.MaxFunc(ends, (*big.Rat).Cmp)
	span := new(big.Rat).Sub(greatest, least)
	switch {
	case span.Sign() == 0, !bins.given() && integral && span.Cmp(big.NewRat(mostIntegerBars, 1)) <= 0:
		return nil
	case !bins.given():
		return display.BinEdges(least, greatest, count, integral)
	}
	edges := make([]*big.Rat, count+1)
	for i := range edges {
		bins.c.th.Poll()
		edges[i] = new(big.Rat).Mul(span, big.NewRat(int64(i), int64(count)))
		edges[i].Add(edges[i], least)
	}
	return edges
}

func givenEdges(bins argument) []*big.Rat {
	var edges []*big.Rat
	for item := range value.Each(bins.c.th, bins.value) {
		edge := argument{bins.c, bins.param, item, true}.number().Rat()
		if len(edges) > mostBins || len(edges) > 0 && edge.Cmp(edges[len(edges)-1]) <= 0 {
			edges = nil
			break
		}
		edges = append(edges, edge)
	}
	if len(edges) < 2 {
		panic(bins.fail(value.ValueError, "the edges must increase, and make from 1 to %d bins", mostBins))
	}
	return edges
}

func binCounts(bins argument, edges []*big.Rat, s display.Series) []*big.Rat {
	counts := make([]*big.Rat, len(edges)-1)
	for i := range counts {
		counts[i] = new(big.Rat)
	}
	for i, x := range s.X {
		bins.c.th.Poll()
		next, onEdge := slices.BinarySearchFunc(edges, x, (*big.Rat).Cmp)
		if onEdge {
			next = min(next+1, len(counts))
		}
		if next == 0 || next == len(edges) {
			panic(bins.fail(value.ValueError, "the value %s lies outside the bins", value.Brief(bins.c.th, value.Rat(x))))
		}
		counts[next-1].Add(counts[next-1], s.Y[i])
	}
	return counts
}
