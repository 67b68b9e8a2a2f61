package matrix

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/internal/pages"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// dense holds remainders as whole rows: first those of an echelon form, then a batch to add to it.
type dense struct {
	blocks []zp.Block
	stride int // blocks in a row
	basis  []denseRow
}

type denseRow struct {
	place  int // in dense.blocks, counted in rows
	origin int // in the matrix
	lead   int
}

const (
	// batchBytes bounds the memory of remainders, most of which prove dependent.
	batchBytes = 1 << 19
	// groupRows share each block of a basis while it is in the first-level cache.
	groupRows = 8
)

func (d *dense) row(place int) []zp.Block { return d.blocks[place*d.stride : (place+1)*d.stride] }

func (d *dense) set(place int, v Vector) {
	row := zp.Residues(d.row(place))
	clear(row)
	for i, c := range v.Columns {
		row[c] = v.Coeffs[i]
	}
}

// setFromLanes sets count rows to the first lanes of the columns.
func (d *dense) setFromLanes(first, count int, columns []zp.Block) {
	for b := range d.stride {
		part := columns[min(b*zp.Lanes, len(columns)):min((b+1)*zp.Lanes, len(columns))]
		for lane := range min(count, zp.Lanes) {
			block := &d.blocks[(first+lane)*d.stride+b]
			clear(block[len(part):])
			for i := range part {
				block[i%zp.Lanes] = part[i][lane]
			}
		}
	}
}

// vectors returns the rows at count places.
func (d *dense) vectors(ctx context.Context, count int, place func(i int) int) ([]Vector, error) {
	vectors := make([]Vector, count)
	err := Each(ctx, count, count*d.stride*zp.Lanes, func(_ context.Context, _, i int) error {
		vectors[i] = Compress(zp.Residues(d.row(place(i))))
		return nil
	})
	return vectors, err
}

// Compress returns the non-zero entries of a row.
func Compress(row []uint32) Vector {
	var n uint32
	for _, a := range row {
		n += -a >> 31 // 1 unless a is 0, and without a branch
	}
	columns, coeffs := make([]uint32, n+1), make([]uint32, n+1)
	n = 0
	for c, a := range row {
		columns[n], coeffs[n] = uint32(c), a
		n += -a >> 31
	}
	return Vector{columns[:n], coeffs[:n]}
}

// start empties the basis, for rows of a width.
func (d *dense) start(width int) {
	// An odd stride spreads the blocks of a column over all sets of the cache.
	d.stride, d.basis = zp.BlocksFor(width)|1, d.basis[:0]
}

// makeRoom makes room for so many rows after the basis.
func (d *dense) makeRoom(ctx context.Context, rows int) error {
	need := (len(d.basis) + rows) * d.stride
	if need <= len(d.blocks) {
		return nil
	}
	size := max(need, 3*len(d.blocks)/2)
	if err := task.Reserve(ctx, int64(size)*zp.BlockBytes); err != nil {
		return err
	}
	old := d.blocks[:len(d.basis)*d.stride]
	d.blocks = make([]zp.Block, size)
	pages.Populate(d.blocks[:need])
	copy(d.blocks, old)
	pages.Discard(old)
	return nil
}

// inBatches starts an empty basis, and calls do with room after the basis for each batch of the rows.
func (s *Solver) inBatches(ctx context.Context, width, rows int, do func(first, count int) error) error {
	s.dense.start(width)
	round := zp.Lanes * len(s.workers)
	batch := round * (1 + batchBytes/(round*s.dense.stride*zp.BlockBytes))
	for first := 0; first < rows; first += batch {
		count := min(batch, rows-first)
		if err := s.dense.makeRoom(ctx, count); err != nil {
			return err
		}
		if err := do(first, count); err != nil {
			return err
		}
	}
	return nil
}

// denseEchelon is Solver.Echelon for remainders that load writes after the basis.
func (s *Solver) denseEchelon(ctx context.Context, width, rows int, load func(first, count int) error) (form []Vector, independent []int, err error) {
	err = s.inBatches(ctx, width, rows, func(first, count int) error {
		if err := load(first, count); err != nil {
			return err
		}
		return s.absorb(ctx, first, count)
	})
	if err != nil {
		return nil, nil, err
	}
	for _, r := range s.dense.basis {
		independent = append(independent, r.origin)
	}
	form, err = s.dense.form(ctx)
	return form, independent, err
}

// absorb extends the basis by the rows that follow it, which come from the matrix's rows from first on.
func (s *Solver) absorb(ctx context.Context, first, count int) error {
	d := &s.dense
	known := len(d.basis)
	for i := range count {
		d.basis = append(d.basis, denseRow{place: known + i, origin: first + i})
	}
	basis, err := s.extend(ctx, d.basis, known)
	for i := known; i < len(basis); i++ {
		copy(d.row(i), d.row(basis[i].place))
		basis[i].place = i
	}
	d.basis = basis
	return err
}

