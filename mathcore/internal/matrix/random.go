package matrix

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// errorBits bounds the chance that RandomEchelon misses a row by 2^−errorBits.
const errorBits = 64

// surplus returns t with 4/p^t ≤ 2^−errorBits. If k + t random vectors of a space span only k
// dimensions, then the space has no more, but for a chance below 4/p^t over all k.
func surplus(p uint32) int { return int(math.Ceil((errorBits + 2) / math.Log2(float64(p)))) }

// RandomEchelon returns the form that Echelon does. Most rows of F4 reduce to zero, so where
// it is cheaper it reduces random linear combinations of all rows instead, until they
// stop raising the rank (Monagan and Pearce, 2015).
//
// If most is not 0 it bounds the rank, and a form with so many rows is certain.
// Any other is wrong with a chance below 2^−64, in every characteristic.
func (s *Solver) RandomEchelon(ctx context.Context, m *Matrix, polys [][]uint32, most int, random rand.Source) ([]Vector, error) {
	large, err := s.measure(ctx, m, polys)
	if err != nil {
		return nil, err
	}
	if large && s.worthCombining(m, most) {
		return s.combine(ctx, m, polys, most, random)
	}
	form, _, err := s.Echelon(ctx, m, polys)
	return form, err
}

func likelyRank(m *Matrix, most int) int {
	const rowsPerRank = 4 // typical of F4
	if most > 0 {
		return min(most, len(m.Rows))
	}
	return len(m.Rows) / rowsPerRank
}

func (s *Solver) worthCombining(m *Matrix, most int) bool {
	rows, rank := len(m.Rows), likelyRank(m, most)
	combinations := rank + surplus(s.Field.Prime())
	echelonCost := func(rows, length int) float64 {
		return float64(rows) * float64(rank) * float64(length) * denseEntryCost
	}
	plain := min(m.sparseCost(), m.blockedCost(rows, countEntries(m.Pivots))) + echelonCost(rows, m.remainderLength)
	return m.blockedCost(combinations, m.Entries())+echelonCost(combinations, m.Free) < plain
}

func (s *Solver) combine(ctx context.Context, m *Matrix, polys [][]uint32, most int, random rand.Source) ([]Vector, error) {
	if err := s.transpose(ctx, m, true, polys); err != nil {
		return nil, err
	}
	// A block of lanes for each worker would only cost memory where one is likely to do.
	d, count := &s.dense, zp.Lanes*min(len(s.workers), zp.BlocksFor(likelyRank(m, most)+surplus(s.Field.Prime())))
	if d.start(m.Free); most == 0 || most > len(m.Rows) {
		most = len(m.Rows)
	}
	for done := 0; len(d.basis) < most && done < len(d.basis)+surplus(s.Field.Prime()); done += count {
		if err := d.makeRoom(ctx, count); err != nil {
			return nil, err
		}
		seed := random.Uint64()
		err := s.reduceLanes(ctx, m, count, m.Width()+len(m.Rows), func(w *workspace, first, _ int) {
			factors, source := zp.Residues(w.lanes[m.Width():]), rand.NewPCG(seed, uint64(first)*goldenRatio)
			for i := range factors {
				factors[i] = s.Field.Reduce(source.Uint64())
			}
			for k, head := range m.Heads {
				i := len(m.Rows) - len(m.Heads) + k
				all := polys[m.Rows[i].Poly]
				multiple := zp.Multiple{Source: uint32(m.Width() + i), Factor: s.Field.Neg(all[len(all)-len(m.Rows[i].Columns)-1])}
				s.Field.Accumulate(&w.lanes[head], w.lanes, []zp.Multiple{multiple})
			}
		})
		if err == nil {
			err = s.absorb(ctx, done, count)
		}
		if err != nil {
			return nil, err
		}
	}
	return d.form(ctx)
}

// goldenRatio spreads small numbers over all 64 bits of a seed.
const goldenRatio = 0x9e3779b97f4a7c15
