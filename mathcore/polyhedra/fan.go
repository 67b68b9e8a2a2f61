package polyhedra

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/convex"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// Fan is a polyhedral fan, whose maximal cones may have multiplicities. It can be empty.
type Fan struct {
	n               int
	lineality, rays []convex.Vector
	cones           []MaximalCone
	group           *symmetry.Group
}

// MaximalCone is a cone of a fan that is a face of no other.
type MaximalCone struct {
	// Rays are places in a list of rays.
	Rays []int
	// Multiplicity is 0 in a fan that has none.
	Multiplicity int64
	// A Fan fills in the dimension, and the first cone of the same orbit.
	Dim, Orbit int
}

// NewFan returns the fan in n coordinates of some cones with one lineality space, and of
// their images under a group, which may be nil. It drops those that are faces of others.
// It takes on trust that the rays are extreme, and that the cones meet along faces.
func NewFan(ctx context.Context, n int, lineality, rays [][]*big.Int, cones []MaximalCone, G *symmetry.Group) (f *Fan, err error) {
	defer abort.Recover(&err)
	abort.On(checkVectors(n, lineality, rays))
	if G != nil && G.Degree() != n {
		return nil, fmt.Errorf("the group permutes %d coordinates, and the fan has %d", G.Degree(), n)
	}
	m := abort.NewMeter(ctx)
	f = &Fan{n: n, lineality: convex.Echelon(m, convex.FromBig(lineality)), group: G}
	given, basis := convex.FromBig(rays), convex.Orthogonalise(m, f.lineality)
	for i, ray := range given {
		if given[i] = basis.Reject(m, ray); given[i].IsZero() {
			return nil, errors.New("a ray lies in the lineality space")
		}
	}
	for _, c := range cones {
		if slices.ContainsFunc(c.Rays, func(r int) bool { return r < 0 || r >= len(rays) }) || c.Multiplicity < 0 {
			return nil, fmt.Errorf("a cone needs rays that are numbered from 0 to %d, and a multiplicity that is not negative", len(rays)-1)
		}
	}
	b := builder{Meter: m, Fan: f}
	b.addCones(given, cones)
	b.keepMaximal()
	b.nameOrbits()
	return f, nil
}

// AmbientDim returns the number of coordinates.
func (f *Fan) AmbientDim() int { return f.n }

// Dim returns the largest dimension of a cone, or −1 if there is none.
func (f *Fan) Dim() int {
	if len(f.cones) == 0 {
		return -1
	}
	return f.cones[0].Dim
}

// Lineality returns a basis of the cones' lineality space, in reduced row echelon form.
func (f *Fan) Lineality() [][]*big.Int { return convex.ToBig(f.lineality) }

// Rays returns the rays in increasing order.
func (f *Fan) Rays() [][]*big.Int { return convex.ToBig(f.rays) }

// Cones returns the maximal cones, by decreasing dimension and then by their increasing rays.
func (f *Fan) Cones() []MaximalCone { return f.cones }

// Group returns the group that the fan was made with, or nil.
func (f *Fan) Group() *symmetry.Group { return f.group }

// Representatives returns the places of the first cone of each orbit.
func (f *Fan) Representatives() (places []int) {
	for i, c := range f.cones {
		if c.Orbit == i {
			places = append(places, i)
		}
	}
	return places
}

// Cone returns maximal cone i.
func (f *Fan) Cone(ctx context.Context, i int) (c *Cone, err error) {
	defer abort.Recover(&err)
	return &Cone{f.cone(abort.NewMeter(ctx), i)}, nil
}

func (f *Fan) raysOf(c MaximalCone) []convex.Vector {
	rays := make([]convex.Vector, len(c.Rays))
	for k, r := range c.Rays {
		rays[k] = f.rays[r]
	}
	return rays
}

func (f *Fan) cone(m *abort.Meter, i int) *convex.Cone {
	return convex.FromGenerators(m, f.n, f.raysOf(f.cones[i]), f.lineality)
}

func (f *Fan) conesAt(m *abort.Meter, places []int) (cones []*convex.Cone) {
	for _, i := range places {
		cones = append(cones, f.cone(m, i))
	}
	return cones
}

// Contains reports whether w lies in some cone.
func (f *Fan) Contains(ctx context.Context, w []*big.Int) (contains bool, err error) {
	for i := 0; i < len(f.cones) && !contains && err == nil; i++ {
		var c *Cone
		c, err = f.Cone(ctx, i)
		contains = err == nil && c.Contains(w)
		err = cmp.Or(err, context.Cause(ctx))
	}
	return contains, err
}

// Equal reports whether f and g have the same cones with the same multiplicities.
func (f *Fan) Equal(g *Fan) bool {
	return f.n == g.n && sameVectors(f.rays, g.rays) && (len(f.cones) == 0 || sameVectors(f.lineality, g.lineality)) &&
		slices.EqualFunc(f.cones, g.cones, func(c, d MaximalCone) bool { return c.Multiplicity == d.Multiplicity && slices.Equal(c.Rays, d.Rays) })
}

// FVector returns the numbers of cones, maximal or not, by dimension, from 1 for the lineality space.
func (f *Fan) FVector(ctx context.Context) (counts []*big.Int, err error) {
	defer abort.Recover(&err)
	m := abort.NewMeter(ctx)
	chain, err := permgroup.NewChain(ctx, f.n, f.group.Images())
	abort.On(err)
	return convex.FVector(m, f.conesAt(m, f.Representatives()), chain), nil
}

// Faces returns the cones that FVector counts, each as the places of its rays, in increasing order.
func (f *Fan) Faces(ctx context.Context) (faces [][][]int, err error) {
	defer abort.Recover(&err)
	m := abort.NewMeter(ctx)
	return listFaces(m, f.conesAt(m, permgroup.Identity(len(f.cones))), f.rays), nil
}
