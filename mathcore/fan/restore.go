package fan

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Entry is what a Fan keeps of a basis.
type Entry struct {
	// Elements are increasing places in the fan's Elements.
	Elements         []int32
	Shape            Shape
	Parent           int
	DegreeCompatible bool
}

// Elements returns each marked polynomial of the bases once.
func (f *Fan) Elements(ctx context.Context) ([]Marked, error) {
	elements := make([]Marked, f.graph.Len())
	for number := range elements {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		var err error
		if elements[number], err = f.element(ctx, int32(number)); err != nil {
			return nil, err
		}
	}
	return elements, nil
}

// Entry describes basis i without making it.
func (f *Fan) Entry(i int) Entry {
	return Entry{f.atlas.Bases[i].Elements.AppendNumbers(nil), f.Shape(i), f.Parent(i), f.DegreeCompatible(i)}
}

var errNoFan = errors.New("the bases, elements and edges are not those of one fan")

// Restore returns the fan that has this basis 0 and these Elements, entries and edges, without
// any search. It checks that the numbers fit together, and takes the mathematics on trust.
func Restore(ctx context.Context, root *groebner.Basis, options Options, elements []Marked, edges [][2]int32, entries iter.Seq[Entry]) (*Fan, error) {
	listed, atlas := make(search.Listed, len(elements)), &search.Atlas{Edges: edges}
	for i, g := range elements {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		listed[i] = toElement(g.Poly, g.Lead)
	}
	for e := range entries {
		if !e.fits(len(atlas.Bases), len(elements)) {
			return nil, errNoFan
		}
		atlas.Bases = append(atlas.Bases, &search.Record{
			Elements: search.AppendPacked(nil, e.Elements), Shape: search.Shape(e.Shape),
			OrbitSize: 1, Parent: int32(e.Parent), DegreeCompatible: e.DegreeCompatible,
		})
	}
	stray := func(edge [2]int32) bool { return edge[0] < 0 || edge[0] >= edge[1] || int(edge[1]) >= len(atlas.Bases) }
	if len(atlas.Bases) == 0 || slices.ContainsFunc(edges, stray) {
		return nil, errNoFan
	}
	return &Fan{root: root, options: options, graph: listed, atlas: atlas, edges: int64(len(edges)), elements: map[int32]Marked{}}, nil
}

// fits reports whether e can be basis i of a fan with so many elements.
func (e Entry) fits(i, elements int) bool {
	last := int32(-1)
	for _, number := range e.Elements {
		if number <= last {
			return false
		}
		last = number
	}
	return int(last) < elements && e.Shape.Size == len(e.Elements) && e.Parent < i && e.Parent >= min(i-1, 0)
}

// RestoreOrbits finishes the restoring of a fan that was found by orbits of G. It
// takes each basis's OrbitSize, and the number of edges in the whole fan.
func (f *Fan) RestoreOrbits(G *symmetry.Group, sizes []int64, edges int64) error {
	if G.Degree() != f.Ring().NumVars() || len(sizes) != f.Len() || slices.Min(sizes) < 1 {
		return errNoFan
	}
	f.options.Symmetry, f.edges = G, edges
	for i, size := range sizes {
		f.atlas.Bases[i].OrbitSize = size
	}
	return nil
}

// NewBasis wraps elements that the caller knows to be a marked reduced basis of I.
// An order for it is found from its cone when one is needed.
func NewBasis(I *groebner.Ideal, elements []Marked) *groebner.Basis { return toBasis(I, elements) }
