package marked

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
)

// OnGraph runs a search on the flip graph of a marked reduced basis in n
// variables, and starts it again whenever the packed terms prove too narrow.
func OnGraph(ctx context.Context, f field.Field, n int, basis []search.Element, run func(search.Graph) error) error {
	space, err := search.FindWeightSpace(ctx, n, basis)
	if err != nil {
		return err
	}
	if len(space.Coordinates) == n {
		// The inequalities that would imply w ≥ 0 are left out here.
		space.Domain = simplex.Orthant
	}
	return inRing(f, n, func(a algorithms) error {
		g, err := a.graph(ctx, space, basis)
		if err != nil {
			return err
		}
		return run(g)
	})
}

type graph[C any] struct {
	ring       ring[C]
	space      search.WeightSpace
	start      []*polynomial[C]
	dictionary search.Dictionary[string, *polynomial[C]]
}

func (r ring[C]) graph(ctx context.Context, space search.WeightSpace, basis []search.Element) (search.Graph, error) {
	start, err := r.newReducer().fromElements(ctx, basis)
	return &graph[C]{ring: r, space: space, start: start}, err
}

func (g *graph[C]) Len() int { return len(g.dictionary.Elements()) }

func (g *graph[C]) Element(ctx context.Context, number int32) (search.Element, error) {
	elements, err := g.ring.toElements(ctx, g.dictionary.Elements()[number])
	if err != nil {
		return search.Element{}, err
	}
	return elements[0], nil
}

func (g *graph[C]) NewWalker() search.Walker {
	return &walker[C]{graph: g, flipper: g.ring.newFlipper(), finder: facetFinder{space: g.space}}
}

type walker[C any] struct {
	*graph[C]
	flipper *flipper[C]
	finder  facetFinder
}

func (w *walker[C]) NewBasis() search.Basis { return &basis[C]{walker: w, polys: w.start} }

type basis[C any] struct {
	*walker[C]
	polys  []*polynomial[C] // replaced as a whole, never changed
	facets search.Facets
}

func (b *basis[C]) set(polys []*polynomial[C]) { b.polys, b.facets.Known = polys, false }

func (b *basis[C]) Set(from search.Basis) { b.set(from.(*basis[C]).polys) }

func (b *basis[C]) Flip(ctx context.Context, facet int, into search.Basis) error {
	polys, err := b.flipper.flip(ctx, b.polys, b.facets.Normals[facet])
	into.(*basis[C]).set(polys)
	return err
}

func (b *basis[C]) Fingerprint() uint64 { return fingerprint(b.polys) }

func (b *basis[C]) FingerprintBeyond(ctx context.Context, facet int) (uint64, error) {
	err := b.flipper.crossWall(ctx, b.polys, b.facets.Normals[facet])
	return fingerprint(b.flipper.new), err
}

func fingerprint[C any](polys []*polynomial[C]) (sum uint64) {
	for _, p := range polys {
		var hash uint64
		for _, word := range p.lead {
			hash = permgroup.Mix(hash ^ word)
		}
		sum += hash
	}
	return sum
}

func (b *basis[C]) AppendLeads(exponents []int32) []int32 {
	return b.ring.appendLeads(exponents, b.polys)
}

func (b *basis[C]) AppendLeadsBeyond(ctx context.Context, facet int, exponents []int32) ([]int32, error) {
	err := b.flipper.crossWall(ctx, b.polys, b.facets.Normals[facet])
	return b.ring.appendLeads(exponents, b.flipper.new), err
}

func (r ring[C]) appendLeads(exponents []int32, polys []*polynomial[C]) []int32 {
	for _, p := range polys {
		start := len(exponents)
		exponents = slices.Grow(exponents, r.NumVars())[:start+r.NumVars()]
		r.Unpack(exponents[start:], p.lead)
	}
	return exponents
}

func (b *basis[C]) Facets(ctx context.Context) ([][]int32, error) {
	_, err := b.HasFacet(ctx, func([]int32) bool { return false })
	return b.facets.Normals, err
}

func (b *basis[C]) HasFacet(ctx context.Context, wanted func(normal []int32) bool) (bool, error) {
	if b.facets.Known {
		return slices.ContainsFunc(b.facets.Normals, wanted), nil
	}
	b.finder.reset()
	for _, p := range b.polys {
		list, err := b.inequalitiesOf(ctx, p)
		if err == nil {
			err = b.finder.add(ctx, list)
		}
		if err != nil {
			return false, err
		}
	}
	return b.finder.find(ctx, wanted, b.ring.NumVars(), &b.facets)
}

// inequalitiesOf remembers its answer, as neighbouring bases have most elements in common.
func (w *walker[C]) inequalitiesOf(ctx context.Context, p *polynomial[C]) (inequalities, error) {
	if known := p.inequalities.Load(); known != nil {
		return *known, nil
	}
	exponents := make([]int32, w.ring.NumVars()*len(p.coeffs))
	for i := range p.coeffs {
		w.ring.Unpack(exponents[i*w.ring.NumVars():], p.term(i))
	}
	list, err := w.finder.inequalities(ctx, exponents[:w.ring.NumVars()], exponents[w.ring.NumVars():])
	if err == nil {
		p.inequalities.Store(&list)
	}
	return list, err
}

func (b *basis[C]) Measure() (size int, degree int64) { return b.ring.measure(b.polys) }

func (r ring[C]) measure(polys []*polynomial[C]) (size int, degree int64) {
	for _, p := range polys {
		for i := range p.coeffs {
			degree = max(degree, r.Degree(p.term(i)))
		}
	}
	return len(polys), degree
}

func (b *basis[C]) AppendNumbers(numbers []int32) []int32 {
	for _, p := range b.polys {
		if p.number.Load() == 0 {
			p.number.Store(b.dictionary.Number(p.key(), p) + 1)
		}
		numbers = append(numbers, p.number.Load()-1)
	}
	return numbers
}

func (b *basis[C]) SetNumbers(numbers []int32) {
	elements, polys := b.dictionary.Elements(), make([]*polynomial[C], len(numbers))
	for i, number := range numbers {
		polys[i] = elements[number]
	}
	b.set(polys)
}
