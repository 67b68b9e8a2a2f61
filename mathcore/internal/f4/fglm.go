package f4

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// quotient is the ring modulo a zero-dimensional ideal, apart from coefficients.
// The escalier of a basis gives its coordinates; 1 is the first.
type quotient struct {
	*divisors
	escalier *packed.Table
}

// newQuotient returns nil if the escalier of the basis is infinite, or too large for dense linear algebra.
func newQuotient(ctx context.Context, space Space, supports []Support) (*quotient, error) {
	const bytesPerSquare = 48 // four square matrices, in a third of the budget
	d, err := divisorsOf(ctx, space, supports)
	if err != nil || !ZeroDimensional(d.leading(), len(space.Ranking)) {
		return nil, err
	}
	q, limit := &quotient{d, packed.NewTable(d.Terms.Layout)}, int(math.Sqrt(float64(task.Budget(ctx)/bytesPerSquare)))
	term, product := make(monomial.Term, len(space.Ranking)), d.Terms.One()
	if d.Find(product) < 0 {
		q.escalier.Add(product)
	}
	for id := 0; id < q.escalier.Len(); id++ { //nolint:intrange // the loop lengthens the escalier
		if ctx.Err() != nil || id > limit {
			return nil, context.Cause(ctx)
		}
		for _, v := range space.Ranking {
			if q.successor(term, product, id, v); d.Find(product) < 0 {
				q.escalier.Add(product)
			}
			if term[v] > 1 {
				break
			}
		}
	}
	return q, nil
}

// ZeroDimensional reports whether every variable has a power among the terms.
func ZeroDimensional(leading []monomial.Term, n int) bool {
	for v := range n {
		if !slices.ContainsFunc(leading, func(t monomial.Term) bool { return t.Degree() == int64(t[v]) }) {
			return false
		}
	}
	return true
}

// successor writes a variable times a term of the escalier in both forms. It fits the layout, as the leading terms do.
func (q *quotient) successor(term monomial.Term, product packed.Term, id, variable int) {
	q.escalier.Unpack(term, q.escalier.At(uint32(id)))
	term[variable]++
	q.escalier.Pack(product, term)
}

func (a *modular) fglm(ctx context.Context, p *Problem, from Space, basis System) (_ System, ok bool, err error) {
	q, err := newQuotient(ctx, from, basis.Supports)
	if q == nil {
		return System{}, false, err
	}
	run := func(ctx context.Context, a *modular, coeffs [][]uint32) (System, error) {
		dimension := q.escalier.Len()
		if err := a.spend(8 * dimension * dimension); err != nil {
			return System{}, err
		}
		acts := &actions{quotient: q, job: a, builder: newBuilder(q.view(), a.spend), coeffs: coeffs, of: make([]action, len(p.Ranking))}
		return a.relations(ctx, p, module{dimension, []uint32{1}, acts.times})
	}
	converted, err := a.then(ctx, basis.Coeffs, run)
	return converted, true, err
}

// actions are the matrices of multiplication by the variables, found as they are needed.
type actions struct {
	*quotient
	job       *modular
	builder   *builder
	coeffs    [][]uint32
	of        []action
	multiples []zp.Multiple
}

type action struct {
	images []image // by term of the escalier
	forms  []zp.Block
}

// image is a term of the escalier, or else a normal form that starts at a block.
type image struct {
	kind  imageKind
	place uint32
}

type imageKind uint8

const (
	unknown imageKind = iota
	inEscalier
	inForms
)

func (a *actions) times(ctx context.Context, product []zp.Block, variable int, v []zp.Block) error {
	from, to, action := zp.Residues(v), zp.Residues(product), &a.of[variable]
	if err := a.learn(ctx, variable, from); err != nil {
		return err
	}
	a.multiples = a.multiples[:0]
	for id, image := range action.images {
		switch {
		case from[id] == 0:
		case image.kind == inEscalier:
			to[image.place] = from[id]
		default:
			a.multiples = append(a.multiples, zp.Multiple{Source: image.place, Factor: from[id]})
		}
	}
	// A few rows at a time are few enough streams for the processor to prefetch.
	for part := range slices.Chunk(a.multiples, 32) {
		for b := range product {
			a.job.solver.Field.Accumulate(&product[b], action.forms[b:], part)
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	return nil
}

// learn finds the images that v needs. Most variables are used once, so only a second use finds them all.
func (a *actions) learn(ctx context.Context, variable int, v []uint32) error {
	action, all := &a.of[variable], true
	if action.images == nil {
		action.images, all = make([]image, a.escalier.Len()), false
	}
	var ids []int
	var rows []Support
	term, product := make(monomial.Term, a.Terms.NumVars()), a.Terms.One()
	for id, known := range action.images {
		if known.kind != unknown || !all && v[id] == 0 {
			continue
		}
		a.successor(term, product, id, variable)
		if place, ok := a.escalier.Find(product); ok {
			action.images[id] = image{inEscalier, place}
		} else {
			ids, rows = append(ids, id), append(rows, Support(slices.Clone(term)))
		}
	}
	if len(rows) == 0 {
		return nil
	}
	return a.addForms(ctx, action, ids, rows)
}

// addForms sets the images with the given numbers to the normal forms of some terms.
func (a *actions) addForms(ctx context.Context, action *action, ids []int, terms []Support) error {
	m, err := a.builder.matrixOf(ctx, terms)
	if err != nil {
		return err
	}
	width := zp.BlocksFor(a.escalier.Len()) | 1
	if err := cmp.Or(a.job.spend(eliminationWork(m)), task.Reserve(ctx, int64(len(ids)*width)*zp.BlockBytes)); err != nil {
		return err
	}
	forms, err := a.job.solver.Remainders(ctx, m, slices.Concat(a.coeffs, slices.Repeat([][]uint32{{1}}, len(ids))))
	if err != nil {
		return err
	}
	places, product := make([]uint32, 0, m.Free), a.Terms.One()
	for t := range a.builder.freeTerms().Terms(a.Terms.NumVars()) {
		a.escalier.Pack(product, t)
		place, _ := a.escalier.Find(product) // a free column has no divisor
		places = append(places, place)
	}
	first := len(action.forms)
	action.forms = append(action.forms, make([]zp.Block, len(ids)*width)...)
	for i, form := range forms {
		action.images[ids[i]] = image{inForms, uint32(first + i*width)}
		row := zp.Residues(action.forms[first+i*width:])
		for k, c := range form.Columns {
			row[places[c]] = form.Coeffs[k]
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	return nil
}
