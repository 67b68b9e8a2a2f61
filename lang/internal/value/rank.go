package value

import (
	"cmp"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// rank is the order of a set's members. It is total, and terms go by lex whatever their ring's order.
func rank(th *Thread, a, b Value) int {
	if order := cmp.Compare(class(a), class(b)); order != 0 {
		return order
	}
	if order, ok := compareNumbers(signed(a), signed(b)); ok {
		return order
	}
	switch a := a.(type) {
	case Poly:
		if b := b.(Poly); a.Ring().Equal(b.Ring()) {
			return comparePolys(a, b, a.Ring().Ranking().CompareLex)
		}
		return cmp.Compare(a.Ring().String(), b.(Poly).Ring().String())
	case String:
		return cmp.Compare(a, b.(String))
	case Tuple:
		return compareItems(th, a, b.(Tuple), rank)
	case *Set:
		return compareItems(th, a.Sorted(th), b.(*Set).Sorted(th), rank)
	}
	if order := cmp.Compare(a.Type(), b.Type()); order != 0 {
		return order
	}
	return cmp.Compare(a.Repr(th), b.Repr(th))
}

func class(v Value) int {
	switch v := v.(type) {
	case Number, Bool, Infinity:
		return 0
	case Poly:
		if c, constant := v.AsConstant(); constant && c.IsNumber() {
			return 0
		}
		return 1
	case String:
		return 2
	case Tuple:
		return 3
	case *Set:
		return 4
	}
	return 5
}

// signed replaces a constant by the number that it prints as.
func signed(v Value) Value {
	if p, ok := v.(Poly); ok {
		if c, constant := p.AsConstant(); constant && c.IsNumber() {
			return Rat(p.Ring().Field().Signed(c))
		}
	}
	return v
}

func comparePolys(p, q Poly, compare func(t, u monomial.Term) int) int {
	for i := range min(p.Len(), q.Len()) {
		if order := compare(p.Term(i), q.Term(i)); order != 0 {
			return order
		}
		if order := p.Coeff(i).Compare(q.Coeff(i)); order != 0 {
			return order
		}
	}
	return cmp.Compare(p.Len(), q.Len())
}
