package matrix

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Product multiplies one matrix by many vectors in turn. It stores each run
// of zp.Lanes rows by columns, and leaves out those in which they are all zero.
type Product struct {
	rows, blocks int
	strips       []strip
	sums         []zp.Block
	multiples    [][]zp.Multiple // by worker
}

type strip struct {
	columns []uint32
	blocks  []zp.Block
}

// NewProduct takes rows whose column c stands for the entry places[c] of a vector.
func NewProduct(ctx context.Context, rows []Vector, places []uint32) (*Product, error) {
	p := &Product{rows: len(rows), sums: make([]zp.Block, zp.BlocksFor(len(rows))), multiples: make([][]zp.Multiple, parallel.Workers())}
	blockOf := make([]int, len(places)) // plus 1
	for group := range slices.Chunk(rows, zp.Lanes) {
		var s strip
		clear(blockOf)
		for _, row := range group {
			for _, c := range row.Columns {
				if blockOf[c] == 0 {
					s.columns = append(s.columns, places[c])
					blockOf[c] = len(s.columns)
				}
			}
		}
		if err := task.Reserve(ctx, int64(len(s.columns))*zp.BlockBytes); err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, context.Cause(ctx))
		}
		s.blocks = make([]zp.Block, len(s.columns))
		for lane, row := range group {
			for k, c := range row.Columns {
				s.blocks[blockOf[c]-1][lane] = row.Coeffs[k]
			}
		}
		p.strips, p.blocks = append(p.strips, s), p.blocks+len(s.blocks)
	}
	return p, nil
}

// Work estimates the nanoseconds of one product.
func (p *Product) Work() int { return 4 * p.blocks }

// Apply returns the matrix times v, valid until the next call.
func (p *Product) Apply(ctx context.Context, f *zp.Field, v []uint32) ([]uint32, error) {
	clear(p.sums)
	err := Each(ctx, len(p.strips), p.blocks, func(_ context.Context, worker, i int) error {
		multiples := resized(p.multiples[worker], len(p.strips[i].columns))
		for k, c := range p.strips[i].columns {
			multiples[k] = zp.Multiple{Source: uint32(k), Factor: v[c]}
		}
		f.Accumulate(&p.sums[i], p.strips[i].blocks, multiples)
		p.multiples[worker] = multiples
		return nil
	})
	return zp.Residues(p.sums)[:p.rows], err
}
