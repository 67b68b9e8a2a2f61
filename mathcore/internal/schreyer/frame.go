package schreyer

import (
	"cmp"
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Basis is a Gröbner basis of a submodule of a free module, for any order. Its elements
// are monic, and no leading term divides a term of a tail.
type Basis struct {
	Ring    *poly.Ring
	Weights []int64 // the degrees of the variables
	Shifts  []int64 // the degrees of the unit vectors
	Vectors [][]poly.Poly
	// The leading term of Vectors[i] is Leading[i], in the entry Components[i].
	Leading    []monomial.Term
	Components []int
	// Involutive says that the leading terms are complete for a division of Janet's kind.
	// The frame then has the non-multiplicative prolongations.
	Involutive bool
}

// Frame has the leading terms of a resolution. Level 0 has the unit vectors, and
// level 1 the basis. It is immutable.
type Frame struct {
	basis     Basis
	elements  []int // the place in the basis of each generator of level 1
	monomials *monomials
	levels    [][]generator
}

type generator struct {
	lead                 term // the multiplier and the parent
	degree               int64
	firstChild, endChild uint32
	childVariables       variables // those of the children's multipliers
}

// AllLevels asks NewFrame for the whole frame.
const AllLevels = math.MaxInt

// NewFrame returns the frame up to a level, which is at least 1.
func NewFrame(ctx context.Context, basis Basis, last int) (*Frame, error) {
	f := &Frame{basis: basis, monomials: newMonomials(basis.Ring.Ranking()), levels: [][]generator{make([]generator, len(basis.Shifts))}}
	for i, shift := range basis.Shifts {
		f.levels[0][i].degree = shift
	}
	next, err := f.firstLevel(ctx)
	for ; err == nil && len(next) > 0; next, err = f.nextLevel(ctx) {
		if f.levels = append(f.levels, next); len(f.levels) > last {
			break
		}
	}
	return f, err
}

// firstLevel sorts siblings by reverse lex, so that each level's multipliers lack one more
// variable. For an involutive basis, decreasing lex makes the first divisor the involutive one.
func (f *Frame) firstLevel(ctx context.Context) (level []generator, err error) {
	b, m := &f.basis, f.monomials
	leads := make([]uint32, len(b.Leading))
	var poll task.Poll
	for i, t := range b.Leading {
		leads[i], err = m.addExponents(t)
		if err = cmp.Or(err, poll.Step(ctx, len(t))); err != nil {
			return nil, err
		}
		f.elements = append(f.elements, i)
	}
	err = task.Sort(ctx, f.elements, func(i, j int) int {
		switch {
		case b.Components[i] != b.Components[j]:
			return b.Components[i] - b.Components[j]
		case b.Involutive:
			return b.Ring.Ranking().CompareLex(b.Leading[j], b.Leading[i])
		}
		return slices.Compare(m.at(leads[i]), m.at(leads[j]))
	})
	for _, i := range f.elements {
		level = f.addChild(level, term{leads[i], uint32(b.Components[i])})
	}
	return level, err
}

// addChild appends to the level under construction. Siblings must come one after another.
func (f *Frame) addChild(level []generator, lead term) []generator {
	parent := &f.levels[len(f.levels)-1][lead.component]
	if parent.endChild == 0 {
		parent.firstChild = uint32(len(level))
	}
	parent.endChild = uint32(len(level) + 1)
	parent.childVariables |= f.monomials.supports[lead.monomial]
	return append(level, generator{lead: lead, degree: parent.degree + f.monomials.degree(lead.monomial, f.basis.Weights)})
}

// nextLevel gives each generator, as multipliers, the minimal generators of the ideal of its elder siblings' divided by its own.
func (f *Frame) nextLevel(ctx context.Context) (next []generator, err error) {
	top := len(f.levels) - 1
	level, colon := f.levels[top], colon{monomials: f.monomials}
	for i, g := range level {
		multipliers, err := colon.of(ctx, level[f.levels[top-1][g.lead.component].firstChild:i], g.lead.monomial)
		if err != nil {
			return nil, err
		}
		if len(next)+len(multipliers) > cap(next) {
			task.Report(ctx, "Schreyer frame: %d generators in level %d", len(next), top+1)
			if next, err = grown(ctx, next, len(multipliers)); err != nil {
				return nil, err
			}
		}
		for _, multiplier := range multipliers {
			next = f.addChild(next, term{multiplier, uint32(i)})
		}
	}
	return next, nil
}

// grown makes room for n more items within the memory budget. Their count must fit 32 bits.
func grown[T any](ctx context.Context, items []T, n int) ([]T, error) {
	if len(items)+n <= cap(items) {
		return items, nil
	}
	var item T
	size := max(int64(len(items)+n), 2*int64(cap(items)))
	bytes := size * int64(unsafe.Sizeof(item))
	if size > math.MaxInt32 {
		bytes = math.MaxInt64
	}
	if err := task.Reserve(ctx, bytes); err != nil {
		return nil, err
	}
	return append(make([]T, 0, size), items...), nil
}

// colon is the workspace for quotients of monomial ideals.
type colon struct {
	*monomials
	words     []uint64
	quotients []packed.Term
	minimal   []uint32
	poll      task.Poll
}

// of returns the minimal generators of the siblings' multipliers divided by t, in reverse lex.
// That order has a divisor before its multiples. The result is valid until the next call.
func (c *colon) of(ctx context.Context, siblings []generator, t uint32) ([]uint32, error) {
	layout, width := c.table.Layout, c.table.Words()
	c.words, c.quotients, c.minimal = slices.Grow(c.words[:0], width*(len(siblings)+1)), c.quotients[:0], c.minimal[:0]
	linear := packed.Term(c.words[:width])
	clear(linear)
	// The nearest siblings tend to give variables, which rule out most other quotients in one test.
	for _, g := range slices.Backward(siblings) {
		q := packed.Term(c.words[width*(len(c.quotients)+1) : width*(len(c.quotients)+2)])
		if layout.Quotient(q, c.at(g.lead.monomial), c.at(t)); !q.Meets(linear) {
			if c.quotients = append(c.quotients, q); layout.Degree(q) == 1 {
				layout.MarkVariables(linear, q)
			}
		}
	}
	c.quotients = slices.DeleteFunc(c.quotients, func(q packed.Term) bool { return q.Meets(linear) && layout.Degree(q) > 1 })
	if err := task.Sort(ctx, c.quotients, slices.Compare); err != nil {
		return nil, err
	}
	for _, q := range c.quotients {
		if !slices.ContainsFunc(c.minimal, func(id uint32) bool { return layout.Divides(c.at(id), q) }) {
			c.minimal = append(c.minimal, c.add(q))
		}
		if err := c.poll.Step(ctx, len(c.minimal)); err != nil {
			return nil, err
		}
	}
	return c.minimal, c.poll.Step(ctx, 1+len(siblings))
}

// Levels returns the number of levels, which is at least 1.
func (f *Frame) Levels() int { return len(f.levels) }

// Rank returns the number of generators in a level.
func (f *Frame) Rank(level int) int { return len(f.levels[level]) }

// Degree returns the degree of the leading term of a generator.
func (f *Frame) Degree(level, i int) int64 { return f.levels[level][i].degree }

// Lead returns the multiplier and the parent of a generator of a level above 0.
func (f *Frame) Lead(level, i int) (multiplier monomial.Term, parent int) {
	lead := f.levels[level][i].lead
	return f.monomials.unpack(lead.monomial), int(lead.component)
}

// Multidegree returns the product of the multipliers of a generator and of its ancestors.
func (f *Frame) Multidegree(level, i int) monomial.Term {
	product := make(monomial.Term, f.basis.Ring.NumVars())
	for ; level > 0; level-- {
		var multiplier monomial.Term
		multiplier, i = f.Lead(level, i)
		for v, e := range multiplier {
			product[v] += e // it divides the lcm of the leading terms
		}
	}
	return product
}

// Element returns the place in the basis of a generator of level 1.
func (f *Frame) Element(i int) int { return f.elements[i] }

// piece is the generators of one level that have one degree.
type piece struct {
	level   int
	degree  int64
	members []uint32
}

// pieces returns those of a level by increasing degree.
func (f *Frame) pieces(level int) []piece {
	members := map[int64][]uint32{}
	for i, g := range f.levels[level] {
		members[g.degree] = append(members[g.degree], uint32(i))
	}
	pieces := make([]piece, 0, len(members))
	for degree, list := range members {
		pieces = append(pieces, piece{level, degree, list})
	}
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.degree, b.degree) })
	return pieces
}
