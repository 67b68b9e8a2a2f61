package fan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Shape is what Statistics records of a basis.
type Shape struct {
	// Size is the number of elements, and Facets the number of neighbours in the whole fan.
	Size, Facets int
	// Degree is the largest degree of a term.
	Degree int64
}

// ShapeCount says how many bases have a shape.
type ShapeCount struct {
	Shape
	Count int64
}

// Statistics is an immutable report on some bases of a fan. The zero value
// reports on none.
type Statistics struct {
	shapes map[Shape]int64
	edges  int64
	orbits int64
	order  *big.Int // of the symmetry group, or nil
}

// NewStatistics returns the report with these counts, as when a saved one is read.
func NewStatistics(shapes []ShapeCount, edges int64) Statistics {
	s := Statistics{shapes: map[Shape]int64{}, edges: edges}
	for _, shape := range shapes {
		s.shapes[shape.Shape] += shape.Count
	}
	return s
}

// WithOrbits returns s for bases that form so many orbits of a group of some order.
func (s Statistics) WithOrbits(orbits int64, order *big.Int) Statistics {
	s.orbits, s.order = orbits, order
	return s
}

func fromCensus(shapes map[search.Shape]int64, edges int64) Statistics {
	s := NewStatistics(nil, edges)
	for shape, count := range shapes {
		s.shapes[Shape(shape)] = count
	}
	return s
}

// SurveyOptions are the choices of Survey.
type SurveyOptions struct {
	// DegreeCompatible keeps to the cones that contain (1, …, 1).
	DegreeCompatible bool
	// Part, from 0 to Parts − 1, chooses one of Parts disjoint and roughly equal
	// shares of the bases. They depend only on the ideal, on DegreeCompatible and on
	// the release of this package. Parts = 0 means 1.
	Part, Parts int
	// Symmetry, unless nil, is a group that fixes the ideal. Only one basis of each
	// orbit is then visited. Such a search has no shares; Advance divides it instead.
	Symmetry *symmetry.Group
	// Checkpoint, unless nil, is where the search resumes from and saves itself.
	// It makes the search one by orbits, if need be of the trivial group.
	Checkpoint Checkpoint
}

func (o SurveyOptions) checkPart() error {
	if parts := cmp.Or(o.Parts, 1); o.Part < 0 || o.Part >= parts {
		return fmt.Errorf("there is no share %d of %d: they count from 0", o.Part, parts)
	}
	return nil
}

// Survey reports on the Gröbner fan of I. It keeps no basis, so its memory does
// not grow with the fan. By orbits it grows with the widest level of a
// breadth-first search, and by eight bytes for each orbit.
func Survey(ctx context.Context, I *groebner.Ideal, options SurveyOptions) (Statistics, error) {
	if err := options.checkPart(); err != nil {
		return Statistics{}, err
	}
	if options.Symmetry != nil || options.Checkpoint != nil {
		return surveyOrbits(ctx, I, options)
	}
	report, _, err := SurveyFor(ctx, I, options, 0, nil)
	return report, err
}

// SurveyFor is Survey, without symmetry or checkpoint, that stops after searching for so long; 0 is no limit.
// It then returns the branches of the search that are left. Given some of those, in place of a share,
// it surveys just them. So a slow share can be divided, and the reports add up to its own.
func SurveyFor(ctx context.Context, I *groebner.Ideal, options SurveyOptions, limit time.Duration, branches [][]int) (_ Statistics, left [][]int, _ error) {
	if options.Symmetry != nil || options.Checkpoint != nil {
		return Statistics{}, nil, ErrNoShares
	}
	if err := options.checkPart(); err != nil {
		return Statistics{}, nil, err
	}
	start, err := I.CertifiedBasis(ctx, monomial.GRevLex)
	if err != nil {
		return Statistics{}, nil, err
	}
	var census search.Census
	work := search.Task{Part: options.Part, Parts: cmp.Or(options.Parts, 1), Paths: branches, Time: limit}
	err = onGraph(ctx, start, func(graph search.Graph) (err error) {
		census, err = search.Count(ctx, graph, search.Tree{Graded: options.DegreeCompatible}, work)
		return err
	})
	return fromCensus(census.Shapes, census.Edges), census.Left, err
}

// Statistics returns the report that Survey would give.
func (f *Fan) Statistics() Statistics {
	s := NewStatistics(nil, f.edges)
	for i := range f.Len() {
		s.shapes[f.Shape(i)] += f.OrbitSize(i)
	}
	if G := f.options.Symmetry; G != nil {
		return s.WithOrbits(int64(f.Len()), G.Order())
	}
	return s
}

// OrbitCount returns the number of orbits, which without a symmetry group is Count.
func (s Statistics) OrbitCount() int64 {
	if s.order == nil {
		return s.Count()
	}
	return s.orbits
}

// GroupOrder returns the order of the symmetry group, which must not be changed, or nil if there was none.
func (s Statistics) GroupOrder() *big.Int { return s.order }

// Count returns the number of bases.
func (s Statistics) Count() (count int64) {
	for _, n := range s.shapes {
		count += n
	}
	return count
}

// EdgeCount returns the number of edges. Of an edge between two shares, one counts it.
func (s Statistics) EdgeCount() int64 { return s.edges }

// Shapes returns the shapes that occur, by increasing size, facets and degree.
func (s Statistics) Shapes() []ShapeCount {
	counts := make([]ShapeCount, 0, len(s.shapes))
	for shape, count := range s.shapes {
		counts = append(counts, ShapeCount{shape, count})
	}
	slices.SortFunc(counts, func(a, b ShapeCount) int {
		return cmp.Or(cmp.Compare(a.Size, b.Size), cmp.Compare(a.Facets, b.Facets), cmp.Compare(a.Degree, b.Degree))
	})
	return counts
}

// Extremes returns the least and the greatest size, facets and degree, each
// taken alone; ok is false if there are no bases.
func (s Statistics) Extremes() (least, greatest Shape, ok bool) {
	for shape := range s.shapes {
		if !ok {
			least, greatest, ok = shape, shape, true
		}
		least = Shape{min(least.Size, shape.Size), min(least.Facets, shape.Facets), min(least.Degree, shape.Degree)}
		greatest = Shape{max(greatest.Size, shape.Size), max(greatest.Facets, shape.Facets), max(greatest.Degree, shape.Degree)}
	}
	return least, greatest, ok
}

// Add returns the report on the bases of two shares together.
func (s Statistics) Add(t Statistics) Statistics {
	if len(s.shapes) == 0 && s.edges == 0 {
		return t
	}
	sum := Statistics{shapes: map[Shape]int64{}, edges: s.edges + t.edges}
	maps.Copy(sum.shapes, s.shapes)
	for shape, count := range t.shapes {
		sum.shapes[shape] += count
	}
	return sum
}

// Equal reports whether the reports have the same shapes and as many edges, whatever their groups.
func (s Statistics) Equal(t Statistics) bool {
	return s.edges == t.edges && maps.Equal(s.shapes, t.shapes)
}
