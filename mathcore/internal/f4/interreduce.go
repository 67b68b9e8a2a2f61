package f4

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Compact is polynomials as vectors over one list of terms.
type Compact[C any] struct {
	Terms   Support
	Vectors []matrix.VectorOf[C]
}

// interreduce returns the wanted part of the reduced basis, given that the divisors are a Gröbner basis.
func (c *completion[C]) interreduce(ctx context.Context) (Compact[C], error) {
	m, leads, err := c.tailMatrix(ctx, c.problem.wants)
	if err != nil {
		return Compact[C]{}, err
	}
	if err := c.spend(eliminationWork(m)); err != nil {
		return Compact[C]{}, err
	}
	tails, err := c.job.tails(ctx, m, c.coeffs)
	if err != nil {
		return Compact[C]{}, err
	}
	basis := Compact[C]{c.freeTerms(), tails}
	for i, tail := range tails {
		basis.Terms = append(basis.Terms, leads[i]...)
		tails[i] = matrix.VectorOf[C]{Columns: withLead(uint32(m.Free+i), tail.Columns), Coeffs: withLead(c.job.one(), tail.Coeffs)}
		if err := c.poll.Step(ctx, len(tail.Columns)/8); err != nil {
			return Compact[C]{}, err
		}
	}
	return basis, nil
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
	m, err := b.build(ctx, func() error {
		for _, poly := range polys {
			row, err := b.addTail(ctx, poly, b.lead(poly))
			if err != nil {
				return err
			}
			b.rows = append(b.rows, row)
		}
		return nil
	})
	return m, leads, err
}

// ExpandOver writes out vectors over some terms in n variables.
func ExpandOver[C any](ctx context.Context, n int, terms Support, vectors []matrix.VectorOf[C]) (SystemOf[C], error) {
	entries := 0
	for _, v := range vectors {
		entries += len(v.Columns)
	}
	if err := task.Reserve(ctx, 4*int64(entries)*int64(n)); err != nil {
		return SystemOf[C]{}, err
	}
	s := SystemOf[C]{make([]Support, len(vectors)), make([][]C, len(vectors))}
	return s, matrix.Each(ctx, len(vectors), entries*n, func(_ context.Context, _, i int) error {
		s.Supports[i], s.Coeffs[i] = terms.Select(n, nil, vectors[i].Columns), vectors[i].Coeffs
		return nil
	})
}

func withLead[C any](lead C, tail []C) []C {
	return append(append(make([]C, 0, 1+len(tail)), lead), tail...)
}
