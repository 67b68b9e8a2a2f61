package f4

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
)

// projection is one side of a critical pair: the multiple of a polynomial that leads with the lcm.
type projection struct {
	lcm  uint32
	poly int32
}

// addPairs adds the distinct projections of the pairs. Of those with one lcm, the shortest
// becomes a pivot and the others rows to reduce, whose first step makes the S-polynomial.
func (b *builder) addPairs(ctx context.Context, critical []pairs.Pair) error {
	sides := make([]projection, 0, 2*len(critical))
	for _, p := range critical {
		sides = append(sides, projection{p.LCM, p.I}, projection{p.LCM, p.J})
	}
	slices.SortFunc(sides, func(x, y projection) int {
		if x.lcm != y.lcm {
			return cmp.Compare(x.lcm, y.lcm)
		}
		return cmp.Or(len(b.supports.of[x.poly].tail)-len(b.supports.of[y.poly].tail), int(x.poly-y.poly))
	})
	sides = slices.Compact(sides)
	for i, side := range sides {
		lcm := b.Terms.At(side.lcm)
		head := b.columns.Add(lcm)
		if err := b.added(ctx, 1); err != nil {
			return err
		}
		row, err := b.addTail(ctx, int(side.poly), lcm)
		if err != nil {
			return err
		}
		if i == 0 || sides[i-1].lcm != side.lcm {
			b.pivotOf[head] = row
		} else {
			b.rows, b.heads = append(b.rows, row), append(b.heads, head)
		}
	}
	return nil
}

// PairMatrices yields matrices whose rows all have the remainder zero exactly when the
// reducer's polynomials with minimal leading terms are a Gröbner basis. A matrix is valid until the next.
func (r *Reducer) PairMatrices(ctx context.Context, yield func(m *matrix.Matrix, pairsLeft int) error) error {
	d := &divisors{supports: r.divisors.supports}
	d.Terms = r.divisors.Terms.Repacked(r.divisors.Terms.Layout)
	b := newBuilder(d, spendFreely)
	for _, e := range r.divisors.Minimal() {
		d.Update(e)
		if err := b.poll.Step(ctx, len(d.Minimal())+d.Len()/8); err != nil {
			return err
		}
	}
	for left := d.Len(); left > 0; left = d.Len() {
		critical := d.Take(d.Lowest())
		m, err := b.build(ctx, func() error { return b.addPairs(ctx, critical) })
		if err != nil {
			return err
		}
		if err := yield(m, left); err != nil {
			return err
		}
	}
	return nil
}
