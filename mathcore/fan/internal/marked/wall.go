package marked

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// wall finds a basis of the initial forms on a facet, as they are marked beyond
// it. Each of its polynomials has its terms on a line in the direction of the
// facet's normal, so comparing their packed words tells which term leads.
type wall[C any] struct {
	*reducer[C]
	normal    []int32
	axis      int         // a place where normal is not zero
	elsewhere packed.Term // the fields where it is zero
	sign      int         // of the comparison of t·x^normal with t
	pairs     []pair      // by decreasing degree
	one       []C         // the coefficients of every monomial

	t, u       monomial.Term
	lcm, other packed.Term
}

type pair struct {
	i, j   int
	degree int64
}

func (r ring[C]) newWall() *wall[C] {
	w := &wall[C]{reducer: r.newReducer(), one: make([]C, 1), elsewhere: r.One(), lcm: r.One(), other: r.One()}
	w.t, w.u = r.exponents(w.lcm), r.exponents(w.lcm)
	w.setInt(&w.one[0], 1)
	return w
}

func (w *wall[C]) setNormal(normal []int32) error {
	w.normal, w.axis = normal, slices.IndexFunc(normal, func(entry int32) bool { return entry != 0 })
	for k, entry := range normal {
		w.t[k], w.u[k] = max(entry, 0), max(-entry, 0)
	}
	if !w.Pack(w.lcm, w.t) || !w.Pack(w.other, w.u) {
		return search.ErrNarrow
	}
	w.sign = slices.Compare(w.lcm, w.other)
	for k := range normal {
		w.t[k] = 1 - min(w.t[k]+w.u[k], 1)
	}
	w.Pack(w.other, w.t)
	clear(w.elsewhere)
	w.MarkVariables(w.elsewhere, w.other)
	return nil
}

// ties reports whether t/u is a power of x^normal.
func (w *wall[C]) ties(t, u packed.Term) bool {
	for k, fields := range w.elsewhere {
		if (t[k]^u[k])&fields != 0 {
			return false
		}
	}
	w.Unpack(w.t, t)
	w.Unpack(w.u, u)
	step := int64(w.t[w.axis] - w.u[w.axis])
	for k, entry := range w.normal {
		if int64(w.t[k]-w.u[k])*int64(w.normal[w.axis]) != step*int64(entry) {
			return false
		}
	}
	return true
}

// initialForm returns the terms of p that tie with its lead on the facet.
func (w *wall[C]) initialForm(p *polynomial[C]) *polynomial[C] {
	terms, coeffs := p.lead, p.coeffs[:1:1]
	for i := 1; i < len(p.coeffs); i++ {
		if w.ties(p.lead, p.term(i)) {
			terms, coeffs = append(terms, p.term(i)...), append(coeffs, p.coeffs[i])
		}
	}
	if len(coeffs) > 1 {
		return w.polynomial(terms, coeffs)
	}
	if p.leadAlone.Load() == nil {
		p.leadAlone.Store(w.polynomial(p.lead, w.one))
	}
	return p.leadAlone.Load()
}

// compareBeyond compares two terms of one line as the orders beyond the facet do.
func (w *wall[C]) compareBeyond(t, u packed.Term) int { return w.sign * slices.Compare(u, t) }

// markBeyond marks the term of an initial form that leads beyond the facet.
func (w *wall[C]) markBeyond(ctx context.Context, p *polynomial[C]) (*polynomial[C], error) {
	if len(p.coeffs) == 1 {
		return p, nil
	}
	lead := p.lead
	for i := range p.coeffs {
		if w.compareBeyond(p.term(i), lead) > 0 {
			lead = p.term(i)
		}
	}
	return w.remark(ctx, p, lead)
}

// remark returns a normalised copy of p, marked at the term t.
func (r *reducer[C]) remark(ctx context.Context, p *polynomial[C], t packed.Term) (q *polynomial[C], err error) {
	i := 0
	for !slices.Equal(p.term(i), t) {
		i++
	}
	q, r.pointers = r.polynomial(slices.Clone(p.terms), nil), pointersTo(r.pointers[:0], p.coeffs)
	copy(q.term(i), p.lead)
	copy(q.lead, t)
	r.pointers[0], r.pointers[i] = r.pointers[i], r.pointers[0]
	q.coeffs, err = r.normalise(ctx, r.pointers)
	return q, err
}