// form returns the basis by increasing leading column.
func (d *dense) form(ctx context.Context) ([]Vector, error) {
	slices.SortFunc(d.basis, func(a, b denseRow) int { return cmp.Compare(a.lead, b.lead) })
	form, err := d.vectors(ctx, len(d.basis), func(i int) int { return d.basis[i].place })
	if len(d.basis)*d.stride*zp.BlockBytes >= 4*batchBytes { // which took far longer to fill than its pages do
		pages.Discard(d.blocks)
	}
	return form, err
}

// extend brings rows, of which so many are known to be in reduced echelon form,
// into that form, and drops the dependent ones. Halving the rest turns nearly all
// the work into products of large matrices.
func (s *Solver) extend(ctx context.Context, rows []denseRow, known int) ([]denseRow, error) {
	if err := s.reduce(ctx, rows[known:], rows[:known]); err != nil {
		return nil, err
	}
	fresh, err := s.echelon(ctx, rows[known:])
	if err != nil {
		return nil, err
	}
	return rows[:known+len(fresh)], s.reduce(ctx, rows[:known], fresh)
}

// echelon is extend when no row is known. The rows that it returns are a prefix of the slice.
func (s *Solver) echelon(ctx context.Context, rows []denseRow) ([]denseRow, error) {
	live := rows[:0]
	for _, r := range rows {
		if r.lead = firstNonZero(s.dense.row(r.place), r.lead); r.lead >= 0 {
			live = append(live, r)
		}
	}
	if len(live) > 1 {
		half := len(live) / 2
		top, err := s.echelon(ctx, live[:half])
		if err != nil {
			return nil, err
		}
		return s.extend(ctx, append(top, live[half:]...), len(top))
	}
	for _, r := range live {
		row := s.dense.row(r.place)
		scaleBlocks(s.Field, row[r.lead/zp.Lanes:], s.Field.Inverse(zp.Residues(row)[r.lead]))
	}
	return live, nil
}

// firstNonZero returns the first column of a dense row that is not zero, or −1. None is before from.
func firstNonZero(row []zp.Block, from int) int {
	for b := from / zp.Lanes; b < len(row); b++ {
		if row[b] != (zp.Block{}) {
			return b*zp.Lanes + slices.IndexFunc(row[b][:], func(a uint32) bool { return a != 0 })
		}
	}
	return -1
}

// scaleBlocks multiplies a dense row by c, by adding c − 1 times it.
func scaleBlocks(f *zp.Field, row []zp.Block, c uint32) {
	rest := []zp.Multiple{{Factor: f.Add(c, f.Neg(1))}}
	for b := range row {
		f.Accumulate(&row[b], row[b:], rest)
	}
}

// reduce clears, in the rows, the leading columns of a reduced echelon form.
func (s *Solver) reduce(ctx context.Context, rows, form []denseRow) error {
	if len(form) == 0 {
		return nil
	}
	groups := (len(rows) + groupRows - 1) / groupRows
	return Each(ctx, groups, len(rows)*(len(form)+8)*s.dense.stride, func(ctx context.Context, worker, g int) error {
		w := &s.workers[worker]
		w.multiples = resized(w.multiples, groupRows*len(form))
		return s.dense.reduceGroup(ctx, s.Field, rows[g*groupRows:min((g+1)*groupRows, len(rows))], form, s.dense.stride, w.multiples)
	})
}

// reduceGroup is reduce for at most groupRows rows, when the form is zero from the block end on.
func (d *dense) reduceGroup(ctx context.Context, f *zp.Field, rows, form []denseRow, end int, room []zp.Multiple) error {
	var multiples [groupRows][]zp.Multiple
	start := end
	for i, r := range rows {
		row, list := zp.Residues(d.row(r.place)), room[i*len(form):i*len(form)]
		for _, pivot := range form {
			if a := row[pivot.lead]; a != 0 {
				list = append(list, zp.Multiple{Source: uint32(pivot.place * d.stride), Factor: f.Neg(a)})
				start = min(start, pivot.lead/zp.Lanes)
			}
		}
		multiples[i] = list
	}
	var poll task.Poll
	for b := start; b < end; b++ {
		for i, r := range rows {
			if len(multiples[i]) > 0 {
				f.Accumulate(&d.blocks[r.place*d.stride+b], d.blocks[b:], multiples[i])
			}
		}
		if err := poll.Step(ctx, len(form)); err != nil {
			return err
		}
	}
	return nil
}
