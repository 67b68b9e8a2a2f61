package matrix

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// supernode is some rows that end in the same columns, as sparse LU calls them. Those ends form a dense
// matrix, which is multiplied as it lies in the polynomials: it needs neither memory nor transposing.
type supernode struct {
	columns []uint32   // all beyond the rows' own blocks
	blocks  []int32    // that hold the multiples of the rows, increasing
	coeffs  [][]uint32 // of each row, in the columns
}

const (
	// FewestShared is the least length of a row that is worth sharing its columns.
	FewestShared = 16
	// A column of a supernode costs as much as several entries, which fewer rows would not repay.
	fewestNodeRows = 3
)

// end identifies the rows that share an array of columns. It is nil for a short row.
func (r Row) end() *uint32 {
	if len(r.Columns) < FewestShared {
		return nil
	}
	return &r.Columns[len(r.Columns)-1]
}

func (n *supernode) last() int { return int(n.blocks[len(n.blocks)-1]) }

func (n *supernode) apply(f *zp.Field, w *workspace) {
	sources := w.sources[:len(n.blocks)]
	for i, block := range n.blocks {
		sources[i] = w.lanes[block]
	}
	if slices.ContainsFunc(sources, isNonZero) {
		f.Negate(zp.Residues(sources))
		f.Scatter(w.lanes, n.columns, sources, n.coeffs)
	}
}

// supernodes is the memory of a matrix's supernodes.
type supernodes struct {
	inNodes []int32
	blocks  []int32
	coeffs  [][]uint32

	previous []int32           // for each row, the one before it that shares its columns, or −1
	latest   map[*uint32]int32 // by Row.end
}

func (s *supernodes) startNodes(rows int) {
	s.inNodes, s.previous = resized(s.inNodes, rows), resized(s.previous, rows)
	s.blocks, s.coeffs = s.blocks[:0], s.coeffs[:0]
	clear(s.inNodes)
}

// findNodes sets the supernodes of a run, in the order of their last rows, and returns the number of their entries.
func (s *supernodes) findNodes(run *tile, polys [][]uint32) (entries int) {
	if clear(s.latest); s.latest == nil {
		s.latest = map[*uint32]int32{}
	}
	for k, row := range run.pivots {
		if s.previous[k] = -1; row.end() != nil {
			if before, ok := s.latest[row.end()]; ok {
				s.previous[k] = before
			}
			s.latest[row.end()] = int32(k)
		}
	}
	for last := len(run.pivots) - 1; last >= 0; last-- {
		if s.previous[last] >= 0 && run.inNodes[last] == 0 {
			entries += s.grow(run, last, polys)
		}
	}
	slices.Reverse(run.nodes)
	return entries
}

// grow makes a supernode of a row and some before it. Those may be longer, and then keep their first entries,
// which are all that can lie in the columns of the later ones.
func (s *supernodes) grow(run *tile, last int, polys [][]uint32) (entries int) {
	columns, start := run.pivots[last].Columns, len(s.blocks)
	for k := int32(last); k >= 0 && len(s.blocks)-start < zp.MostScattered; k = s.previous[k] {
		length := len(run.pivots[k].Columns)
		if 2*length > 3*len(columns) || 3*length < 2*len(columns) {
			break
		}
		s.blocks, columns = append(s.blocks, k), columns[max(0, len(columns)-length):]
	}
	blocks := s.blocks[start:]
	if len(blocks) < fewestNodeRows {
		s.blocks = s.blocks[:start]
		return 0
	}
	slices.Reverse(blocks)
	for i, k := range blocks {
		all := polys[run.pivots[k].Poly]
		s.coeffs, run.inNodes[k], blocks[i] = append(s.coeffs, all[len(all)-len(columns):]), int32(len(columns)), int32(run.first)+k
	}
	run.nodes = append(run.nodes, supernode{columns, blocks, s.coeffs[start:]})
	return len(blocks) * len(columns)
}
