package pde

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Summand is a derivative times an element of the CoefficientField.
type Summand struct {
	Derivative
	Coeff field.Element
}

// row is a sum from its leading derivative down, in some ranking, with no zero coefficient.
type row []Summand

// calculus is the arithmetic of rows in one ranking.
type calculus struct {
	functions
	compare comparer
}

var standard = Ranking{Order: monomial.GRevLex}

func newCalculus(ctx context.Context, ring *poly.Ring, ranking Ranking) calculus {
	return calculus{functionsOf(ctx, ring), ranking.comparer(ring)}
}

func (c calculus) sorted(summands []Summand) row {
	summands = slices.Clone(summands)
	abort.On(task.Sort(c.Context(), summands, func(a, b Summand) int { return c.compare(b.Derivative, a.Derivative) }))
	return summands
}

// addMultiple returns a + factor·b.
func (c calculus) addMultiple(a row, factor field.Element, b row) row {
	if factor.IsZero() {
		return a
	}
	sum := make(row, 0, len(a)+len(b))
	for _, s := range b {
		for len(a) > 0 && c.compare(a[0].Derivative, s.Derivative) > 0 {
			sum, a = append(sum, a[0]), a[1:]
		}
		if s.Coeff = c.Mul(factor, s.Coeff); len(a) > 0 && a[0].Equal(s.Derivative) {
			s.Coeff, a = c.Add(a[0].Coeff, s.Coeff), a[1:]
		}
		if !s.Coeff.IsZero() {
			sum = append(sum, s)
		}
	}
	c.Step(len(sum) + 16)
	return append(sum, a...)
}

// differentiate is the product rule. A ranking keeps its comparisons under differentiation, so both parts are sorted.
func (c calculus) differentiate(a row, variable int) row {
	var raised, rest row
	x := monomial.Variable(c.ring.NumVars(), variable)
	for _, s := range a {
		raised = append(raised, Summand{Derivative{s.Unknown, abort.Must(s.Term.Mul(x))}, s.Coeff})
		if slope := c.derivative(s.Coeff, variable); !slope.IsZero() {
			rest = append(rest, Summand{s.Derivative, slope})
		}
	}
	return c.addMultiple(raised, c.One(), rest)
}

// cleared returns the least multiple of a monic row that has no denominators.
func (c calculus) cleared(a row) row {
	for i := range a {
		if d := c.denominator(a[i].Coeff); !d.IsOne() {
			a = c.addMultiple(nil, d, a)
		}
	}
	return a
}

// Expression is an immutable sum of derivatives with rational functions as coefficients. As an equation it is set to zero.
type Expression struct {
	ring     *poly.Ring
	summands row // in the standard ranking
}

// Unknown returns an unknown function of the ring's variables.
func Unknown(ring *poly.Ring, name string) (Expression, error) {
	return Of(ring, Derivative{name, make(monomial.Term, ring.NumVars())})
}

// Of returns one derivative as an expression.
func Of(ring *poly.Ring, d Derivative) (Expression, error) {
	k, err := CoefficientField(ring)
	return Expression{ring, row{{d, k.FromInt(1)}}}, err
}

// FromSummands returns their sum. They may be zero, repeat and come in any order.
func FromSummands(ctx context.Context, ring *poly.Ring, summands []Summand) (Expression, error) {
	return Expression{ring: ring}.compute(ctx, func(c calculus) (sum row) {
		for _, s := range c.sorted(summands) {
			last := max(0, len(sum)-1)
			sum = append(sum[:last], c.addMultiple(sum[last:], c.One(), row{s})...)
		}
		return sum
	})
}

func (e Expression) compute(ctx context.Context, work func(calculus) row) (_ Expression, err error) {
	defer abort.Recover(&err)
	return Expression{e.ring, work(newCalculus(ctx, e.ring, standard))}, nil
}

// expression returns a row of any ranking as an Expression.
func (c calculus) expression(a row) Expression {
	c.compare = standard.comparer(c.ring)
	return Expression{c.ring, c.sorted(a)}
}

// Ring returns the ring whose variables the unknowns depend on.
func (e Expression) Ring() *poly.Ring { return e.ring }

// Summands returns them from the highest derivative down, by grevlex; the slice must not be changed.
func (e Expression) Summands() []Summand { return e.summands }

// IsZero reports whether e has no summands.
func (e Expression) IsZero() bool { return len(e.summands) == 0 }

// Equal reports whether e and f are the same expression over equal rings.
func (e Expression) Equal(f Expression) bool {
	return e.ring.Equal(f.ring) && slices.EqualFunc(e.summands, f.summands, func(a, b Summand) bool { return a.Equal(b.Derivative) && a.Coeff.Equal(b.Coeff) })
}

// Add returns e + f, over equal rings.
func (e Expression) Add(ctx context.Context, f Expression) (Expression, error) {
	return e.compute(ctx, func(c calculus) row { return c.addMultiple(e.summands, c.One(), f.summands) })
}

// Scale returns e times a quotient of polynomials of its ring.
func (e Expression) Scale(ctx context.Context, numerator, denominator poly.Poly) (Expression, error) {
	return e.compute(ctx, func(c calculus) row {
		return c.addMultiple(nil, c.Mul(c.fromPolynomial(numerator), c.inverse(c.fromPolynomial(denominator))), e.summands)
	})
}

// Differentiate returns the derivative by the variable with that index.
func (e Expression) Differentiate(ctx context.Context, variable int) (Expression, error) {
	return e.compute(ctx, func(c calculus) row { return c.differentiate(e.summands, variable) })
}

// Substitute puts expressions in place of unknowns. The others stay.
func (e Expression) Substitute(ctx context.Context, images map[string]Expression) (Expression, error) {
	return e.compute(ctx, func(c calculus) (sum row) {
		for _, s := range e.summands {
			image, replaced := images[s.Unknown]
			if !replaced {
				sum = c.addMultiple(sum, c.One(), row{s})
				continue
			}
			sum = c.addMultiple(sum, s.Coeff, newEquation(image.summands).derivative(c, s.Term))
		}
		return sum
	})
}

// ErrNoPolynomial is the error of Apply for a value that has a denominator.
var ErrNoPolynomial = errors.New("the result is a rational function and no polynomial")

// Apply returns e's value where each of its unknowns is a given polynomial.
func (e Expression) Apply(ctx context.Context, values map[string]poly.Poly) (_ poly.Poly, err error) {
	defer abort.Recover(&err)
	k := functionsOf(ctx, e.ring)
	var sum field.Element
	for _, s := range e.summands {
		f, given := values[s.Unknown]
		if !given {
			return f, errors.New("the unknown " + s.Unknown + " is given no value")
		}
		for v, times := range s.Term {
			for ; times > 0 && !f.IsZero(); times-- {
				f = f.Derivative(v)
				k.Step(f.Len())
			}
		}
		sum = k.Add(sum, k.Mul(s.Coeff, k.fromPolynomial(f)))
	}
	numerator, denominator := poly.Fraction(k.Field.Field, sum)
	d, isConstant := k.inRing(denominator).AsConstant()
	if !isConstant {
		return poly.Poly{}, ErrNoPolynomial
	}
	return k.inRing(numerator).Scale(abort.Must(e.ring.Field().Inv(d))), nil
}
