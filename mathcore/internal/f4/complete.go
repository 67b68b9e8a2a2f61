package f4

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// completion is F4 under way. Its polynomials are the generators, which never
// serve as divisors, and then the rows that each matrix has given.
type completion struct {
	pairSet
	job        *job
	space      Space
	generators []Support
	waiting    []generator // by increasing degree
	coeffs     [][]uint32
}

type generator struct {
	poly   int
	degree int64
}

// complete is F4. A guide, which only homogeneous generators can have, spares it pairs.
func (j *job) complete(ctx context.Context, space Space, generators System, guide *hilbertGuide) (System, error) {
	c := newCompletion(j, space, generators)
	for degree := c.nextDegree(); degree < math.MaxInt64; degree = c.nextDegree() {
		halves, polys := c.take(degree), c.takeGenerators(degree)
		needed, err := guide.needs(ctx, &c.divisors, degree)
		if needed {
			err = c.round(ctx, degree, halves, polys)
		}
		if err != nil {
			return System{}, err
		}
	}
	return j.interreduce(ctx, c.builder, c.coeffs)
}

func newCompletion(j *job, space Space, generators System) *completion {
	count := len(generators.Supports)
	d := divisors{terms: packed.NewTable(space.layout()), supports: make([][]uint32, count)}
	c := &completion{job: j, space: space, generators: generators.Supports, coeffs: slices.Clip(generators.Coeffs)}
	c.pairSet = pairSet{builder: newBuilder(d, j.spend), excess: make([]int64, count)}
	for i, s := range c.generators {
		c.waiting = append(c.waiting, generator{i, s.Degree(len(space.Ranking))})
	}
	slices.SortStableFunc(c.waiting, func(a, b generator) int { return cmp.Compare(a.degree, b.degree) })
	return c
}

func (c *completion) nextDegree() int64 {
	if len(c.waiting) == 0 {
		return c.lowest()
	}
	return min(c.lowest(), c.waiting[0].degree)
}

func (c *completion) takeGenerators(degree int64) (polys []int) {
	for ; len(c.waiting) > 0 && c.waiting[0].degree == degree; c.waiting = c.waiting[1:] {
		polys = append(polys, c.waiting[0].poly)
	}
	return polys
}

// round reduces the halves of some pairs and some generators in one matrix, and adds what is left of them.
func (c *completion) round(ctx context.Context, degree int64, halves []half, polys []int) error {
	m, err := c.build(ctx, func() error {
		for _, poly := range polys {
			if err := c.addSupport(ctx, poly, c.generators[poly]); err != nil {
				return err
			}
		}
		return c.addHalves(ctx, halves)
	})
	if err != nil {
		return err
	}
	c.job.report(ctx, "F4: degree %d, %d pairs left, matrix %d × %d", degree, len(c.pairs), len(m.Pivots)+len(m.Rows), m.Width())
	if err := c.spend(eliminationWork(m)); err != nil {
		return err
	}
	form, independent, err := c.job.solver.Echelon(ctx, m, c.coeffs)
	if err != nil {
		return err
	}
	if err := c.job.trace.addEchelon(ctx, m, independent, form); err != nil {
		return err
	}
	return c.adopt(ctx, form, degree)
}

func eliminationWork(m *matrix.Matrix) int {
	const fixed = 5000
	return fixed + m.Entries()*(4+len(m.Rows)/16)
}

// adopt adds the rows of an echelon form. They come by decreasing leading term, so none is divisible by an earlier one.
func (c *completion) adopt(ctx context.Context, form []matrix.Vector, degree int64) error {
	numbers := make([]uint32, len(c.free)) // in c.terms, plus 1
	for _, v := range form {
		support := make([]uint32, len(v.Columns))
		for i, column := range v.Columns {
			if numbers[column] == 0 {
				numbers[column] = 1 + c.terms.Add(c.columns.At(c.free[column]))
			}
			support[i] = numbers[column] - 1
		}
		poly := len(c.supports)
		c.supports, c.coeffs, c.excess = append(c.supports, support), append(c.coeffs, v.Coeffs), append(c.excess, c.excessOf(support, degree))
		if err := cmp.Or(c.update(ctx, poly), c.poll.Step(ctx, len(support)), c.spend(8*len(c.minimal))); err != nil {
			return err
		}
		if c.terms.Degree(c.lead(poly)) == 0 {
			c.pairs, c.waiting = nil, nil
		}
	}
	return nil
}

// excessOf ignores sugar under a graded order, where a fall in degree is worth following at once.
func (c *completion) excessOf(support []uint32, sugar int64) int64 {
	if c.space.graded() {
		return 0
	}
	for _, id := range support {
		sugar = max(sugar, c.terms.Degree(c.terms.At(id)))
	}
	return sugar - c.terms.Degree(c.terms.At(support[0]))
}

// interreduce returns the reduced basis, given that the builder's divisors are a Gröbner basis.
func (j *job) interreduce(ctx context.Context, b *builder, coeffs [][]uint32) (System, error) {
	m, leads, err := b.tails(ctx)
	if err != nil {
		return System{}, err
	}
	if err := j.spend(eliminationWork(m)); err != nil {
		return System{}, err
	}
	tails, err := j.solver.Remainders(ctx, m, coeffs)
	if err != nil {
		return System{}, err
	}
	if err := j.trace.addTails(ctx, m, tails); err != nil {
		return System{}, err
	}
	return Expand(ctx, b.terms.NumVars(), b.freeTerms(), leads, tails)
}

// Expand writes out vectors over some terms in n variables. If there are leading terms, the vectors are their tails.
func Expand(ctx context.Context, n int, free Support, leads []Support, vectors []matrix.Vector) (System, error) {
	terms := len(leads)
	for _, v := range vectors {
		terms += len(v.Columns)
	}
	if err := task.Reserve(ctx, 4*int64(terms)*int64(n+1)); err != nil {
		return System{}, err
	}
	s := System{make([]Support, len(vectors)), make([][]uint32, len(vectors))}
	return s, matrix.Each(ctx, len(vectors), terms*n, func(_ context.Context, _, i int) error {
		if v := vectors[i]; leads == nil {
			s.Supports[i], s.Coeffs[i] = free.Select(n, nil, v.Columns), v.Coeffs
		} else {
			s.Supports[i], s.Coeffs[i] = free.Select(n, leads[i], v.Columns), monic(v.Coeffs)
		}
		return nil
	})
}

func monic(tail []uint32) []uint32 { return append(append(make([]uint32, 0, 1+len(tail)), 1), tail...) }

// tails returns the minimal leading terms, increasing, and the matrix whose rows are the tails of their polynomials.
func (b *builder) tails(ctx context.Context) (*matrix.Matrix, []Support, error) {
	leading := packed.NewTable(b.terms.Layout)
	for _, d := range b.minimal {
		leading.Add(b.terms.At(d.lead))
	}
	places, err := leading.Descending(ctx)
	if err != nil {
		return nil, nil, err
	}
	slices.Reverse(places)
	leads := make([]Support, len(places))
	for i, place := range places {
		leads[i] = make(Support, b.terms.NumVars())
		leading.Unpack([]int32(leads[i]), leading.At(place))
	}
	choose := func(i int) multiple {
		poly := b.minimal[places[i]].poly
		return multiple{matrix.Row{Poly: poly}, b.lead(poly)}
	}
	m, err := b.build(ctx, func() error {
		return b.addMultiples(ctx, len(places), choose, func(_ int, row matrix.Row) {
			b.rows = append(b.rows, matrix.Row{Columns: row.Columns[1:], Poly: row.Poly})
		})
	})
	return m, leads, err
}
