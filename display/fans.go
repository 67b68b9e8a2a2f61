package display

import (
	"context"

	"github.com/starbar-kernel/starbar/display/internal/fans"
	"github.com/starbar-kernel/starbar/mathcore/cone"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Cone is the view of a cone of weights for a ring's variables: its irredundant
// inequalities and a vector inside it.
func Cone(r *poly.Ring, c *cone.Cone) View {
	return page(fans.Cone(r, c))
}

// ExplainFlip is the picture of the lists that a flip of G goes through. In each,
// what the list before it lacks is highlighted.
func ExplainFlip(G *groebner.Basis, steps fan.FlipSteps) View {
	return page(fans.ExplainFlip(G, steps))
}

// ExplainWalk lists the facets that a Gröbner walk crosses on its way from one basis to another.
func ExplainWalk(from, to *groebner.Basis, steps []fan.WalkStep) View {
	return page(fans.ExplainWalk(from, to, steps))
}

// Fan is the view of a fan: a picture if one can be read, and a table of its
// bases. The picture is [FanSlice] in 2 or 3 variables, and otherwise [FlipGraph].
func Fan(ctx context.Context, f *fan.Fan) (View, error) {
	blocks, err := fans.Fan(ctx, f)
	return page(blocks), err
}

// FanStatistics is the report on some bases of a fan, with the figures that CIDGEL prints.
func FanStatistics(s fan.Statistics) View {
	return page(fans.FanStatistics(s))
}

// FanSignature is the view of the shapes in the fan of a code, as a test of equivalence.
func FanSignature(s fan.Statistics) View {
	return page(fans.FanSignature(s))
}

// FanSlice is the picture of a fan: in three variables its slice a + b + c = 1,
// and in two the quadrant of weights. Cones are numbered as the fan numbers them.
func FanSlice(ctx context.Context, f *fan.Fan) (View, error) {
	blocks, err := fans.FanSlice(ctx, f)
	return page(blocks), err
}

// FlipGraph is the picture of the bases of a fan and the flips between them,
// with the reverse search tree and the degree-compatible bases highlighted.
// Of a large fan it has the bases nearest to the root.
func FlipGraph(f *fan.Fan) View {
	return page(fans.FlipGraph(f))
}
