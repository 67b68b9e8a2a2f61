package f4

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// divisors are the terms of some monic polynomials, with an index of those whose leading terms are minimal.
type divisors struct {
	pairs.Set
	supports supports // in Terms
}

// divisorsOf takes supports that start with their leading terms.
func divisorsOf(ctx context.Context, space Space, supports []Support) (*divisors, error) {
	d := new(divisors)
	for layout, err := space.layout(), error(nil); d.Terms == nil || d.Terms.Overflowed(); layout, err = layout.Wider() {
		if err == nil {
			err = d.pack(ctx, layout, supports)
		}
		if err != nil {
			return nil, err
		}
	}
	var poll task.Poll
	for i := range supports {
		if d.Find(d.lead(i)) < 0 {
			d.Insert(d.element(i))
		}
		if err := poll.Step(ctx, 1+len(d.Minimal())/16); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *divisors) pack(ctx context.Context, layout *packed.Layout, all []Support) error {
	var poll task.Poll
	var terms []uint32
	d.Terms, d.supports = packed.NewTable(layout), supports{}
	for _, s := range all {
		terms = terms[:0]
		for t := range s.Terms(layout.NumVars()) {
			terms = append(terms, d.Terms.AddExponents(t))
		}
		d.supports.add(terms)
		if err := poll.Step(ctx, len(terms)); err != nil {
			return err
		}
	}
	return nil
}

// view returns divisors for another builder, which may widen its table without disturbing this one.
func (d *divisors) view() *divisors {
	return &divisors{Set: pairs.Set{Divisors: d.Divisors}, supports: d.supports}
}

func (d *divisors) element(poly int) pairs.Element {
	return pairs.Element{Poly: poly, Lead: d.supports.of[poly].lead, Length: 1 + len(d.supports.of[poly].tail)}
}

func (d *divisors) lead(poly int) packed.Term { return d.Terms.At(d.supports.of[poly].lead) }

// leading returns the minimal leading terms.
func (d *divisors) leading() []monomial.Term {
	terms := make([]monomial.Term, len(d.Minimal()))
	for i, e := range d.Minimal() {
		terms[i] = make(monomial.Term, d.Terms.NumVars())
		d.Terms.Unpack(terms[i], d.Terms.At(e.Lead))
	}
	return terms
}
