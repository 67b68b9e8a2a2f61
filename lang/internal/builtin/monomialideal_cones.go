package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// InvolutiveCone is a set of multiples of one term.
type InvolutiveCone struct {
	cone involutive.Cone
	ring *poly.Ring
}

func (*InvolutiveCone) Type() string       { return "involutive cone" }
func (C *InvolutiveCone) Ring() *poly.Ring { return C.ring }
func (C *InvolutiveCone) View(*value.Thread) display.View {
	return display.InvolutiveCone(C.ring, C.cone)
}

func (C *InvolutiveCone) vertex() value.Value { return value.Term(C.ring, C.cone.Vertex) }

func (C *InvolutiveCone) powers(th *value.Thread) value.Value {
	return value.TermSet(th, C.ring, monideal.Irreducible(C.cone.Powers).Generators())
}

func (C *InvolutiveCone) Repr(th *value.Thread) string {
	return value.Join(th, "involutive_cone(", []value.Value{C.vertex(), C.powers(th)}, ")")
}

func (C *InvolutiveCone) Equal(_ *value.Thread, other value.Value) bool {
	D, ok := other.(*InvolutiveCone)
	if ok {
		value.SameRing(C.ring, D.ring)
	}
	return ok && C.cone.Vertex.Equal(D.cone.Vertex) && slices.Equal(C.cone.Powers, D.cone.Powers)
}

func (C *InvolutiveCone) Hash(th *value.Thread) uint64 { return value.Hash(th, C.vertex()) }

func (C *InvolutiveCone) Contains(_ *value.Thread, item value.Value) bool {
	if f, ok := value.AsPoly(C.ring, item); ok {
		if t, ok := f.AsTerm(); ok {
			return C.cone.Contains(t)
		}
	}
	panic(value.Errorf(value.TypeError, "only a term can be in an involutive cone"))
}

// ConeList is disjoint cones that cover an ideal, or the terms outside it.
type ConeList struct {
	shownList
	division involutive.Division
	outside  bool
	cone     func(i int) involutive.Cone
}

func newConeList(r *poly.Ring, division involutive.Division, outside bool, count int, cone func(i int) involutive.Cone) *ConeList {
	item := func(_ *value.Thread, i int) value.Value { return &InvolutiveCone{cone(i), r} }
	view := display.InvolutiveCones(r, division, outside, count, cone)
	return &ConeList{shownList{lazyList: lazyList{count, item}, kind: "list of cones", ring: r, view: view}, division, outside, cone}
}

func declareInvolutiveCones() {
	declare(onMonomialIdeals, function{
		signature: "cones(I, division=janet)",
		summary: "A list of disjoint cones that cover the initial ideal: those of its minimal basis for the division. " +
			"For a set of terms they are the cones of those terms, which cover its ideal only if it is complete.",
		example: remark14 + "cones(I)",
		run: func(c *call) value.Value {
			set := must(involutive.NewSet(c.ctx, c.arg("I").coneVertices(), divisionOf(c)))
			return newConeList(c.ring(), divisionOf(c), false, set.Code().Len(), set.Cone)
		},
	}, function{
		signature: "complement_cones(I, division=janet)",
		summary:   "A list of disjoint cones that cover the terms outside the initial ideal.",
		example:   "ring QQ[x < y]\ncomplement_cones(ideal(x^2*y, x*y^3))",
		run: func(c *call) value.Value {
			cones, err := c.arg("I").monomialIdeal().ComplementCones(c.ctx, divisionOf(c))
			checkCompletion(c, err)
			return newConeList(c.ring(), divisionOf(c), true, len(cones), func(i int) involutive.Cone { return cones[i] })
		},
	}, function{
		signature: "involutive_cone(vertex, powers)",
		summary:   "The cone of the products of a term with the terms that none of some powers of variables divides. It answers w in C.",
		example:   "ring QQ[x < y]\nx^5*y^2 in involutive_cone(x*y, {y^2})",
		run:       involutiveCone,
	})
	attribute("vertex", "The term whose multiples the cone holds.", func(_ *value.Thread, C *InvolutiveCone) value.Value { return C.vertex() })
	attribute("powers", "The set of the non-multiplicative powers.", func(th *value.Thread, C *InvolutiveCone) value.Value { return C.powers(th) })
	attribute("multiplicative", "The set of the multiplicative variables.", func(th *value.Thread, C *InvolutiveCone) value.Value {
		free := make(monideal.Irreducible, len(C.cone.Powers))
		for v, e := range C.cone.Powers {
			free[v] = 1 - min(e, 1)
		}
		return value.TermSet(th, C.ring, free.Generators())
	})
}

func involutiveCone(c *call) value.Value {
	powers := c.arg("powers").settled()
	cone := involutive.Cone{Vertex: c.arg("vertex").term(), Powers: make([]int32, c.ring().NumVars())}
	for _, t := range each(powers, argument.powerOfVariable) {
		e := slices.Max(t)
		if v := slices.Index(t, e); cone.Powers[v] == 0 || e < cone.Powers[v] {
			cone.Powers[v] = e
		}
	}
	return &InvolutiveCone{cone, c.ring()}
}

func (a argument) powerOfVariable() monomial.Term {
	t := a.term()
	if t.IsOne() || int64(slices.Max(t)) != t.Degree() {
		panic(a.mustBe("a power of a variable"))
	}
	return t
}
