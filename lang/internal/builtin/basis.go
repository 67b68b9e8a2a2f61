package builtin

import (
	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Basis is a marked reduced Gröbner basis: a sequence of polynomials.
type Basis struct{ *groebner.Basis }

func (*Basis) Type() string                            { return "Gröbner basis" }
func (G *Basis) View(*value.Thread) display.View       { return display.Basis(G.Basis) }
func (G *Basis) At(_ *value.Thread, i int) value.Value { return value.Polynomial(G.Polys()[i]) }

// Repr names an order only where the ring's own would mark other terms.
func (G *Basis) Repr(th *value.Thread) string {
	text := "groebner(" + idealText(th, G.Polys())
	for i, g := range G.Polys() {
		if !g.Term(0).Equal(G.Leading()[i]) {
			return text + ", order=" + must(G.Order(th.Ctx)).String() + ")"
		}
	}
	return text + ")"
}

func (G *Basis) Equal(_ *value.Thread, other value.Value) bool {
	H, ok := other.(*Basis)
	if ok {
		value.SameRing(G.Ring(), H.Ring())
	}
	return ok && G.Basis.Equal(H.Basis)
}

func (G *Basis) Hash(th *value.Thread) uint64 {
	return value.Hash(th, value.Tuple(termList(th, G.Ring(), G.Leading()).Items))
}

// InvolutiveBasis is a minimal Janet, Janet-like or Pommaret basis: a sequence of polynomials.
type InvolutiveBasis struct{ *groebner.InvolutiveBasis }

var involutiveBasisNames = map[involutive.Division]string{
	involutive.Janet: "janet_basis", involutive.JanetLike: "janet_like_basis", involutive.Pommaret: "pommaret_basis",
}

func (*InvolutiveBasis) Type() string       { return "involutive basis" }
func (B *InvolutiveBasis) Ring() *poly.Ring { return B.Reduced().Ring() }

func (B *InvolutiveBasis) View(*value.Thread) display.View {
	return display.InvolutiveBasis(B.InvolutiveBasis)
}

func (B *InvolutiveBasis) At(_ *value.Thread, i int) value.Value {
	return value.Polynomial(B.Polys()[i])
}

func (B *InvolutiveBasis) Repr(th *value.Thread) string {
	return involutiveBasisNames[B.Completion().Division()] + "(" + (&Basis{B.Reduced()}).Repr(th) + ")"
}

func (B *InvolutiveBasis) Equal(th *value.Thread, other value.Value) bool {
	C, ok := other.(*InvolutiveBasis)
	return ok && B.Completion().Division() == C.Completion().Division() && (&Basis{B.Reduced()}).Equal(th, &Basis{C.Reduced()})
}

func (*Basis) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	if op != "%" {
		return nil
	}
	return remainder(th, left, right)
}

func (B *InvolutiveBasis) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	return (&Basis{B.Reduced()}).Binary(th, op, left, right)
}

// remainder is the normal form f % by, or nil for other operands.
func remainder(th *value.Thread, f, by value.Value) value.Value {
	G := basisOf(th, by)
	if G == nil {
		return nil
	}
	p, ok := value.AsPoly(G.Ring(), f)
	if !ok {
		return nil
	}
	return value.Polynomial(must(G.NormalForm(th.Ctx, p)))
}

// basisOf returns a basis, that of an ideal for its ring's order, or nil.
func basisOf(th *value.Thread, v value.Value) *groebner.Basis {
	switch v := v.(type) {
	case *Basis:
		return v.Basis
	case *InvolutiveBasis:
		return v.Reduced()
	case *Ideal:
		return must(v.Basis(th.Ctx, v.Ring().Order()))
	}
	return nil
}

// basis returns a basis, or that of an ideal for its ring's order.
func (a argument) basis() *groebner.Basis {
	I := a.ideal()
	if G := basisOf(a.c.th, a.value); G != nil {
		return G
	}
	return must(I.Basis(a.c.ctx, I.Ring().Order()))
}

// basisForOrder returns the basis of the call's I for its order. Without an order, a basis stays as it is marked.
func basisForOrder(c *call) *groebner.Basis {
	if !c.arg("order").given() {
		return c.arg("I").basis()
	}
	return must(c.arg("I").ideal().Basis(c.ctx, c.arg("order").order()))
}

func init() {
	const leading = "The set of the marked, or leading, terms."
	attribute("leading", leading, func(th *value.Thread, G *Basis) value.Value { return value.TermSet(th, G.Ring(), G.Leading()) })
	attribute("leading", leading, func(th *value.Thread, B *InvolutiveBasis) value.Value {
		return value.TermSet(th, B.Ring(), B.Leading())
	})
	attribute("order", "A term order that chooses the marks.", func(th *value.Thread, G *Basis) value.Value {
		return value.Order{Order: must(G.Order(th.Ctx))}
	})
}
