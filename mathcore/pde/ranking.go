package pde

import (
	"cmp"
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Derivative is an unknown function, differentiated by each variable as often as the term says.
type Derivative struct {
	Unknown string
	Term    monomial.Term
}

// Equal reports whether d and e are the same derivative.
func (d Derivative) Equal(e Derivative) bool { return d.Unknown == e.Unknown && d.Term.Equal(e.Term) }

// Ranking orders derivatives: first by the block of their unknowns, the first block highest; then by the order of their terms;
// then by the place of the unknown in its block. With one block and a graded order it is orderly.
type Ranking struct {
	Blocks [][]string
	Order  monomial.Order
}

// Unknowns returns those of all blocks, from the highest.
func (r Ranking) Unknowns() []string { return slices.Concat(r.Blocks...) }

// Equal reports whether r and s have the same blocks and order.
func (r Ranking) Equal(s Ranking) bool {
	return r.Order.Equal(s.Order) && slices.EqualFunc(r.Blocks, s.Blocks, slices.Equal)
}

// IsOrderly reports whether r is known to put higher derivatives first.
func (r Ranking) IsOrderly() bool {
	return len(r.Blocks) <= 1 && (r.Order.Equal(monomial.GRevLex) || r.Order.Equal(monomial.GrLex))
}

type comparer func(d, e Derivative) int

// comparer puts unknowns that r does not name in its last block, by their names.
func (r Ranking) comparer(ring *poly.Ring) comparer {
	type place struct{ block, index int } // counted from the lowest
	places, compareTerms := map[string]place{}, r.Order.Comparer(ring.Ranking())
	for b, block := range r.Blocks {
		for i, name := range block {
			places[name] = place{len(r.Blocks) - 1 - b, len(block) - i}
		}
	}
	return func(d, e Derivative) int {
		if d.Unknown == e.Unknown {
			return compareTerms(d.Term, e.Term)
		}
		p, q := places[d.Unknown], places[e.Unknown]
		return cmp.Or(p.block-q.block, compareTerms(d.Term, e.Term), p.index-q.index, strings.Compare(e.Unknown, d.Unknown))
	}
}
