package module

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// encoding writes vectors as polynomials in four more variables, so that the
// algorithms for ideals serve for modules over every field.
//
// With n components, a unit vector becomes its factor times a^tie·b^(n−1−tie)·c^block·h^shift.
// None of these divides another. The ideal of the encoded generators and of all terms of
// degree n in a and b has the module as its part of degree n − 1, and those terms
// spare F4 all pairs across components. One component needs no more variables.
type encoding struct {
	base, ring *poly.Ring
	placements []placement
	places     []int           // of the base ring's variables
	a          int             // the place of a; b, c and h follow
	units      []monomial.Term // by component
	byTie      []int           // the components
}

const extraVariables = 4

func newEncoding(base *poly.Ring, components int, order Order) (e *encoding, err error) {
	n := base.NumVars()
	e = &encoding{base: base, places: make([]int, n), units: make([]monomial.Term, components), byTie: make([]int, components)}
	if e.placements, err = order.placed(components); err != nil {
		return nil, err
	}
	if err := order.terms.Validate(n); err != nil {
		return nil, err
	}
	if components == 1 {
		e.places, e.units[0] = monomial.Ascending(n), make(monomial.Term, n)
		e.ring, err = base.WithOrder(order.terms)
		return e, err
	}
	if err := e.makeRing(order.terms); err != nil {
		return nil, err
	}
	return e, e.makeUnits()
}

// makeRing puts the new variables where the tie-break looks last.
func (e *encoding) makeRing(terms monomial.Order) (err error) {
	n, first := e.base.NumVars(), 0
	rows, order := terms.Split()
	if e.a = n; order.Equal(monomial.GRevLex) {
		e.a, first = 0, extraVariables
	}
	for k, v := range e.base.Ranking() {
		e.places[v] = first + n - 1 - k
	}
	for _, row := range slices.Backward(rows) {
		weights := slices.Repeat([]*big.Int{new(big.Int)}, n+extraVariables)
		for v, w := range row {
			weights[e.places[v]] = w
		}
		order = monomial.Weight(weights, order)
	}
	if slices.ContainsFunc(e.placements, func(p placement) bool { return p.block != 0 }) {
		blocks := make([]int64, n+extraVariables)
		blocks[e.a+2] = 1
		order = monomial.Weight(monomial.Weights(blocks...), order)
	}
	e.ring, err = anonymousRing(e.base.Field(), n+extraVariables, order)
	return err
}

// anonymousRing has names that no parameter of the field can have.
func anonymousRing(k field.Field, variables int, order monomial.Order) (*poly.Ring, error) {
	names := make([]string, variables)
	for i := range names {
		names[i] = "#" + strconv.Itoa(i)
	}
	return poly.NewRing(k, names, poly.Descending, order)
}

// makeUnits takes the block out of the shift, so that homogeneous vectors stay so.
func (e *encoding) makeUnits() error {
	var least int64
	for _, p := range e.placements {
		least = min(least, p.shift-int64(p.block))
	}
	for i, p := range e.placements {
		shift := p.shift - int64(p.block) - least
		if shift > monomial.MaxExponent {
			return monomial.ErrOverflow
		}
		t := make(monomial.Term, e.ring.NumVars())
		copy(t[e.a:], []int32{int32(p.tie), int32(len(e.units) - 1 - p.tie), int32(p.block), int32(shift)})
		for v, exponent := range p.factor {
			t[e.places[v]] = exponent
		}
		e.units[i], e.byTie[p.tie] = t, i
	}
	return nil
}

// separators returns the terms that are one degree too high in a and b to be vectors.
func (e *encoding) separators() []poly.Poly {
	separators := make([]poly.Poly, len(e.units)+1)
	for i := range separators {
		t := make(monomial.Term, e.ring.NumVars())
		t[e.a], t[e.a+1] = int32(i), int32(len(e.units)-i)
		separators[i] = e.ring.FromTerm(t)
	}
	return separators
}

func (e *encoding) isVector(t monomial.Term) bool {
	return len(e.units) == 1 || int(t[e.a]+t[e.a+1]) < len(e.units)
}

func (e *encoding) encode(ctx context.Context, v []poly.Poly) (poly.Poly, error) {
	var coeffs []field.Element
	var terms []monomial.Term
	var poll task.Poll
	for component, f := range v {
		for k := range f.Len() {
			t := make(monomial.Term, e.ring.NumVars())
			for i, exponent := range f.Term(k) {
				t[e.places[i]] = exponent
			}
			if err := t.SetProduct(t, e.units[component]); err != nil {
				return poly.Poly{}, err
			}
			coeffs, terms = append(coeffs, f.Coeff(k)), append(terms, t)
		}
		if err := poll.Step(ctx, 1+4*f.Len()); err != nil {
			return poly.Poly{}, err
		}
	}
	return e.ring.FromTerms(coeffs, terms), context.Cause(ctx)
}

func (e *encoding) encodeAll(ctx context.Context, vectors [][]poly.Poly) (polys []poly.Poly, err error) {
	polys = make([]poly.Poly, len(vectors))
	for i := 0; i < len(vectors) && err == nil; i++ {
		polys[i], err = e.encode(ctx, vectors[i])
	}
	return polys, err
}

func (e *encoding) decodeTerm(encoded monomial.Term) (t monomial.Term, component int) {
	if len(e.units) > 1 {
		component = e.byTie[encoded[e.a]]
	}
	t = make(monomial.Term, len(e.places))
	for v, place := range e.places {
		t[v] = encoded[place] - e.units[component][place]
	}
	return t, component
}

func (e *encoding) decode(ctx context.Context, f poly.Poly) ([]poly.Poly, error) {
	if len(e.units) == 1 {
		return []poly.Poly{f.In(e.base)}, context.Cause(ctx)
	}
	coeffs, terms := map[int][]field.Element{}, map[int][]monomial.Term{}
	var poll task.Poll
	for k := range f.Len() {
		t, component := e.decodeTerm(f.Term(k))
		coeffs[component], terms[component] = append(coeffs[component], f.Coeff(k)), append(terms[component], t)
		if err := poll.Step(ctx, 4); err != nil {
			return nil, err
		}
	}
	v := zeros(e.base, len(e.units))
	for component := range terms {
		v[component] = e.base.FromTerms(coeffs[component], terms[component])
	}
	return v, context.Cause(ctx)
}
