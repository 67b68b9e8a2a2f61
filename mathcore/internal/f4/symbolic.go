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
	*divisors
	spend func(work int) error

	columns        *packed.Table
	pivotOf        []matrix.Row // by number in columns, with the leading entry; empty if it has none
	rows           []matrix.Row
	factor         packed.Term
	batch          []multiple
	workers        []workspace
	count, entries int // of the rows so far
	poll           task.Poll

	pivots []matrix.Row
	free   []uint32 // the numbers in columns of the free ones, from the largest term down
}

// workspace is what one worker has to itself.
type workspace struct {
	arena
	factor packed.Term
	poll   task.Poll
	_      [64]byte // keeps workers off each other's cache lines
}

// Rows are looked up in the table of columns in parallel, a batch at a time, and each term that
// is not found is then added by one thread. To keep that serial part small, a batch has no
// more entries than all the rows before it, which have already brought most of its terms.
const (
	batchEntries = 1 << 17
	partsOfBatch = 16
	rowOverhead  = 16 // the search for a divisor, in entries
)

// Estimates for job.spend, in nanoseconds. They are rounded up, because this work also takes memory.
const (
	workPerEntry  = 6
	workPerColumn = 300
)

// columnsWorthPreparing is the number of searches for a divisor that repays an index.
const columnsWorthPreparing = 1000

var errNarrow = errors.New("an exponent does not fit its field")

func newBuilder(d *divisors, spend func(int) error) *builder {
	return &builder{divisors: d, spend: spend, columns: packed.NewTable(d.Terms.Layout), factor: d.Terms.One(), workers: make([]workspace, parallel.Workers())}
}

// build returns the matrix of the rows that start adds. It starts again with wider fields when exponents outgrow them.
func (b *builder) build(ctx context.Context, start func() error) (*matrix.Matrix, error) {
	for {
		b.columns.Clear()
		for i := range b.workers {
			b.workers[i].reset()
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
		wider, err := b.Terms.Wider()
		if err != nil {
			return nil, err
		}
		b.Terms, b.columns, b.factor = b.Terms.Repacked(wider), packed.NewTable(wider), wider.One()
	}
}

// multiple is the multiple of a polynomial that leads with a given term.
type multiple struct {
	matrix.Row
	lead packed.Term
}

// addMultiples makes a row of each multiple choose(0), …, choose(count − 1) that has a lead,
// and gives the rows to place in that order. New columns are numbered in that order too,
// whatever the number of threads.
func (b *builder) addMultiples(ctx context.Context, count int, choose func(i int) multiple, place func(i int, row matrix.Row)) error {
	for first := 0; first < count; first += len(b.batch) {
		perRow := rowOverhead + b.entries/(1+b.count)
		size := min(count-first, 1+min(b.entries, batchEntries)/perRow)
		b.batch = slices.Grow(b.batch[:0], size)[:size]
		part := 1 + size/partsOfBatch
		err := matrix.Each(ctx, (size+part-1)/part, 2*size*perRow, func(ctx context.Context, worker, k int) error {
			return b.lookUp(ctx, &b.workers[worker], b.batch[k*part:min((k+1)*part, size)], func(i int) multiple { return choose(first + k*part + i) })
		})
		if err != nil {
			return err
		}
		for i, m := range b.batch {
			if m.lead == nil {
				continue
			}
			b.Terms.Quotient(b.factor, m.lead, b.lead(m.Poly))
			b.columns.AddMissing(m.Columns, b.factor, b.Terms, b.supports[m.Poly])
			if err := b.added(ctx, len(m.Columns)); err != nil {
				return err
			}
			place(first+i, m.Row)
		}
	}
	return nil
}

// lookUp finds the columns of the multiples, as far as they exist. It changes nothing that other workers read.
func (b *builder) lookUp(ctx context.Context, w *workspace, multiples []multiple, choose func(i int) multiple) (err error) {
	w.factor = slices.Grow(w.factor[:0], b.Terms.Words()+8)[:b.Terms.Words()] // with a cache line to spare
	for i := range multiples {
		m := choose(i)
		if m.lead != nil {
			if m.Columns, err = w.take(ctx, len(b.supports[m.Poly])); err != nil {
				return err
			}
			b.Terms.Quotient(w.factor, m.lead, b.lead(m.Poly))
			b.columns.FindProducts(m.Columns, w.factor, b.Terms, b.supports[m.Poly])
		}
		multiples[i] = m
		if err := w.poll.Step(ctx, 1+len(b.Minimal())/16+len(m.Columns)); err != nil {
			return err
		}
	}
	return nil
}

// addSupport adds a row to reduce that is no multiple of a divisor.
func (b *builder) addSupport(ctx context.Context, poly int, support Support) error {
	n := b.Terms.NumVars()
	columns, err := b.workers[0].take(ctx, len(support)/n)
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
		if end >= columnsWorthPreparing {
			b.Prepare()
		}
		choose := func(i int) multiple {
			if term := b.columns.At(uint32(first + i)); b.pivotOf[first+i].Columns == nil {
				if poly := b.Find(term); poly >= 0 {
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

// number renumbers the columns: first those with pivots and then the free ones, each from the largest term down.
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
	for i := range b.workers {
		slabs = append(slabs, b.workers[i].used()...)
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
	n := b.Terms.NumVars()
	terms := make(Support, n*len(b.free))
	for i, c := range b.free {
		b.columns.Unpack([]int32(terms[i*n:(i+1)*n]), b.columns.At(c))
	}
	return terms
}
