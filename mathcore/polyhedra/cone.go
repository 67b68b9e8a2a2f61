// Package polyhedra has rational cones, polytopes and fans, in exact arithmetic.
//
// A cone is the set where some linear equations and inequalities hold. It is also
// its lineality space, the largest subspace in it, plus the non-negative sums of
// its rays. A face is the part where some valid inequality is an equation, and a
// facet is a face of one dimension less than the cone. A polytope is the convex
// hull of finitely many points. A fan is a set of cones that meet along common
// faces; it is given by its maximal cones. An f-vector counts faces by dimension.
//
// A ray is written as its primitive integer vector that is orthogonal to the
// lineality space, and a facet as its primitive inner normal within the span of
// the cone. Values are immutable; the numbers that go in or come out must not be changed.
package polyhedra

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Cone is a polyhedral cone.
type Cone struct{ c *convex.Cone }

func checkVectors(n int, lists ...[][]*big.Int) error {
	if n < 1 {
		return errors.New("the vectors need at least one entry")
	}
	for _, v := range slices.Concat(lists...) {
		if len(v) != n {
			return fmt.Errorf("the vectors differ in length: one has %d entries, and it needs %d", len(v), n)
		}
	}
	return nil
}

// NewCone returns the cone of the w in n coordinates with a·w ≥ 0 for the inequalities and a·w = 0 for the equations.
func NewCone(ctx context.Context, n int, inequalities, equations [][]*big.Int) (c *Cone, err error) {
	defer abort.Recover(&err)
	abort.On(checkVectors(n, inequalities, equations))
	return &Cone{convex.FromConstraints(abort.NewMeter(ctx), n, convex.FromBig(inequalities), convex.FromBig(equations))}, nil
}

// ConeOfRays returns the non-negative sums of some rays in n coordinates, plus the span of some vectors.
func ConeOfRays(ctx context.Context, n int, rays, lineality [][]*big.Int) (c *Cone, err error) {
	defer abort.Recover(&err)
	abort.On(checkVectors(n, rays, lineality))
	return &Cone{convex.FromGenerators(abort.NewMeter(ctx), n, convex.FromBig(rays), convex.FromBig(lineality))}, nil
}

// AmbientDim returns the number of coordinates.
func (c *Cone) AmbientDim() int { return c.c.N }

// Dim returns the dimension, that of the lineality space included.
func (c *Cone) Dim() int { return c.c.Dim() }

// Equations returns a basis of the equations, in reduced row echelon form.
func (c *Cone) Equations() [][]*big.Int { return convex.ToBig(c.c.Equations) }

// Facets returns the irredundant inequalities, in increasing order.
func (c *Cone) Facets() [][]*big.Int { return convex.ToBig(c.c.Facets) }

// Lineality returns a basis of the lineality space, in reduced row echelon form.
func (c *Cone) Lineality() [][]*big.Int { return convex.ToBig(c.c.Lineality) }

// Rays returns the extreme rays, in increasing order.
func (c *Cone) Rays() [][]*big.Int { return convex.ToBig(c.c.Rays) }

// Interior returns a vector in the relative interior: the sum of the rays.
func (c *Cone) Interior() []*big.Int { return convex.Sum(c.c.N, c.c.Rays).Big() }

// Contains reports whether w lies in the cone or on its boundary.
func (c *Cone) Contains(w []*big.Int) bool {
	return len(w) == c.c.N && c.c.Locate(convex.FromBig([][]*big.Int{w})[0]) >= 0
}

// Equal reports whether c and d are the same set.
func (c *Cone) Equal(d *Cone) bool {
	return c.c.N == d.c.N && sameVectors(c.c.Rays, d.c.Rays) && sameVectors(c.c.Lineality, d.c.Lineality)
}

func sameVectors(a, b []convex.Vector) bool { return slices.CompareFunc(a, b, convex.Compare) == 0 }

// FVector returns the numbers of faces by dimension, from 1 for the lineality space to 1 for the cone.
func (c *Cone) FVector(ctx context.Context) (counts []*big.Int, err error) {
	defer abort.Recover(&err)
	return convex.FVector(abort.NewMeter(ctx), []*convex.Cone{c.c}, nil), nil
}

// Faces returns the faces that FVector counts, each as the places of its rays, in increasing order.
func (c *Cone) Faces(ctx context.Context) (faces [][][]int, err error) {
	defer abort.Recover(&err)
	return listFaces(abort.NewMeter(ctx), []*convex.Cone{c.c}, c.c.Rays), nil
}

// listFaces takes the increasing list of all the cones' rays.
func listFaces(m *abort.Meter, cones []*convex.Cone, rays []convex.Vector) (faces [][][]int) {
	convex.WalkFaces(m, cones, nil, func(rank int, f convex.Face, _ *big.Int) {
		for len(faces) <= rank {
			faces = append(faces, nil)
		}
		faces[rank] = append(faces[rank], placesIn(rays, f.Rays()))
	})
	for _, level := range faces {
		abort.On(task.Sort(m.Context(), level, slices.Compare))
	}
	return faces
}

func placesIn(sorted, some []convex.Vector) []int {
	places := make([]int, len(some))
	for i, v := range some {
		places[i], _ = slices.BinarySearchFunc(sorted, v, convex.Compare)
	}
	return places
}
