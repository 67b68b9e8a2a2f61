package f4

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
)

// completion is F4 under way. Its polynomials are the generators, of which only
// the settled ones serve as divisors, and then the rows that each matrix has given.
type completion[C any] struct {
	*builder
	job     job[C]
	problem *Problem
	guide   *hilbertGuide
	waiting []generator // by increasing degree
	coeffs  [][]C
	// workPerRow is what the last matrix cost for each pair and generator.
	workPerRow int
}

type generator struct {
	poly   int
	degree int64
}

// complete is F4. A guide, which only homogeneous generators can have, spares it pairs.
func (j job[C]) complete(ctx context.Context, p *Problem, coeffs [][]C, guide *hilbertGuide) (SystemOf[C], error) {
	basis, err := j.completeCompact(ctx, p, coeffs, guide)
	if err != nil {
		return SystemOf[C]{}, err
	}
	return ExpandOver(ctx, len(p.Ranking), basis.Terms, basis.Vectors)
}

func (j job[C]) completeCompact(ctx context.Context, p *Problem, coeffs [][]C, guide *hilbertGuide) (Compact[C], error) {
	c, err := j.newCompletion(ctx, p, coeffs)
	if err != nil {
		return Compact[C]{}, err
	}
	c.guide = guide
	for degree := c.nextDegree(); degree <= cmp.Or(p.MaxDegree, math.MaxInt64-1); degree = c.nextDegree() {
		if ctx.Err() != nil {
			return Compact[C]{}, context.Cause(ctx)
		}
		if err := c.settle(ctx, degree, c.Take(degree), c.takeGenerators(degree)); err != nil {
			return Compact[C]{}, err
		}
	}
	return c.interreduce(ctx)
}

func (j job[C]) newCompletion(ctx context.Context, p *Problem, coeffs [][]C) (*completion[C], error) {
	d, err := divisorsOf(ctx, p.Space, p.Generators[:p.Settled])
	if err != nil {
		return nil, err
	}
	d.supports.of, d.Components = append(d.supports.of, make([]support, len(p.Generators)-p.Settled)...), p.Components
	if !isStandard(p.Grading) {
		d.Grading = p.Grading
	}
	c := &completion[C]{builder: newBuilder(d, j.spend), job: j, problem: p, coeffs: slices.Clip(coeffs)}
	for i := p.Settled; i < len(p.Generators); i++ {
		g := generator{poly: i}
		for t := range p.Generators[i].Terms(len(p.Ranking)) {
			g.degree = max(g.degree, pairs.Degree(d.Grading, t))
		}
		c.waiting = append(c.waiting, g)
	}
	slices.SortStableFunc(c.waiting, func(a, b generator) int { return cmp.Compare(a.degree, b.degree) })
	return c, nil
}

func (c *completion[C]) nextDegree() int64 {
	if len(c.waiting) == 0 {
		return c.Lowest()
	}
	return min(c.Lowest(), c.waiting[0].degree)
}

func (c *completion[C]) takeGenerators(degree int64) (polys []int) {
	for ; len(c.waiting) > 0 && c.waiting[0].degree == degree; c.waiting = c.waiting[1:] {
		polys = append(polys, c.waiting[0].poly)
	}
	return polys
}

// settle reduces the pairs and the generators of a degree. If the guide says that they hold only a few
// new leading terms, it tries a sample of the pairs first, and then ever larger ones.
func (c *completion[C]) settle(ctx context.Context, degree int64, critical []pairs.Pair, polys []int) error {
	for sample := 0; len(critical)+len(polys) > 0; polys = nil {
		missing, err := c.guide.lacks(ctx, c.divisors, degree, c.workPerRow*(len(critical)+len(polys)), c.spend)
		if missing == 0 || err != nil {
			return err
		}
		chosen := critical
		if sample = max(4*sample, 2*missing+8); missing != uncounted && 2*sample < len(critical) {
			chosen = everyFew(critical, sample)
		}
		critical = critical[len(chosen):]
		if err := c.round(ctx, degree, chosen, polys, max(missing, 0)); err != nil {
			return err
		}
	}
	return nil
}

// everyFew moves so many evenly spaced pairs to the front, and returns them.
func everyFew(critical []pairs.Pair, count int) []pairs.Pair {
	for i := range count {
		k := int(int64(i) * int64(len(critical)) / int64(count))
		critical[i], critical[k] = critical[k], critical[i]
	}
	return critical[:count]
}

// round reduces some pairs and generators in one matrix, and adds what is left of them.
// If most is not 0, no more polynomials than that can be left.
func (c *completion[C]) round(ctx context.Context, degree int64, critical []pairs.Pair, polys []int, most int) error {
	before := c.job.work
	m, err := c.build(ctx, func() error {
		for _, poly := range polys {
			if err := c.addSupport(ctx, poly, c.problem.Generators[poly]); err != nil {
				return err
			}
		}
		return c.addPairs(ctx, critical)
	})
	if err != nil {
		return err
	}
	c.job.report(ctx, "F4: degree %d, %d pairs left, matrix %d × %d", degree, c.Len(), len(m.Pivots)+len(m.Rows), m.Width())
	if err := c.spend(eliminationWork(m)); err != nil {
		return err
	}
	form, err := c.job.echelon(ctx, m, c.coeffs, most)
	if err != nil {
		return err
	}
	c.workPerRow = int((c.job.work - before) / int64(len(critical)+len(polys)))
	c.guide.found(degree, len(form))
	return c.adopt(ctx, form, degree)
}

func eliminationWork(m *matrix.Matrix) int {
	const fixed = 5000
	rows := len(m.Rows) // many are reduced in blocks, or combined
	return fixed + m.Entries()*(4+min(rows, 256)/16+rows/128)
}

// adopt adds the rows of an echelon form. They come by decreasing leading term, so none is divisible by an earlier one.
func (c *completion[C]) adopt(ctx context.Context, form []matrix.VectorOf[C], sugar int64) error {
	numbers := make([]uint32, len(c.free)) // in c.Terms, plus 1
	var support []uint32
	for _, v := range form {
		support = support[:0]
		for _, column := range v.Columns {
			if numbers[column] == 0 {
				numbers[column] = 1 + c.Terms.Add(c.columns.At(c.free[column]))
			}
			support = append(support, numbers[column]-1)
		}
		c.supports.add(support)
		c.coeffs = append(c.coeffs, v.Coeffs)
		e := c.element(len(c.supports.of) - 1)
		e.Ecart = c.ecart(support, sugar)
		c.Update(e)
		if err := cmp.Or(c.poll.Step(ctx, len(support)+len(c.Minimal())+c.Len()/8), c.spend(8*len(c.Minimal()))); err != nil {
			return err
		}
		if c.Terms.Degree(c.Terms.At(e.Lead)) == 0 {
			c.DropPairs()
			c.waiting = nil
		}
	}
	return nil
}

// ecart ignores sugar under a graded order, where a fall in degree is worth following at once.
func (c *completion[C]) ecart(support []uint32, sugar int64) int64 {
	if c.problem.Grading != nil || c.problem.graded() {
		return 0
	}
	for _, id := range support {
		sugar = max(sugar, c.Terms.Degree(c.Terms.At(id)))
	}
	return sugar - c.Terms.Degree(c.Terms.At(support[0]))
}
