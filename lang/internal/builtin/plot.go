package builtin

import (
	"math/big"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/stack"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

// Plot is a picture of numbers. It keeps the call that makes it again, with its data in a standard form.
type Plot struct {
	maker   string // "plot" or "histogram"
	data    value.Value
	options *value.Dict // the named arguments that are not at their defaults
	view    display.View
}

func (p *Plot) Type() string                    { return p.maker }
func (p *Plot) View(*value.Thread) display.View { return p.view }

func (p *Plot) Repr(th *value.Thread) string {
	arguments := []string{p.data.Repr(th)}
	for _, name := range p.options.Keys() {
		arguments = append(arguments, value.Str(th, name)+"="+p.options.Get(th, name).Repr(th))
	}
	return p.maker + "(" + strings.Join(arguments, ", ") + ")"
}

func (p *Plot) Equal(th *value.Thread, other value.Value) bool {
	q, ok := other.(*Plot)
	return ok && p.maker == q.maker && value.Equal(th, p.data, q.data) && value.Equal(th, p.options, q.options)
}

func init() {
	declare(onResults, function{
		signature: "plot(points, y=None, *, kind=None, title=None, xlabel=None, ylabel=None, logx=False, logy=False)",
		summary: "A picture of exact numbers, however large. It takes pairs (x, y); a list of x and a list of y, or a function; a dict from x to y; " +
			"heights alone; a table, whose first column is x; or several series, as a dict from their names. A height of None leaves a gap. " +
			`The kind is "line", "scatter" or "bar"; if some x is no number, each names a bar.`,
		example: `plot({"2^n": {n: 2^n for n in range(1, 5)}, "n!": {n: factorial(n) for n in range(1, 5)}}, xlabel="n", logy=True)`,
		run:     plot,
	})
}

// series is the points of one line of a plot, as they were given.
type series struct {
	name   value.Value // None if it has none
	xs, ys []value.Value
}

var plotKinds = map[string]func(display.Axes, ...display.Series) display.View{
	"line": display.LinePlot, "scatter": display.ScatterPlot, "bar": display.BarChart,
}

func plot(c *call) value.Value {
	points := c.arg("points")
	p := newPlot(c)
	all := p.readSeries(points, c.arg("y"))
	axes := p.axes(c.th)
	drawn := placeSeries(points, all, &axes)
	draw := display.LinePlot
	if kind := c.arg("kind"); kind.given() {
		if draw = plotKinds[kind.text()]; draw == nil {
			panic(kind.mustBe(`"line", "scatter" or "bar"`))
		}
	} else if axes.Categories != nil {
		draw = display.BarChart
	}
	if axes.LogX && axes.Categories != nil {
		panic(c.arg("logx").fail(value.ValueError, "a logarithmic axis needs numbers, and some x is none"))
	}
	p.view = draw(axes, drawn...)
	p.data = byName(c.th, all, func(s series) value.Value {
		return tabulate(c.th, len(s.xs), func(i int) value.Value { return value.Tuple{s.xs[i], s.ys[i]} })
	})
	return p
}

// byName returns a dict with an entry for each series, or just the entry if there is one series with no name.
func byName(th *value.Thread, all []series, entry func(series) value.Value) value.Value {
	if len(all) == 1 && all[0].name == value.None {
		return entry(all[0])
	}
	named := new(value.Dict)
	for _, s := range all {
		named.Put(th, s.name, entry(s))
	}
	return named
}

// plotOptions are the parameters of each maker that a plot keeps beside its data.
var plotOptions = map[string][]string{
	"plot":      {"kind", "title", "xlabel", "ylabel", "logx", "logy"},
	"histogram": {"bins", "title", "xlabel", "ylabel", "logy"},
}

// newPlot has the options of a call, and as yet no data.
func newPlot(c *call) *Plot {
	p := &Plot{maker: c.signature.Name, options: new(value.Dict)}
	for _, name := range plotOptions[p.maker] {
		switch option := c.arg(name); name {
		case "bins": // kept as edges, once those are known
		case "logx", "logy":
			if option.bool() {
				p.options.Put(c.th, value.String(name), option.value)
			}
		default:
			if option.given() {
				p.options.Put(c.th, value.String(name), asLabel(c.th, option.value))
			}
		}
	}
	return p
}

// asLabel keeps text and mathematics, and turns into text what could change after the plot is made.
func asLabel(th *value.Thread, v value.Value) value.Value {
	stack.Step()
	if tuple, ok := v.(value.Tuple); ok {
		return value.Tuple(value.Map(th, tuple, func(item value.Value) value.Value { return asLabel(th, item) }))
	}
	switch v := v.(type) {
	case *value.Set:
		return value.NewSet(th, v.Members()...)
	case *value.List:
		return asLabel(th, value.Tuple(v.Items))
	case value.Hasher, value.Bool, value.Infinity:
		return v
	}
	if v == value.None || value.IsArithmetic(v) {
		return v
	}
	return value.String(value.Str(th, v))
}

func (p *Plot) axes(th *value.Thread) display.Axes {
	label := func(name value.String) display.View {
		if given := p.options.Get(th, name); given != nil {
			return labelView(th, given)
		}
		return display.View{}
	}
	return display.Axes{
		Title: label("title"), XLabel: label("xlabel"), YLabel: label("ylabel"),
		LogX: p.options.Contains(th, value.String("logx")), LogY: p.options.Contains(th, value.String("logy")),
	}
}

// rationalOf returns the value of a number or a constant polynomial, and nil for anything else.
func rationalOf(v value.Value) *big.Rat {
	switch v := v.(type) {
	case value.Number:
		return v.Rat()
	case value.Poly:
		if c, ok := v.AsConstant(); ok && c.IsNumber() {
			return c.Rat()
		}
	}
	return nil
}

func isNoRational(v value.Value) bool {
	_, isNumber := v.(value.Number)
	return !isNumber && rationalOf(v) == nil
}

// nearEnough replaces a real algebraic number by a fraction that no picture tells from it.
func nearEnough(th *value.Thread, v value.Value) value.Value {
	if a, ok := v.(*Algebraic); ok && must(a.n.IsReal(th.Ctx)) {
		x, _ := a.approximate(th, 64)
		return value.Rat(x)
	}
	return v
}

// placeSeries converts the points. If some x is no number, every x becomes one of the axes' categories.
func placeSeries(a argument, all []series, axes *display.Axes) []display.Series {
	th, place := a.c.th, rationalOf
	for _, s := range all {
		for i := range s.xs {
			s.xs[i], s.ys[i] = nearEnough(th, s.xs[i]), nearEnough(th, s.ys[i])
		}
	}
	if slices.ContainsFunc(all, func(s series) bool { return slices.ContainsFunc(s.xs, isNoRational) }) {
		places := new(value.Dict)
		place = func(x value.Value) *big.Rat {
			if !places.Contains(th, x) {
				places.Put(th, x, value.Int(places.Len()))
				axes.Categories = append(axes.Categories, categoryView(th, x))
			}
			return rationalOf(places.Get(th, x))
		}
	}
	const itemsPerPoint = 16 // two fractions and a pair take as much memory
	drawn := make([]display.Series, len(all))
	for k, s := range all {
		th.ReserveItems(itemsPerPoint * int64(len(s.xs)))
		drawn[k] = display.Series{Name: labelView(th, s.name), X: make([]*big.Rat, len(s.xs)), Y: make([]*big.Rat, len(s.xs))}
		for i := range s.xs {
			th.Poll()
			s.xs[i] = asLabel(th, s.xs[i])
			drawn[k].X[i], drawn[k].Y[i] = place(s.xs[i]), heightOf(a, s.ys[i])
		}
	}
	return drawn
}

func categoryView(th *value.Thread, x value.Value) display.View {
	if x == value.None {
		return display.Plain("None")
	}
	return entryView(th, x)
}

// heightOf is nil for None.
func heightOf(a argument, y value.Value) *big.Rat {
	if truth, ok := y.(value.Bool); ok {
		y, _ = value.AsNumber(truth)
	}
	height := rationalOf(y)
	if height == nil && y != value.None {
		panic(a.fail(value.TypeError, "a height must be a number, not %s", value.Brief(a.c.th, y)).WithHint("None in its place leaves a gap"))
	}
	return height
}
