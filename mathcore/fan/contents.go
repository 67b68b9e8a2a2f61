package fan

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Contents is all that a Fan holds beside its ideal, in a form that can be saved.
type Contents struct {
	Options Options
	// Elements has each marked polynomial of the bases once.
	Elements []Marked
	Bases    []BasisContents
	Edges    [][2]int32
	// TotalEdges is the number of edges of the whole fan, which under a symmetry group exceeds len(Edges).
	TotalEdges int64
}

// BasisContents is what Contents has of a basis.
type BasisContents struct {
	// Elements are places in the list of all the elements.
	Elements         []int32
	Shape            Shape
	Parent           int32
	OrbitSize        int64
	DegreeCompatible bool
}

// Contents returns the contents of f, which do not depend on the number of threads that found it.
func (f *Fan) Contents(ctx context.Context) (Contents, error) {
	c := Contents{Options: f.options, Edges: slices.Clone(f.atlas.Edges), TotalEdges: f.edges}
	places, next := make([]int32, f.elementCount()), []int32(nil) // a place plus 1, once it is known
	var poll task.Poll
	for _, r := range f.atlas.Bases {
		numbers := r.Elements.AppendNumbers(make([]int32, 0, r.Shape.Size))
		next = slices.DeleteFunc(append(next[:0], numbers...), func(number int32) bool { return places[number] > 0 })
		if err := f.appendElements(ctx, &c.Elements, next, places); err != nil {
			return Contents{}, err
		}
		for k, number := range numbers {
			numbers[k] = places[number] - 1
		}
		slices.Sort(numbers)
		c.Bases = append(c.Bases, BasisContents{numbers, Shape(r.Shape), r.Parent, r.OrbitSize, r.DegreeCompatible})
		if err := poll.Step(ctx, len(numbers)); err != nil {
			return Contents{}, err
		}
	}
	return c, nil
}

// appendElements lists some elements of one basis in the order of their marks, and notes their places.
func (f *Fan) appendElements(ctx context.Context, list *[]Marked, numbers, places []int32) (err error) {
	elements := make(map[int32]Marked, len(numbers))
	for _, number := range numbers {
		if elements[number], err = f.element(ctx, number); err != nil {
			return err
		}
	}
	slices.SortFunc(numbers, func(i, j int32) int { return slices.Compare(elements[i].Lead, elements[j].Lead) })
	for _, number := range numbers {
		*list = append(*list, elements[number])
		places[number] = int32(len(*list))
	}
	return nil
}

var errInconsistent = errors.New("the bases, elements and edges of the fan do not fit together")

// Restore returns the fan of I that had these contents, and computes no basis.
// It checks that they fit together, but takes on trust that they are I's.
func Restore(ctx context.Context, I *groebner.Ideal, c Contents) (*Fan, error) {
	f := &Fan{options: c.Options, atlas: &search.Atlas{Edges: slices.Clone(c.Edges)}, edges: c.TotalEdges, elements: map[int32]Marked{}}
	var poll task.Poll
	for number, g := range c.Elements {
		if err := cmp.Or(I.Ring().Check(g.Poly.Ring()), poll.Step(ctx, g.Poly.Len())); err != nil {
			return nil, err
		}
		if e := toElement(g.Poly, g.Lead); len(e.Terms) == 0 || !e.Terms[0].Equal(g.Lead) || !e.Coeffs[0].IsOne() {
			return nil, errInconsistent
		}
		f.elements[int32(number)] = g
	}
	for i, b := range c.Bases {
		if !b.fits(i, len(c.Elements)) {
			return nil, errInconsistent
		}
		f.atlas.Bases = append(f.atlas.Bases, &search.Record{
			Elements: search.AppendPacked(nil, slices.Clone(b.Elements)),
			Shape:    search.Shape(b.Shape), Parent: b.Parent, OrbitSize: b.OrbitSize, DegreeCompatible: b.DegreeCompatible,
		})
		if err := poll.Step(ctx, len(b.Elements)); err != nil {
			return nil, err
		}
	}
	isLoose := func(edge [2]int32) bool { return edge[0] < 0 || edge[0] >= edge[1] || int(edge[1]) >= len(c.Bases) }
	if G := c.Options.Symmetry; len(c.Bases) == 0 || slices.ContainsFunc(c.Edges, isLoose) || G != nil && G.Degree() != I.Ring().NumVars() {
		return nil, errInconsistent
	}
	var root []Marked
	for _, number := range c.Bases[0].Elements {
		root = append(root, c.Elements[number])
	}
	f.root = toBasis(I, root)
	return f, nil
}

func (b BasisContents) fits(i, elements int) bool {
	isMissing := func(place int32) bool { return place < 0 || int(place) >= elements }
	return int(b.Parent) < i && b.Parent >= int32(min(i, 1))-1 && b.OrbitSize > 0 &&
		b.Shape.Size == len(b.Elements) && !slices.ContainsFunc(b.Elements, isMissing)
}
