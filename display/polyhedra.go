package display

import (
	"context"

	"github.com/starbar-kernel/starbar/display/internal/polyhedral"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
)

// PolyhedralCone is the view of a cone: its rays and facets, with a picture if the rays span at most three dimensions.
func PolyhedralCone(ctx context.Context, c *polyhedra.Cone) (View, error) {
	blocks, err := polyhedral.Cone(ctx, c)
	return page(blocks), err
}

// Polytope is the view of a polytope: its vertices, with a picture up to dimension three.
func Polytope(ctx context.Context, p *polyhedra.Polytope) (View, error) {
	blocks, err := polyhedral.Polytope(ctx, p)
	return page(blocks), err
}

// PolyhedralFan is the view of a fan, such as a tropical variety: its rays and maximal cones.
// It is drawn if the rays span at most three dimensions, and otherwise as a graph if no cone has more than two.
func PolyhedralFan(ctx context.Context, f *polyhedra.Fan) (View, error) {
	blocks, err := polyhedral.Fan(ctx, f)
	return page(blocks), err
}
