package builtin

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
)

// PolyhedralCone is any rational cone.
type PolyhedralCone struct{ *polyhedra.Cone }

func (*PolyhedralCone) Type() string { return "polyhedral cone" }

func (K *PolyhedralCone) View(th *value.Thread) display.View {
	return must(display.PolyhedralCone(th.Ctx, K.Cone))
}

func (K *PolyhedralCone) Repr(th *value.Thread) string {
	return fmt.Sprintf("cone(%s, lineality=%s, n=%d)", vectorList(th, K.Rays()).Repr(th), vectorList(th, K.Lineality()).Repr(th), K.AmbientDim())
}

func (K *PolyhedralCone) Equal(_ *value.Thread, other value.Value) bool {
	L, ok := other.(*PolyhedralCone)
	return ok && K.Cone.Equal(L.Cone)
}

func (K *PolyhedralCone) Hash(th *value.Thread) uint64 {
	return value.Hash(th, bigTuple(th, K.Interior()))
}

func (K *PolyhedralCone) Contains(th *value.Thread, item value.Value) bool {
	return K.Cone.Contains(clearDenominators(weightsOf(th, item, K.AmbientDim())))
}

// Binary intersects with &, and compares with <=.
func (K *PolyhedralCone) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	L, isCone := left.(*PolyhedralCone)
	M, areCones := right.(*PolyhedralCone)
	if !isCone || !areCones || op != "&" && op != "<=" {
		return nil
	}
	common := must(polyhedra.NewCone(th.Ctx, K.AmbientDim(), slices.Concat(L.Facets(), M.Facets()), slices.Concat(L.Equations(), M.Equations())))
	if op == "<=" {
		return value.Bool(common.Equal(L.Cone))
	}
	return &PolyhedralCone{common}
}

// Polytope is the convex hull of integer points.
type Polytope struct{ *polyhedra.Polytope }

func (*Polytope) Type() string { return "polytope" }
func (P *Polytope) View(th *value.Thread) display.View {
	return must(display.Polytope(th.Ctx, P.Polytope))
}
func (P *Polytope) Repr(th *value.Thread) string {
	return "polytope(" + vectorList(th, P.Vertices()).Repr(th) + ")"
}
func (P *Polytope) Hash(th *value.Thread) uint64 {
	return value.Hash(th, bigTuple(th, P.Cone().Interior()))
}

func (P *Polytope) Equal(_ *value.Thread, other value.Value) bool {
	Q, ok := other.(*Polytope)
	return ok && P.Cone().Equal(Q.Cone())
}

func (P *Polytope) Contains(th *value.Thread, item value.Value) bool {
	return P.Cone().Contains(clearDenominators(slices.Insert(weightsOf(th, item, P.Cone().AmbientDim()-1), 0, big.NewRat(1, 1))))
}

// weightsOf returns the n numbers of a vector that is to be looked for in a cone.
func weightsOf(th *value.Thread, item value.Value, n int) []*big.Rat {
	vector, ok := item.(value.Sequence)
	if !ok || vector.Len() != n {
		value.Fail(value.TypeError, "only a list or tuple of %d weights can be in this cone", n)
	}
	weights := make([]*big.Rat, n)
	for i := range weights {
		weight, ok := value.AsNumber(vector.At(th, i))
		if !ok {
			value.Fail(value.TypeError, "a weight must be a number, not %s", value.Article(vector.At(th, i)))
		}
		weights[i] = weight.Rat()
	}
	return weights
}

// clearDenominators returns a positive multiple of a vector.
func clearDenominators(v []*big.Rat) []*big.Int {
	common := big.NewInt(1)
	for _, entry := range v {
		factor := new(big.Int).GCD(nil, nil, common, entry.Denom())
		common.Mul(common, factor.Quo(entry.Denom(), factor))
	}
	scaled := make([]*big.Int, len(v))
	for k, entry := range v {
		scaled[k] = new(big.Int).Quo(common, entry.Denom())
		scaled[k].Mul(scaled[k], entry.Num())
	}
	return scaled
}

// direction returns an integer vector along a rational one.
func (a argument) direction() []*big.Int {
	as[value.Sequence](a, "a list or tuple of numbers")
	return clearDenominators(each(a, func(entry argument) *big.Rat { return entry.number().Rat() }))
}

// directions takes None for none.
func (a argument) directions() [][]*big.Int {
	if !a.given() {
		return nil
	}
	return each(a, argument.direction)
}

// ambientDim returns the argument, or else the length of the first of some vectors.
func (a argument) ambientDim(vectors ...[][]*big.Int) int {
	if all := slices.Concat(vectors...); !a.given() && len(all) > 0 {
		return len(all[0])
	} else if !a.given() {
		panic(a.fail(value.ValueError, "without any vectors, the number of coordinates is unknown").WithHint("give it as n="))
	}
	return int(a.intIn(1, mostPoints))
}

func bigTuple(th *value.Thread, v []*big.Int) value.Tuple { return value.Map(th, v, value.BigInt) }

func vectorList(th *value.Thread, vectors [][]*big.Int) *value.List {
	return value.ListOf(th, vectors, func(v []*big.Int) value.Tuple { return bigTuple(th, v) })
}

