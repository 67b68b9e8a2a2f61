package f4

import (
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Quotient is the ring modulo a zero-dimensional ideal, apart from coefficients.
// The escalier of a basis gives its coordinates; 1 is the first.
type Quotient struct {
	*divisors
	escalier *packed.Table
}

// NewQuotient returns nil if the escalier of the basis is infinite, or too large for dense linear algebra.
func NewQuotient(ctx context.Context, space Space, supports []Support) (*Quotient, error) {
	const bytesPerSquare = 48 // four square matrices, in a third of the budget
	d, err := divisorsOf(ctx, space, supports)
	if err != nil || !ZeroDimensional(d.leading(), len(space.Ranking)) {
		return nil, err
	}
	q, limit := &Quotient{d, packed.NewTable(d.Terms.Layout)}, int(math.Sqrt(float64(task.Budget(ctx)/bytesPerSquare)))
	term, product := make(monomial.Term, len(space.Ranking)), d.Terms.One()
	if d.Find(product) < 0 {
		q.escalier.Add(product)
	}
	for id := 0; id < q.escalier.Len(); id++ { //nolint:intrange // the loop lengthens the escalier
		if ctx.Err() != nil || id > limit {
			return nil, context.Cause(ctx)
		}
		for _, v := range space.Ranking {
			if q.successor(term, product, id, v); d.Find(product) < 0 {
				q.escalier.Add(product)
			}
			if term[v] > 1 {
				break
			}
		}
	}
	return q, nil
}

// ZeroDimensional reports whether every variable has a power among the terms.
func ZeroDimensional(leading []monomial.Term, n int) bool {
	for v := range n {
		if !slices.ContainsFunc(leading, func(t monomial.Term) bool { return t.Degree() == int64(t[v]) }) {
			return false
		}
	}
	return true
}

// successor writes a variable times a term of the escalier in both forms. It fits the layout, as the leading terms do.
func (q *Quotient) successor(term monomial.Term, product packed.Term, id, variable int) {
	q.escalier.Unpack(term, q.escalier.At(uint32(id)))
	term[variable]++
	q.escalier.Pack(product, term)
}

// Dimension returns the number of terms in the escalier.
func (q *Quotient) Dimension() int { return q.escalier.Len() }

// places returns where the free columns of a builder's last matrix are in the escalier.
func (q *Quotient) places(b *builder) []uint32 {
	places, term := make([]uint32, 0, len(b.free)), q.escalier.One()
	for t := range b.freeTerms().Terms(q.escalier.NumVars()) {
		q.escalier.Pack(term, t)
		place, _ := q.escalier.Find(term) // a free column has no divisor
		places = append(places, place)
	}
	return places
}
