package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ModuleOrder is an order on the terms of a free module, with how it was made.
type ModuleOrder struct {
	order module.Order
	// A Schreyer order has these.
	inducing *module.Module
	base     *ModuleOrder
}

func (*ModuleOrder) Type() string { return "module order" }

func (o *ModuleOrder) positionFirst() bool {
	return o.order.Equal(module.PositionOverTerm(o.order.Terms()))
}

func (o *ModuleOrder) Repr(th *value.Thread) string {
	switch {
	case o.base != nil:
		return "schreyer_order(" + (&Module{o.inducing}).Repr(th) + ", " + o.base.Repr(th) + ")"
	case o.positionFirst():
		return "position_over_term(" + o.order.Terms().String() + ")"
	}
	return "term_over_position(" + o.order.Terms().String() + ")"
}

func (o *ModuleOrder) Equal(_ *value.Thread, other value.Value) bool {
	p, ok := other.(*ModuleOrder)
	return ok && o.order.Equal(p.order)
}

// moduleOrder takes a term order, or None for the ring's, as term over position.
func (a argument) moduleOrder() *ModuleOrder {
	if o, ok := a.value.(*ModuleOrder); ok {
		if o.inducing != nil {
			value.SameRing(a.c.ring(), o.inducing.Ring())
		}
		return o
	}
	return &ModuleOrder{order: module.TermOverPosition(a.order())}
}

// termOrder is order, but needs no ring where the order is given.
func (a argument) termOrder() monomial.Order {
	if o, ok := a.value.(value.Order); ok {
		return o.Order
	}
	return a.order()
}

// ModuleBasis is a reduced Gröbner basis of a module: a sequence of vectors.
type ModuleBasis struct {
	*module.Basis
	order *ModuleOrder
}

func (*ModuleBasis) Type() string                      { return "module basis" }
func (G *ModuleBasis) submodule() *module.Module       { return G.Module() }
func (G *ModuleBasis) Ring() *poly.Ring                { return G.Module().Ring() }
func (G *ModuleBasis) Len() int                        { return len(G.Vectors) }
func (G *ModuleBasis) View(*value.Thread) display.View { return display.ModuleBasis(G.Basis) }

func (G *ModuleBasis) At(_ *value.Thread, i int) value.Value { return &Vector{G.Ring(), G.Vectors[i]} }

func (G *ModuleBasis) Repr(th *value.Thread) string {
	return "groebner(" + moduleText(th, G.Module().Components(), G.Vectors) + ", order=" + G.order.Repr(th) + ")"
}

func (G *ModuleBasis) Equal(_ *value.Thread, other value.Value) bool {
	H, ok := other.(*ModuleBasis)
	if ok {
		value.SameRing(G.Ring(), H.Ring())
	}
	return ok && slices.Equal(G.Components, H.Components) && slices.EqualFunc(G.Leading, H.Leading, monomial.Term.Equal) &&
		slices.EqualFunc(G.Vectors, H.Vectors, func(v, w []poly.Poly) bool { return slices.EqualFunc(v, w, poly.Poly.Equal) })
}

// InvolutiveModuleBasis is a minimal Janet, Janet-like or Pommaret basis of a module: a sequence of vectors.
type InvolutiveModuleBasis struct {
	*module.InvolutiveBasis
	reduced *ModuleBasis
}

func (*InvolutiveModuleBasis) Type() string                { return "involutive module basis" }
func (B *InvolutiveModuleBasis) submodule() *module.Module { return B.reduced.Module() }
func (B *InvolutiveModuleBasis) Ring() *poly.Ring          { return B.reduced.Ring() }
func (B *InvolutiveModuleBasis) Len() int                  { return len(B.Vectors) }

func (B *InvolutiveModuleBasis) At(_ *value.Thread, i int) value.Value {
	return &Vector{B.Ring(), B.Vectors[i]}
}

func (B *InvolutiveModuleBasis) View(*value.Thread) display.View {
	return display.InvolutiveModuleBasis(B.InvolutiveBasis)
}

func (B *InvolutiveModuleBasis) Repr(th *value.Thread) string {
	return involutiveBasisNames[B.Division()] + "(" + B.reduced.Repr(th) + ")"
}

func (B *InvolutiveModuleBasis) Equal(th *value.Thread, other value.Value) bool {
	C, ok := other.(*InvolutiveModuleBasis)
	return ok && B.Division() == C.Division() && B.reduced.Equal(th, C.reduced)
}

// moduleBasis returns the basis for an order. Without one, a basis stays as it is.
func (a argument) moduleBasis(order argument) *ModuleBasis {
	switch v := a.value.(type) {
	case *ModuleBasis:
		if !order.given() {
			return v
		}
	case *InvolutiveModuleBasis:
		if !order.given() {
			return v.reduced
		}
	}
	M, o := a.submodule(), order.moduleOrder()
	return &ModuleBasis{must(M.Basis(a.c.ctx, o.order)), o}
}

