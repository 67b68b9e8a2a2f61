package matrix

import (
	"cmp"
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
func (s *Solver) RandomEchelon(ctx context.Context, m *Matrix, polys [][]uint32, most int, random rand.Source) (form []Vector, err error) {
	large, err := s.measure(ctx, m, polys)
	if err != nil {
		return nil, err
	}
	if rank := s.likelyRank(m, most); large && s.worthCombining(m, rank) {
		form, err = s.combine(ctx, m, polys, rank, min(cmp.Or(most, len(m.Rows)), len(m.Rows)), random)
	} else {
		form, _, err = s.Echelon(ctx, m, polys)
	}
	if large {
		s.lastRows, s.lastRank = len(m.Rows), len(form)
	}
	return form, err
}

// likelyRank expects no larger a part of the rows to be independent than in the last matrix, nor than is typical of F4.
func (s *Solver) likelyRank(m *Matrix, most int) int {
	const rowsPerRank = 4
	rows := len(m.Rows)
	if most > 0 {
		return min(most, rows)
	}
	return min(rows/rowsPerRank, 1+int(float64(rows)*float64(s.lastRank+1)/float64(s.lastRows+1)))
}

// combinationCost is that of one combination in the sparse way. It touches every pivot.
func (m *Matrix) combinationCost() float64 {
	return float64(m.Entries()+columnOverhead*len(m.Pivots)) * sparseEntryCost
}

// growthCost is that of the new pages for the blocked way.
func (s *Solver) growthCost(m *Matrix) float64 {
	bytes := 8*max(0, m.Entries()-m.Shared-s.entries) + len(s.workers)*max(0, m.Width()-cap(s.workers[0].lanes))*zp.BlockBytes
	return float64(bytes) * newByteCost
}

func (s *Solver) worthCombining(m *Matrix, rank int) bool {
	rows, combinations := len(m.Rows), rank+surplus(s.Field.Prime())
	echelonCost := func(rows, length int) float64 {
		return float64(rows) * float64(rank) * float64(length) * denseEntryCost
	}
	plain := min(m.sparseCost(), m.blockedCost(rows, countEntries(m.Pivots))) + echelonCost(rows, m.remainderLength)
	return min(m.blockedCost(combinations, m.Entries()), float64(combinations)*m.combinationCost())+echelonCost(combinations, m.Free) < plain
}

// combine takes the sparse way if few combinations are likely to do, until it has cost as much as the blocked way would.
func (s *Solver) combine(ctx context.Context, m *Matrix, polys [][]uint32, rank, most int, random rand.Source) ([]Vector, error) {
	d, extra, workers := &s.dense, surplus(s.Field.Prime()), len(s.workers)
	sparse := int((m.blockedCost(zp.Lanes*workers, m.Entries()) + s.growthCost(m)) / m.combinationCost())
	if sparse < rank+extra {
		sparse = 0
	}
	d.start(m.Free)
	for done, transposed := 0, false; len(d.basis) < most && done < len(d.basis)+extra; {
		reduce, count := s.sparseCombinations, (len(d.basis)+extra-done+workers-1)/workers*workers
		if done >= sparse {
			reduce, count = s.blockedCombinations, zp.Lanes*workers
		}
		err := d.makeRoom(ctx, count)
		if err == nil && done >= sparse && !transposed {
			transposed, err = true, s.transpose(ctx, m, true, polys)
		}
		if err == nil {
			err = reduce(ctx, m, polys, count, random.Uint64())
		}
		if err == nil {
			err = s.absorb(ctx, done, count)
		}
		if err != nil {
			return nil, err
		}
		done += count
	}
	return d.form(ctx)
}

// sparseCombinations writes the remainders of so many combinations to the dense rows that follow the basis.
func (s *Solver) sparseCombinations(ctx context.Context, m *Matrix, polys [][]uint32, count int, seed uint64) error {
	square := int64(s.Field.Prime()) * int64(s.Field.Prime())
	return Each(ctx, count, count*m.Entries(), func(ctx context.Context, worker, k int) error {
		w, source := &s.workers[worker], rand.NewPCG(seed, uint64(k)*goldenRatio)
		w.accumulator.load(m.Width(), nil, nil)
		for i := range m.Rows {
			row := whole(m, i, polys, &w.columns)
			w.accumulator.subtract(int64(s.Field.Reduce(source.Uint64())), square, row.Columns, row.Coeffs)
		}
		v, err := w.accumulator.rest(ctx, s.Field, m, polys)
		s.dense.set(len(s.dense.basis)+k, v)
		return err
	})
}

func (s *Solver) blockedCombinations(ctx context.Context, m *Matrix, polys [][]uint32, count int, seed uint64) error {
	return s.reduceLanes(ctx, m, count, m.Width()+len(m.Rows), func(w *workspace, first, _ int) {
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
}

// goldenRatio spreads small numbers over all 64 bits of a seed.
const goldenRatio = 0x9e3779b97f4a7c15
