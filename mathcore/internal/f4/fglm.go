package f4

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// fglm is the algorithm of Faugère, Gianni, Lazard and Mora (1993): the new basis is the linear relations
// among the normal forms of terms. It first tries the sparse variant, which serves most lex bases.
func (a *modular) fglm(ctx context.Context, p *Problem, from Space, basis System) (_ System, ok bool, err error) {
	q, err := NewQuotient(ctx, from, basis.Supports)
	if q == nil {
		return System{}, false, err
	}
	if p.Order.Equal(monomial.Lex) && p.TooLarge == nil && q.Dimension() >= fewestSparseTerms {
		if converted, err := a.shapeBasis(ctx, p.Ranking, q, basis.Coeffs); !errors.Is(err, errNoShape) {
			return converted, true, err
		}
	}
	converted, err := a.then(ctx, basis.Coeffs, func(ctx context.Context, a *modular, coeffs [][]uint32) (System, error) {
		if err := a.spend(8 * q.Dimension() * q.Dimension()); err != nil {
			return System{}, err
		}
		acts := &actions{Quotient: q, job: a, builder: newBuilder(q.view(), a.spend), coeffs: coeffs, of: make([]action, len(p.Ranking))}
		return a.relations(ctx, p, module{q.Dimension(), []uint32{1}, acts.times})
	})
	return converted, true, err
}

// fewestSparseTerms is the dimension from which sparse FGLM is the faster.
const fewestSparseTerms = 64

// actions are the matrices of multiplication by the variables, found as they are needed.
type actions struct {
	*Quotient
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

// learn finds the images that multiplying v by a variable needs. Most variables are used only once,
// so the first call finds only those, and the second all the rest.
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
	places := a.places(a.builder)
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
