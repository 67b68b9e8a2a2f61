package f4

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// builder is symbolic preprocessing. It makes one matrix at a time, and the
// next takes the memory of the last.
type builder struct {
	divisors
	spend func(work int) error

	columns        *packed.Table
	pivotOf        []matrix.Row // by column as found, with the leading entry; empty if it has none
	rows           []matrix.Row
	factor         packed.Term
	wave           []multiple
	hands          []hand
	count, entries int // of the rows so far
	poll           task.Poll

	pivots []matrix.Row
	free   []uint32 // the free columns as found, from the largest term down
}

// hand is what one worker has to itself.
type hand struct {
	arena
	factor packed.Term
	poll   task.Poll
	_      [64]byte // keeps workers off each other's cache lines
}

// A wave has as many entries as the rows before it, up to a limit. In a larger one, new terms would be missed many times over.
const (
	waveEntries = 1 << 17
	partsOfWave = 16
	rowOverhead = 16 // the search for a divisor, in entries
)

// Estimates for job.spend. They are high, because this work also takes memory.
const (
	workPerEntry  = 6
	workPerColumn = 300
)

var errNarrow = errors.New("an exponent does not fit its field")

func newBuilder(d divisors, spend func(int) error) *builder {
	return &builder{divisors: d, spend: spend, columns: packed.NewTable(d.terms.Layout), factor: d.terms.One(), hands: make([]hand, parallel.Workers())}
}

// build returns the matrix of the rows that start adds. It starts again with wider fields when exponents outgrow them.
func (b *builder) build(ctx context.Context, start func() error) (*matrix.Matrix, error) {
	for {
		b.columns.Clear()
		for i := range b.hands {
			b.hands[i].reset()
		}
		b.pivotOf, b.rows, b.count, b.entries = b.pivotOf[:0], b.rows[:0], 0, 0
		err := start()
		if err == nil {
			err = b.addReducers(ctx)
		}
		if err == nil {
			return b.number(ctx)
		}
		if !errors.Is(err, errNarrow) {
			return nil, err
		}
		wider, err := b.terms.Wider()
		if err != nil {
			return nil, err
		}
		b.terms, b.columns, b.factor = b.terms.Repacked(wider), packed.NewTable(wider), wider.One()
	}
}

// multiple is the multiple of a polynomial that leads with a given term.
type multiple struct {
	matrix.Row
	lead packed.Term
}

// addMultiples fills in the columns of count multiples, of which choose makes each
// or leaves it without a lead, and gives them to place in order. Workers look up a
// wave of them at once; then the few terms that were new are added in order, so
// their numbers do not depend on the workers.
func (b *builder) addMultiples(ctx context.Context, count int, choose func(i int) multiple, place func(i int, row matrix.Row)) error {
	for first := 0; first < count; first += len(b.wave) {
		perRow := rowOverhead + b.entries/(1+b.count)
		size := min(count-first, 1+min(b.entries, waveEntries)/perRow)
		b.wave = slices.Grow(b.wave[:0], size)[:size]
		part := 1 + size/partsOfWave
		err := matrix.Each(ctx, (size+part-1)/part, 2*size*perRow, func(ctx context.Context, worker, k int) error {
			return b.lookUp(ctx, &b.hands[worker], b.wave[k*part:min((k+1)*part, size)], func(i int) multiple { return choose(first + k*part + i) })
		})
		if err != nil {
			return err
		}
		for i, m := range b.wave {
			if m.lead == nil {
				continue
			}
			b.terms.Quotient(b.factor, m.lead, b.lead(m.Poly))
			b.columns.AddMissing(m.Columns, b.factor, b.terms, b.supports[m.Poly])
			if err := b.added(ctx, len(m.Columns)); err != nil {
				return err
			}
			place(first+i, m.Row)
		}
	}
	return nil
}

// lookUp changes nothing that other workers read.
func (b *builder) lookUp(ctx context.Context, h *hand, multiples []multiple, choose func(i int) multiple) (err error) {
	h.factor = slices.Grow(h.factor[:0], b.terms.Words()+8)[:b.terms.Words()] // with a cache line to spare
	for i := range multiples {
		m := choose(i)
		if m.lead != nil {
			if m.Columns, err = h.take(ctx, len(b.supports[m.Poly])); err != nil {
				return err
			}
			b.terms.Quotient(h.factor, m.lead, b.lead(m.Poly))
			b.columns.FindProducts(m.Columns, h.factor, b.terms, b.supports[m.Poly])
		}
		multiples[i] = m
		if err := h.poll.Step(ctx, 1+len(b.masks)/16+len(m.Columns)); err != nil {
			return err
		}
	}
	return nil
}

