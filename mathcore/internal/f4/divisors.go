package f4

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// divisors are the terms of some monic polynomials, with an index of those whose leading terms are minimal.
type divisors struct {
	terms    *packed.Table
	supports [][]uint32 // by polynomial, the leading term first
	minimal  []divisor  // the best reducer first
	masks    []uint64   // of their leading terms
}

type divisor struct {
	poly int
	lead uint32
}

// divisorsOf takes supports that start with their leading terms.
func divisorsOf(ctx context.Context, space Space, supports []Support) (divisors, error) {
	d, n := divisors{supports: make([][]uint32, len(supports))}, len(space.Ranking)
	var poll task.Poll
	for layout, err := space.layout(), error(nil); ; layout, err = layout.Wider() {
		if err != nil {
			return d, err
		}
		d.terms = packed.NewTable(layout)
		for i, s := range supports {
			d.supports[i] = make([]uint32, 0, len(s)/n)
			for t := range s.Terms(n) {
				d.supports[i] = append(d.supports[i], d.terms.AddExponents(t))
			}
			if err := poll.Step(ctx, len(s)/n); err != nil {
				return d, err
			}
		}
		if !d.terms.Overflowed() {
			break
		}
	}
	for i := range supports {
		if d.find(d.lead(i)) < 0 {
			d.insert(i)
		}
		if err := poll.Step(ctx, 1+len(d.masks)/16); err != nil {
			return d, err
		}
	}
	return d, nil
}

func (d *divisors) lead(poly int) packed.Term { return d.terms.At(d.supports[poly][0]) }

// leading returns the minimal leading terms.
func (d *divisors) leading() []monomial.Term {
	terms := make([]monomial.Term, len(d.minimal))
	for i, m := range d.minimal {
		terms[i] = make(monomial.Term, d.terms.NumVars())
		d.terms.Unpack(terms[i], d.terms.At(m.lead))
	}
	return terms
}

// find returns the best polynomial whose leading term divides t, or −1.
func (d *divisors) find(t packed.Term) int {
	absent := ^d.terms.Mask(t)
	for i, mask := range d.masks {
		if mask&absent == 0 && d.terms.Divides(d.terms.At(d.minimal[i].lead), t) {
			return d.minimal[i].poly
		}
	}
	return -1
}

// insert makes a polynomial minimal, in place of those whose leading terms its own divides.
func (d *divisors) insert(poly int) {
	lead := d.lead(poly)
	mask, kept := d.terms.Mask(lead), 0
	for i, old := range d.minimal {
		if mask&^d.masks[i] != 0 || !d.terms.Divides(lead, d.terms.At(old.lead)) {
			d.minimal[kept], d.masks[kept] = old, d.masks[i]
			kept++
		}
	}
	place, _ := slices.BinarySearchFunc(d.minimal[:kept], poly, func(old divisor, poly int) int { return d.prefer(old.poly, poly) })
	d.minimal = slices.Insert(d.minimal[:kept], place, divisor{poly, d.supports[poly][0]})
	d.masks = slices.Insert(d.masks[:kept], place, mask)
}

// prefer is negative if a makes the better reducer. Short ones bring the fewest new columns.
func (d *divisors) prefer(a, b int) int { return len(d.supports[a]) - len(d.supports[b]) }
