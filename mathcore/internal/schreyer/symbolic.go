package schreyer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// images are vectors of a free module, each with its leading term first. Their Columns are places in terms.
type images[C any] struct {
	terms   []term
	vectors []vector[C]
}

// role is what a term is to a matrix.
type role uint8

const (
	ignored   role = iota
	free           // it stays in the remainder
	preferred      // free, and to the left of the others
	reducible      // a multiple of an image leads with it
	recorded       // reducible, and the remainder tells by how much of that multiple
)

// rule gives the terms of a matrix their roles. A multiple of an image is written as a term, with the image as its component.
type rule interface {
	// ignores is a quick test that classify would ignore t times a monomial in these variables.
	ignores(t term, factor variables) bool
	classify(t term) (r role, reducer term)
}

// builder is symbolic preprocessing. Unlike that of F4 it leaves out the terms that the
// rule ignores, which are most of them, and so each row has coefficients of its own.
// It makes one matrix at a time, and the next takes the memory of the last.
type builder[C any] struct {
	monomials *monomials
	minusOne  C

	source  *images[C]
	rule    rule
	index   map[term]uint32
	columns []column
	rows    []span
	places  []uint32 // the column of each entry
	coeffs  []C

	// products has, for each of the source's terms, the column of its product with the latest factor that met it.
	products []product
	stamp    uint32
	poll     task.Poll
}

type column struct {
	role    role
	term    term
	reducer term
	tail    span // of the reducer, followed by one spare entry
	number  uint32
}

type span struct{ start, end uint32 }

type product struct{ stamp, column uint32 }

const noColumn = math.MaxUint32

// job asks for the entries of a multiple: those of a row, or the tail of a column's reducer.
type job struct {
	multiple term
	place    uint32
}

// system is a matrix with its coefficients, and the columns that its free ones stand for.
type system[C any] struct {
	*matrix.Matrix
	polys [][]C
	free  []*column
}

// build returns the matrix whose rows are some multiples of the source's vectors.
func (b *builder[C]) build(ctx context.Context, source *images[C], r rule, rows []term) (s system[C], err error) {
	b.source, b.rule, b.index = source, r, map[term]uint32{}
	b.columns, b.places, b.coeffs, b.rows = b.columns[:0], b.places[:0], b.coeffs[:0], make([]span, len(rows))
	if b.products, err = grown(ctx, b.products[:0], len(source.terms)); err != nil {
		return s, err
	}
	b.products = b.products[:len(source.terms)]
	jobs := make([]job, 0, len(rows))
	for i, multiple := range rows {
		jobs = append(jobs, job{multiple, uint32(i)})
	}
	if err := b.expandAll(ctx, jobs, false); err != nil {
		return s, err
	}
	for done := 0; done < len(b.columns); {
		for jobs = jobs[:0]; done < len(b.columns); done++ {
			if c := &b.columns[done]; c.role >= reducible {
				jobs = append(jobs, job{c.reducer, uint32(done)})
			}
		}
		if err := b.expandAll(ctx, jobs, true); err != nil {
			return s, err
		}
	}
	return b.assemble(ctx)
}

// expandAll takes the multiples by one factor together, as they share most of their terms.
func (b *builder[C]) expandAll(ctx context.Context, jobs []job, tails bool) error {
	err := task.Sort(ctx, jobs, func(j, k job) int {
		return cmp.Or(cmp.Compare(j.multiple.monomial, k.multiple.monomial), cmp.Compare(j.place, k.place))
	})
	for i := 0; i < len(jobs) && err == nil; i++ {
		j := jobs[i]
		if i == 0 || j.multiple.monomial != jobs[i-1].multiple.monomial {
			b.stamp++
		}
		v := b.source.vectors[j.multiple.component]
		if !tails {
			b.rows[j.place], err = b.expand(ctx, j.multiple.monomial, v)
			continue
		}
		if len(v.Columns) > 0 {
			v = vector[C]{Columns: v.Columns[1:], Coeffs: v.Coeffs[1:]}
		}
		var tail span
		tail, err = b.expand(ctx, j.multiple.monomial, v)
		b.columns[j.place].tail = tail
	}
	return err
}

func (b *builder[C]) expand(ctx context.Context, factor uint32, v vector[C]) (s span, err error) {
	room := len(v.Columns) + 1
	if b.places, err = grown(ctx, b.places, room); err != nil {
		return s, err
	}
	if b.coeffs, err = grown(ctx, b.coeffs, room); err != nil {
		return s, err
	}
	start := len(b.places)
	places, coeffs, count := b.places[start:start+room], b.coeffs[start:start+room], 0
	products, stamp, support, from := b.products, b.stamp, b.monomials.supports[factor], v.Coeffs[:len(v.Columns)]
	for i, id := range v.Columns {
		p := &products[id]
		if p.stamp != stamp {
			*p = product{stamp, noColumn}
			if t := b.source.terms[id]; !b.rule.ignores(t, support) {
				if p.column, err = b.columnOf(ctx, factor, t); err != nil {
					return s, err
				}
			}
		}
		places[count], coeffs[count] = p.column, from[i]
		if p.column != noColumn {
			count++
		}
	}
	b.places, b.coeffs = b.places[:start+count+1], b.coeffs[:start+count+1]
	return span{uint32(start), uint32(start + count)}, b.poll.Step(ctx, room)
}

