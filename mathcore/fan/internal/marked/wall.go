package marked

import (
	"cmp"
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/internal/pairs"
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
	pairs     pairs.Set
	one       []C // the coefficients of every monomial

	t, u             monomial.Term
	packedT, packedU packed.Term
	places           []int
}

func (r ring[C]) newWall() *wall[C] {
	w := &wall[C]{reducer: r.newReducer(), one: make([]C, 1), elsewhere: r.One(), packedT: r.One(), packedU: r.One()}
	w.pairs.Terms = packed.NewTable(r.Layout)
	w.t, w.u = r.exponents(w.packedT), r.exponents(w.packedT)
	w.setInt(&w.one[0], 1)
	return w
}

func (w *wall[C]) setNormal(normal []int32) error {
	w.normal, w.axis = normal, slices.IndexFunc(normal, func(entry int32) bool { return entry != 0 })
	for k, entry := range normal {
		w.t[k], w.u[k] = max(entry, 0), max(-entry, 0)
	}
	if !w.Pack(w.packedT, w.t) || !w.Pack(w.packedU, w.u) {
		return search.ErrNarrow
	}
	w.sign = slices.Compare(w.packedT, w.packedU)
	for k := range normal {
		w.t[k] = 1 - min(w.t[k]+w.u[k], 1)
	}
	w.Pack(w.packedU, w.t)
	clear(w.elsewhere)
	w.MarkVariables(w.elsewhere, w.packedU)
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

// complete is Buchberger's algorithm. It appends a minimal basis, in which the
// forms that are still needed are the same pointers, in the same order.
func (w *wall[C]) complete(ctx context.Context, minimal, forms []*polynomial[C]) ([]*polynomial[C], error) {
	w.reset(forms)
	w.pairs.Terms.Clear()
	w.pairs.Clear()
	w.pairs.DropPairs()
	// Nearly all the forms are monomials, which need no pairs among themselves.
	for i, form := range forms {
		if len(form.coeffs) == 1 {
			w.pairs.Insert(w.element(i))
		}
		if err := w.poll.Step(ctx, i); err != nil {
			return nil, err
		}
	}
	for i, form := range forms {
		if len(form.coeffs) > 1 {
			if err := w.addPairs(ctx, i); err != nil {
				return nil, err
			}
		}
	}
	for w.pairs.Len() > 0 {
		for _, pair := range w.pairs.Take(w.pairs.Lowest()) {
			if err := w.reducePair(ctx, pair); err != nil {
				return nil, err
			}
		}
	}
	w.places = w.places[:0]
	for _, e := range w.pairs.Minimal() {
		// Only a form that was marked anew can have come after a divisor of its lead.
		if e.Length == 1 || !w.hasProperDivisor(w.basis[e.Poly].lead) {
			w.places = append(w.places, e.Poly)
		}
	}
	slices.Sort(w.places)
	for _, place := range w.places {
		minimal = append(minimal, w.basis[place])
	}
	return minimal, nil
}

func (w *wall[C]) element(i int) pairs.Element {
	return pairs.Element{Poly: i, Lead: w.pairs.Terms.Add(w.basis[i].lead), Length: len(w.basis[i].coeffs)}
}

func (w *wall[C]) hasProperDivisor(t packed.Term) bool {
	j := w.NextDivisor(w.leads, 0, t)
	for j >= 0 && slices.Equal(w.basis[j].lead, t) {
		j = w.NextDivisor(w.leads, j+1, t)
	}
	return j >= 0
}

// reducePair adds the remainder of an S-polynomial to the basis, unless it is zero.
func (w *wall[C]) reducePair(ctx context.Context, pair pairs.Pair) error {
	p, q, lcm := w.basis[pair.I], w.basis[pair.J], w.pairs.Terms.At(pair.LCM)
	w.begin()
	w.setInt(&w.factor, -1)
	w.multiply(&w.factor, &q.coeffs[0])
	if err := cmp.Or(w.subtractMultiple(ctx, &w.factor, lcm, p, 1), w.subtractMultiple(ctx, &p.coeffs[0], lcm, q, 1)); err != nil {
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

func (w *wall[C]) addPairs(ctx context.Context, i int) error {
	w.pairs.Update(w.element(i))
	return w.poll.Step(ctx, len(w.basis)+w.pairs.Len())
}
