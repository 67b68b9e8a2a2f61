package groebner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// stepsPerReport keeps the progress line of a long division cheap.
const stepsPerReport = 1 << 14

// DivisionStep is one round of the division algorithm, which removes the leading term of Dividend.
type DivisionStep struct {
	// Dividend is what is left to divide before the step.
	Dividend poly.Poly
	// Divisor is the place of the first divisor whose leading term divides the dividend's, or −1.
	Divisor int
	// Gain is the term that joins that divisor's quotient, or else the remainder.
	Gain poly.Poly
}

// Division is a polynomial written as the sum of Quotients[i]·divisors[i] and a
// Remainder, no term of which a divisor's leading term divides.
type Division struct {
	Quotients []poly.Poly
	Remainder poly.Poly
}

// Divide is the division algorithm. Each step uses the first divisor that fits.
// If observe is not nil it sees the steps, until it returns false.
func Divide(ctx context.Context, f poly.Poly, divisors []poly.Poly, observe func(DivisionStep) bool) (Division, error) {
	if err := checkRing(f.Ring(), divisors); err != nil {
		return Division{}, err
	}
	for i, g := range divisors {
		if g.IsZero() {
			return Division{}, fmt.Errorf("%w: divisor %d is 0; leave it out", field.ErrDivisionByZero, i+1)
		}
	}
	return reducersOf(f.Ring(), divisors).divide(ctx, f, observe)
}

// reducers are polynomials of a ring, with the rule that chooses one for a term.
type reducers struct {
	ring     *poly.Ring
	divisors []poly.Poly
	find     func(monomial.Term) int // −1 if none fits
}

func reducersOf(ring *poly.Ring, divisors []poly.Poly) *reducers {
	leading := leadingTerms(divisors)
	return &reducers{ring, divisors, func(t monomial.Term) int { return firstDivisor(leading, t, nil) }}
}

// divide follows the order of r's ring, and answers in the ring of f.
func (r *reducers) divide(ctx context.Context, f poly.Poly, observe func(DivisionStep) bool) (Division, error) {
	d := divider{reducers: *r, quotients: make([]sortedTerms, len(r.divisors)), observe: observe}
	remainder, err := d.remainder(ctx, f)
	if err != nil {
		return Division{}, err
	}
	quotients := make([]poly.Poly, len(d.quotients))
	for i, q := range d.quotients {
		quotients[i] = q.in(r.ring)
	}
	quotients, err = allIn(ctx, f.Ring(), quotients)
	return Division{quotients, remainder.In(f.Ring())}, err
}

// remainders is divide without the quotients, for several polynomials.
func (r *reducers) remainders(ctx context.Context, polys []poly.Poly) ([]poly.Poly, error) {
	d := divider{reducers: *r}
	return mapPolys(ctx, polys, func(f poly.Poly) (poly.Poly, error) {
		remainder, err := d.remainder(ctx, f)
		return remainder.In(f.Ring()), err
	})
}

func checkRing(ring *poly.Ring, polys []poly.Poly) error {
	for _, f := range polys {
		if err := ring.Check(f.Ring()); err != nil {
			return err
		}
	}
	return nil
}

// divider is the state of the division algorithm.
type divider struct {
	reducers
	quotients []sortedTerms // nil when only the remainder is wanted
	observe   func(DivisionStep) bool
	dividend  dividend
	poll      task.Poll
}

// remainder divides f, whose terms may be sorted by any order.
func (d *divider) remainder(ctx context.Context, f poly.Poly) (poly.Poly, error) {
	s := &d.dividend
	s.reset(d.ring)
	if err := d.addMultiple(ctx, s, d.ring.Field().FromInt(1), make(monomial.Term, d.ring.NumVars()), f); err != nil {
		return poly.Poly{}, err
	}
	var remainder sortedTerms
	for steps := 1; s.Len() > 0; steps++ {
		if err := d.poll.Step(ctx, 1+len(d.divisors)/2); err != nil {
			return poly.Poly{}, err
		}
		if steps%stepsPerReport == 0 {
			task.Report(ctx, "division: %d steps, %d terms left", steps, s.Len())
		}
		if err := d.step(ctx, s, &remainder); err != nil {
			return poly.Poly{}, err
		}
	}
	return remainder.in(d.ring), nil
}

func (d *divider) step(ctx context.Context, s *dividend, remainder *sortedTerms) error {
	lead := s.takeLargest()
	if lead.coeff.IsZero() {
		return nil
	}
	i := d.find(lead.term)
	if i < 0 {
		d.show(s, lead, i, lead)
		remainder.push(lead.coeff, lead.term)
		return nil
	}
	g, k := d.divisors[i], d.ring.Field()
	c, err := k.Div(lead.coeff, g.Coeff(0))
	if err != nil {
		return err
	}
	t := lead.term.Div(g.Term(0))
	d.show(s, lead, i, summand{c, t})
	if d.quotients != nil {
		d.quotients[i].push(c, t)
	}
	return d.addMultiple(ctx, s, k.Neg(c), t, g.Tail())
}

func (d *divider) show(rest *dividend, lead summand, divisor int, gain summand) {
	if d.observe == nil {
		return
	}
	before := rest.snapshot().Add(d.ring.FromTerm(lead.term).Scale(lead.coeff))
	if !d.observe(DivisionStep{before, divisor, d.ring.FromTerm(slices.Clone(gain.term)).Scale(gain.coeff)}) {
		d.observe = nil
	}
}

// addMultiple adds c·t·g to s.
func (d *divider) addMultiple(ctx context.Context, s *dividend, c field.Element, t monomial.Term, g poly.Poly) error {
	product := make(monomial.Term, len(t))
	for j := range g.Len() {
		if err := product.SetProduct(t, g.Term(j)); err != nil {
			return err
		}
		a := d.ring.Field().Mul(c, g.Coeff(j))
		s.add(a, product)
		if err := d.poll.Step(ctx, cost(a)); err != nil {
			return err
		}
	}
	return nil
}

// cost is the work of an operation on a coefficient, in the units of task.Poll.
func cost(a field.Element) int { return 1 + a.Bits()/32 }

// SPolynomial returns m/lt(f)·f − m/lt(g)·g, where m is the least common
// multiple of the leading monomials.
func SPolynomial(f, g poly.Poly) (poly.Poly, error) {
	if err := f.Ring().Check(g.Ring()); err != nil {
		return poly.Poly{}, err
	}
	if f.IsZero() || g.IsZero() {
		return poly.Poly{}, errors.New("0 has no leading term, so it has no S-polynomial")
	}
	one := f.Ring().Field().FromInt(1)
	left, err := f.Monic().Tail().MulTerm(one, g.Term(0).Div(f.Term(0)))
	if err != nil {
		return poly.Poly{}, err
	}
	right, err := g.Monic().Tail().MulTerm(one, f.Term(0).Div(g.Term(0)))
	if err != nil {
		return poly.Poly{}, err
	}
	return left.Sub(right), nil
}
