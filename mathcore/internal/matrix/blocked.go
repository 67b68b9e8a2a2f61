package matrix

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// The blocked way gives each row a lane, and each column a block. Once the
// pivots to its left are done, a pivot column's block holds the multiples of that
// pivot to subtract. So every column is a sum of multiples of earlier blocks,
// which the kernel forms in registers, with no scattered writes; for that the
// pivots are stored by columns.

// tile is a run of pivots, stored by columns, whose blocks fit the second-level cache.
type tile struct {
	first, end int
	columns    []tileColumn
	multiples  []zp.Multiple
}

// tileColumn has the tile's multiples from the end of the previous column to its own.
type tileColumn struct{ column, end uint32 }

const (
	tilePivots  = 3072
	tileEntries = 1 << 20
)

func (s *Solver) transpose(ctx context.Context, m *Matrix, polys [][]uint32) error {
	entries := countEntries(m.Pivots)
	if err := task.Reserve(ctx, 8*int64(entries)+int64(len(s.workers)*m.Width())*zp.BlockBytes); err != nil {
		return err
	}
	s.cut(m.Pivots, min(tileEntries, max(entries/parallel.Workers()+1, 2*worthSharing)))
	return Each(ctx, len(s.tiles), entries, func(_ context.Context, worker, i int) error {
		w := &s.workers[worker]
		w.counts = resized(w.counts, m.Width())
		s.tiles[i].fill(s.Field, m, polys, w.counts)
		return nil
	})
}

// cut divides the pivots into tiles of about so many entries.
func (s *Solver) cut(pivots []Row, entries int) {
	s.tiles = s.tiles[:0]
	total := 0
	for _, pivot := range pivots {
		total += len(pivot.Columns)
	}
	s.multiples = resized(s.multiples, total)
	room := s.multiples
	for first := 0; first < len(pivots); {
		end, size := first, 0
		for ; end < len(pivots) && end-first < tilePivots && size < entries; end++ {
			size += len(pivots[end].Columns)
		}
		s.tiles = slices.Grow(s.tiles, 1)[:len(s.tiles)+1]
		t := &s.tiles[len(s.tiles)-1]
		t.first, t.end, t.multiples, room = first, end, room[:size], room[size:]
		first = end
	}
}

// fill sorts the tile's entries by column, by counting them first.
func (t *tile) fill(f *zp.Field, m *Matrix, polys [][]uint32, counts []uint32) {
	clear(counts[t.first:])
	for _, pivot := range m.Pivots[t.first:t.end] {
		for _, c := range pivot.Columns {
			counts[c]++
		}
	}
	t.columns = t.columns[:0]
	var start uint32
	for c := t.first; c < len(counts); c++ {
		if count := counts[c]; count > 0 {
			counts[c], start = start, start+count
			t.columns = append(t.columns, tileColumn{uint32(c), start})
		}
	}
	multiples := t.multiples
	for source := t.first; source < t.end; source++ {
		columns := m.Pivots[source].Columns
		for i, a := range coefficients(m.Pivots[source], polys) {
			place := &counts[columns[i]]
			multiples[*place] = zp.Multiple{Source: uint32(source), Factor: f.Neg(a)}
			*place++
		}
	}
}

func (t *tile) apply(f *zp.Field, lanes []zp.Block) {
	if !slices.ContainsFunc(lanes[t.first:t.end], func(b zp.Block) bool { return b != zp.Block{} }) {
		return
	}
	var start uint32
	for _, c := range t.columns {
		f.Accumulate(&lanes[c.column], lanes, t.multiples[start:c.end])
		start = c.end
	}
}

// blockedRemainders writes the rows' remainders to the dense rows that follow the basis.
func (s *Solver) blockedRemainders(ctx context.Context, m *Matrix, rows []Row, polys [][]uint32) error {
	blocks := zp.BlocksFor(len(rows))
	return Each(ctx, blocks, blocks*len(s.multiples), func(ctx context.Context, worker, block int) error {
		w, first := &s.workers[worker], block*zp.Lanes
		w.lanes = resized(w.lanes, m.Width())
		lanes, group := w.lanes, rows[first:min(first+zp.Lanes, len(rows))]
		clear(lanes)
		for lane, row := range group {
			for i, a := range coefficients(row, polys) {
				lanes[row.Columns[i]][lane] = a
			}
		}
		for i := range s.tiles {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			s.tiles[i].apply(s.Field, lanes)
		}
		s.dense.setFromLanes(len(s.dense.basis)+first, len(group), lanes[len(m.Pivots):])
		return nil
	})
}
