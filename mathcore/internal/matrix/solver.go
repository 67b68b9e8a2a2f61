package matrix

import (
	"context"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// Solver reduces matrices modulo a prime, one at a time, and keeps its memory for
// the next.
//
// It has two ways, with the same results. The sparse way takes one row at a time
// and touches only the pivots that the row needs. The blocked way takes zp.Lanes
// rows at a time through all pivots, which costs far less for each entry.
type Solver struct {
	Field *zp.Field

	workers []workspace
	tiles   []tile
	slabs   [][]zp.Multiple // the memory of the tiles
	entries int             // in the tiles
	work    int             // the entries of the tiles and the supernodes
	supernodes
	dense dense

	lastRows, lastRank int // of the last large matrix of RandomEchelon
}

// workspace belongs to one worker.
type workspace struct {
	accumulator accumulator
	lanes       []zp.Block
	sources     [zp.MostScattered]zp.Block
	columns     []uint32
	counts      []uint32
	multiples   []zp.Multiple
	_           [64]byte // keeps workers off each other's cache lines
}

// Costs, in tenths of a nanosecond. They only choose the way, so rough values do.
const (
	sparseEntryCost  = 11
	blockedEntryCost = 20
	blockedRowCost   = 12 // for each column
	transposeCost    = 35
	denseEntryCost   = 1
	newByteCost      = 10

	fewestBlockedRows    = 5
	fewestBlockedEntries = 500
	// Remainders with more zeros for each entry than this stay sparse.
	sparsestDense = 48
	// So many entries of remainders are not all kept, if a sample says that they are dense.
	fewestStreamedEntries = 50_000
)

// Remainders returns the remainder of each row, given the coefficients of the polynomials.
func (s *Solver) Remainders(ctx context.Context, m *Matrix, polys [][]uint32) ([]Vector, error) {
	blocked, err := s.prepare(ctx, m, polys)
	if err != nil {
		return nil, err
	}
	if !blocked {
		return s.sparseRemainders(ctx, m, polys)
	}
	remainders := make([]Vector, 0, len(m.Rows))
	err = s.inBatches(ctx, m.Free, len(m.Rows), func(first, count int) error {
		if err := s.blockedRemainders(ctx, m, first, count, polys); err != nil {
			return err
		}
		vectors, err := s.dense.vectors(ctx, count, func(i int) int { return i })
		remainders = append(remainders, vectors...)
		return err
	})
	return remainders, err
}

// Echelon returns the reduced echelon form of the remainders, by increasing
// leading column, and the rows whose remainders do not depend on earlier ones.
func (s *Solver) Echelon(ctx context.Context, m *Matrix, polys [][]uint32) (form []Vector, independent []int, err error) {
	blocked, err := s.prepare(ctx, m, polys)
	if err != nil {
		return nil, nil, err
	}
	if blocked {
		return s.denseEchelon(ctx, m.Free, len(m.Rows), func(first, count int) error {
			return s.blockedRemainders(ctx, m, first, count, polys)
		})
	}
	if len(m.Rows)*m.remainderLength >= fewestStreamedEntries && m.remainderLength*sparsestDense >= m.Free {
		return s.denseEchelon(ctx, m.Free, len(m.Rows), func(first, count int) error {
			return s.eachRemainder(ctx, m, first, count, polys, func(i int, v Vector) { s.dense.set(len(s.dense.basis)+i, v) })
		})
	}
	remainders, err := s.sparseRemainders(ctx, m, polys)
	if err != nil {
		return nil, nil, err
	}
	if !denseEnough(remainders, m.Free) {
		return s.sparseEchelon(ctx, remainders, m.Free)
	}
	return s.denseEchelon(ctx, m.Free, len(remainders), func(first, count int) error {
		for i, v := range remainders[first : first+count] {
			s.dense.set(len(s.dense.basis)+i, v)
		}
		return nil
	})
}

func denseEnough(vectors []Vector, width int) bool {
	rows, entries := 0, 0
	for _, v := range vectors {
		rows, entries = rows+min(1, len(v.Columns)), entries+len(v.Columns)
	}
	return rows >= fewestBlockedRows && entries >= fewestBlockedEntries && entries*sparsestDense >= rows*width
}

// prepare chooses between the sparse and the blocked way, and sets it up.
func (s *Solver) prepare(ctx context.Context, m *Matrix, polys [][]uint32) (blocked bool, err error) {
	if large, err := s.measure(ctx, m, polys); !large || m.sparseCost() <= m.blockedCost(len(m.Rows), countEntries(m.Pivots)) {
		return false, err
	}
	return true, s.transpose(ctx, m, false, polys)
}

func (m *Matrix) sparseCost() float64 {
	return float64(len(m.Rows)) * float64(m.rowWork) * sparseEntryCost
}

func (m *Matrix) blockedCost(rows, entries int) float64 {
	transposed := min(entries, 2*(m.Entries()-m.Shared))
	return float64(transposed)*transposeCost + float64(entries)*float64(zp.BlocksFor(rows)*blockedEntryCost) + float64(rows)*float64(m.Width())*blockedRowCost
}

// measure reduces some evenly spaced rows, unless the matrix is too small for any way but the sparse one.
func (s *Solver) measure(ctx context.Context, m *Matrix, polys [][]uint32) (large bool, err error) {
	if workers := parallel.Workers(); len(s.workers) < workers {
		s.workers = make([]workspace, workers)
	}
	if large = len(m.Rows) >= fewestBlockedRows && m.Entries() >= fewestBlockedEntries; !large || m.rowWork > 0 {
		return large, nil
	}
	samples := min(2+len(m.Rows)/512, 6)
	// One row with so much work decides against the sparse way.
	most := 1 + int(2*float64(samples)*m.blockedCost(len(m.Rows), m.Entries())/float64(len(m.Rows)*sparseEntryCost))
	var work, length atomic.Int64
	err = Each(ctx, samples, m.Entries(), func(ctx context.Context, worker, i int) error {
		a := &s.workers[worker].accumulator
		a.work, a.most = 0, most
		v, err := a.remainder(ctx, s.Field, m, (2*i+1)*len(m.Rows)/(2*samples), polys)
		if a.most = 0; a.work > most {
			length.Add(int64(m.Free))
		}
		work.Add(int64(a.work))
		length.Add(int64(len(v.Columns)))
		return err
	})
	m.rowWork, m.remainderLength = 1+int(work.Load()/int64(samples)), int(length.Load()/int64(samples))
	return err == nil, err
}
