package marked

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// reducer divides by marked polynomials. Since some term order chooses their
// marks, "this term is rewritten using that one" has no cycles, and any
// topological order of the terms that a division meets serves as that order.
//
// It is kept beside the reducer of F4, which needs the order itself and a matrix
// for each division. In BenchmarkFlip that makes a flip 5 to 30 times as slow.
type reducer[C any] struct {
	ring[C]
	domain[C]
	basis []*polynomial[C] // may grow, and an element may be replaced by one with the same lead
	leads []uint64         // those of the basis, one after another
	table *packed.Table
	cells []cell[C] // by the number of the term
	rows  []uint32
	sum   []uint32 // the terms of the current sum, each after those that rewrite it
	stack []frame
	visit int
	poll  task.Poll

	product       packed.Term
	factor, scale C
	head          []C
	pointers      []*C
}

// cell is what the reducer knows of one term.
type cell[C any] struct {
	value   C
	by      *polynomial[C] // the element that rewrites the term, or nil if it is standard
	element int            // its place in the basis, or how many elements have been tried
	row     int            // where rows lists the terms of the multiple of by's tail
	visit   int
}

// frame is a term in a depth-first search, with the terms that replace it and are still to be seen.
type frame struct {
	term uint32
	rest []uint32
}

func (r ring[C]) newReducer() *reducer[C] {
	return &reducer[C]{ring: r, domain: r.newDomain(), table: packed.NewTable(r.Layout), product: r.One()}
}

func (r *reducer[C]) reset(basis []*polynomial[C]) {
	// Clearing costs as much as the table has ever held.
	if cap(r.cells) > 64*max(16, len(r.cells)) {
		r.table, r.cells = packed.NewTable(r.Layout), nil
	}
	r.table.Clear()
	r.basis, r.leads, r.cells, r.rows = r.basis[:0], r.leads[:0], r.cells[:0], r.rows[:0]
	for _, p := range basis {
		r.addDivisor(p)
	}
}

func (r *reducer[C]) addDivisor(p *polynomial[C]) {
	r.basis, r.leads = append(r.basis, p), append(r.leads, p.lead...)
}

// number returns the number of t·u/v, where v divides t.
func (r *reducer[C]) number(t, u, v packed.Term) uint32 {
	for k := range r.product {
		r.product[k] = t[k] - v[k] + u[k]
	}
	number := r.table.Add(r.product)
	if int(number) == len(r.cells) {
		r.cells = slices.Grow(r.cells, 1)[:number+1] // keeps the memory of an old value
		c := &r.cells[number]
		c.by, c.element, c.visit = nil, 0, 0
	}
	return number
}

// begin starts a new sum.
func (r *reducer[C]) begin() { r.visit, r.sum = r.visit+1, r.sum[:0] }

// subtractMultiple takes from the sum c times the multiple of p that has the given lead, but for its first skip terms.
func (r *reducer[C]) subtractMultiple(ctx context.Context, c *C, lead packed.Term, p *polynomial[C], skip int) error {
	for i := skip; i < len(p.coeffs); i++ {
		number := r.number(lead, p.term(i), p.lead)
		if err := r.explore(ctx, number); err != nil {
			return err
		}
		if err := r.subtractProduct(ctx, &r.cells[number].value, c, &p.coeffs[i]); err != nil {
			return err
		}
	}
	return nil
}

// explore appends to the sum, depth first, the terms that rewriting a term can lead to.
func (r *reducer[C]) explore(ctx context.Context, next uint32) error {
	for r.stack = r.stack[:0]; ; {
		if r.table.Overflowed() {
			return search.ErrNarrow
		}
		if c := &r.cells[next]; c.visit != r.visit {
			c.visit = r.visit
			r.setInt(&c.value, 0)
			row := r.rewriting(next)
			if err := r.poll.Step(ctx, len(r.basis)+len(row)); err != nil {
				return err
			}
			r.stack = append(r.stack, frame{next, row})
		}
		for len(r.stack) > 0 && len(r.stack[len(r.stack)-1].rest) == 0 {
			r.sum, r.stack = append(r.sum, r.stack[len(r.stack)-1].term), r.stack[:len(r.stack)-1]
		}
		if len(r.stack) == 0 {
			return nil
		}
		top := &r.stack[len(r.stack)-1]
		next, top.rest = top.rest[0], top.rest[1:]
	}
}

