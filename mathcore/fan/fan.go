package fan

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Method is a way to search the flip graph. Both give the same Fan.
type Method int

// The methods of Enumerate.
const (
	ReverseSearch Method = iota
	BreadthFirst
)

// Options are the choices of Enumerate.
type Options struct {
	// DegreeCompatible keeps to the cones that contain (1, …, 1).
	DegreeCompatible bool
	Method           Method
	// Symmetry, unless nil, keeps one basis of each orbit of a group that fixes
	// the ideal. That search is breadth-first, whatever the Method.
	Symmetry *symmetry.Group
}

// Fan is a Gröbner fan, or its degree-compatible part. It keeps each polynomial
// once, and of a basis a few bytes for each element. It is safe for concurrent use.
//
// Basis 0 is the root of the reverse search tree: the basis for the ring's order,
// after the degree in a degree-compatible fan. The others follow level by level.
//
// Under a symmetry group the bases of a Fan are one from each orbit. Its edges
// join two orbits between which there is a flip, its tree is that of
// breadth-first search, and only its Statistics count the whole fan.
type Fan struct {
	root    *groebner.Basis
	options Options
	pure    bool // its binomials are differences of terms
	graph   search.Graph
	atlas   *search.Atlas
	edges   int64 // of the whole fan

	mutex    sync.Mutex
	elements map[int32]Marked // those that have been asked for
}

// Enumerate returns the Gröbner fan of I. If it would not fit in memory, the
// error wraps task.ErrMemory; Survey can still count it.
func Enumerate(ctx context.Context, I *groebner.Ideal, options Options) (*Fan, error) {
	ring, order := I.Ring(), I.Ring().Order()
	if options.DegreeCompatible {
		order = graded(ring.NumVars(), order)
	}
	root, err := I.CertifiedBasis(ctx, order)
	if err != nil {
		return nil, err
	}
	enumerate := search.ByReverseSearch
	if options.Method == BreadthFirst {
		enumerate = search.ByBreadthFirst
	}
	tree := search.Tree{Mismarked: mismarkedBy(order, ring.Ranking()), Graded: options.DegreeCompatible}
	f := &Fan{root: root, options: options, pure: isPure(root), elements: map[int32]Marked{}}
	if options.Symmetry != nil {
		err = f.findOrbits(ctx)
	} else {
		err = onGraph(ctx, root, func(graph search.Graph) (err error) {
			if f.atlas, err = enumerate(ctx, graph, tree); err == nil {
				f.graph, f.edges = graph, int64(len(f.atlas.Edges))
			}
			return err
		})
	}
	if errors.Is(err, task.ErrMemory) {
		return nil, fmt.Errorf("the bases of this fan do not fit: %w", err)
	} else if err != nil {
		return nil, err
	}
	return f, nil
}

// Ring returns the ring of the ideal.
func (f *Fan) Ring() *poly.Ring { return f.root.Ring() }

// Options returns the choices that the fan was enumerated with.
func (f *Fan) Options() Options { return f.options }

// Len returns the number of bases.
func (f *Fan) Len() int { return len(f.atlas.Bases) }

// EdgeCount returns the number of Edges.
func (f *Fan) EdgeCount() int { return len(f.atlas.Edges) }

// Edge returns the k-th of Edges.
func (f *Fan) Edge(k int) [2]int { return [2]int{int(f.atlas.Edges[k][0]), int(f.atlas.Edges[k][1])} }

// Edges returns the pairs i < j of bases that a flip joins, in increasing order.
func (f *Fan) Edges() [][2]int {
	edges := make([][2]int, f.EdgeCount())
	for k := range edges {
		edges[k] = f.Edge(k)
	}
	return edges
}

// Parent returns the parent of basis i in the reverse search tree, or −1 for
// basis 0. It is the flip across the facet binomial that the root's order marks
// the other way and that, so marked, has the lexicographically largest exponent
// vector.
func (f *Fan) Parent(i int) int { return int(f.atlas.Bases[i].Parent) }

// DegreeCompatible reports whether cone i contains (1, …, 1).
func (f *Fan) DegreeCompatible(i int) bool { return f.atlas.Bases[i].DegreeCompatible }

