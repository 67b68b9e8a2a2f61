package tropical

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// homogeneitySpace returns the weight vectors for which some polynomials are all homogeneous.
func homogeneitySpace(m *abort.Meter, n int, polys []poly.Poly) []convex.Vector {
	return normalCone(m, n, polys, make(convex.Vector, n)).Lineality
}

// normalCone returns the closure of the set of the weight vectors that give some polynomials the same initial forms as w.
func normalCone(m *abort.Meter, n int, polys []poly.Poly, w convex.Vector) *convex.Cone {
	var inequalities, equations []convex.Vector
	for _, f := range polys {
		top := heaviest(m, f, w)
		for k := range f.Len() {
			if _, ties := slices.BinarySearch(top, k); !ties {
				inequalities = append(inequalities, convex.Difference(f.Term(top[0]), f.Term(k)))
			} else if k != top[0] {
				equations = append(equations, convex.Difference(f.Term(top[0]), f.Term(k)))
			}
		}
	}
	return convex.FromConstraints(m, n, inequalities, equations)
}

// fundamentalDomain returns a cone that meets each orbit of weight vectors modulo the
// lineality space. The lexicographically largest of an orbit is in it: the stabiliser of
// the coordinates before k cannot bring a larger one to k.
func fundamentalDomain(m *abort.Meter, n int, lineality []convex.Vector, G *symmetry.Group) *convex.Description {
	chain, err := permgroup.NewChain(m.Context(), n, G.Images())
	abort.On(err)
	d, units := convex.Space(m, n).CutAll(m, lineality, convex.Zero), convex.Units(n)
	for k := n - 1; k >= 0; k-- {
		for _, j := range chain.BasicOrbit(k)[1:] {
			d = d.Cut(m, units[k].Minus(units[j]), convex.NonNegative)
		}
	}
	return d
}

type weightedCone struct {
	cone         *convex.Cone
	multiplicity int64
}

// assemble returns the fan of some cones and their images.
func assemble(m *abort.Meter, n int, lineality []convex.Vector, cones []weightedCone, G *symmetry.Group) (*polyhedra.Fan, error) {
	var rays [][]*big.Int
	list := make([]polyhedra.MaximalCone, len(cones))
	for i, c := range cones {
		list[i].Multiplicity = c.multiplicity
		for _, ray := range c.cone.Rays {
			list[i].Rays, rays = append(list[i].Rays, len(rays)), append(rays, ray.Big())
		}
		m.Step(n * len(c.cone.Rays))
	}
	return polyhedra.NewFan(m.Context(), n, convex.ToBig(lineality), rays, list, G)
}
