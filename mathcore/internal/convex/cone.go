package convex

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Cone is an immutable closed cone in N coordinates, in a form that depends only
// on the set: the subspaces as Echelon gives them, and the rest as Directions does.
type Cone struct {
	N int
	// The cone is where the Equations vanish and the Facets, inner normals, are not negative.
	Equations, Facets []Vector
	// It is also the span of Lineality plus the non-negative sums of the Rays.
	Lineality, Rays []Vector
}

// FromConstraints returns the cone of some inequalities a·w ≥ 0 and equations.
func FromConstraints(m *abort.Meter, n int, inequalities, equations []Vector) *Cone {
	return Space(m, n).CutAll(m, equations, Zero).CutAll(m, inequalities, NonNegative).Closure(m)
}

// FromGenerators returns the cone of some rays plus the span of some vectors.
func FromGenerators(m *abort.Meter, n int, rays, lineality []Vector) *Cone {
	dual := FromConstraints(m, n, rays, lineality)
	return &Cone{N: n, Equations: dual.Lineality, Facets: dual.Rays, Lineality: dual.Equations, Rays: dual.Facets}
}

// ConeOver returns the cone of the (1, v) for some points v, of which there is at least one.
func ConeOver(m *abort.Meter, points []Vector) *Cone {
	rays := make([]Vector, len(points))
	for i, v := range points {
		rays[i] = append(Vector{integer.One}, v...)
	}
	// The farthest points are vertices. Taken first, they leave most others inside the hull.
	abort.On(task.Sort(m.Context(), rays, func(u, v Vector) int { return v.Dot(v).Compare(u.Dot(u)) }))
	return FromGenerators(m, len(rays[0]), rays, nil)
}

// Exponents returns the exponent vectors of a polynomial's terms.
func Exponents(f poly.Poly) []Vector {
	points := make([]Vector, f.Len())
	for k := range points {
		points[k] = Difference(f.Term(k), nil)
	}
	return points
}

// Dim returns the dimension.
func (c *Cone) Dim() int { return c.N - len(c.Equations) }

// Spans reports whether w lies in the span of the cone.
func (c *Cone) Spans(w Vector) bool {
	return !slices.ContainsFunc(c.Equations, func(a Vector) bool { return !a.Dot(w).IsZero() })
}

// Locate returns 1 for a vector in the relative interior, 0 on the boundary and −1 outside.
func (c *Cone) Locate(w Vector) int {
	if !c.Spans(w) {
		return -1
	}
	least := 1
	for i := 0; i < len(c.Facets) && least >= 0; i++ {
		least = min(least, c.Facets[i].Dot(w).Sign())
	}
	return least
}

// incidence returns the rays on each facet.
func (c *Cone) incidence(m *abort.Meter) []set {
	sets := make([]set, len(c.Facets))
	for i, a := range c.Facets {
		sets[i] = make(set, len(c.Rays)/64+1)
		for r, ray := range c.Rays {
			if a.Dot(ray).IsZero() {
				sets[i][r/64] |= 1 << (r % 64)
			}
		}
		m.Step(c.N * len(c.Rays))
	}
	return sets
}

// Edge is a face with two rays, and the facets that it lies on. All are places in the cone's lists.
type Edge struct {
	Ends   [2]int
	Facets []int
}

// Edges returns the faces that have two rays, in increasing order. For the cone over a polytope they are its edges.
func (c *Cone) Edges(m *abort.Meter) (edges []Edge) {
	dual := Cone{N: c.N, Facets: c.Rays, Rays: c.Facets}
	d := Description{tight: dual.incidence(m), rank: c.Dim() - len(c.Lineality)}
	var shared set
	for i := range c.Rays {
		for j := i + 1; j < len(c.Rays); j++ {
			if shared = common(shared, d.tight[i], d.tight[j]); d.spanFace(m, i, j, shared) {
				edges = append(edges, Edge{[2]int{i, j}, slices.Collect(shared.members())})
			}
		}
	}
	return edges
}
