// Package marked is the flip graph of any ideal. A polynomial knows only which
// of its terms is marked, so nothing here needs a term order or a weight vector.
package marked

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// polynomial is immutable once normalised, and shared between bases. Its marked
// term comes first and the others follow in no particular order.
type polynomial[C any] struct {
	lead   packed.Term
	terms  []uint64 // packed, one after another
	coeffs []C

	number       atomic.Int32 // one more than its number in the dictionary, once it has one
	inequalities atomic.Pointer[inequalities]
	leadAlone    atomic.Pointer[polynomial[C]] // its initial form on most facets
}

func (p *polynomial[C]) term(i int) packed.Term { return p.terms[i*len(p.lead):][:len(p.lead)] }

// ring says how terms and coefficients are held.
type ring[C any] struct {
	*packed.Layout
	// newDomain is called by each goroutine, as a domain has scratch space.
	newDomain func() domain[C]
}

func (r ring[C]) polynomial(terms []uint64, coeffs []C) *polynomial[C] {
	return &polynomial[C]{lead: terms[:r.Words():r.Words()], terms: terms, coeffs: coeffs}
}

// algorithms are what this package does, whatever the type of the coefficients.
type algorithms interface {
	graph(ctx context.Context, space search.WeightSpace, basis []search.Element) (search.Graph, error)
	stages(ctx context.Context, basis []search.Element, normal []int32) (Stages, error)
	walk(ctx context.Context, basis []search.Element, line line) ([]search.Element, []Crossing, error)
}

// inRing calls run with the algorithms for a field and n variables, and again with wider terms until they suffice.
func inRing(f field.Field, n int, run func(algorithms) error) error {
	layout := packed.NewLayout(monomial.Descending(n), monomial.Lex)
	for {
		wider, tooWide := layout.Wider()
		if tooWide != nil || wider.Words() > layout.Words() {
			if err := run(algorithmsFor(f, layout)); !errors.Is(err, search.ErrNarrow) {
				return err
			}
		}
		if layout = wider; tooWide != nil {
			return tooWide
		}
	}
}

func (r *reducer[C]) fromElements(ctx context.Context, elements []search.Element) ([]*polynomial[C], error) {
	polys := make([]*polynomial[C], len(elements))
	for i, e := range elements {
		coeffs, err := r.fromField(ctx, e.Coeffs)
		if err != nil {
			return nil, err
		}
		polys[i] = r.polynomial(make([]uint64, len(e.Terms)*r.Words()), coeffs)
		for j, t := range e.Terms {
			if !r.Pack(polys[i].term(j), t) {
				return nil, search.ErrNarrow
			}
		}
	}
	return polys, nil
}

func (r ring[C]) exponents(t packed.Term) monomial.Term {
	exponents := make(monomial.Term, r.NumVars())
	r.Unpack(exponents, t)
	return exponents
}

// toElements divides each polynomial by its marked coefficient.
func (r ring[C]) toElements(ctx context.Context, polys ...*polynomial[C]) (elements []search.Element, err error) {
	elements = make([]search.Element, len(polys))
	for i, p := range polys {
		if elements[i].Coeffs, err = r.newDomain().toField(ctx, p.coeffs); err != nil {
			return nil, err
		}
		for j := range p.coeffs {
			elements[i].Terms = append(elements[i].Terms, r.exponents(p.term(j)))
		}
	}
	return elements, nil
}

// key identifies an element of a reduced basis. Its terms decide its coefficients:
// the difference of two such members of the ideal would have only standard terms.
func (p *polynomial[C]) key() string {
	terms := slices.Collect(slices.Chunk(p.terms, len(p.lead)))
	slices.SortFunc(terms[1:], slices.Compare)
	key := make([]byte, 0, 8*len(p.terms))
	for _, t := range terms {
		for _, word := range t {
			key = binary.LittleEndian.AppendUint64(key, word)
		}
	}
	return string(key)
}
