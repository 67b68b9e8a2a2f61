package matrix

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/internal/pages"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// The blocked way reduces zp.Lanes rows at once. Each column is a block, with the entry of
// one row in each lane. Once the pivots to its left have been subtracted, the block of a pivot's
// column holds the factor by which each row needs that pivot. So every column is a sum of multiples
// of earlier blocks, which the kernel forms in registers. For that the pivots are stored by columns,
// apart from the entries that lie in supernodes.

// tile is a run of pivots, stored by columns, whose blocks fit the second-level cache.
type tile struct {
	pivots    []Row
	inNodes   []int32     // how many of the last entries of each are in a supernode
	nodes     []supernode // whose last row is here
	first     int         // the block that holds the multiples of the first of them
	columns   []tileColumn
	multiples []zp.Multiple
}

// tileColumn has the tile's multiples from the end of the previous column to its own.
type tileColumn struct{ column, end uint32 }

const (
	tilePivots  = 3072
	tileEntries = 1 << 18
)

// transpose stores the pivots in tiles. If the rows are to be combined they come before
// them, as if they were pivots of further columns, whose blocks are the factors.
func (s *Solver) transpose(ctx context.Context, m *Matrix, combine bool, polys [][]uint32) error {
	var combined []Row
	if combine {
		combined = m.Rows
	}
	s.work = countEntries(m.Pivots) + countEntries(combined)
	s.startNodes(len(combined) + len(m.Pivots))
	runs := [...]tile{{pivots: combined, first: m.Width(), inNodes: s.inNodes[:len(combined)]}, {pivots: m.Pivots, inNodes: s.inNodes[len(combined):]}}
	entries := s.work
	for i := range runs {
		if m.Shared > 0 {
			entries -= s.findNodes(&runs[i], polys)
		}
	}
	if err := task.Reserve(ctx, 8*int64(max(0, entries-s.entries))+int64(len(s.workers)*m.Width())*zp.BlockBytes); err != nil {
		return err
	}
	s.tiles, s.entries = s.tiles[:0], entries
	for i := range s.slabs {
		s.slabs[i] = s.slabs[i][:0]
	}
	for _, run := range runs {
		s.cut(run, min(tileEntries, max(entries/parallel.Workers()+1, 2*worthSharing)))
	}
	return Each(ctx, len(s.tiles), entries, func(_ context.Context, worker, i int) error {
		w := &s.workers[worker]
		w.counts = resized(w.counts, m.Width())
		s.tiles[i].fill(s.Field, polys, w.counts)
		return nil
	})
}

// own returns the columns of a pivot that no supernode has.
func (t *tile) own(pivot int) []uint32 {
	columns := t.pivots[pivot].Columns
	return columns[:len(columns)-int(t.inNodes[pivot])]
}

// cut divides a run of pivots into tiles of about so many entries.
func (s *Solver) cut(run tile, entries int) {
	for len(run.pivots) > 0 {
		slab := s.slabWith(len(run.own(0)), entries)
		room, count, size, nodes := (*slab)[len(*slab):cap(*slab)], 0, 0, 0
		for ; count < min(len(run.pivots), tilePivots) && size < entries && size+len(run.own(count)) <= len(room); count++ {
			size += len(run.own(count))
		}
		for nodes < len(run.nodes) && run.nodes[nodes].last() < run.first+count {
			nodes++
		}
		s.tiles = slices.Grow(s.tiles, 1)[:len(s.tiles)+1]
		t := &s.tiles[len(s.tiles)-1]
		t.pivots, t.inNodes, t.nodes, t.first, t.multiples = run.pivots[:count], run.inNodes[:count], run.nodes[:nodes], run.first, room[:size]
		run.pivots, run.inNodes, run.nodes, run.first = run.pivots[count:], run.inNodes[count:], run.nodes[nodes:], run.first+count
		*slab = (*slab)[:len(*slab)+size]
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
	for k := range t.pivots {
		for _, c := range t.own(k) {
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
		columns, source := t.own(k), uint32(t.first+k)
		for i, a := range coefficients(pivot, polys)[:len(columns)] {
			place := &counts[columns[i]]
			multiples[*place] = zp.Multiple{Source: source, Factor: f.Neg(a)}
			*place++
		}
	}
}

func isNonZero(b zp.Block) bool { return b != zp.Block{} }

// apply subtracts the pivots. A supernode's turn comes when the block of its last row is final.
func (t *tile) apply(ctx context.Context, f *zp.Field, w *workspace) error {
	lanes, nodes := w.lanes, t.nodes
	if len(nodes) == 0 && !slices.ContainsFunc(lanes[t.first:t.first+len(t.pivots)], isNonZero) {
		return nil
	}
	var start uint32
	for k := 0; ; nodes = nodes[1:] {
		for ; k < len(t.columns) && (len(nodes) == 0 || int(t.columns[k].column) <= nodes[0].last()); k++ {
			c := t.columns[k]
			f.Accumulate(&lanes[c.column], lanes, t.multiples[start:c.end])
			start = c.end
		}
		if len(nodes) == 0 || ctx.Err() != nil {
			return context.Cause(ctx)
		}
		nodes[0].apply(f, w)
	}
}

// blockedRemainders writes the remainders of so many rows to the dense rows that follow the basis.
func (s *Solver) blockedRemainders(ctx context.Context, m *Matrix, start, rows int, polys [][]uint32) error {
	return s.reduceLanes(ctx, m, rows, m.Width(), func(w *workspace, first, count int) {
		for lane := range count {
			row := whole(m, start+first+lane, polys, &w.columns)
			for i, a := range row.Coeffs {
				w.lanes[row.Columns[i]][lane] = a
			}
		}
	})
}

// reduceLanes is blockedRemainders for rows that load writes, at most zp.Lanes at a time, into so many blocks of zeros.
func (s *Solver) reduceLanes(ctx context.Context, m *Matrix, rows, width int, load func(w *workspace, first, count int)) error {
	blocks := zp.BlocksFor(rows)
	return Each(ctx, blocks, blocks*s.work, func(ctx context.Context, worker, block int) error {
		w, first := &s.workers[worker], block*zp.Lanes
		count := min(zp.Lanes, rows-first)
		if width > cap(w.lanes) {
			pages.Discard(w.lanes)
			w.lanes = resized(w.lanes, width)
			pages.Populate(w.lanes)
		}
		w.lanes = w.lanes[:width]
		clear(w.lanes)
		load(w, first, count)
		for i := range s.tiles {
			if err := s.tiles[i].apply(ctx, s.Field, w); err != nil {
				return err
			}
		}
		s.dense.setFromLanes(len(s.dense.basis)+first, count, w.lanes[len(m.Pivots):m.Width()])
		return nil
	})
}
