package matrix

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Span finds the linear relations among dense vectors that come one at a time.
//
// Each row is a combination of the vectors, followed by its coefficients. Rows
// form groups, each in reduced echelon form and reduced by the groups before it:
// that keeps the kernel's sums long and the updates for a new row few.
type Span struct {
	field  *zp.Field
	width  int // blocks in a vector
	rows   dense
	buffer []zp.Multiple
}

const spanGroup = 32

// NewSpan returns the zero subspace for vectors with so many entries.
func NewSpan(ctx context.Context, f *zp.Field, dimension int) (*Span, error) {
	s := &Span{field: f, width: zp.BlocksFor(dimension), buffer: make([]zp.Multiple, groupRows*spanGroup)}
	s.rows.stride = (s.width + zp.BlocksFor(dimension+1)) | 1
	size := (dimension + 1) * s.rows.stride
	if err := task.Reserve(ctx, int64(size)*zp.BlockBytes); err != nil {
		return nil, err
	}
	s.rows.blocks = make([]zp.Block, size)
	return s, nil
}

// Add adds v and returns nil if it is independent of the vectors added so far.
// Otherwise it returns a relation, valid until the next call: a coefficient for
// each of those vectors, and then 1 for v.
func (s *Span) Add(ctx context.Context, v []zp.Block) (relation []uint32, err error) {
	d := &s.rows
	rank := len(d.basis)
	fresh, row := []denseRow{{place: rank}}, d.row(rank)
	clear(row[copy(row, v):])
	relation = zp.Residues(row[s.width:])[:rank+1]
	relation[rank] = 1
	for first := 0; first < rank; first += spanGroup {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		end := min(first+spanGroup, rank)
		if err := d.reduceGroup(ctx, s.field, fresh, d.basis[first:end], s.width+zp.BlocksFor(end), s.buffer); err != nil {
			return nil, err
		}
	}
	if fresh[0].lead = firstNonZero(row[:s.width], 0); fresh[0].lead < 0 {
		return relation, nil
	}
	used := s.width + zp.BlocksFor(rank+1)
	scaleBlocks(s.field, row[:used], s.field.Inverse(zp.Residues(row)[fresh[0].lead]))
	for first := rank - rank%spanGroup; first < rank; first += groupRows {
		if err := d.reduceGroup(ctx, s.field, d.basis[first:min(first+groupRows, rank)], fresh, used, s.buffer); err != nil {
			return nil, err
		}
	}
	d.basis = append(d.basis, fresh[0])
	return nil, nil
}