func makeCone(c *call) value.Value {
	if k, ok := c.arg("rays").value.(*Cone); ok {
		return k.polyhedral(c.th)
	}
	rays, lineality := c.arg("rays").directions(), c.arg("lineality").directions()
	inequalities, equations := c.arg("inequalities").directions(), c.arg("equations").directions()
	n := c.arg("n").ambientDim(rays, lineality, inequalities, equations)
	if !c.arg("inequalities").given() && !c.arg("equations").given() {
		return &PolyhedralCone{must(polyhedra.ConeOfRays(c.ctx, n, rays, lineality))}
	}
	if c.arg("rays").given() || c.arg("lineality").given() {
		value.Fail(value.TypeError, "a cone is given by rays and lineality, or by inequalities and equations, not by both; K & L intersects two cones")
	}
	return &PolyhedralCone{must(polyhedra.NewCone(c.ctx, n, inequalities, equations))}
}

// polyhedral returns a Gröbner cone as a general one.
func (k *Cone) polyhedral(th *value.Thread) *PolyhedralCone {
	var inequalities [][]*big.Int
	for _, normal := range k.Inequalities() {
		row := make([]*big.Int, len(normal))
		for j, entry := range normal {
			row[j] = big.NewInt(int64(entry))
		}
		inequalities = append(inequalities, row)
	}
	return &PolyhedralCone{must(polyhedra.NewCone(th.Ctx, k.Ring().NumVars(), inequalities, nil))}
}

func init() {
	declare(onPolyhedra, function{
		signature: "cone(rays=None, lineality=None, inequalities=None, equations=None, n=None)",
		summary: "The cone of some rays plus the span of lineality, or of the w with a·w ≥ 0 for the inequalities and a·w = 0 for the equations. " +
			"It also takes a Gröbner cone. w in K tests a vector, and K & L intersects.",
		example: "cone(inequalities=[(1, 0, 0), (0, 1, 0), (-1, -1, 2)]).rays",
		run:     makeCone,
	}, function{
		signature: "polytope(points)",
		summary:   "The convex hull of some integer points. v in P tests a point.",
		example:   "polytope([(0, 0), (2, 0), (1, 1), (0, 2)]).vertices",
		run: func(c *call) value.Value {
			P, err := polyhedra.NewPolytope(c.ctx, c.arg("points").matrix())
			c.arg("points").check(err)
			return &Polytope{P}
		},
	}, function{
		signature: "newton_polytope(f)",
		summary:   "The convex hull of the exponent vectors of a polynomial's terms.",
		example:   "ring QQ[x, y]\nnewton_polytope(x^3 + x*y + y^2 + 1)",
		run: func(c *call) value.Value {
			P, err := polyhedra.Newton(c.ctx, c.arg("f").polynomial())
			c.arg("f").check(err)
			return &Polytope{P}
		},
	}, function{
		signature: "state_polytope(I)",
		summary: "A polytope whose outer normal fan is the Gröbner fan of a homogeneous ideal. The vertex of an initial ideal " +
			"adds up the exponents of its terms, up to the largest degree in a universal basis.",
		example: "ring QQ[a, b, c, d]\nstate_polytope(toric_ideal([[1, 1, 1, 1], [0, 1, 2, 3]]))",
		run: func(c *call) value.Value {
			P, err := fan.StatePolytope(c.ctx, c.arg("I").ideal())
			if errors.Is(err, fan.ErrNotGraded) {
				panic(c.arg("I").fail(value.ValueError, "%v, so it has no state polytope", err).WithHint("take that of homogenize(I, h), for a spare variable h"))
			}
			return &Polytope{must(P, err)}
		},
	})
	declareConeAttributes()
}

const (
	raysSummary      = "The rays, each as its primitive vector that is orthogonal to the lineality space."
	linealitySummary = "A basis of the lineality space."
)

func vectorsAttribute[T value.Value](name, summary string, get func(owner T) [][]*big.Int) {
	attribute(name, summary, func(th *value.Thread, owner T) value.Value { return vectorList(th, get(owner)) })
}

func declareConeAttributes() {
	vectorsAttribute("rays", raysSummary, (*PolyhedralCone).Rays)
	vectorsAttribute("lineality", linealitySummary, (*PolyhedralCone).Lineality)
	vectorsAttribute("inequalities", "The inner normals a of the facets, which stand for a·w ≥ 0.", (*PolyhedralCone).Facets)
	vectorsAttribute("equations", "A basis of the a with a·w = 0 on the cone.", (*PolyhedralCone).Equations)
	attribute("interior", "A vector in the relative interior.", func(th *value.Thread, K *PolyhedralCone) value.Value { return bigTuple(th, K.Interior()) })
	attribute("rays", "The extreme rays, as primitive vectors.", func(th *value.Thread, k *Cone) value.Value { return vectorList(th, k.polyhedral(th).Rays()) })
	vectorsAttribute("vertices", "The vertices, in increasing order.", (*Polytope).Vertices)
	vectorsAttribute("inequalities", "The facets, as tuples (b, a1, …, an) that stand for b + a·v ≥ 0.", func(P *Polytope) [][]*big.Int { return P.Cone().Facets() })
	vectorsAttribute("equations", "A basis of the tuples (b, a1, …, an) with b + a·v = 0 on the polytope.", func(P *Polytope) [][]*big.Int { return P.Cone().Equations() })
}
