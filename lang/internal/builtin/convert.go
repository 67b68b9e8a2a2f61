package builtin

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func (a argument) bool() bool { return bool(as[value.Bool](a, "True or False")) }

func (a argument) text() string { return string(as[value.String](a, "a string")) }

func (a argument) callable() value.Callable { return as[value.Callable](a, "a function") }

func (a argument) iterable() value.Value {
	if !value.CanIterate(a.value) {
		panic(a.mustBe("a list, a set or another collection"))
	}
	return a.value
}

// items returns the items of a collection in a new slice.
func (a argument) items() []value.Value { return value.Items(a.c.th, a.iterable()) }

func (a argument) number() value.Number {
	n, ok := value.AsNumber(a.value)
	if !ok {
		panic(a.mustBe("a number"))
	}
	return n
}

// bigInt returns an integer, which must not be changed.
func (a argument) bigInt() *big.Int {
	n, ok := value.AsNumber(a.value)
	if !ok || !n.IsInt() {
		panic(a.mustBe("an integer"))
	}
	return n.Rat().Num()
}

// intIn returns an integer from least to most, which lie inside ±2^62.
func (a argument) intIn(least, most int64) int64 {
	n, ok := value.AsInt(a.value)
	if !ok {
		panic(a.mustBe("an integer"))
	}
	if n < least || n > most {
		err := a.mustBe(fmt.Sprintf("an integer from %s to %s", bound(least), bound(most)))
		err.Kind = value.ValueError
		panic(err)
	}
	return n
}

// largest is the bound of an integer argument that has no natural one.
const largest = 1 << 60

func bound(n int64) string {
	switch n {
	case largest:
		return "2^60"
	case -largest:
		return "-2^60"
	case monomial.MaxExponent:
		return "2^31 - 1"
	}
	return fmt.Sprint(n)
}

func (a argument) int() int64 { return a.intIn(-largest, largest) }

func (a argument) natural() int64 { return a.intIn(0, largest) }

func (a argument) bigInts() []*big.Int { return each(a, argument.bigInt) }

// matrix returns rows of integers, all of one length.
func (a argument) matrix() [][]*big.Int {
	rows := each(a, func(row argument) []*big.Int {
		if _, ok := row.value.(value.Sequence); !ok {
			panic(row.mustBe("a list of integers"))
		}
		return row.bigInts()
	})
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			panic(a.fail(value.ValueError, "the rows differ in length: row 1 has %d entries, and row %d has %d", len(rows[0]), i+1, len(row)))
		}
	}
	return rows
}

// polynomial returns a polynomial or a number in the call's ring.
func (a argument) polynomial() poly.Poly {
	if !value.IsArithmetic(a.value) {
		panic(a.mustBe("a polynomial"))
	}
	p, _ := value.AsPoly(a.c.ring(), a.value)
	return p
}

func (a argument) polynomials() []poly.Poly { return each(a, argument.polynomial) }

// element returns a number or a constant in the field of the call's ring.
func (a argument) element() field.Element {
	if value.IsArithmetic(a.value) {
		if c, ok := a.polynomial().AsConstant(); ok {
			return c
		}
	}
	panic(a.mustBe("a number"))
}

func (a argument) term() monomial.Term {
	if value.IsArithmetic(a.value) {
		if t, ok := a.polynomial().AsTerm(); ok {
			return t
		}
	}
	panic(a.mustBe("a term").WithHint("a term is a product of variables with coefficient 1; lm(f) is the leading term of a polynomial"))
}

// variable returns the index of a variable of the call's ring.
func (a argument) variable() int {
	if value.IsArithmetic(a.value) {
		if t, ok := a.polynomial().AsTerm(); ok && t.Degree() == 1 {
			return slices.Index(t, 1)
		}
	}
	panic(a.mustBe("a variable"))
}

// order returns a term order that suits the call's ring; None is the ring's own.
func (a argument) order() monomial.Order {
	if !a.given() {
		return a.c.ring().Order()
	}
	order := a.namedOrder()
	a.check(order.Validate(a.c.ring().NumVars()))
	return order
}

// namedOrder returns a term order, or the one that a string names, for any number of variables.
func (a argument) namedOrder() monomial.Order {
	order, ok := value.AsOrder(a.value)
	if !ok {
		panic(a.mustBe("a term order, such as lex"))
	}
	return order
}

// ints returns a list of integers.
func ints[T ~int | ~int32 | ~int64](th *value.Thread, items []T) *value.List {
	return value.ListOf(th, items, value.Int[T])
}

// intRows returns a list of lists of integers.
func intRows[T ~int | ~int32 | ~int64](th *value.Thread, rows [][]T) *value.List {
	return value.ListOf(th, rows, func(row []T) *value.List { return ints(th, row) })
}

func termList(th *value.Thread, r *poly.Ring, terms []monomial.Term) *value.List {
	return value.ListOf(th, terms, func(t monomial.Term) value.Value { return value.Term(r, t) })
}

func polyList(th *value.Thread, polys []poly.Poly) *value.List {
	return value.ListOf(th, polys, value.Polynomial)
}

// variableList returns the variables with the given indices.
func variableList(th *value.Thread, r *poly.Ring, indices []int) *value.List {
	return value.ListOf(th, indices, func(i int) value.Value { return value.Polynomial(r.Variable(i)) })
}

// tabulate returns the list of item(0), …, item(count − 1).
func tabulate(th *value.Thread, count int, item func(i int) value.Value) *value.List {
	i := -1
	return value.ListOf(th, make([]struct{}, count), func(struct{}) value.Value {
		i++
		return item(i)
	})
}