// rewriting returns the terms that replace a term, or none if it is standard.
func (r *reducer[C]) rewriting(number uint32) []uint32 {
	c, t := &r.cells[number], r.table.At(number)
	if c.by == nil {
		if c.element = r.shortestDivisor(t, c.element); c.element == len(r.basis) {
			return nil
		}
	}
	if by := r.basis[c.element]; c.by != by {
		c.by, c.row = by, len(r.rows)
		for i := 1; i < len(by.coeffs); i++ {
			r.rows = append(r.rows, r.number(t, by.term(i), by.lead))
		}
	}
	return r.row(number)
}

func (r *reducer[C]) row(number uint32) []uint32 {
	c := &r.cells[number]
	return r.rows[c.row:][:len(c.by.coeffs)-1]
}

// shortestDivisor returns the place, from start on, of the element with the
// fewest terms whose lead divides t, or the size of the basis.
func (r *reducer[C]) shortestDivisor(t packed.Term, start int) int {
	best := len(r.basis)
	for i := r.NextDivisor(r.leads, start, t); i >= 0; i = r.NextDivisor(r.leads, i+1, t) {
		if best == len(r.basis) || len(r.basis[i].coeffs) < len(r.basis[best].coeffs) {
			best = i
		}
	}
	return best
}

// reduce leaves only standard terms in the sum. To avoid fractions it multiplies the sum by scale.
func (r *reducer[C]) reduce(ctx context.Context) error {
	r.setInt(&r.scale, 1)
	for _, number := range slices.Backward(r.sum) {
		c := &r.cells[number]
		if c.by == nil || r.isZero(&c.value) {
			continue
		}
		if scale := r.cancel(&r.factor, &c.value, &c.by.coeffs[0]); scale != nil {
			if err := r.multiplySum(ctx, scale); err != nil {
				return err
			}
		}
		for i, other := range r.row(number) {
			if err := r.subtractProduct(ctx, &r.cells[other].value, &r.factor, &c.by.coeffs[i+1]); err != nil {
				return err
			}
		}
	}
	r.sum = slices.DeleteFunc(r.sum, func(number uint32) bool { return r.isZero(&r.cells[number].value) })
	return nil
}

func (r *reducer[C]) multiplySum(ctx context.Context, by *C) error {
	r.multiply(&r.scale, by)
	for _, number := range r.sum {
		if err := r.poll.Step(ctx, r.multiply(&r.cells[number].value, by)); err != nil {
			return err
		}
	}
	return nil
}

// result returns the reduced sum after some terms with their coefficients, normalised and marked at the first term.
func (r *reducer[C]) result(ctx context.Context, head []uint64, headCoeffs []C) (*polynomial[C], error) {
	terms := append(make([]uint64, 0, len(head)+len(r.sum)*r.Words()), head...)
	r.pointers = pointersTo(r.pointers[:0], headCoeffs)
	for _, number := range r.sum {
		terms, r.pointers = append(terms, r.table.At(number)...), append(r.pointers, &r.cells[number].value)
	}
	coeffs, err := r.normalise(ctx, r.pointers)
	return r.polynomial(terms, coeffs), err
}

// lift returns p minus its normal form.
func (r *reducer[C]) lift(ctx context.Context, p *polynomial[C]) (*polynomial[C], error) {
	return r.combine(ctx, p, len(p.coeffs), 1, 0)
}

// reduceTail returns p's marked term plus the normal form of the rest.
func (r *reducer[C]) reduceTail(ctx context.Context, p *polynomial[C]) (*polynomial[C], error) {
	return r.combine(ctx, p, 1, -1, 1)
}

// combine returns p's first kept terms, minus sign times the normal form of its terms from skip on.
func (r *reducer[C]) combine(ctx context.Context, p *polynomial[C], kept int, sign int64, skip int) (*polynomial[C], error) {
	r.begin()
	r.setInt(&r.factor, sign)
	if err := r.subtractMultiple(ctx, &r.factor, p.lead, p, skip); err != nil {
		return nil, err
	}
	if err := r.reduce(ctx); err != nil {
		return nil, err
	}
	r.head = slices.Grow(r.head[:0], kept)[:kept]
	for i := range r.head {
		r.setInt(&r.head[i], 1)
		r.multiply(&r.head[i], &r.scale)
		r.multiply(&r.head[i], &p.coeffs[i])
	}
	return r.result(ctx, p.terms[:kept*r.Words()], r.head)
}
