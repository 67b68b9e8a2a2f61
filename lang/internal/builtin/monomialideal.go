package builtin

import (
	"errors"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// monomialIdeal returns the ideal that a collection of terms generates, or the
// initial ideal of a basis for its marks, or that of an ideal for its ring's order.
func (a argument) monomialIdeal() *monideal.Ideal {
	switch v := a.value.(type) {
	case *Ideal:
		return initialIdeal(a.c, a.ideal(), false)
	case *Basis, *InvolutiveBasis:
		return must(monideal.New(a.c.ctx, a.initial(), a.c.ring().Ranking()))
	case value.Number, value.Poly:
		a.value = value.Tuple{v}
	case *BarCode, value.Sequence, value.Iterable:
	default:
		panic(a.mustBe("an ideal or a set of terms"))
	}
	B := a.barCode()
	if B.ideal.Load() == nil {
		B.ideal.Store(must(monideal.New(a.c.ctx, B.code.Terms(), B.ring.Ranking())))
	}
	return B.ideal.Load()
}

// gradedIdeal is monomialIdeal for grevlex. All graded orders give one Hilbert
// function; another order may give a different one, unless the ideal is homogeneous.
func (a argument) gradedIdeal() *monideal.Ideal {
	if isIdealOrBasis(a.value) {
		return initialIdeal(a.c, a.ideal(), true)
	}
	return a.monomialIdeal()
}

func isIdealOrBasis(v value.Value) bool {
	switch v.(type) {
	case *Ideal, *Basis, *InvolutiveBasis:
		return true
	}
	return false
}

// initialIdeals maps an initialKey to its *monideal.Ideal for as long as the
// ideal lives, so that a loop over degrees finds the Hilbert series once.
var initialIdeals sync.Map

type initialKey struct {
	of     weak.Pointer[groebner.Ideal]
	graded bool
}

func initialIdeal(c *call, I *groebner.Ideal, graded bool) *monideal.Ideal {
	key := initialKey{weak.Make(I), graded}
	if known, ok := initialIdeals.Load(key); ok {
		return known.(*monideal.Ideal)
	}
	var leading []monomial.Term
	switch {
	case allTerms(I.Generators()):
		for _, g := range I.Generators() {
			leading = append(leading, g.Term(0))
		}
	case graded:
		leading = must(I.Initial(c.ctx, monomial.GRevLex))
	default:
		leading = must(I.Initial(c.ctx, I.Ring().Order()))
	}
	initial := must(monideal.New(c.ctx, leading, I.Ring().Ranking()))
	initialIdeals.Store(key, initial)
	runtime.AddCleanup(I, func(key initialKey) { initialIdeals.Delete(key) }, key)
	return initial
}

func allTerms(polys []poly.Poly) bool {
	return !slices.ContainsFunc(polys, func(g poly.Poly) bool { return g.Len() > 1 })
}

// isMonomial reports whether terms generate I, which is when they make up its reduced bases.
func isMonomial(c *call, I *groebner.Ideal) bool {
	return allTerms(I.Generators()) || allTerms(must(I.AnyBasis(c.ctx)).Polys())
}

// coneVertices returns a collection of terms as it stands, and for an ideal or a
// basis the minimal basis of its initial ideal for the call's division.
func (a argument) coneVertices() *barcode.BarCode {
	if isIdealOrBasis(a.value) {
		basis, err := a.monomialIdeal().Basis(a.c.ctx, divisionOf(a.c))
		checkCompletion(a.c, err)
		return basis.Code()
	}
	if value.IsArithmetic(a.value) {
		a.value = value.Tuple{a.value}
	}
	return a.barCode().code
}

const remark14 = "ring QQ[x < y]\nI = ideal(y^3, x*y, x^2)\n"

func init() {
	declare(onMonomialIdeals, function{
		signature: "minimal_generators(I)",
		summary: "The set of the terms of a monomial ideal that no other divides. Here and below, I may be a set of terms, " +
			"and an ideal of polynomials or a basis stands for its initial ideal. For generators of such an ideal itself, see mingens.",
		example: "ring QQ[x < y]\nminimal_generators({x^2, x*y, x^2*y})",
		run: func(c *call) value.Value {
			code := c.arg("I").monomialIdeal().Code()
			if I, ok := c.arg("I").value.(*Ideal); ok && !isMonomial(c, I.Ideal) {
				c.warn("minimal_generators gives the terms that generate the initial ideal, and this ideal is not monomial",
					"for generators of the ideal itself, use mingens(I); for these terms without a warning, minimal_generators(initial_ideal(I))")
			}
			return (&BarCode{code: code, ring: c.ring()}).termSet(c.th)
		},
	}, function{
		signature: "escalier(I)",
		summary:   "The set of the terms outside the initial ideal, if it is finite. They are a basis of the quotient ring.",
		example:   remark14 + "escalier(I)",
		run:       escalier,
	}, function{
		signature: "escalier_of_points(points)",
		summary:   "The escalier, for lex, of the ideal of some points, found without that ideal.",
		example:   "ring QQ[x < y]\nescalier_of_points([(0, 0), (1, 0), (2, 0), (0, 1)])",
		run: func(c *call) value.Value {
			a := c.arg("points").settled()
			points := each(a, func(point argument) []field.Element { return each(point, argument.element) })
			terms, err := monideal.EscalierOfPoints(c.ctx, points, c.ring().Ranking())
			a.check(err)
			return value.TermSet(c.th, c.ring(), terms)
		},
	}, function{
		signature: "staircase(I, division=janet_like)",
		summary: "The picture of the initial ideal. In two variables it shows the cones of the division and the corners; " +
			"in three, a cube for each term of the escalier.",
		example: remark14 + "staircase(I)",
		run:     staircase,
	}, function{
		signature: "is_quasi_stable(I)",
		summary:   "Whether the initial ideal has a finite Pommaret basis.",
		example:   remark14 + "is_quasi_stable(I), is_quasi_stable(ideal(x*y))",
		run:       func(c *call) value.Value { return value.Bool(must(c.arg("I").monomialIdeal().IsQuasiStable(c.ctx))) },
	})
	declareInvolutiveCones()
	declareCorners()
	declareHilbert()
}

func escalier(c *call) value.Value {
	terms, err := c.arg("I").monomialIdeal().Escalier(c.ctx)
	if infinite, ok := errors.AsType[*monideal.InfiniteEscalierError](err); ok {
		panic(c.arg("I").fail(value.ValueError, "the escalier is infinite: no power of %s is in the initial ideal", c.ring().Names()[infinite.Variable]).
			WithHint("complement_cones(I) and corner_set(I) describe it, and hilbert_function(I, d) counts its terms"))
	}
	check(err)
	return value.TermSet(c.th, c.ring(), terms)
}

func staircase(c *call) value.Value {
	a, division := c.arg("I").settled(), divisionOf(c)
	r := c.ring()
	if n := r.NumVars(); n != 2 && n != 3 {
		panic(a.fail(value.ValueError, "a staircase is drawn in two or three variables, and %s has %d", r, n).
			WithHint("barcode(I) and complement_cones(I) work in any number"))
	}
	I := a.monomialIdeal()
	components := must(I.Components(c.ctx))
	if r.NumVars() == 3 {
		return &report{"picture", display.SolidStaircase(r, I, components)}
	}
	return &report{"picture", display.PlaneStaircase(r, must(involutive.NewTable(c.ctx, a.coneVertices(), division)), components)}
}
