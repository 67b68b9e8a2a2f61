package builtin

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

// PolyhedralFan is a fan by its rays, such as a tropical variety. It is the sequence of its maximal cones.
type PolyhedralFan struct{ *polyhedra.Fan }

func (*PolyhedralFan) Type() string { return "polyhedral fan" }
func (T *PolyhedralFan) Len() int   { return len(T.Cones()) }

func (T *PolyhedralFan) At(th *value.Thread, i int) value.Value {
	return &PolyhedralCone{must(T.Cone(th.Ctx, i))}
}

func (T *PolyhedralFan) View(th *value.Thread) display.View {
	return must(display.PolyhedralFan(th.Ctx, T.Fan))
}

func (T *PolyhedralFan) Repr(th *value.Thread) string {
	return fmt.Sprintf("polyhedral_fan(%s, %s, lineality=%s, multiplicities=%s, n=%d)", vectorList(th, T.Rays()).Repr(th),
		T.coneList(th).Repr(th), vectorList(th, T.Lineality()).Repr(th), T.multiplicities(th).Repr(th), T.AmbientDim())
}

func (T *PolyhedralFan) Equal(_ *value.Thread, other value.Value) bool {
	U, ok := other.(*PolyhedralFan)
	return ok && T.Fan.Equal(U.Fan)
}

func (T *PolyhedralFan) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.Tuple(vectorList(th, T.Rays()).Items))
}

func (T *PolyhedralFan) Contains(th *value.Thread, item value.Value) bool {
	return must(T.Fan.Contains(th.Ctx, clearDenominators(weightsOf(th, item, T.AmbientDim()))))
}

func (T *PolyhedralFan) coneList(th *value.Thread) *value.List {
	return value.ListOf(th, T.Cones(), func(c polyhedra.MaximalCone) value.Tuple { return intTuple(th, c.Rays) })
}

func (T *PolyhedralFan) multiplicities(th *value.Thread) value.Value {
	if T.Len() > 0 && T.Cones()[0].Multiplicity == 0 {
		return value.None
	}
	return value.ListOf(th, T.Cones(), func(c polyhedra.MaximalCone) value.Value { return value.Int(c.Multiplicity) })
}

func makeFan(c *call) value.Value {
	if !c.arg("cones").given() {
		return &PolyhedralFan{must(c.arg("rays").fanByOrbits().Polyhedral(c.ctx))}
	}
	rays, lineality := c.arg("rays").directions(), c.arg("lineality").directions()
	cones := each(c.arg("cones"), func(places argument) polyhedra.MaximalCone { return polyhedra.MaximalCone{Rays: places.smallInts()} })
	if a := c.arg("multiplicities"); a.given() {
		multiplicities := each(a, func(entry argument) int64 { return entry.intIn(1, largest) })
		if len(multiplicities) != len(cones) {
			panic(a.fail(value.ValueError, "there are %d cones and %d multiplicities", len(cones), len(multiplicities)))
		}
		for i := range cones {
			cones[i].Multiplicity = multiplicities[i]
		}
	}
	return &PolyhedralFan{must(polyhedra.NewFan(c.ctx, c.arg("n").ambientDim(rays, lineality), lineality, rays, cones, nil))}
}

// fanByOrbits returns a Gröbner fan, or that of an ideal under the symmetries that can be found.
func (a argument) fanByOrbits() *fan.Fan {
	if F, ok := a.value.(*Fan); ok {
		return F.Fan
	}
	I := a.idealOrCode()
	return enumerateFan(a.c, I, fan.Options{Symmetry: worthwhile(idealGroup(a.c, I))}).Fan
}

// worthwhile returns nil for a group so small that a search by orbits would save no time.
func worthwhile(G *symmetry.Group, _ bool) *symmetry.Group {
	if G.Order().BitLen() <= 2 {
		return nil
	}
	return G
}

// faceLattice is a cone or a fan.
type faceLattice interface {
	AmbientDim() int
	Rays() [][]*big.Int
	Lineality() [][]*big.Int
	Faces(ctx context.Context) ([][][]int, error)
	FVector(ctx context.Context) ([]*big.Int, error)
}

// faceLattice returns nil for a Gröbner fan or an ideal, and of a polytope the cone over it.
func (a argument) faceLattice() faceLattice {
	switch X := a.value.(type) {
	case *Polytope:
		return X.Cone()
	case *Cone:
		return X.polyhedral(a.c.th)
	case faceLattice:
		return X
	}
	return nil
}

