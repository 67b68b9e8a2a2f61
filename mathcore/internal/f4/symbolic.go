package f4

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// builder is symbolic preprocessing. It makes one matrix at a time, and the
// next takes the memory of the last.
type builder struct {
	*divisors
	spend func(work int) error

	columns *packed.Table
	pivotOf []matrix.Row // by number in columns; a free one has the Poly −1
	rows    []matrix.Row
	heads   []uint32 // of the rows that pairs give, which come last
	arena   arena
	chosen  []int32 // reducers
	poll    task.Poll

	batch           []product
	factors         []uint64 // of the batch
	waiting         int      // entries in the batch
	entries, shared int      // that were looked up, and that did not need to be

	multipliers *packed.Table
	multiples   map[classMultiple][]uint32 // the columns; as many of the last as their length are looked up

	pivots []matrix.Row
	free   []uint32 // the numbers in columns of the free ones, from the largest term down
}

// product is some terms of a polynomial, and the columns of their multiples by a factor.
type product struct{ columns, terms []uint32 }

type classMultiple struct {
	class      int32
	multiplier uint32
}

// Rows are looked up in the table of columns in parallel, a batch at a time, and each term that
// is not found is then added by one thread. To keep that serial part small, a batch has no
// more entries than all the rows before it, which have already brought most of its terms.
const (
	batchEntries = 1 << 17
	partsOfBatch = 16
	searchWork   = 32 // for a divisor, in entries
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
	return &builder{divisors: d, spend: spend, columns: packed.NewTable(d.Terms.Layout)}
}

// build returns the matrix of the rows that start adds. It starts again with wider fields when exponents outgrow them.
func (b *builder) build(ctx context.Context, start func() error) (*matrix.Matrix, error) {
	for {
		b.columns.Clear()
		b.arena.reset()
		b.pivotOf, b.rows, b.heads, b.batch, b.factors = b.pivotOf[:0], b.rows[:0], nil, b.batch[:0], b.factors[:0]
		b.waiting, b.entries, b.shared, b.multipliers = 0, 0, 0, nil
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
		b.Terms, b.columns = b.Terms.Repacked(wider), packed.NewTable(wider)
	}
}

// addTail returns the tail of the multiple of a polynomial that leads with a term. Its columns are set by the next lookUp.
func (b *builder) addTail(ctx context.Context, poly int, lead packed.Term) (row matrix.Row, err error) {
	s, start := &b.supports.of[poly], len(b.factors)
	b.factors = append(b.factors, lead...)
	factor, known := packed.Term(b.factors[start:]), 0
	b.Terms.Quotient(factor, lead, b.lead(poly))
	if row.Poly = poly; s.class == 0 {
		row.Columns, err = b.arena.take(ctx, len(s.tail))
	} else {
		row.Columns, known, err = b.share(ctx, s, factor)
	}
	if err != nil {
		return row, err
	}
	unknown := len(s.tail) - known
	if b.shared += known; unknown == 0 {
		b.factors = b.factors[:start]
		return row, b.poll.Step(ctx, 1)
	}
	b.batch = append(b.batch, product{row.Columns[:unknown], s.tail[:unknown]})
	if b.waiting += unknown; b.waiting < min(b.entries, batchEntries) {
		return row, nil
	}
	return row, b.lookUp(ctx)
}

// share returns the columns for a multiple of a tail in a class, and how many of the last are already looked up.
func (b *builder) share(ctx context.Context, s *support, factor packed.Term) (columns []uint32, known int, err error) {
	if b.multipliers == nil {
		b.multipliers, b.multiples = packed.NewTable(b.Terms.Layout), map[classMultiple][]uint32{}
	}
	key, longest := classMultiple{s.class, b.multipliers.Add(factor)}, len(b.supports.longest[s.class-1])
	columns, found := b.multiples[key]
	if known = len(columns); !found {
		if columns, err = b.arena.take(ctx, longest); err != nil {
			return nil, 0, err
		}
		clear(columns[:longest-len(s.tail)]) // they are renumbered even if no row has them
	}
	if known < len(s.tail) {
		b.multiples[key] = columns[:len(s.tail)]
	}
	return columns[longest-len(s.tail) : longest], min(known, len(s.tail)), nil
}

