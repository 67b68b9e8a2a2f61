package fan

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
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
	return Entry{f.atlas.Bases[i].Numbers(), f.Shape(i), f.Parent(i), f.DegreeCompatible(i)}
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
		record := &search.Record{Shape: search.Shape(e.Shape), Parent: int32(e.Parent), DegreeCompatible: e.DegreeCompatible}
		record.SetNumbers(e.Elements)
		atlas.Bases = append(atlas.Bases, record)
	}
	stray := func(edge [2]int32) bool { return edge[0] < 0 || edge[0] >= edge[1] || int(edge[1]) >= len(atlas.Bases) }
	if len(atlas.Bases) == 0 || slices.ContainsFunc(edges, stray) {
		return nil, errNoFan
	}
	return &Fan{root: root, options: options, graph: listed, atlas: atlas, elements: map[int32]Marked{}}, nil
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

// NewStatistics returns the report that has these Shapes and so many edges.
func NewStatistics(shapes []ShapeCount, edges int64) Statistics {
	s := Statistics{shapes: map[Shape]int64{}, edges: edges}
	for _, shape := range shapes {
		s.shapes[shape.Shape] += shape.Count
	}
	return s
}

// NewBasis wraps elements that the caller knows to be a marked reduced basis of I.
// An order for it is found from its cone when one is needed.
func NewBasis(I *groebner.Ideal, elements []Marked) *groebner.Basis { return toBasis(I, elements) }
