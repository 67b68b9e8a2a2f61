package polyhedra

import (
	"context"
	"errors"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Polytope is the convex hull of some integer points.
type Polytope struct{ over Cone }

// NewPolytope returns the convex hull of at least one point.
func NewPolytope(ctx context.Context, points [][]*big.Int) (p *Polytope, err error) {
	defer abort.Recover(&err)
	if len(points) == 0 {
		return nil, errors.New("a polytope needs at least one point")
	}
	abort.On(checkVectors(len(points[0]), points))
	return &Polytope{Cone{convex.ConeOver(abort.NewMeter(ctx), convex.FromBig(points))}}, nil
}

// Newton returns the Newton polytope of f: the convex hull of the exponent vectors of its terms.
func Newton(ctx context.Context, f poly.Poly) (p *Polytope, err error) {
	defer abort.Recover(&err)
	if f.IsZero() {
		return nil, errors.New("the zero polynomial has no terms, and so no Newton polytope")
	}
	return &Polytope{Cone{convex.ConeOver(abort.NewMeter(ctx), convex.Exponents(f))}}, nil
}

// Cone returns the cone of the (1, v) for v in p. Its rays are p's vertices, in
// the same order. Its facets and equations (b, a) are those of p, as b + a·v ≥ 0 and b + a·v = 0.
func (p *Polytope) Cone() *Cone { return &p.over }

// Dim returns the dimension.
func (p *Polytope) Dim() int { return p.over.Dim() - 1 }

// Vertices returns the vertices in increasing order.
func (p *Polytope) Vertices() [][]*big.Int {
	vertices := p.over.Rays()
	for i, ray := range vertices {
		vertices[i] = ray[1:]
	}
	return vertices
}