// addSupport adds a row to reduce that is no multiple of a divisor.
func (b *builder) addSupport(ctx context.Context, poly int, support Support) error {
	n := b.terms.NumVars()
	columns, err := b.hands[0].take(ctx, len(support)/n)
	if err != nil {
		return err
	}
	for i := range columns {
		columns[i] = b.columns.AddExponents([]int32(support[i*n : (i+1)*n]))
		if err := b.poll.Step(ctx, 1); err != nil {
			return err
		}
	}
	b.rows = append(b.rows, matrix.Row{Columns: columns, Poly: poly})
	return b.added(ctx, len(columns))
}

// added accounts for a new row and its new columns.
func (b *builder) added(ctx context.Context, entries int) error {
	const bytesPerColumn = 128 // and its term: in the tables here, and in sorting
	if b.columns.Overflowed() {
		return errNarrow
	}
	known := len(b.pivotOf)
	b.count, b.entries = b.count+1, b.entries+entries
	if b.columns.Len() > cap(b.pivotOf) {
		if err := task.Reserve(ctx, int64(known)*int64(bytesPerColumn+8*len(b.factor))); err != nil {
			return err
		}
		b.pivotOf = append(make([]matrix.Row, 0, 2*b.columns.Len()), b.pivotOf...)
	}
	b.pivotOf = b.pivotOf[:b.columns.Len()]
	clear(b.pivotOf[known:])
	if err := b.spend(entries*workPerEntry + (len(b.pivotOf)-known)*workPerColumn); err != nil {
		return err
	}
	return b.poll.Step(ctx, entries)
}

// addReducers gives a pivot to every column that a leading term divides, those that pivots bring included.
func (b *builder) addReducers(ctx context.Context) error {
	for first, end := 0, len(b.pivotOf); first < end; first, end = end, len(b.pivotOf) {
		choose := func(i int) multiple {
			if term := b.columns.At(uint32(first + i)); b.pivotOf[first+i].Columns == nil {
				if poly := b.find(term); poly >= 0 {
					return multiple{matrix.Row{Poly: poly}, term}
				}
			}
			return multiple{}
		}
		if err := b.addMultiples(ctx, end-first, choose, func(i int, row matrix.Row) { b.pivotOf[first+i] = row }); err != nil {
			return err
		}
	}
	return nil
}

// number sorts the columns as a matrix wants them.
func (b *builder) number(ctx context.Context) (*matrix.Matrix, error) {
	descending, err := b.columns.Descending(ctx)
	if err != nil {
		return nil, err
	}
	place := make([]uint32, len(descending))
	b.pivots, b.free = b.pivots[:0], b.free[:0]
	for _, c := range descending {
		if row := b.pivotOf[c]; row.Columns != nil {
			place[c] = uint32(len(b.pivots))
			b.pivots = append(b.pivots, matrix.Row{Columns: row.Columns[1:], Poly: row.Poly})
		} else {
			b.free = append(b.free, c)
		}
	}
	for i, c := range b.free {
		place[c] = uint32(len(b.pivots) + i)
	}
	var slabs [][]uint32
	for i := range b.hands {
		slabs = append(slabs, b.hands[i].used()...)
	}
	err = matrix.Each(ctx, len(slabs), b.entries/4, func(_ context.Context, _, i int) error {
		slab := slabs[i]
		for k, c := range slab {
			slab[k] = place[c]
		}
		return nil
	})
	return &matrix.Matrix{Pivots: b.pivots, Rows: b.rows, Free: len(b.free)}, err
}

// freeTerms returns the terms of the last matrix's free columns.
func (b *builder) freeTerms() Support {
	n := b.terms.NumVars()
	terms := make(Support, n*len(b.free))
	for i, c := range b.free {
		b.columns.Unpack([]int32(terms[i*n:(i+1)*n]), b.columns.At(c))
	}
	return terms
}
