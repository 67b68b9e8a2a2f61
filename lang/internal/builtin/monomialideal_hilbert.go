package builtin

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// HilbertSeries is a polynomial in t over a power of 1 − t.
type HilbertSeries struct{ series *monideal.Series }

func (*HilbertSeries) Type() string                      { return "Hilbert series" }
func (H *HilbertSeries) View(*value.Thread) display.View { return display.HilbertSeries(H.series) }

func (H *HilbertSeries) Repr(th *value.Thread) string {
	return "hilbert_series(numerator=" + H.numerator(th).Repr(th) + ", poles=" + value.Int(H.series.Denominator()).Repr(th) + ")"
}

func (H *HilbertSeries) Equal(th *value.Thread, other value.Value) bool {
	K, ok := other.(*HilbertSeries)
	return ok && must(H.series.Equal(th.Ctx, K.series))
}

// numerator is a dict, since its degree can pass the largest exponent of a polynomial.
func (H *HilbertSeries) numerator(th *value.Thread) value.Value {
	th.ReserveItems(int64(H.series.Len()))
	coefficients := &value.Dict{}
	for i := range H.series.Len() {
		th.Poll()
		degree, coefficient := H.series.Term(i)
		coefficients.Put(th, value.Int(degree), value.BigInt(coefficient))
	}
	return coefficients
}

func (a argument) series() *monideal.Series {
	if isSystem(a.value) {
		return must(a.system().HilbertSeries(a.c.ctx))
	}
	return must(a.gradedIdeal().HilbertSeries(a.c.ctx))
}

// idealDegree is the function degree for what is no polynomial.
func idealDegree(a argument) value.Value {
	if !isIdealOrBasis(a.value) {
		panic(a.mustBe("a polynomial or an ideal"))
	}
	_, degree, err := a.series().Pole(a.c.ctx)
	return value.BigInt(must(degree, err))
}

const twistedCubic = "ring QQ[w, x, y, z]\nI = ideal(w*y - x^2, w*z - x*y, x*z - y^2)\n"

func declareHilbert() {
	declare(onMonomialIdeals, function{
		signature: "hilbert_function(I, d)",
		summary: "The number of terms of degree d outside the initial ideal. " +
			"This, the series, the polynomial, dim and degree take the initial ideal for a graded order, whatever the ring's. " +
			"The first three also take a system of PDEs, and count its parametric derivatives of each order.",
		example: twistedCubic + "[hilbert_function(I, d) for d in range(6)]",
		run: func(c *call) value.Value {
			d := c.arg("d").bigInt()
			return value.BigInt(must(c.arg("I").series().Coefficient(c.ctx, d)))
		},
	}, function{
		signature: "hilbert_series(I=None, reduced=True, *, numerator=None, poles=0)",
		summary: "The sum of hilbert_function(I, d)·t^d, as a polynomial over (1 − t)^n. If reduced, factors 1 − t are cancelled " +
			"unless that makes the numerator long. With numerator and poles, it is the series that has those attributes.",
		example: twistedCubic + "hilbert_series(I), hilbert_series(I, reduced=False)",
		run:     hilbertSeries,
	}, function{
		signature: "hilbert_polynomial(I, d=None)",
		summary:   "The polynomial, in QQ[d], that equals hilbert_function(I, d) for all large d; or its value at a number or a polynomial d.",
		example:   twistedCubic + "hilbert_polynomial(I), hilbert_polynomial(I, 100)",
		run:       hilbertPolynomial,
	}, function{
		signature: "dim(I)",
		summary:   "The Krull dimension of the quotient by I, which is that of its affine variety, and −1 for the whole ring.",
		example:   twistedCubic + "dim(I), degree(I)",
		run:       func(c *call) value.Value { return value.Int(must(c.arg("I").gradedIdeal().Dimension(c.ctx))) },
	})
	attribute("numerator", "A dict from each degree in the numerator to its coefficient.", func(th *value.Thread, H *HilbertSeries) value.Value {
		return H.numerator(th)
	})
	attribute("poles", "The exponent of 1 − t in the denominator.", func(_ *value.Thread, H *HilbertSeries) value.Value {
		return value.Int(H.series.Denominator())
	})
}

func hilbertSeries(c *call) value.Value {
	I, numerator := c.arg("I"), c.arg("numerator")
	if I.given() == numerator.given() || I.given() && c.arg("poles").written() {
		value.Fail(value.TypeError, "hilbert_series takes either an ideal, or numerator= and poles=")
	}
	if numerator.given() {
		return &HilbertSeries{givenSeries(c)}
	}
	reduced, series := c.arg("reduced").bool(), I.series()
	if reduced {
		const readable = 200
		series = must(series.Reduced(c.ctx, max(readable, series.Len())))
	}
	return &HilbertSeries{series}
}

func givenSeries(c *call) *monideal.Series {
	const mostPoles = 1 << 16
	numerator := c.arg("numerator")
	values := numerator
	values.value = value.Tuple(as[*value.Dict](numerator, "a dict from degrees to coefficients").Values())
	coefficients, byDegree := values.bigInts(), map[int64]*big.Int{}
	for i, degree := range each(numerator, argument.natural) {
		byDegree[degree] = coefficients[i]
	}
	return must(monideal.NewSeries(byDegree, int(c.arg("poles").intIn(0, mostPoles))))
}

func hilbertPolynomial(c *call) value.Value {
	a := c.arg("d")
	d := a.value
	if !a.given() {
		d = value.Polynomial(must(poly.NewRing(field.QQ, []string{"d"}, poly.Descending, monomial.GRevLex)).Variable(0))
	} else if !value.IsArithmetic(d) {
		panic(a.mustBe("a number or a polynomial"))
	}
	sum := value.Binary(c.th, "*", value.Int(0), d)
	for _, coefficient := range slices.Backward(must(c.arg("I").series().Polynomial(c.ctx))) {
		c.th.Poll()
		sum = value.Binary(c.th, "+", value.Binary(c.th, "*", sum, d), value.Rat(coefficient))
	}
	return sum
}
