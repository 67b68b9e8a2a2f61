package builtin

import (
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Vector is a member of a free module: a sequence of polynomials.
type Vector struct {
	ring    *poly.Ring
	entries []poly.Poly
}

func (*Vector) Type() string                            { return "vector" }
func (v *Vector) Ring() *poly.Ring                      { return v.ring }
func (v *Vector) Len() int                              { return len(v.entries) }
func (v *Vector) At(_ *value.Thread, i int) value.Value { return value.Polynomial(v.entries[i]) }
func (v *Vector) View(*value.Thread) display.View       { return display.ModuleVector(v.entries) }
func (v *Vector) tuple(th *value.Thread) value.Tuple    { return polyList(th, v.entries).Items }
func (v *Vector) Hash(th *value.Thread) uint64          { return value.Hash(th, v.tuple(th)) }
func (v *Vector) Repr(th *value.Thread) string          { return value.Join(th, "vector([", v.tuple(th), "])") }

func (v *Vector) IsZero() bool {
	return !slices.ContainsFunc(v.entries, func(f poly.Poly) bool { return !f.IsZero() })
}

// Equal takes a list or a tuple for the vector of its items, and 0 for the zero vector.
func (v *Vector) Equal(th *value.Thread, other value.Value) bool {
	switch w := other.(type) {
	case *Vector:
		return v.tuple(th).Equal(th, w.tuple(th))
	case *value.List, value.Tuple:
		return v.tuple(th).Equal(th, value.Tuple(value.Items(th, w)))
	}
	return isScalarZero(other) && v.IsZero()
}

func isScalarZero(v value.Value) bool { return value.IsArithmetic(v) && !value.Truth(v) }

// Binary has sums, multiples and products with matrices. A sum may start from 0.
func (v *Vector) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	other := right
	if left != value.Value(v) {
		other = left
	}
	_, isMatrix := other.(*Matrix)
	w, isVector := other.(*Vector)
	switch {
	case isMatrix && op == "*" && other == left:
		return v.from(th, value.Binary(th, op, left, v.tuple(th)))
	case isMatrix && op == "*":
		return v.from(th, value.Binary(th, op, v.tuple(th), right))
	case isVector && (op == "+" || op == "-") && w.Len() != v.Len():
		panic(value.Errorf(value.ValueError, "a sum needs vectors of one length, and these have %d and %d entries", v.Len(), w.Len()))
	case (isVector || isScalarZero(other)) && (op == "+" || op == "-"),
		value.IsArithmetic(other) && (op == "*" || op == "/" && left == value.Value(v)):
		return v.from(th, tabulate(th, v.Len(), func(i int) value.Value { return value.Binary(th, op, entryOf(th, left, i), entryOf(th, right, i)) }))
	}
	return nil
}

// entryOf returns an entry of a vector, or a scalar as it is.
func entryOf(th *value.Thread, v value.Value, i int) value.Value {
	if w, ok := v.(*Vector); ok {
		return w.At(th, i)
	}
	return v
}

// from returns the vector of some items, in the ring of v.
func (v *Vector) from(th *value.Thread, items value.Value) *Vector {
	w := &Vector{ring: v.ring}
	for item := range value.Each(th, items) {
		w.entries = append(w.entries, entryIn(v.ring, item))
	}
	return w
}

// vector returns the entries of a vector or a list. A polynomial is a vector of length 1.
func (a argument) vector() []poly.Poly {
	switch v := a.value.(type) {
	case *Vector:
		value.SameRing(a.c.ring(), v.ring)
		return v.entries
	case value.Number, value.Poly:
		return []poly.Poly{a.polynomial()}
	case *value.Set, *value.Dict, value.String:
	case value.Sequence, value.Iterable:
		return a.settled().polynomials()
	}
	panic(a.mustBe("a vector, such as [x, y]"))
}

func init() {
	declare(onModules, function{
		signature: "vector(entries)",
		summary:   "A member of R^n, with v + w, f*v, M*v and v[i]. Where a vector is wanted, a list or a tuple will do.",
		example:   "ring QQ[x, y]\ny*vector([x, 1]) - vector([0, y])",
		run: func(c *call) value.Value {
			entries := c.arg("entries").vector()
			return &Vector{c.ring(), entries}
		},
	})
}
