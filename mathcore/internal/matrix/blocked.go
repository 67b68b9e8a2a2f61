package matrix

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// The blocked way reduces zp.Lanes rows at once. Each column is a block, with the entry of
// one row in each lane. Once the pivots to its left have been subtracted, the block of a pivot's
// column holds the factor by which each row needs that pivot. So every column is a sum of multiples
// of earlier blocks, which the kernel forms in registers. For that the pivots are stored by columns.

// tile is a run of pivots, stored by columns, whose blocks fit the second-level cache.
type tile struct {
	pivots    []Row
	first     int // the block that holds the multiples of the first of them
	columns   []tileColumn
	multiples []zp.Multiple
}

// tileColumn has the tile's multiples from the end of the previous column to its own.
type tileColumn struct{ column, end uint32 }

const (
	tilePivots  = 3072
	tileEntries = 1 << 20
)

// transpose stores the pivots in tiles. Rows to combine come before them, as
// if they were pivots of further columns, whose blocks are the factors.
func (s *Solver) transpose(ctx context.Context, m *Matrix, combined []Row, polys [][]uint32) error {
	entries := countEntries(m.Pivots) + countEntries(combined)
	if err := task.Reserve(ctx, 8*int64(max(0, entries-s.entries))+int64(len(s.workers)*m.Width())*zp.BlockBytes); err != nil {
		return err
	}
	s.tiles, s.entries = s.tiles[:0], entries
	for i := range s.slabs {
		s.slabs[i] = s.slabs[i][:0]
	}
	size := min(tileEntries, max(entries/parallel.Workers()+1, 2*worthSharing))
	s.cut(combined, m.Width(), size)
	s.cut(m.Pivots, 0, size)
	return Each(ctx, len(s.tiles), entries, func(_ context.Context, worker, i int) error {
		w := &s.workers[worker]
		w.counts = resized(w.counts, m.Width())
		s.tiles[i].fill(s.Field, polys, w.counts)
		return nil
	})
}

// cut adds tiles of about so many entries for pivots whose blocks start at first.
func (s *Solver) cut(pivots []Row, first, entries int) {
	for len(pivots) > 0 {
		slab := s.slabWith(len(pivots[0].Columns), entries)
		room, count, size := (*slab)[len(*slab):cap(*slab)], 0, 0
		for ; count < min(len(pivots), tilePivots) && size < entries && size+len(pivots[count].Columns) <= len(room); count++ {
			size += len(pivots[count].Columns)
		}
		s.tiles = slices.Grow(s.tiles, 1)[:len(s.tiles)+1]
		t := &s.tiles[len(s.tiles)-1]
		t.pivots, t.first, t.multiples = pivots[:count], first, room[:size]
		pivots, first, *slab = pivots[count:], first+count, (*slab)[:len(*slab)+size]
	}
}

// slabWith returns a slab with room for the least entries, and for a fair part of those wanted.
// Slabs are never replaced by larger ones, so growing matrices leave no garbage.
func (s *Solver) slabWith(least, wanted int) *[]zp.Multiple {
	wanted = min(wanted, s.entries)
	i := slices.IndexFunc(s.slabs, func(slab []zp.Multiple) bool { return cap(slab)-len(slab) >= max(least, wanted/8) })
	if i < 0 {
		i, s.slabs = len(s.slabs), append(s.slabs, make([]zp.Multiple, 0, max(least, wanted)))
	}
	return &s.slabs[i]
}

// fill sorts the tile's entries by column, by counting them first.
func (t *tile) fill(f *zp.Field, polys [][]uint32, counts []uint32) {
	from := t.first
	if from >= len(counts) {
		from = 0
	}
	clear(counts[from:])
	for _, pivot := range t.pivots {
		for _, c := range pivot.Columns {
			counts[c]++
		}
	}
	t.columns = t.columns[:0]
	var start uint32
	for c := from; c < len(counts); c++ {
		if count := counts[c]; count > 0 {
			counts[c], start = start, start+count
			t.columns = append(t.columns, tileColumn{uint32(c), start})
		}
	}
	multiples := t.multiples
	for k, pivot := range t.pivots {
		columns, source := pivot.Columns, uint32(t.first+k)
		for i, a := range coefficients(pivot, polys) {
			place := &counts[columns[i]]
			multiples[*place] = zp.Multiple{Source: source, Factor: f.Neg(a)}
			*place++
		}
	}
}

func (t *tile) apply(f *zp.Field, lanes []zp.Block) {
	if !slices.ContainsFunc(lanes[t.first:t.first+len(t.pivots)], func(b zp.Block) bool { return b != zp.Block{} }) {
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
	return s.reduceLanes(ctx, m, len(rows), m.Width(), func(lanes []zp.Block, first, count int) {
		for lane, row := range rows[first : first+count] {
			for i, a := range coefficients(row, polys) {
				lanes[row.Columns[i]][lane] = a
			}
		}
	})
}

// reduceLanes is blockedRemainders for rows that load writes, at most zp.Lanes at a time, into so many blocks of zeros.
func (s *Solver) reduceLanes(ctx context.Context, m *Matrix, rows, width int, load func(lanes []zp.Block, first, count int)) error {
	blocks := zp.BlocksFor(rows)
	return Each(ctx, blocks, blocks*s.entries, func(ctx context.Context, worker, block int) error {
		w, first := &s.workers[worker], block*zp.Lanes
		count := min(zp.Lanes, rows-first)
		w.lanes = resized(w.lanes, width)
		clear(w.lanes)
		load(w.lanes, first, count)
		for i := range s.tiles {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			s.tiles[i].apply(s.Field, w.lanes)
		}
		s.dense.setFromLanes(len(s.dense.basis)+first, count, w.lanes[len(m.Pivots):m.Width()])
		return nil
	})
}
