// Package binomial is the flip graph of an ideal whose reduced bases hold only
// binomials and monomials. A basis is two lists of packed terms. Coefficients
// are left out: they do not affect a flip while each facet belongs to one binomial.
//
// It has its own terms and its own completion, and in BenchmarkFlip these earn over
// 10x on those of package marked. A term here is an array and not a slice, so it
// stays in registers, and its fields can be as narrow as two bits.
package binomial

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ErrSharedFacet says that the search needs a graph of general polynomials.
// It never arises for a lattice ideal.
var ErrSharedFacet = errors.New("several binomials share a facet")

// Graphs returns representations of the graph of a basis in n variables, from
// the narrowest fields that hold it to the widest. There are none if an element
// has more than two terms.
func Graphs(ctx context.Context, n int, basis []search.Element) ([]search.Graph, error) {
	var largest int64
	for _, element := range basis {
		if len(element.Terms) > 2 {
			return nil, nil
		}
		for _, t := range element.Terms {
			largest = max(largest, int64(slices.Max(t)))
		}
	}
	space, err := search.FindWeightSpace(ctx, n, basis)
	if err != nil {
		return nil, err
	}
	var graphs []search.Graph
	for _, width := range []struct {
		words int
		build func(layout, search.WeightSpace, []search.Element) search.Graph
	}{{1, newGraph[[1]uint64]}, {2, newGraph[[2]uint64]}, {4, newGraph[[4]uint64]}, {16, newGraph[[16]uint64]}} {
		if l := newLayout(n, width.words); l.largest() > largest {
			graphs = append(graphs, width.build(l, space, basis))
		}
	}
	return graphs, nil
}

// element is lead − tail, or the monomial lead if the tail is zero.
type element[T term] struct{ lead, tail T }

type graph[T term] struct {
	layout
	search.WeightSpace
	start      basis[T]
	dictionary search.Dictionary[element[T], element[T]]
}

func newGraph[T term](l layout, space search.WeightSpace, start []search.Element) search.Graph {
	g := &graph[T]{layout: l, WeightSpace: space}
	for _, e := range start {
		tail := zero[T](l.guards)
		if len(e.Terms) == 2 {
			tail = pack[T](l, e.Terms[1])
		}
		g.start.add(pack[T](l, e.Terms[0]), tail)
	}
	return g
}

func (g *graph[T]) Len() int { return len(g.dictionary.Elements()) }

func (g *graph[T]) Element(_ context.Context, number int32) (search.Element, error) {
	e := g.dictionary.Elements()[number]
	terms := []monomial.Term{appendExponents(g.layout, nil, e.lead)}
	if !invalid(g.guards, e.tail) {
		terms = append(terms, appendExponents(g.layout, nil, e.tail))
	}
	return search.Element{Terms: terms}, nil
}

func (g *graph[T]) NewWalker() search.Walker {
	return &walker[T]{graph: g, numbers: map[element[T]]int32{}}
}

type walker[T term] struct {
	*graph[T]
	solver simplex.Solver
	poll   task.Poll
	// coprime says that no binomial of the current basis has a common factor. Then
	// none are parallel, as one lead would divide the other.
	coprime    bool
	candidates []int32
	vectors    []int32              // the candidates' exponent differences
	numbers    map[element[T]]int32 // the part of the dictionary that needs no lock
	wall       []T
	gained     []element[T]
}

func (w *walker[T]) NewBasis() search.Basis {
	b := &basis[T]{walker: w}
	b.Set(&w.start)
	return b
}

type basis[T term] struct {
	*walker[T]
	leads, tails []T
	findings     []finding[T]
	// After a flip, the leads start with those inherited, and lack the one lost.
	inherited int
	lost      T

	facets search.Facets
	owners []int32 // the element of each facet
}

func (b *basis[T]) reset() {
	b.leads, b.tails, b.findings, b.facets.Known = b.leads[:0], b.tails[:0], b.findings[:0], false
}

func (b *basis[T]) add(lead, tail T) {
	b.leads, b.tails, b.findings = append(b.leads, lead), append(b.tails, tail), append(b.findings, finding[T]{})
}

func (b *basis[T]) Set(from search.Basis) {
	other := from.(*basis[T])
	b.reset()
	b.leads, b.tails = append(b.leads, other.leads...), append(b.tails, other.tails...)
	b.findings = append(b.findings, other.findings...)
	b.inherited, b.lost = other.inherited, other.lost
}

func (b *basis[T]) Measure() (size int, largest int64) {
	for j, tail := range b.tails {
		largest = max(largest, degree(b.layout, b.leads[j]))
		if !invalid(b.guards, tail) {
			largest = max(largest, degree(b.layout, tail))
		}
	}
	return len(b.leads), largest
}

func (b *basis[T]) AppendNumbers(numbers []int32) []int32 {
	for j, lead := range b.leads {
		e := element[T]{lead, b.tails[j]}
		number, found := b.numbers[e]
		if !found {
			number = b.dictionary.Number(e, e)
			b.numbers[e] = number
		}
		numbers = append(numbers, number)
	}
	return numbers
}

func (b *basis[T]) SetNumbers(numbers []int32) {
	b.reset()
	elements := b.dictionary.Elements()
	for _, number := range numbers {
		b.add(elements[number].lead, elements[number].tail)
	}
}