// absent stands for an argument that a signature lacks.
func (c *call) absent() argument { return argument{c: c, value: value.None} }

func (G *ModuleBasis) involutive(c *call, division involutive.Division) *InvolutiveModuleBasis {
	B, err := G.Involutive(c.ctx, division)
	checkCompletion(c, err)
	return &InvolutiveModuleBasis{B, G}
}

// leadingVectors returns each leading term as a vector.
func leadingVectors(th *value.Thread, M *module.Module, m *module.Marked) value.Value {
	return tabulate(th, len(m.Leading), func(i int) value.Value {
		v := slices.Repeat([]poly.Poly{M.Ring().Zero()}, M.Components())
		v[m.Components[i]] = M.Ring().FromTerm(m.Leading[i])
		return &Vector{M.Ring(), v}
	})
}

const exampleModule = "ring QQ[x, y]\nM = module([[x^2, y], [y^2, x]])\n"

func init() {
	declareModuleOrders()
	overload[ofModule](function{
		signature: "groebner(M, order=None)",
		summary:   "The reduced Gröbner basis of a module. A term order, or None for the ring's, stands for term over position.",
		example:   exampleModule + "groebner(M)",
		run:       func(c *call) value.Value { return c.arg("M").moduleBasis(c.arg("order")) },
	})
	for _, division := range []involutive.Division{involutive.Janet, involutive.JanetLike, involutive.Pommaret} {
		overload[ofModule](function{
			signature: involutiveBasisNames[division] + "(M, order=None)",
			summary:   "The minimal " + division.String() + " basis of a module, shown with one Bar Code for each component.",
			example:   exampleModule + involutiveBasisNames[division] + "(M)",
			run:       func(c *call) value.Value { return c.arg("M").moduleBasis(c.arg("order")).involutive(c, division) },
		})
	}
	overload[ofModule](function{
		signature: "normal_form(v, M)",
		summary:   "The remainder of a vector by a basis of a module, or by that for term over position.",
		example:   exampleModule + "normal_form([x^3, 0], M)",
		run: func(c *call) value.Value {
			v, G := c.arg("v").vector(), c.arg("M").moduleBasis(c.absent())
			return &Vector{G.Ring(), must(G.NormalForm(c.ctx, v))}
		},
	})
	const leading = "A list of the leading terms, as vectors."
	attribute("leading", leading, func(th *value.Thread, G *ModuleBasis) value.Value { return leadingVectors(th, G.Module(), &G.Marked) })
	attribute("leading", leading, func(th *value.Thread, B *InvolutiveModuleBasis) value.Value {
		return leadingVectors(th, B.submodule(), &B.Marked)
	})
	attribute("order", "The order that chose the leading terms.", func(_ *value.Thread, G *ModuleBasis) value.Value { return G.order })
	attribute("barcodes", "A list of the Bar Codes of the leading terms, one for each component.", func(th *value.Thread, B *InvolutiveModuleBasis) value.Value {
		return tabulate(th, B.submodule().Components(), func(i int) value.Value { return &BarCode{code: B.Completion(i).Code(), ring: B.Ring()} })
	})
}

func declareModuleOrders() {
	declare(onModules, function{
		signature: "term_over_position(order=None)",
		summary:   "The module order that compares terms by the ring's order or another, and at a tie makes the earlier component the larger.",
		example:   "term_over_position(lex)",
		run: func(c *call) value.Value {
			return &ModuleOrder{order: module.TermOverPosition(c.arg("order").termOrder())}
		},
	}, function{
		signature: "position_over_term(order=None)",
		summary:   "The module order that makes the earlier component the larger, and within one compares terms by the ring's order or another.",
		example:   exampleModule + "groebner(M, position_over_term())",
		run: func(c *call) value.Value {
			return &ModuleOrder{order: module.PositionOverTerm(c.arg("order").termOrder())}
		},
	}, function{
		signature: "schreyer_order(F, order=None)",
		summary: "The module order that a list of polynomials or vectors induces: t times unit vector i compares as the leading term of t*F[i] does, " +
			"and at a tie the earlier component is the larger.",
		example: "ring QQ[x, y]\nF = [x^2, x*y, y^3]\ngroebner(syzygies(F), schreyer_order(F))",
		run: func(c *call) value.Value {
			M, base := c.arg("F").spanned(), c.arg("order").moduleOrder()
			order, err := module.Schreyer(c.ctx, M, base.order)
			c.arg("F").check(err)
			return &ModuleOrder{order, M, base}
		},
	})
}
