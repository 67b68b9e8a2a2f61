package marked

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
)

type graph struct {
	domain
	n          int
	start      []*polynomial
	dictionary search.Dictionary[string, *polynomial]
}

// NewGraph returns the flip graph of a marked reduced basis in n variables.
func NewGraph(ctx context.Context, f field.Field, n int, basis []search.Element) (search.Graph, error) {
	start, err := fromElements(ctx, basis)
	return &graph{domain: newDomain(f), n: n, start: start}, err
}

func (g *graph) Len() int { return len(g.dictionary.Elements()) }

func (g *graph) Element(ctx context.Context, number int32) (search.Element, error) {
	return g.toElement(ctx, g.dictionary.Elements()[number])
}

func (g *graph) NewWalker() search.Walker {
	return &walker{graph: g, reducer: reducer{domain: g.domain}}
}

type walker struct {
	*graph
	reducer    reducer
	solver     simplex.Solver
	candidates search.Facets // the inequalities of the solver
}

func (w *walker) NewBasis() search.Basis { return &basis{walker: w, polys: w.start} }

type basis struct {
	*walker
	polys  []*polynomial // replaced as a whole, never changed
	facets search.Facets
}

func (b *basis) set(polys []*polynomial) { b.polys, b.facets.Known = polys, false }

func (b *basis) Set(from search.Basis) { b.set(from.(*basis).polys) }

func (b *basis) Flip(ctx context.Context, facet int, into search.Basis) error {
	s, err := b.reducer.flip(ctx, b.polys, b.facets.Normals[facet])
	into.(*basis).set(s.result)
	return err
}

func (b *basis) Fingerprint() uint64 { return fingerprint(b.polys) }

func (b *basis) FingerprintBeyond(ctx context.Context, facet int) (uint64, error) {
	s, err := b.reducer.crossWall(ctx, b.polys, b.facets.Normals[facet])
	return fingerprint(s.new), err
}

func (b *basis) AppendLeads(exponents []int32) []int32 { return appendLeads(exponents, b.polys) }

func (b *basis) AppendLeadsBeyond(ctx context.Context, facet int, exponents []int32) ([]int32, error) {
	s, err := b.reducer.crossWall(ctx, b.polys, b.facets.Normals[facet])
	return appendLeads(exponents, s.new), err
}

func appendLeads(exponents []int32, polys []*polynomial) []int32 {
	for _, p := range polys {
		exponents = append(exponents, p.lead()...)
	}
	return exponents
}

func fingerprint(polys []*polynomial) (sum uint64) {
	for _, p := range polys {
		var hash uint64
		for _, exponent := range p.lead() {
			hash = permgroup.Mix(hash ^ uint64(exponent))
		}
		sum += hash
	}
	return sum
}

func (b *basis) Facets(ctx context.Context) ([][]int32, error) {
	_, err := b.HasFacet(ctx, func([]int32) bool { return false })
	return b.facets.Normals, err
}

func (b *basis) HasFacet(ctx context.Context, wanted func(normal []int32) bool) (bool, error) {
	if b.facets.Known {
		return slices.ContainsFunc(b.facets.Normals, wanted), nil
	}
	if err := b.pose(ctx); err != nil {
		return false, err
	}
	vectors := b.candidates.Normals
	for i, vector := range vectors {
		if wanted(vector) {
			if needed, err := b.solver.Needs(ctx, i); needed || err != nil {
				return needed, err
			}
		}
	}
	b.facets.Reset(b.n, len(vectors))
	for i, vector := range vectors {
		if needed, err := b.solver.Needs(ctx, i); err != nil {
			return false, err
		} else if needed {
			copy(b.facets.Add(b.n), vector)
		}
	}
	slices.SortFunc(b.facets.Normals, slices.Compare)
	b.facets.Known = true
	return false, nil
}

func (b *basis) pose(ctx context.Context) error {
	count := 0
	for _, p := range b.polys {
		count += len(p.terms)
	}
	b.candidates.Reset(b.n, count)
	for _, p := range b.polys {
		for _, t := range p.terms[1:] {
			if t.Divides(p.lead()) {
				continue
			}
			vector := b.candidates.Add(b.n)
			for k, exponent := range p.lead() {
				vector[k] = exponent - t[k]
			}
			b.candidates.Normals = keepMinimal(b.candidates.Normals)
			if err := b.reducer.poll.Step(ctx, len(b.candidates.Normals)); err != nil {
				return err
			}
		}
	}
	b.solver.Reset(b.n)
	for _, vector := range b.candidates.Normals {
		simplex.MakePrimitive(vector)
		b.solver.AddVector(vector)
	}
	return b.solver.Prepare(ctx, simplex.Orthant)
}

// keepMinimal drops the vectors that are at least another in every entry, given
// that all but the last are incomparable. As w ≥ 0, their inequalities are implied.
func keepMinimal(vectors [][]int32) [][]int32 {
	older, last := vectors[:len(vectors)-1], vectors[len(vectors)-1]
	if slices.ContainsFunc(older, func(v []int32) bool { return atMost(v, last) }) {
		return older
	}
	return append(slices.DeleteFunc(older, func(v []int32) bool { return atMost(last, v) }), last)
}

func atMost(u, v []int32) bool {
	for k, entry := range u {
		if entry > v[k] {
			return false
		}
	}
	return true
}

func (b *basis) Measure() (size int, degree int64) { return measure(b.polys) }

func measure(polys []*polynomial) (size int, degree int64) {
	for _, p := range polys {
		for _, t := range p.terms {
			degree = max(degree, t.Degree())
		}
	}
	return len(polys), degree
}

func (b *basis) AppendNumbers(numbers []int32) []int32 {
	for _, p := range b.polys {
		if p.number.Load() == 0 {
			p.number.Store(b.dictionary.Number(p.key(), p) + 1)
		}
		numbers = append(numbers, p.number.Load()-1)
	}
	return numbers
}

func (b *basis) SetNumbers(numbers []int32) {
	elements, polys := b.dictionary.Elements(), make([]*polynomial, len(numbers))
	for i, number := range numbers {
		polys[i] = elements[number]
	}
	b.set(polys)
}