// lookUp finds the columns of the batch. New ones are numbered in its order, whatever the number of threads.
func (b *builder) lookUp(ctx context.Context) error {
	batch, factors, words := b.batch, b.factors, b.Terms.Words()
	part := 1 + len(batch)/partsOfBatch
	err := matrix.Each(ctx, (len(batch)+part-1)/part, 2*b.waiting, func(_ context.Context, _, k int) error {
		for i := k * part; i < min((k+1)*part, len(batch)); i++ {
			b.columns.FindProducts(batch[i].columns, factors[i*words:][:words], b.Terms, batch[i].terms)
		}
		return nil
	})
	for i := 0; i < len(batch) && err == nil; i++ {
		b.columns.AddMissing(batch[i].columns, factors[i*words:][:words], b.Terms, batch[i].terms)
		err = b.added(ctx, len(batch[i].columns))
	}
	b.batch, b.factors, b.waiting = batch[:0], factors[:0], 0
	return err
}

// addSupport adds a row to reduce that is no multiple of a divisor.
func (b *builder) addSupport(ctx context.Context, poly int, support Support) error {
	n := b.Terms.NumVars()
	columns, err := b.arena.take(ctx, len(support)/n)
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

// added accounts for new entries and their new columns.
func (b *builder) added(ctx context.Context, entries int) error {
	const bytesPerColumn = 128 // and its term: in the tables here, and in sorting
	if b.columns.Overflowed() {
		return errNarrow
	}
	known := len(b.pivotOf)
	b.entries += entries
	if b.columns.Len() > cap(b.pivotOf) {
		if err := task.Reserve(ctx, int64(known/2)*int64(bytesPerColumn+8*b.Terms.Words())); err != nil {
			return err
		}
		b.pivotOf = append(make([]matrix.Row, 0, 3*b.columns.Len()/2), b.pivotOf...)
	}
	b.pivotOf = b.pivotOf[:b.columns.Len()]
	for c := known; c < len(b.pivotOf); c++ {
		b.pivotOf[c] = matrix.Row{Poly: -1}
	}
	if err := b.spend(entries*workPerEntry + (len(b.pivotOf)-known)*workPerColumn); err != nil {
		return err
	}
	return b.poll.Step(ctx, entries)
}

// addReducers gives a pivot to every column that a leading term divides, those that pivots bring included.
func (b *builder) addReducers(ctx context.Context) error {
	for first := 0; ; first += len(b.chosen) {
		if err := b.lookUp(ctx); err != nil || first == len(b.pivotOf) {
			return err
		}
		if err := b.chooseReducers(ctx, first); err != nil {
			return err
		}
		for i, poly := range b.chosen {
			if poly < 0 {
				continue
			}
			row, err := b.addTail(ctx, int(poly), b.columns.At(uint32(first+i)))
			if err != nil {
				return err
			}
			b.pivotOf[first+i] = row
		}
	}
}

// chooseReducers finds a divisor, or −1, for each column from first on that has no pivot.
func (b *builder) chooseReducers(ctx context.Context, first int) error {
	const part = 256
	count := len(b.pivotOf) - first
	if len(b.pivotOf) >= columnsWorthPreparing {
		b.Prepare()
	}
	b.chosen = slices.Grow(b.chosen[:0], count)[:count]
	return matrix.Each(ctx, (count+part-1)/part, count*searchWork, func(ctx context.Context, _, k int) error {
		for i := k * part; i < min((k+1)*part, count); i++ {
			if b.chosen[i] = -1; b.pivotOf[first+i].Poly < 0 {
				b.chosen[i] = int32(b.Find(b.columns.At(uint32(first + i))))
			}
		}
		return context.Cause(ctx)
	})
}

// number renumbers the columns: first those with pivots and then the free ones, each from the largest term down.
func (b *builder) number(ctx context.Context) (*matrix.Matrix, error) {
	descending, err := b.columns.Descending(ctx)
	if err != nil {
		return nil, err
	}
	place := make([]uint32, len(descending))
	b.pivots, b.free = slices.Grow(b.pivots[:0], len(place)), b.free[:0]
	for _, c := range descending {
		if row := b.pivotOf[c]; row.Poly >= 0 {
			place[c] = uint32(len(b.pivots))
			b.pivots = append(b.pivots, row)
		} else {
			b.free = append(b.free, c)
		}
	}
	for i, c := range b.free {
		place[c] = uint32(len(b.pivots) + i)
	}
	for i, head := range b.heads {
		b.heads[i] = place[head]
	}
	slabs := b.arena.used()
	err = matrix.Each(ctx, len(slabs), b.entries/4, func(_ context.Context, _, i int) error {
		slab := slabs[i]
		for k, c := range slab {
			slab[k] = place[c]
		}
		return nil
	})
	return &matrix.Matrix{Pivots: b.pivots, Rows: b.rows, Heads: b.heads, Free: len(b.free), Shared: b.shared}, err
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
