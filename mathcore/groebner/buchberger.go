package groebner

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// StepKind says what a step of Buchberger's algorithm did.
type StepKind int

// The kinds of Step, with the fields that each one fills.
const (
	// Given: element I is the generator Result.
	Given StepKind = iota
	// Coprime: the pair I, J needs no work, as its leading terms share no variable.
	Coprime
	// Chain: the pair I, J needs no work, as the leading term of K divides their
	// lcm and the pairs I, K and J, K are settled.
	Chain
	// Vanishes: S, the S-polynomial of I and J, leaves the remainder zero.
	Vanishes
	// Remains: S leaves the remainder Result, which the algorithm adds as element K.
	Remains
	// Redundant: element I is dropped, as the leading term of K divides its own.
	Redundant
	// Reduced: element I, made monic and divided by the others, is Result.
	Reduced
)

// Step is one step of Buchberger's algorithm or criterion. Elements count from 0
// in the order in which they came; polynomials are sorted by the order in use.
type Step struct {
	Kind      StepKind
	I, J, K   int
	LCM       monomial.Term // of a pair's leading terms
	S, Result poly.Poly
}

// Buchberger returns the same basis as I.Basis by Buchberger's algorithm, in exact
// arithmetic throughout and from the generators, whatever I remembers.
// If observe is not nil it sees each step. It follows the textbook and is far slower than F4:
// it is there to be explained, and as a check that shares none of F4's algorithms.
func Buchberger(ctx context.Context, I *Ideal, order monomial.Order, observe func(Step)) (*Basis, error) {
	ordered, err := withOrder(I.ring, order)
	if err != nil {
		return nil, err
	}
	generators, err := allIn(ctx, ordered, I.generators)
	if err != nil {
		return nil, err
	}
	polys, err := buchberger(ctx, ordered, generators, observe)
	if err != nil {
		return nil, err
	}
	return I.adopt(ctx, ordered, polys, true)
}

// IsGroebner reports whether the polynomials are a Gröbner basis, for the ring's
// order, of the ideal that they generate. It is Buchberger's criterion in exact arithmetic.
// If observe is not nil it sees each step, up to the first remainder that is not zero.
func IsGroebner(ctx context.Context, ring *poly.Ring, polys []poly.Poly, observe func(Step)) (bool, error) {
	if err := checkRing(ring, polys); err != nil {
		return false, err
	}
	if observe == nil {
		return isGroebnerByMatrices(ctx, ring, withoutZeros(polys))
	}
	c, err := newCompletion(ctx, ring, withoutZeros(polys), observe)
	if err != nil {
		return false, err
	}
	remainder, err := c.nextRemainder(ctx)
	return err == nil && remainder.IsZero(), err
}

func buchberger(ctx context.Context, ring *poly.Ring, generators []poly.Poly, observe func(Step)) ([]poly.Poly, error) {
	c, err := newCompletion(ctx, ring, generators, observe)
	if err != nil {
		return nil, err
	}
	for {
		remainder, err := c.nextRemainder(ctx)
		if err != nil {
			return nil, err
		}
		if remainder.IsZero() {
			return c.reduce(ctx)
		}
		c.add(remainder)
	}
}

// completion is a list of monic polynomials on its way to a Gröbner basis.
type completion struct {
	divider
	queue   pairQueue
	observe func(Step)
}

func newCompletion(ctx context.Context, ring *poly.Ring, generators []poly.Poly, observe func(Step)) (*completion, error) {
	if observe == nil {
		observe = func(Step) {}
	}
	c := &completion{queue: pairQueue{ring: ring}, observe: observe}
	c.reducers = reducers{ring: ring, find: func(t monomial.Term) int { return firstDivisor(c.queue.leading, t, nil) }}
	for i, f := range generators {
		if err := c.poll.Step(ctx, i+f.Len()); err != nil {
			return nil, err
		}
		observe(Step{Kind: Given, I: i, Result: f})
		c.add(f)
	}
	return c, nil
}

func (c *completion) add(f poly.Poly) {
	c.divisors = append(c.divisors, f.Monic())
	c.queue.add(f.Term(0))
}

// nextRemainder settles pairs until one leaves a remainder, and returns zero when none does.
func (c *completion) nextRemainder(ctx context.Context) (poly.Poly, error) {
	for c.queue.Len() > 0 {
		if err := c.poll.Step(ctx, 1+len(c.divisors)/2); err != nil {
			return poly.Poly{}, err
		}
		p := c.queue.next()
		step, err := c.settle(ctx, p)
		if err != nil {
			return poly.Poly{}, err
		}
		step.I, step.J, step.LCM = p.i, p.j, p.lcm
		c.observe(step)
		if step.Kind == Remains {
			return step.Result, nil
		}
	}
	return c.ring.Zero(), nil
}

func (c *completion) settle(ctx context.Context, p pair) (Step, error) {
	if c.queue.coprime(p) {
		return Step{Kind: Coprime}, nil
	}
	if k := c.queue.chain(p); k >= 0 {
		return Step{Kind: Chain, K: k}, nil
	}
	task.Report(ctx, "Buchberger: degree %d, %d pairs left, %d polynomials", p.lcm.Degree(), c.queue.Len(), len(c.divisors))
	s, err := SPolynomial(c.divisors[p.i], c.divisors[p.j])
	if err != nil {
		return Step{}, err
	}
	remainder, err := c.remainder(task.Quiet(ctx), s)
	if remainder.IsZero() {
		return Step{Kind: Vanishes, S: s}, err
	}
	return Step{Kind: Remains, K: len(c.divisors), S: s, Result: remainder}, nil
}

// reduce turns the finished Gröbner basis into the reduced one.
func (c *completion) reduce(ctx context.Context) ([]poly.Poly, error) {
	kept, err := c.minimal(ctx)
	if err != nil {
		return nil, err
	}
	polys := make([]poly.Poly, len(kept))
	for place, i := range kept {
		polys[place] = c.divisors[i]
	}
	d := divider{reducers: *reducersOf(c.ring, polys)}
	for place, f := range polys {
		tail, err := d.remainder(ctx, f.Tail())
		if err != nil {
			return nil, err
		}
		polys[place] = c.ring.FromTerm(f.Term(0)).Add(tail)
		c.observe(Step{Kind: Reduced, I: kept[place], Result: polys[place]})
	}
	return polys, nil
}

// minimal lists the elements whose leading terms generate the initial ideal
// minimally, smallest first so that each is reduced by finished ones.
func (c *completion) minimal(ctx context.Context) ([]int, error) {
	var kept []int
	leading := c.queue.leading
	for i, t := range leading {
		if err := c.poll.Step(ctx, len(leading)); err != nil {
			return nil, err
		}
		if k := firstDivisor(leading, t, func(k int) bool { return k < i || !t.Equal(leading[k]) }); k >= 0 {
			c.observe(Step{Kind: Redundant, I: i, K: k})
		} else {
			kept = append(kept, i)
		}
	}
	slices.SortFunc(kept, func(i, j int) int { return c.ring.Compare(leading[i], leading[j]) })
	return kept, nil
}
