package schreyer

import (
	"context"
	"math"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// resolver computes the images of a frame's generators, one level after another.
type resolver[C any] struct {
	*Frame
	builder[C]
	field arithmetic[C]
	// constantsOnly drops the terms from which no constant of a later level can come.
	constantsOnly bool
}

func newResolver[C any](f *Frame, k arithmetic[C]) *resolver[C] {
	unit := []C{k.one()}
	k.negate(unit, unit)
	return &resolver[C]{Frame: f, field: k, builder: builder[C]{monomials: f.monomials.clone(), minusOne: unit[0]}}
}

// noDegree is below every degree.
const noDegree = math.MinInt64

// run finds the images in each level up to the degree that is wanted there, and the
// others that these need. It shows each level to visit, which must not change it.
func (r *resolver[C]) run(ctx context.Context, wanted []int64, visit func(level int, found *images[C]) error) error {
	needed := append(make([]int64, 0, len(wanted)+1), wanted...)
	needed = append(needed, noDegree)
	for level := len(wanted) - 1; level > 1; level-- {
		if needed[level] != noDegree {
			needed[level-1] = max(needed[level-1], needed[level]-1)
		}
	}
	var below *images[C]
	for level := 1; level < len(wanted); level++ {
		found, filter := &images[C]{vectors: make([]vector[C], r.Rank(level))}, r.filterFor(level)
		for _, p := range r.pieces(level) {
			if p.degree > needed[level] {
				break
			}
			task.Report(ctx, "resolution: level %d of %d, degree %d, %d syzygies", level, r.Levels()-1, p.degree, len(p.members))
			filter.last = r.constantsOnly && p.degree >= needed[level+1]
			var err error
			if level == 1 {
				err = r.load(ctx, p, filter, found)
			} else {
				err = r.lift(ctx, p, filter, below, found)
			}
			if err != nil {
				return err
			}
		}
		if err := visit(level, found); err != nil {
			return err
		}
		below = found
	}
	return nil
}

// filter tells which terms of the tails in one level are kept.
type filter struct {
	monomials  *monomials
	components []generator
	all        bool
	last       bool      // no later level needs these images
	divisible  variables // those of the multipliers from this level on; no division removes another
}

func (r *resolver[C]) filterFor(level int) filter {
	f := filter{monomials: r.builder.monomials, components: r.levels[level-1], all: !r.constantsOnly}
	for _, generators := range r.levels[level-1:] {
		for i := range generators {
			f.divisible |= generators[i].childVariables
		}
	}
	return f
}

func (f *filter) keeps(t term) bool {
	return f.all || t.monomial == one ||
		!f.last && f.components[t.component].endChild > 0 && f.monomials.supports[t.monomial]&^f.divisible == 0
}

// load takes the images of level 1 from the basis.
func (r *resolver[C]) load(ctx context.Context, p piece, filter filter, found *images[C]) error {
	places := map[term]uint32{}
	add := func(v *vector[C], t term, c C) {
		place, known := places[t]
		if !known {
			place, found.terms = uint32(len(found.terms)), append(found.terms, t)
			places[t] = place
		}
		v.Columns, v.Coeffs = append(v.Columns, place), append(v.Coeffs, c)
	}
	for _, i := range p.members {
		lead, v := r.levels[1][i].lead, &found.vectors[i]
		add(v, lead, r.field.one())
		for component, entry := range r.basis.Vectors[r.elements[i]] {
			for k := range entry.Len() {
				id, err := r.builder.monomials.addExponents(entry.Term(k))
				if err != nil {
					return err
				}
				if t := (term{id, uint32(component)}); t != lead && filter.keeps(t) {
					add(v, t, r.field.from(entry.Coeff(k)))
				}
			}
			if err := r.poll.Step(ctx, 1+entry.Len()); err != nil {
				return err
			}
		}
	}
	return nil
}

// lift divides the image of each generator's leading term by the images of the level
// below. No remainder is left, and the quotients are the generator's tail, negated.
func (r *resolver[C]) lift(ctx context.Context, p piece, filter filter, below, found *images[C]) error {
	rows := make([]term, len(p.members))
	for k, i := range p.members {
		rows[k] = r.levels[p.level][i].lead
	}
	s, err := r.build(ctx, below, &division{filter, r.levels[p.level-2]}, rows)
	if err != nil {
		return err
	}
	quotients, err := r.field.remainders(ctx, s.Matrix, s.polys)
	if err != nil {
		return err
	}
	first := uint32(len(found.terms))
	for _, c := range s.free {
		found.terms = append(found.terms, c.reducer)
	}
	for k, i := range p.members {
		q := quotients[k]
		v := vector[C]{Columns: make([]uint32, 1+len(q.Columns)), Coeffs: make([]C, 1+len(q.Columns))}
		v.Columns[0], v.Coeffs[0], found.terms = uint32(len(found.terms)), r.field.one(), append(found.terms, rows[k])
		for j, c := range q.Columns {
			v.Columns[1+j] = first + c
		}
		r.field.negate(v.Coeffs[1:], q.Coeffs)
		found.vectors[i], quotients[k] = v, vector[C]{}
		if err := r.poll.Step(ctx, len(v.Columns)); err != nil {
			return err
		}
	}
	return nil
}

// division is the rule of lift. A term that no leading term divides is ignored, since
// all such terms must cancel (Eröcal, Motsak, Schreyer and Steenpaß, 2016).
type division struct {
	filter
	parents []generator
}

// ignores relies on the tails being reduced: only a factor can make one of their terms divisible.
func (d *division) ignores(t term, factor variables) bool {
	return d.parents[t.component].childVariables&factor == 0
}

func (d *division) classify(t term) (role, term) {
	parent := &d.parents[t.component]
	for child := parent.firstChild; child < parent.endChild; child++ {
		if multiplier := d.components[child].lead.monomial; d.monomials.divides(multiplier, t.monomial) {
			reducer := term{d.monomials.quotient(t.monomial, multiplier), child}
			if d.keeps(reducer) {
				return recorded, reducer
			}
			return reducible, reducer
		}
	}
	return ignored, term{}
}