func (b *builder[C]) columnOf(ctx context.Context, factor uint32, t term) (place uint32, err error) {
	if t.monomial, err = b.monomials.product(factor, t.monomial); err != nil {
		return 0, err
	}
	place, known := b.index[t]
	if known {
		return place, nil
	}
	place = noColumn
	if role, reducer := b.rule.classify(t); role != ignored {
		if b.columns, err = grown(ctx, b.columns, 1); err != nil {
			return 0, err
		}
		place, b.columns = uint32(len(b.columns)), append(b.columns, column{role: role, term: t, reducer: reducer})
	}
	b.index[t] = place
	const costOfClassify = 16
	return place, b.poll.Step(ctx, costOfClassify)
}

func (b *builder[C]) entries(s span) []uint32 { return b.places[s.start:s.end] }

// topological returns the columns so that each comes before those of its reducer's tail (Kahn, 1962).
func (b *builder[C]) topological(ctx context.Context) ([]uint32, error) {
	waiting, order := make([]uint32, len(b.columns)), make([]uint32, 0, len(b.columns))
	for i := range b.columns {
		tail := b.entries(b.columns[i].tail)
		for _, c := range tail {
			waiting[c]++
		}
		if err := b.poll.Step(ctx, 1+len(tail)); err != nil {
			return nil, err
		}
	}
	for c, count := range waiting {
		if count == 0 {
			order = append(order, uint32(c))
		}
	}
	for i := 0; i < len(order); i++ {
		tail := b.entries(b.columns[order[i]].tail)
		for _, c := range tail {
			if waiting[c]--; waiting[c] == 0 {
				order = append(order, c)
			}
		}
		if err := b.poll.Step(ctx, 1+len(tail)); err != nil {
			return nil, err
		}
	}
	return order, nil
}

// assemble numbers the columns. It leaves out the pivots that lead to nothing in the
// remainder. A recorded pivot gets a free column of its own, where it has −1.
func (b *builder[C]) assemble(ctx context.Context) (s system[C], err error) {
	order, err := b.topological(ctx)
	if err != nil {
		return s, err
	}
	var pivots []*column
	numbers := slices.Repeat([]uint32{noColumn}, len(b.columns))
	for _, i := range slices.Backward(order) {
		c := &b.columns[i]
		c.number = i
		if slices.ContainsFunc(b.entries(c.tail), func(k uint32) bool { return numbers[k] != noColumn }) {
			pivots, numbers[i] = append(pivots, c), 0
		} else if c.tail = (span{}); c.role != reducible {
			numbers[i] = 0
		}
	}
	slices.Reverse(pivots)
	for _, leftmost := range []bool{true, false} {
		for i := range b.columns {
			if c := &b.columns[i]; c.role != reducible && (c.role == preferred) == leftmost {
				numbers[i], s.free = uint32(len(pivots)+len(s.free)), append(s.free, c)
			}
		}
	}
	for k, c := range pivots {
		numbers[c.number], c.number = uint32(k), numbers[c.number]
	}
	s.Matrix = &matrix.Matrix{Pivots: make([]matrix.Row, len(pivots)), Rows: make([]matrix.Row, len(b.rows)), Free: len(s.free)}
	s.polys = make([][]C, 0, len(pivots)+len(b.rows))
	for k, c := range pivots {
		tail := b.renumber(c.tail, numbers)
		if c.role == recorded {
			b.places[tail.end], b.coeffs[tail.end] = c.number, b.minusOne
			tail.end++
		}
		s.Pivots[k] = s.addRow(b, tail)
		if err := b.poll.Step(ctx, len(s.Pivots[k].Columns)); err != nil {
			return s, err
		}
	}
	for k, row := range b.rows {
		s.Rows[k] = s.addRow(b, b.renumber(row, numbers))
		if err := b.poll.Step(ctx, len(s.Rows[k].Columns)); err != nil {
			return s, err
		}
	}
	return s, nil
}

func (b *builder[C]) renumber(s span, numbers []uint32) span {
	places, coeffs, count := b.entries(s), b.coeffs[s.start:s.end], uint32(0)
	for i, c := range places {
		if places[count], coeffs[count] = numbers[c], coeffs[i]; numbers[c] != noColumn {
			count++
		}
	}
	return span{s.start, s.start + count}
}

func (s *system[C]) addRow(b *builder[C], row span) matrix.Row {
	s.polys = append(s.polys, b.coeffs[row.start:row.end])
	return matrix.Row{Columns: b.entries(row), Poly: len(s.polys) - 1}
}
