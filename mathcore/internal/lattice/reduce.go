package lattice

import "context"

// outcome is what one step of reduction did to a vector.
type outcome int

const (
	irreducible outcome = iota
	reduced
	redundant // its terms came to share a bounded variable
)

// reduceLead orients and reduces w.u until no lead divides its leading term, and
// reports whether anything is left of it.
func (c *completion) reduceLead(ctx context.Context, w *worker) (left bool, err error) {
	for {
		sign := c.order.sign(&w.u)
		if sign == 0 {
			return false, nil
		}
		if sign < 0 {
			w.u.negate()
		}
		if result, err := c.step(ctx, w); err != nil || result != reduced {
			return err == nil && result == irreducible, err
		}
	}
}

// reduceTail is reduceLead for the other term. The orientation cannot change.
func (c *completion) reduceTail(ctx context.Context, w *worker) (left bool, err error) {
	w.u.negate()
	defer w.u.negate()
	for {
		if result, err := c.step(ctx, w); err != nil || result != reduced {
			return err == nil && result == irreducible, err
		}
	}
}

// step reduces the positive part of w.u by one move, as many times as it goes.
func (c *completion) step(ctx context.Context, w *worker) (outcome, error) {
	u := &w.u
	if err := w.poll.Step(ctx, len(u.at)); err != nil {
		return irreducible, err
	}
	number := c.leads.divisor(u.at, u.positive())
	if number < 0 {
		return irreducible, nil
	}
	m := &c.moves[number]
	if c.tailsMeet(m, u) {
		return redundant, nil
	}
	return reduced, u.subtract(multiplicity(m.lead(), u.at), m)
}

// tailsMeet reports whether m⁻ and u⁻ share a bounded variable.
func (c *completion) tailsMeet(m *move, u *vector) bool {
	for _, e := range m.tail() {
		if u.at[e.at] < 0 && c.bounded[e.at] {
			return true
		}
	}
	return false
}

// multiplicity returns the highest power of a divisor that divides the term.
func multiplicity(divisor []entry, term []int64) int64 {
	k := int64(maxEntry)
	for _, e := range divisor {
		if term[e.at] < 2*e.n {
			return 1
		}
		k = min(k, term[e.at]/e.n)
	}
	return k
}