func listFaces(c *call) value.Value {
	X := c.arg("X").faceLattice()
	if X == nil {
		X = must(c.arg("X").fanByOrbits().Polyhedral(c.ctx))
	}
	levels, rays, lineality := must(X.Faces(c.ctx)), X.Rays(), X.Lineality()
	P, isPolytope := c.arg("X").value.(*Polytope)
	least := len(lineality)
	if isPolytope {
		levels, rays, least = levels[1:], P.Vertices(), 0
	}
	faces := slices.Concat(levels...)
	if d := c.arg("d"); d.given() {
		if faces = nil; d.natural() >= int64(least) && d.natural() < int64(least+len(levels)) {
			faces = levels[int(d.natural())-least]
		}
	}
	return &lazyList{len(faces), func(th *value.Thread, i int) value.Value {
		var generators [][]*big.Int
		for _, place := range faces[i] {
			generators = append(generators, rays[place])
		}
		if isPolytope {
			return &Polytope{must(polyhedra.NewPolytope(th.Ctx, generators))}
		}
		return &PolyhedralCone{must(polyhedra.ConeOfRays(th.Ctx, X.AmbientDim(), generators, lineality))}
	}}
}

func init() {
	const cubic = "ring QQ[a, b, c, d]\nI = toric_ideal([[1, 1, 1, 1], [0, 1, 2, 3]])\n"
	declare(onPolyhedra, function{
		signature: "f_vector(X)",
		summary: "The numbers of faces by dimension of a cone, a fan or an ideal's Gröbner fan, from 1 for the lineality space; " +
			"of a polytope, from 1 for the empty face. The fan of an ideal that is homogeneous for positive weights fills the whole space, " +
			"and that of another the non-negative orthant.",
		example: cubic + "f_vector(I)",
		run: func(c *call) value.Value {
			if X := c.arg("X").faceLattice(); X != nil {
				return value.NewList(bigTuple(c.th, must(X.FVector(c.ctx)))...)
			}
			return value.NewList(bigTuple(c.th, must(c.arg("X").fanByOrbits().FVector(c.ctx)))...)
		},
	}, function{
		signature: "faces(X, d=None)",
		summary:   "The faces of a cone, a polytope or a fan by increasing dimension, or only those of dimension d.",
		example:   "[K.rays for K in faces(cone([(1, 0, 0), (0, 1, 0), (1, 1, 1)]), 2)]",
		run:       listFaces,
	}, function{
		signature: "polyhedral_fan(rays, cones=None, lineality=None, multiplicities=None, n=None)",
		summary: "The fan of some cones, each a list of places in rays; that they meet along faces is taken on trust. " +
			"Given only an ideal or its Gröbner fan, that fan by its rays, as f_vector counts it.",
		example: cubic + "polyhedral_fan(I)",
		run:     makeFan,
	})
	overloadWhen(func(args value.Args) bool { return len(args.Values) == 1 && isPolyhedral(args.Values[0]) }, function{
		signature: "dim(X)",
		summary:   "The dimension of a polytope, or of a cone or a polyhedral fan with its lineality space; −1 for the empty fan.",
		example:   "dim(cone([(1, 0, 0), (0, 1, 0)]))",
		run:       func(c *call) value.Value { return value.Int(c.arg("X").value.(interface{ Dim() int }).Dim()) },
	})
	vectorsAttribute("rays", raysSummary, (*PolyhedralFan).Rays)
	vectorsAttribute("lineality", linealitySummary, (*PolyhedralFan).Lineality)
	attribute("cones", "The maximal cones, each as the places of its rays in .rays; T[i] is cone i itself.",
		func(th *value.Thread, T *PolyhedralFan) value.Value { return T.coneList(th) })
	attribute("multiplicities", "That of each maximal cone, or None.", func(th *value.Thread, T *PolyhedralFan) value.Value { return T.multiplicities(th) })
	attribute("orbit_count", "The number of orbits of the maximal cones.", func(_ *value.Thread, T *PolyhedralFan) value.Value {
		return value.Int(len(T.Representatives()))
	})
	attribute("orbits", "The orbits of the maximal cones under the symmetry group, as lists of places in .cones.", coneOrbits)
}

func isPolyhedral(v value.Value) bool {
	switch v.(type) {
	case *PolyhedralCone, *Polytope, *PolyhedralFan:
		return true
	}
	return false
}

func coneOrbits(th *value.Thread, T *PolyhedralFan) value.Value {
	members := map[int][]int{}
	for i, c := range T.Cones() {
		members[c.Orbit] = append(members[c.Orbit], i)
	}
	return value.ListOf(th, T.Representatives(), func(first int) *value.List { return ints(th, members[first]) })
}
