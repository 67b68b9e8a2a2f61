package matrix

import (
	"context"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ExactVector is a Vector of fractions with one denominator, which is positive.
type ExactVector struct {
	Columns     []uint32
	Numerators  []*big.Int
	Denominator *big.Int
}

// ExactRemainders is Solver.Remainders over the rational numbers, for polynomials
// with integer coefficients. A pivot need not be monic, but must lead with a positive one.
func ExactRemainders(ctx context.Context, m *Matrix, polys [][]*big.Int) ([]ExactVector, error) {
	const costOfAnEntry = 16 // compared with one modulo a prime
	remainders, rows := make([]ExactVector, len(m.Rows)), make([]exactRow, parallel.Workers())
	err := Each(ctx, len(m.Rows), len(m.Rows)*m.Entries()*costOfAnEntry, func(ctx context.Context, worker, i int) (err error) {
		remainders[i], err = rows[worker].remainder(ctx, m, i, polys)
		return err
	})
	return remainders, err
}

// exactRow is one row under reduction, free of fractions. It is zero between rows.
type exactRow struct {
	sums                  []big.Int
	columns               []uint32
	common, scale, factor big.Int
	product               big.Int
	poll                  task.Poll
}

func (r *exactRow) remainder(ctx context.Context, m *Matrix, row int, polys [][]*big.Int) (ExactVector, error) {
	r.sums = resized(r.sums, m.Width())
	start := whole(m, row, polys, &r.columns)
	for i, a := range start.Coeffs {
		r.sums[start.Columns[i]].Set(a)
	}
	v := ExactVector{Denominator: big.NewInt(1)}
	for c := range r.sums {
		switch sum := &r.sums[c]; {
		case sum.Sign() == 0:
		case c < len(m.Pivots):
			if err := r.eliminate(ctx, c, m.Pivots[c], polys); err != nil {
				return v, err
			}
			v.Denominator.Mul(v.Denominator, &r.scale)
		default:
			v.Columns, v.Numerators = append(v.Columns, uint32(c-len(m.Pivots))), append(v.Numerators, new(big.Int).Set(sum))
			sum.SetInt64(0)
		}
	}
	return v, r.poll.Step(ctx, len(r.sums))
}

// eliminate scales the row as little as lets it subtract an integer multiple of the pivot of column c.
func (r *exactRow) eliminate(ctx context.Context, c int, pivot Row, polys [][]*big.Int) error {
	lead := polys[pivot.Poly][0]
	r.scale.SetInt64(1)
	if r.factor.QuoRem(&r.sums[c], lead, &r.product); r.product.Sign() != 0 {
		r.common.GCD(nil, nil, lead, &r.product)
		r.scale.Quo(lead, &r.common)
		r.factor.Quo(&r.sums[c], &r.common)
		for k := c + 1; k < len(r.sums); k++ {
			if sum := &r.sums[k]; sum.Sign() != 0 {
				sum.Set(r.product.Mul(sum, &r.scale))
			}
			if err := r.poll.Step(ctx, 1+len(r.product.Bits())); err != nil {
				return err
			}
		}
	}
	r.sums[c].SetInt64(0)
	for i, a := range coefficients(pivot, polys) {
		sum := &r.sums[pivot.Columns[i]]
		sum.Sub(sum, r.product.Mul(&r.factor, a))
		if err := r.poll.Step(ctx, 1+len(r.product.Bits())); err != nil {
			return err
		}
	}
	return r.poll.Step(ctx, 1+len(r.factor.Bits()))
}