// DegreeCompatibleCount returns how many cones contain (1, …, 1).
func (f *Fan) DegreeCompatibleCount() (count int) {
	for _, basis := range f.atlas.Bases {
		if basis.DegreeCompatible {
			count++
		}
	}
	return count
}

// OrbitSize returns how many bases basis i stands for: 1 without a symmetry group.
func (f *Fan) OrbitSize(i int) int64 { return f.atlas.Bases[i].OrbitSize }

// Shape returns the shape of basis i.
func (f *Fan) Shape(i int) Shape { return Shape(f.atlas.Bases[i].Shape) }

// Basis returns basis i.
func (f *Fan) Basis(ctx context.Context, i int) (*groebner.Basis, error) {
	if i == 0 {
		return f.root, nil
	}
	numbers := f.atlas.Bases[i].Elements.AppendNumbers(nil)
	list := make([]Marked, len(numbers))
	for k, number := range numbers {
		var err error
		if list[k], err = f.element(ctx, number); err != nil {
			return nil, err
		}
	}
	return toBasis(f.root.Ideal(), list), nil
}

// Slice returns the corners of cone i where the 2 or 3 weights add up to 1.
func (f *Fan) Slice(ctx context.Context, i int) ([][]*big.Rat, error) {
	G, err := f.Basis(ctx, i)
	if err != nil {
		return nil, err
	}
	c, err := Cone(ctx, G)
	if err != nil {
		return nil, err
	}
	return c.Slice()
}

// Universal returns the elements of all the bases, each once and monic in the
// ring's order, by increasing terms. For a whole fan that is a universal basis.
func (f *Fan) Universal(ctx context.Context) ([]poly.Poly, error) {
	polys := make([]poly.Poly, f.graph.Len())
	for number := range polys {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		g, err := f.element(ctx, int32(number))
		if err != nil {
			return nil, err
		}
		polys[number] = g.Poly.Monic()
	}
	polys, err := withImages(ctx, polys, f.options.Symmetry)
	if err != nil {
		return nil, err
	}
	if err := task.Sort(ctx, polys, compareTerms); err != nil {
		return nil, err
	}
	return slices.CompactFunc(polys, poly.Poly.Equal), nil
}

// compareTerms orders the elements of reduced bases, which their terms determine.
func compareTerms(f, g poly.Poly) int {
	for i := range min(f.Len(), g.Len()) {
		if order := f.Ring().Compare(f.Term(i), g.Term(i)); order != 0 {
			return order
		}
	}
	return f.Len() - g.Len()
}

func (f *Fan) element(ctx context.Context, number int32) (Marked, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if g, found := f.elements[number]; found {
		return g, nil
	}
	e, err := f.graph.Element(ctx, number)
	if err == nil && e.Coeffs == nil {
		e.Coeffs, err = f.coefficients(ctx, e)
	}
	if err != nil {
		return Marked{}, err
	}
	f.elements[number] = toMarked(f.Ring(), e)
	return f.elements[number], nil
}

// coefficients restores what the packed form of a monomial or a binomial leaves
// out. The two terms of a binomial have proportional normal forms.
func (f *Fan) coefficients(ctx context.Context, e search.Element) ([]field.Element, error) {
	k := f.Ring().Field()
	coeffs := []field.Element{k.FromInt(1), k.FromInt(-1)}[:len(e.Terms)]
	if len(e.Terms) == 1 || f.pure {
		return coeffs, nil
	}
	for i, t := range e.Terms {
		form, err := f.root.NormalForm(ctx, f.Ring().FromTerm(t))
		if err != nil {
			return nil, err
		}
		coeffs[i] = form.Coeff(0)
	}
	ratio, err := k.Div(coeffs[0], coeffs[1])
	return []field.Element{k.FromInt(1), k.Neg(ratio)}, err
}

// isPure reports whether each binomial of G is a difference of two terms.
func isPure(G *groebner.Basis) bool {
	return !slices.ContainsFunc(G.Polys(), func(g poly.Poly) bool {
		return g.Len() == 2 && !G.Ring().Field().Add(g.Coeff(0), g.Coeff(1)).IsZero()
	})
}