// complete is Buchberger's algorithm. It appends a minimal basis, in which a
// form that is still needed is the same pointer.
//
// Nearly all the forms are monomials, which need no pairs among themselves. The shared
// set of pairs would update itself for each of them: FIGURE.
func (w *wall[C]) complete(ctx context.Context, minimal, forms []*polynomial[C]) ([]*polynomial[C], error) {
	w.reset(forms)
	w.pairs = w.pairs[:0]
	for i, form := range forms {
		if len(form.coeffs) > 1 {
			if err := w.addPairs(ctx, i); err != nil {
				return nil, err
			}
		}
	}
	for len(w.pairs) > 0 {
		next := w.pairs[len(w.pairs)-1]
		w.pairs = w.pairs[:len(w.pairs)-1]
		if err := w.reducePair(ctx, w.basis[next.i], w.basis[next.j]); err != nil {
			return nil, err
		}
	}
	for i, p := range w.basis {
		if !w.isRedundant(i) {
			minimal = append(minimal, p)
		}
		if err := w.poll.Step(ctx, len(w.basis)); err != nil {
			return nil, err
		}
	}
	return minimal, nil
}

func (w *wall[C]) isRedundant(i int) bool {
	lead := w.basis[i].lead
	for j := w.NextDivisor(w.leads, 0, lead); j >= 0; j = w.NextDivisor(w.leads, j+1, lead) {
		if j < i || j > i && !slices.Equal(w.basis[j].lead, lead) {
			return true
		}
	}
	return false
}

// addPairs pairs element i with the earlier ones and with all the monomials,
// except for two monomials and for coprime leads.
func (w *wall[C]) addPairs(ctx context.Context, i int) error {
	p := w.basis[i]
	for j, q := range w.basis {
		if isMonomial := len(q.coeffs) == 1; isMonomial && len(p.coeffs) == 1 || !isMonomial && j >= i {
			continue
		}
		if w.Quotient(w.other, q.lead, p.lead); slices.Equal(w.other, q.lead) {
			continue
		}
		degree := w.Degree(p.lead) + w.Degree(w.other)
		at, _ := slices.BinarySearchFunc(w.pairs, degree, func(p pair, degree int64) int { return cmp.Compare(degree, p.degree) })
		w.pairs = slices.Insert(w.pairs, at, pair{j, i, degree})
	}
	return w.poll.Step(ctx, len(w.basis)+len(w.pairs))
}

// reducePair adds the remainder of the S-polynomial of p and q to the basis, unless it is zero.
func (w *wall[C]) reducePair(ctx context.Context, p, q *polynomial[C]) error {
	w.LCM(w.lcm, p.lead, q.lead)
	if err := w.poll.Step(ctx, len(w.basis)); err != nil || w.hasChain(p.lead, q.lead) {
		return err
	}
	w.begin()
	w.setInt(&w.factor, -1)
	w.multiply(&w.factor, &q.coeffs[0])
	if err := cmp.Or(w.subtractMultiple(ctx, &w.factor, w.lcm, p, 1), w.subtractMultiple(ctx, &p.coeffs[0], w.lcm, q, 1)); err != nil {
		return err
	}
	if err := w.reduce(ctx); err != nil || len(w.sum) == 0 {
		return err
	}
	slices.SortFunc(w.sum, func(t, u uint32) int { return w.compareBeyond(w.table.At(u), w.table.At(t)) })
	remainder, err := w.result(ctx, nil, nil)
	if err != nil {
		return err
	}
	w.addDivisor(remainder)
	return w.addPairs(ctx, len(w.basis)-1)
}

// hasChain is Buchberger's second criterion: a third lead divides the lcm of t
// and u, and its own lcms with them are smaller.
func (w *wall[C]) hasChain(t, u packed.Term) bool {
	for k := w.NextDivisor(w.leads, 0, w.lcm); k >= 0; k = w.NextDivisor(w.leads, k+1, w.lcm) {
		if lead := w.basis[k].lead; !w.IsLCM(w.lcm, lead, t) && !w.IsLCM(w.lcm, lead, u) {
			return true
		}
	}
	return false
}
