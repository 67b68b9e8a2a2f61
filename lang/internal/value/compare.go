package value

import (
	"cmp"
	"slices"
)

// algebraicEqualer is a value that can equal a number or a tuple, as a polynomial or a vector can.
type algebraicEqualer interface {
	Operand
	Equaler
}

// Equal answers a == b.
func Equal(th *Thread, a, b Value) bool {
	th.Poll()
	switch a.(type) {
	case Number, Bool:
		if m, ok := Unbox(a); ok {
			if n, ok := Unbox(b); ok {
				return m == n
			}
		}
		if standIn, ok := b.(algebraicEqualer); ok {
			return standIn.Equal(th, a)
		}
		x, _ := AsNumber(a)
		y, ok := AsNumber(b)
		return ok && x.Equal(y.Element)
	}
	if equaler, ok := a.(Equaler); ok {
		return equaler.Equal(th, b)
	}
	return a == b
}

// Identical answers "a is b": equality, but for values that can change.
func Identical(th *Thread, a, b Value) bool {
	switch a.(type) {
	case *List, *Set, *Dict:
		return a == b
	}
	return a.Type() == b.Type() && Equal(th, a, b)
}

// Less answers a < b, or a <= b if orEqual.
func Less(th *Thread, a, b Value, orEqual bool) bool {
	if operand, ok := a.(Operand); ok { // sets and ideals are ordered only in part
		if within := operand.Binary(th, "<=", a, b); within != nil {
			return Truth(within) && (orEqual || !Equal(th, a, b))
		}
	}
	order := Compare(th, a, b)
	return order < 0 || orEqual && order == 0
}

// Compare orders numbers, strings, lists and tuples as Python does, and polynomials by their ring's order.
func Compare(th *Thread, a, b Value) int {
	if m, ok := Unbox(a); ok {
		if n, ok := Unbox(b); ok {
			return cmp.Compare(m, n)
		}
	}
	if order, ok := compareNumbers(a, b); ok {
		return order
	}
	if order, ok := compareExact(th, a, b); ok {
		return order
	}
	switch a := a.(type) {
	case String:
		if b, ok := b.(String); ok {
			return cmp.Compare(a, b)
		}
	case Tuple:
		if b, ok := b.(Tuple); ok {
			return compareItems(th, a, b, compareUnequal)
		}
	case *List:
		if b, ok := b.(*List); ok {
			return compareItems(th, a.Items, b.Items, compareUnequal)
		}
	}
	for _, v := range []Value{a, b} {
		if p, ok := v.(Poly); ok {
			f, leftOK := AsPoly(p.Ring(), a)
			g, rightOK := AsPoly(p.Ring(), b)
			if leftOK && rightOK {
				return comparePolys(Poly{f}, Poly{g}, p.Ring().Compare)
			}
		}
	}
	panic(Errorf(TypeError, "%s and %s have no order", Article(a), Article(b)))
}

func compareUnequal(th *Thread, a, b Value) int {
	if Equal(th, a, b) {
		return 0
	}
	return Compare(th, a, b)
}

func compareNumbers(a, b Value) (int, bool) {
	x, leftOK := AsNumber(a)
	y, rightOK := AsNumber(b)
	if leftOK && rightOK {
		return x.Compare(y.Element), true
	}
	i, leftInfinite := a.(Infinity)
	j, rightInfinite := b.(Infinity)
	return cmp.Compare(i, j), (leftOK || leftInfinite) && (rightOK || rightInfinite)
}

func compareExact(th *Thread, a, b Value) (int, bool) {
	if exact, ok := a.(Exact); ok {
		return exact.Compare(th, b)
	}
	if exact, ok := b.(Exact); ok {
		order, ok := exact.Compare(th, a)
		return -order, ok
	}
	return 0, false
}

func compareItems(th *Thread, a, b []Value, compare func(*Thread, Value, Value) int) int {
	th.descend()
	defer th.ascend()
	return slices.CompareFunc(a, b, func(x, y Value) int { return compare(th, x, y) })
}
