package module

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Order is an order on the terms of a free module. The zero value is term over position for grevlex.
type Order struct {
	terms         monomial.Order
	positionFirst bool
	placements    []placement // nil if the order suits any number of components
}

// placement is how the terms t·e of one component compare with others: by the block,
// then as t·factor with the shift added to its degree, and then by the tie.
type placement struct {
	block  int
	factor monomial.Term // nil for 1
	shift  int64
	tie    int // the components have the ties 0, 1, 2, …
}

// TermOverPosition compares the terms, and at a tie makes the earlier component the larger.
func TermOverPosition(terms monomial.Order) Order { return Order{terms: terms} }

// PositionOverTerm makes the earlier component the larger, and within one compares the terms.
func PositionOverTerm(terms monomial.Order) Order { return Order{terms: terms, positionFirst: true} }

// Schreyer returns the order that the generators of M induce on the vectors with an entry for each. It compares
// t·e_i as the base order does the leading term of t times generator i, and at a tie makes the earlier component the larger.
func Schreyer(ctx context.Context, M *Module, base Order) (Order, error) {
	if i := slices.IndexFunc(M.generators, isZero); i >= 0 {
		return Order{}, fmt.Errorf("generator %d is 0, which has no leading term to make a Schreyer order from", i+1)
	}
	return induced(ctx, M, base)
}

// induced is Schreyer with zeros allowed: they count as the constant 1 of no component.
func induced(ctx context.Context, M *Module, base Order) (Order, error) {
	e, err := newEncoding(M.ring, M.components, base)
	if err != nil {
		return Order{}, err
	}
	encoded, err := e.encodeAll(ctx, M.generators)
	if err != nil {
		return Order{}, err
	}
	placements, byTie := make([]placement, len(encoded)), make([]int, len(encoded))
	for i, f := range encoded {
		if byTie[i] = i; f.IsZero() {
			continue
		}
		t, component := e.decodeTerm(f.Term(0))
		if placements[i] = e.placements[component]; placements[i].factor != nil {
			if t, err = t.Mul(placements[i].factor); err != nil {
				return Order{}, err
			}
		}
		placements[i].factor = t
	}
	slices.SortFunc(byTie, func(i, j int) int { return cmp.Or(placements[i].tie-placements[j].tie, j-i) })
	for tie, i := range byTie {
		placements[i].tie = tie
	}
	return Order{terms: base.terms, placements: placements}, nil
}

// Terms returns the order on the terms of one component.
func (o Order) Terms() monomial.Order { return o.terms }

// placed returns the placements for so many components.
func (o Order) placed(components int) ([]placement, error) {
	if o.placements != nil {
		if len(o.placements) != components {
			return nil, fmt.Errorf("the order is for vectors of length %d, and these have length %d", len(o.placements), components)
		}
		return o.placements, nil
	}
	placements := make([]placement, components)
	for i := range placements {
		if placements[i].tie = components - 1 - i; o.positionFirst {
			placements[i].block = placements[i].tie
		}
	}
	return placements, nil
}

// shifted is term over position for grevlex, with a degree for each unit vector.
func shifted(shifts []int64) Order {
	if !slices.ContainsFunc(shifts, func(shift int64) bool { return shift != 0 }) {
		return Order{}
	}
	placements, _ := Order{}.placed(len(shifts))
	for i, shift := range shifts {
		placements[i].shift = shift
	}
	return Order{placements: placements}
}

// eliminating returns the order on pairs of vectors in which each term of the first is above all of the second.
func eliminating(first, second []placement) Order {
	placements := slices.Concat(first, second)
	for i := range first {
		placements[i].block, placements[i].tie = 1, len(second)+placements[i].tie
	}
	return Order{placements: placements}
}

// Equal reports whether o and p are made alike.
func (o Order) Equal(p Order) bool {
	return o.terms.Equal(p.terms) && o.positionFirst == p.positionFirst &&
		slices.EqualFunc(o.placements, p.placements, func(a, b placement) bool {
			return a.block == b.block && a.shift == b.shift && a.tie == b.tie && a.factor.Equal(b.factor)
		})
}

// Leading returns the leading term of a vector that is not zero.
func (o Order) Leading(ctx context.Context, v []poly.Poly) (t monomial.Term, component int, err error) {
	if isZero(v) {
		return nil, 0, errors.New("the zero vector has no leading term")
	}
	e, err := newEncoding(v[0].Ring(), len(v), o)
	if err != nil {
		return nil, 0, err
	}
	f, err := e.encode(ctx, v)
	if err != nil {
		return nil, 0, err
	}
	t, component = e.decodeTerm(f.Term(0))
	return t, component, nil
}
