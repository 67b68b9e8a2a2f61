package fan

import (
	"context"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// inequalities returns lead − t for the other terms t of each element.
func inequalities(G *groebner.Basis) (vectors [][]int32) {
	for i, g := range G.Polys() {
		for j := range g.Len() {
			if lead := G.Leading()[i]; !g.Term(j).Equal(lead) {
				vectors = append(vectors, difference(lead, g.Term(j)))
			}
		}
	}
	return vectors
}

// grading returns positive weights for which the ideal is homogeneous, or nil.
func grading(ctx context.Context, G *groebner.Basis) ([]*big.Int, error) {
	return simplex.Grading(ctx, G.Ring().NumVars(), inequalities(G))
}

// cones returns the cone of each basis, in the whole space if the ideal has a positive grading.
func (f *Fan) cones(ctx context.Context) ([]*convex.Cone, error) {
	weights, err := grading(ctx, f.root)
	if err != nil {
		return nil, err
	}
	n, cones := f.Ring().NumVars(), make([]*convex.Cone, f.Len())
	return cones, parallel.For(ctx, f.Len(), func(ctx context.Context, _, i int) (err error) {
		defer abort.Recover(&err)
		if i%256 == 255 {
			task.Report(ctx, "finding rays: %d of %d cones", i, f.Len())
		}
		G, err := f.Basis(ctx, i)
		abort.On(err)
		var constraints []convex.Vector
		for _, a := range inequalities(G) {
			constraints = append(constraints, convex.Difference(a, nil))
		}
		// Short normals are the likeliest facets, and once those are in, the rest change nothing.
		abort.On(task.Sort(ctx, constraints, func(a, b convex.Vector) int { return a.Dot(a).Compare(b.Dot(b)) }))
		if weights == nil {
			constraints = append(constraints, convex.Units(n)...)
		}
		cones[i] = convex.FromConstraints(abort.NewMeter(ctx), n, constraints, nil)
		return nil
	})
}

// Polyhedral returns the cones of all the bases, whole orbits included, by their
// rays. If the ideal is homogeneous for some positive weights they fill the whole
// space, and its gradings are their lineality space; otherwise they fill the non-negative orthant.
func (f *Fan) Polyhedral(ctx context.Context) (*polyhedra.Fan, error) {
	if err := task.Reserve(ctx, min(f.Statistics().Count(), 1<<50)*int64(128+16*f.Ring().NumVars())); err != nil {
		return nil, err
	}
	cones, err := f.cones(ctx)
	if err != nil {
		return nil, err
	}
	var rays [][]*big.Int
	places, list := map[string]int{}, make([]polyhedra.MaximalCone, len(cones))
	for i := 0; i < len(cones) && ctx.Err() == nil; i++ {
		for _, ray := range cones[i].Rays {
			place, found := places[ray.Key()]
			if !found {
				place, places[ray.Key()], rays = len(rays), len(rays), append(rays, ray.Big())
			}
			list[i].Rays = append(list[i].Rays, place)
		}
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return polyhedra.NewFan(ctx, f.Ring().NumVars(), convex.ToBig(cones[0].Lineality), rays, list, f.options.Symmetry)
}

// FVector is that of Polyhedral. Under a symmetry group it lists only one face of each orbit.
func (f *Fan) FVector(ctx context.Context) (counts []*big.Int, err error) {
	defer abort.Recover(&err)
	cones, err := f.cones(ctx)
	abort.On(err)
	chain, err := permgroup.NewChain(ctx, f.Ring().NumVars(), f.options.Symmetry.Images())
	abort.On(err)
	return convex.FVector(abort.NewMeter(ctx), cones, chain), nil
}
