package builtin

import (
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/internal/scene"
	"github.com/starbar-kernel/starbar/lang/internal/explore"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/fan"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// refuseKeywords fails if the call has a keyword that is for another kind of view.
func refuseKeywords(c *call, view string, names ...string) {
	for _, name := range names {
		if a := c.arg(name); a.given() {
			panic(a.fail(value.TypeError, "explore: the view of %s has no %s", view, name))
		}
	}
}

// exploredCode returns the Bar Code of v for the call's ordering, and the call's division or else the usual one.
func exploredCode(c *call, v argument, usual involutive.Division) (*barcode.BarCode, involutive.Division) {
	if c.arg("division").given() {
		usual = divisionOf(c)
	}
	code := v.barCode().code
	if ordering := c.arg("ordering"); ordering.given() {
		code = must(barcode.New(c.ctx, code.Terms(), ordering.ranking()))
	}
	return code, usual
}

// ranking returns a list of all the variables of the call's ring, from the smallest.
func (a argument) ranking() monomial.Ranking {
	as[value.Sequence](a, "a list of the variables")
	ranking := each(a, argument.variable)
	if r := a.c.ring(); !slices.Equal(slices.Sorted(slices.Values(ranking)), monomial.Ascending(r.NumVars())) {
		panic(a.fail(value.ValueError, "an ordering must list each variable of %s once", r))
	}
	return ranking
}

func (w *Exploration) exploreTerms(c *call, v argument) {
	refuseKeywords(c, "a set of terms", "cone", "angles", "weights")
	code, division := exploredCode(c, v, involutive.JanetLike)
	var typed monomial.Term
	if t := c.arg("term"); t.given() {
		typed = t.term()
	}
	w.ring, w.source = c.ring(), nil
	w.view = must(explore.NewTerms(c.ctx, w.ring, code, division, typed))
	w.still = func(*call) display.View {
		table := w.view.Scene().(scene.Terms).Table
		return display.Stack(display.BarCode(w.ring, table.Code()), display.DivisionTable(w.ring, table))
	}
}

func (w *Exploration) exploreStaircase(c *call, v argument) {
	refuseKeywords(c, "a staircase", "term")
	code, division := exploredCode(c, v, involutive.Janet)
	view, err := explore.NewStaircase(c.ctx, c.ring(), code, division)
	checkCompletion(c, err)
	w.ring, w.view = c.ring(), view
	if a := c.arg("cone"); a.given() {
		if C, ok := a.value.(*InvolutiveCone); ok {
			a.value = C.vertex()
		}
		k := view.Scene().(scene.Staircase).Basis.Divisor(a.term())
		if k < 0 {
			panic(a.fail(value.ValueError, "%s is in no cone, as it is not in the ideal", value.Brief(c.th, a.value)))
		}
		check(view.Handle(c.ctx, *scene.On(scene.Light, k)))
	}
	if a := c.arg("angles"); a.given() {
		angles := each(a, func(angle argument) int { return int(angle.intIn(-360, 360)) })
		if len(angles) != 2 {
			panic(a.mustBe("a pair (azimuth, elevation)"))
		}
		check(view.Handle(c.ctx, *scene.On(scene.Turn, angles...)))
	}
	I := v.monomialIdeal()
	w.still = func(c *call) display.View {
		components := must(I.Components(c.ctx))
		if w.ring.NumVars() == 3 {
			return display.SolidStaircase(w.ring, I, components)
		}
		basis := view.Scene().(scene.Staircase).Basis
		return display.PlaneStaircase(w.ring, &involutive.Table{Set: basis}, components)
	}
}

func (w *Exploration) exploreFan(c *call, G *groebner.Basis, listed *fan.Fan) {
	refuseKeywords(c, "a fan", "ordering", "division", "term", "cone", "angles")
	w.ring = G.Ring()
	var weights []*big.Int
	a := c.arg("weights")
	if a.given() {
		weights = a.bigInts()
		negative := slices.ContainsFunc(weights, func(weight *big.Int) bool { return weight.Sign() < 0 })
		if len(weights) != w.ring.NumVars() || negative {
			panic(a.fail(value.ValueError, "weights must be %d integers, each 0 or more", w.ring.NumVars()))
		}
	}
	view, err := explore.NewFan(c.ctx, G, listed, weights)
	a.check(err)
	w.view = view
	w.still = func(c *call) display.View {
		if listed != nil {
			return must(display.Fan(c.ctx, listed))
		}
		G := view.Scene().(scene.Fan).Basis
		return display.Stack(display.Basis(G), display.Cone(w.ring, must(fan.Cone(c.ctx, G))))
	}
}
