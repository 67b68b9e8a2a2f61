package f4

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// interreduce returns the wanted part of the reduced basis, given that the divisors are a Gröbner basis.
func (c *completion[C]) interreduce(ctx context.Context) (SystemOf[C], error) {
	m, leads, err := c.tailMatrix(ctx, c.problem.wants)
	if err != nil {
		return SystemOf[C]{}, err
	}
	if err := c.spend(eliminationWork(m)); err != nil {
		return SystemOf[C]{}, err
	}
	tails, err := c.job.tails(ctx, m, c.coeffs)
	if err != nil {
		return SystemOf[C]{}, err
	}
	return expand(ctx, c.Terms.NumVars(), c.freeTerms(), leads, c.job.one(), tails)
}

// tailMatrix returns the wanted minimal leading terms, increasing, and the matrix whose rows are the tails of their polynomials.
func (b *builder) tailMatrix(ctx context.Context, wanted func(monomial.Term) bool) (*matrix.Matrix, []Support, error) {
	leading, minimal := packed.NewTable(b.Terms.Layout), b.Minimal()
	for _, e := range minimal {
		leading.Add(b.Terms.At(e.Lead))
	}
	places, err := leading.Descending(ctx)
	if err != nil {
		return nil, nil, err
	}
	var polys []int
	leads := make([]Support, 0, len(places))
	for _, place := range slices.Backward(places) {
		lead := make(monomial.Term, b.Terms.NumVars())
		if leading.Unpack(lead, leading.At(place)); wanted(lead) {
			polys, leads = append(polys, minimal[place].Poly), append(leads, Support(lead))
		}
	}
	choose := func(i int) multiple { return multiple{matrix.Row{Poly: polys[i]}, b.lead(polys[i])} }
	m, err := b.build(ctx, func() error {
		return b.addMultiples(ctx, len(polys), choose, func(_ int, row matrix.Row) {
			b.rows = append(b.rows, matrix.Row{Columns: row.Columns[1:], Poly: row.Poly})
		})
	})
	return m, leads, err
}

// ExpandOver writes out vectors over some terms in n variables.
func ExpandOver[C any](ctx context.Context, n int, free Support, vectors []matrix.VectorOf[C]) (SystemOf[C], error) {
	var unused C
	return expand(ctx, n, free, nil, unused, vectors)
}

// expand is ExpandOver for vectors that, if there are leading terms, are their tails.
func expand[C any](ctx context.Context, n int, free Support, leads []Support, one C, vectors []matrix.VectorOf[C]) (SystemOf[C], error) {
	terms := len(leads)
	for _, v := range vectors {
		terms += len(v.Columns)
	}
	if err := task.Reserve(ctx, 4*int64(terms)*int64(n+1)); err != nil {
		return SystemOf[C]{}, err
	}
	s := SystemOf[C]{make([]Support, len(vectors)), make([][]C, len(vectors))}
	return s, matrix.Each(ctx, len(vectors), terms*n, func(_ context.Context, _, i int) error {
		if v := vectors[i]; leads == nil {
			s.Supports[i], s.Coeffs[i] = free.Select(n, nil, v.Columns), v.Coeffs
		} else {
			s.Supports[i], s.Coeffs[i] = free.Select(n, leads[i], v.Columns), withLead(one, v.Coeffs)
		}
		return nil
	})
}

func withLead[C any](lead C, tail []C) []C {
	return append(append(make([]C, 0, 1+len(tail)), lead), tail...)
}
