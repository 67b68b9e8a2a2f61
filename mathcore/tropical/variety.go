package tropical

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Variety returns the tropical variety of any ideal, as a subfan of the Gröbner fan
// of the ideal or, if it has no positive grading, of its homogenisation. The group,
// unless it is nil, must fix the ideal, and only its fundamental domain is searched.
//
// The search does not walk from cone to cone, so the variety may be reducible, of mixed
// dimension, and not connected in codimension one. It keeps a list of disjoint half-open
// cones that cover what is still undecided, and looks at a random point of the largest.
// If a known member of the ideal has a monomial as its initial form there, only its
// hypersurface is left of the cone. Otherwise a Gröbner basis either gives such a member, or
// decides the point's whole Gröbner cone. Chance affects only the time.
func Variety(ctx context.Context, I *groebner.Ideal, G *symmetry.Group) (fan *polyhedra.Fan, err error) {
	defer abort.Recover(&err)
	if G != nil {
		abort.On(G.Check(ctx, I))
	}
	n := I.Ring().NumVars()
	s := &search{Meter: abort.NewMeter(ctx), graded: newGraded(ctx, I), n: n, random: rand.New(rand.NewPCG(1, 2))} //nolint:gosec // only the time depends on it
	start, err := I.CertifiedBasis(ctx, monomial.GRevLex)
	abort.On(err)
	lineality := homogeneitySpace(s.Meter, n, start.Polys())
	for _, f := range I.Generators() {
		s.addWitness(f)
	}
	s.undecided = make([][]*convex.Description, n+1)
	s.push(fundamentalDomain(s.Meter, n, lineality, G))
	for dim, steps := n, 0; dim >= 0; steps++ {
		last := len(s.undecided[dim]) - 1
		if last < 0 {
			dim--
			continue
		}
		if steps%16 == 0 {
			task.Report(ctx, "tropical variety: %d cones found; %d regions of dimension %d to go", len(s.inside), last+1, dim+len(lineality))
		}
		d := s.undecided[dim][last]
		s.undecided[dim] = s.undecided[dim][:last]
		s.narrow(d)
	}
	return assemble(s.Meter, n, lineality, s.inside, G)
}

type search struct {
	*abort.Meter
	graded
	n      int
	random *rand.Rand

	undecided [][]*convex.Description // by dimension
	witnesses []*witness              // by increasing number of terms
	inside    []weightedCone          // Gröbner cones in the variety
	outside   []*convex.Cone          // and some whose relative interiors miss it
}

// witness is a member of the ideal. Its hypersurface is found when it is first needed.
type witness struct {
	poly.Poly
	surface *hypersurface
}

func (s *search) addWitness(f poly.Poly) *witness {
	w := &witness{Poly: f}
	place, _ := slices.BinarySearchFunc(s.witnesses, f.Len()+1, func(w *witness, terms int) int { return cmp.Compare(w.Len(), terms) })
	s.witnesses = slices.Insert(s.witnesses, place, w)
	return w
}

func (s *search) push(parts ...*convex.Description) {
	for _, d := range parts {
		if d != nil {
			s.undecided[d.Dim()] = append(s.undecided[d.Dim()], d)
		}
	}
}

// narrow decides a part of d that has its dimension, and puts the rest back.
func (s *search) narrow(d *convex.Description) {
	for size := int64(16); ; size = min(2*size, 1<<60) {
		w := s.pointOf(d, size)
		if s.narrowByKnown(d, w) || s.narrowByBasis(d, w) {
			return
		}
	}
}

// pointOf returns a random point in the relative interior.
func (s *search) pointOf(d *convex.Description, size int64) convex.Vector {
	w := make(convex.Vector, s.n)
	for _, ray := range d.Rays {
		w = w.Plus(integer.New(1+s.random.Int64N(size)), ray)
	}
	for _, v := range d.Lineality {
		w = w.Plus(integer.New(s.random.Int64N(2*size+1)-size), v)
	}
	return w
}

func spans(c *convex.Cone, d *convex.Description) bool {
	return !slices.ContainsFunc(slices.Concat(d.Rays, d.Lineality), func(v convex.Vector) bool { return !c.Spans(v) })
}

func (s *search) narrowByKnown(d *convex.Description, w convex.Vector) bool {
	for _, f := range s.witnesses {
		if len(heaviest(s.Meter, f.Poly, w)) == 1 {
			s.keepHypersurface(d, f)
			return true
		}
	}
	for _, c := range slices.Backward(s.inside) {
		if s.Step(s.n); c.cone.Locate(w) >= 0 && spans(c.cone, d) {
			s.remove(d, c.cone, convex.NonNegative, convex.Positive)
			return true
		}
	}
	for _, c := range slices.Backward(s.outside) {
		if s.Step(s.n); c.Locate(w) > 0 && spans(c, d) {
			s.remove(d, c, convex.Positive, convex.NonNegative)
			return true
		}
	}
	return false
}

// narrowByBasis returns false if w was too special a point of d.
func (s *search) narrowByBasis(d *convex.Description, w convex.Vector) bool {
	basis := s.basis(s.Context(), w)
	forms, shortest := make([]poly.Poly, len(basis)), -1
	for i, g := range basis {
		if forms[i] = initialForm(s.Meter, g, w); forms[i].Len() == 1 && (shortest < 0 || g.Len() < basis[shortest].Len()) {
			shortest = i
		}
	}
	if shortest >= 0 {
		s.keepHypersurface(d, s.addWitness(basis[shortest]))
		return true
	}
	c := normalCone(s.Meter, s.n, basis, w)
	if !spans(c, d) {
		return false
	}
	if count, inVariety := multiplicity(s.Meter, s.ring, forms, c); inVariety {
		s.inside = append(s.inside, weightedCone{c, count})
		s.remove(d, c, convex.NonNegative, convex.Positive)
	} else {
		s.outside = append(s.outside, c)
		s.remove(d, c, convex.Positive, convex.NonNegative)
	}
	return true
}

func (s *search) keepHypersurface(d *convex.Description, f *witness) {
	if f.surface == nil {
		f.surface, _ = newHypersurface(s.Meter, f.Poly)
	}
	s.push(f.surface.intersect(s.Meter, d)...)
}

// remove puts back what is left of d, which lies in the span of c, without the points where
// each facet of c has the relation within. The opposite normal has the relation beyond elsewhere.
func (s *search) remove(d *convex.Description, c *convex.Cone, within, beyond convex.Relation) {
	for _, a := range c.Facets {
		s.push(d.Cut(s.Meter, a.Neg(), beyond))
		d = d.Cut(s.Meter, a, within)
	}
}
