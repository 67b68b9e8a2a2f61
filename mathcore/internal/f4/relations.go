package f4

import (
	"container/heap"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// module is a vector space on which the variables act.
type module struct {
	dimension int
	one       []uint32 // the vector of the polynomial 1
	// times sets product, which is zero before, to a variable times v.
	times func(ctx context.Context, product []zp.Block, variable int, v []zp.Block) error
}

// successor is a variable times a term of the escalier.
type successor struct {
	term             monomial.Term
	parent, variable int
}

// relations returns the reduced basis of the polynomials whose vector is zero. It
// visits terms in increasing order: each joins the escalier, or its vector depends
// on theirs and it leads an element. This is both the algorithm of Faugère, Gianni,
// Lazard and Mora, and that of Buchberger and Möller.
func (a *modular) relations(ctx context.Context, p *Problem, m module) (System, error) {
	n, width := len(p.Ranking), zp.BlocksFor(m.dimension)
	if err := task.Reserve(ctx, int64(m.dimension+1)*int64(width)*zp.BlockBytes); err != nil {
		return System{}, err
	}
	vectors := make([]zp.Block, (m.dimension+1)*width) // of the escalier, and of the term being visited
	span, err := matrix.NewSpan(ctx, a.solver.Field, m.dimension)
	if err != nil {
		return System{}, err
	}
	var basis System
	var escalier Support
	waiting := frontier{compare: p.Order.Comparer(p.Ranking), terms: []successor{{term: make(monomial.Term, n), parent: -1}}}
	for len(waiting.terms) > 0 && p.wants(waiting.terms[0].term) {
		next, count := waiting.takeLeast(), len(escalier)/n
		if slices.ContainsFunc(basis.Supports, func(s Support) bool { return monomial.Term(s[:n]).Divides(next.term) }) {
			continue
		}
		a.report(ctx, "linear algebra: %d of %d terms of the escalier", count, m.dimension)
		v := vectors[count*width : (count+1)*width]
		if clear(v); next.parent < 0 {
			copy(zp.Residues(v), m.one)
		} else if err := m.times(ctx, v, next.variable, vectors[next.parent*width:(next.parent+1)*width]); err != nil {
			return System{}, err
		}
		relation, err := span.Add(ctx, v)
		if err != nil {
			return System{}, err
		}
		if relation == nil {
			escalier = append(escalier, next.term...)
			waiting.addSuccessors(next.term, count, p.Ranking)
		} else {
			tail := matrix.Compress(relation[:count])
			slices.Reverse(tail.Columns)
			slices.Reverse(tail.Coeffs)
			basis.Supports = append(basis.Supports, escalier.Select(n, Support(next.term), tail.Columns))
			basis.Coeffs = append(basis.Coeffs, withLead(1, tail.Coeffs))
		}
		if err := a.spend(1000 + m.dimension*(8+count/8)); err != nil {
			return System{}, err
		}
	}
	return basis, nil
}

// frontier is a heap of the terms that are still to be visited.
type frontier struct {
	compare func(t, u monomial.Term) int
	terms   []successor
}

// addSuccessors multiplies a term by the variables up to its smallest. So each term comes once,
// and the smallest variable, whose action is the cheapest to find, does most of the work.
func (f *frontier) addSuccessors(t monomial.Term, place int, ranking monomial.Ranking) {
	for _, v := range ranking {
		product := slices.Clone(t)
		product[v]++
		if heap.Push(f, successor{product, place, v}); t[v] > 0 {
			return
		}
	}
}

func (f *frontier) takeLeast() successor { return heap.Pop(f).(successor) }

func (f *frontier) Len() int           { return len(f.terms) }
func (f *frontier) Less(i, j int) bool { return f.compare(f.terms[i].term, f.terms[j].term) < 0 }
func (f *frontier) Swap(i, j int)      { f.terms[i], f.terms[j] = f.terms[j], f.terms[i] }
func (f *frontier) Push(s any)         { f.terms = append(f.terms, s.(successor)) }
func (f *frontier) Pop() any {
	last := f.terms[len(f.terms)-1]
	f.terms = f.terms[:len(f.terms)-1]
	return last
}

// Vanishing returns the reduced basis of the ideal of some points. If trace is
// not nil, the computation is recorded there, with the points as its input.
func Vanishing(ctx context.Context, space Space, field *zp.Field, points [][]uint32, trace *Trace) (System, error) {
	run := func(ctx context.Context, a *modular, points [][]uint32) (System, error) {
		times := func(_ context.Context, product []zp.Block, variable int, v []zp.Block) error {
			to, from := zp.Residues(product), zp.Residues(v)
			for i, point := range points {
				to[i] = a.solver.Field.Mul(point[variable], from[i])
			}
			return nil
		}
		return a.relations(ctx, &Problem{Space: space}, module{len(points), slices.Repeat([]uint32{1}, len(points)), times})
	}
	return newModular(field, trace).then(ctx, points, run)
}
