package f4

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Reducer makes the matrices that find normal forms. It is safe for concurrent use.
type Reducer struct {
	divisors *divisors
	leading  []monomial.Term
}

// NewReducer takes the supports of the divisors, each with its leading term first.
func NewReducer(ctx context.Context, space Space, supports []Support) (*Reducer, error) {
	d, err := divisorsOf(ctx, space, supports)
	if err != nil {
		return nil, err
	}
	return &Reducer{d, d.leading()}, nil
}

// Matrix returns a matrix with the given rows, and the terms of its free columns.
// Its polynomials are the divisors, and then one for each row.
func (r *Reducer) Matrix(ctx context.Context, rows []Support) (*matrix.Matrix, Support, error) {
	b := newBuilder(r.divisors.view(), spendFreely)
	m, err := b.matrixOf(ctx, rows)
	if err != nil {
		return nil, nil, err
	}
	return m, b.freeTerms(), nil
}

func (b *builder) matrixOf(ctx context.Context, rows []Support) (*matrix.Matrix, error) {
	return b.build(ctx, func() error {
		for i, support := range rows {
			if err := b.addSupport(ctx, len(b.supports.of)+i, support); err != nil {
				return err
			}
		}
		return nil
	})
}

// Reduces reports whether a leading term divides t.
func (r *Reducer) Reduces(t monomial.Term) bool {
	return slices.ContainsFunc(r.leading, func(lead monomial.Term) bool { return lead.Divides(t) })
}

// Leading returns the minimal generators of the initial ideal.
func (r *Reducer) Leading() []monomial.Term { return r.leading }
