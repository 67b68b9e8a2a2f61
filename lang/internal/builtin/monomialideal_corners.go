package builtin

import (
	"errors"
	"slices"
	"strconv"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Corner is a term with an infinite exponent.
type Corner struct {
	corner monideal.Corner
	ring   *poly.Ring
}

// newCorner returns a plain term if every exponent is finite.
func newCorner(r *poly.Ring, corner monideal.Corner) value.Value {
	if slices.Contains(corner, monideal.Infinite) {
		return &Corner{corner, r}
	}
	return value.Term(r, monomial.Term(corner))
}

func (*Corner) Type() string                      { return "corner" }
func (C *Corner) Ring() *poly.Ring                { return C.ring }
func (C *Corner) View(*value.Thread) display.View { return display.Corner(C.ring, C.corner) }
func (C *Corner) Hash(th *value.Thread) uint64    { return value.Hash(th, C.exponents()) }
func (C *Corner) Repr(th *value.Thread) string {
	return value.Join(th, "corner([", C.exponents(), "])")
}

func (C *Corner) Equal(_ *value.Thread, other value.Value) bool {
	D, ok := other.(*Corner)
	if ok {
		value.SameRing(C.ring, D.ring)
	}
	return ok && slices.Equal(C.corner, D.corner)
}

func (C *Corner) exponents() value.Tuple {
	exponents := make(value.Tuple, len(C.corner))
	for v, e := range C.corner {
		if exponents[v] = value.Int(e); e == monideal.Infinite {
			exponents[v] = value.Inf
		}
	}
	return exponents
}

func declareCorners() {
	declare(onMonomialIdeals, function{
		signature: "corner_set(I)",
		summary:   "The set of the maximal terms outside the initial ideal, in which an exponent may be inf. The escalier is the set of their divisors.",
		example:   "ring QQ[x < y]\ncorner_set(ideal(x^2*y, y^3))",
		run: func(c *call) value.Value {
			components, r := must(c.arg("I").monomialIdeal().Components(c.ctx)), c.ring()
			return value.NewSet(c.th, value.Map(c.th, components, func(Q monideal.Irreducible) value.Value { return newCorner(r, Q.Corner()) })...)
		},
	}, function{
		signature: "irreducible_decomposition(I)",
		summary:   "A list of ideals of powers of variables whose intersection is the initial ideal, and of which none can be left out.",
		example:   remark14 + "irreducible_decomposition(I)",
		run: func(c *call) value.Value {
			components := must(c.arg("I").monomialIdeal().Components(c.ctx))
			return newDecomposition(c.ring(), components)
		},
	}, function{
		signature: "infinite_corner(t, U)",
		summary: "For each variable, the least exponent that takes the term t of U into the ideal of the larger terms of U, or inf. " +
			"In a Janet-like complete set these are the non-multiplicative powers.",
		example: "ring QQ[x < y]\ninfinite_corner(x*y, {y^3, x*y, x^2})",
		run:     infiniteCorner,
	}, function{
		signature: "corner(exponents)",
		summary:   "The corner with these exponents, some of which may be inf, in the order in which the variables were written.",
		example:   "ring QQ[x < y]\ncorner([inf, 2])",
		run: func(c *call) value.Value {
			r, a := c.ring(), c.arg("exponents")
			corner := each(a, func(e argument) int32 {
				if infinity, ok := e.value.(value.Infinity); ok && infinity == value.Inf {
					return monideal.Infinite
				}
				return int32(e.intIn(0, monomial.MaxExponent))
			})
			if len(corner) != r.NumVars() {
				panic(a.fail(value.ValueError, "%s has %d variables, and there are %d exponents", r, r.NumVars(), len(corner)))
			}
			return newCorner(r, corner)
		},
	})
}

// Decomposition is the irreducible components of a monomial ideal.
type Decomposition struct {
	shownList
	components []monideal.Irreducible
}

func newDecomposition(r *poly.Ring, components []monideal.Irreducible) *Decomposition {
	component := func(_ *value.Thread, i int) value.Value {
		var generators []poly.Poly
		for _, power := range components[i].Generators() {
			generators = append(generators, r.FromTerm(power))
		}
		return &Ideal{groebner.NewIdeal(r, generators)}
	}
	return &Decomposition{shownList{
		lazyList: lazyList{len(components), component}, kind: "decomposition", ring: r, view: display.IrreducibleDecomposition(r, components),
		source: func(text []byte, i int) []byte { return appendIrreducible(text, r.Names(), components[i]) },
	}, components}
}

// appendIrreducible writes what the ideal's Repr would, many times as fast.
func appendIrreducible(text []byte, names []string, Q monideal.Irreducible) []byte {
	separator := "ideal("
	for v, e := range Q {
		if e > 0 {
			text, separator = append(append(text, separator...), names[v]...), ", "
		}
		if e > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(e), 10)
		}
	}
	if separator != ", " {
		return append(text, "ideal(0)"...)
	}
	return append(text, ')')
}

func infiniteCorner(c *call) value.Value {
	B := c.arg("U").barCode()
	column := columnOf(c, B.code)
	corner, err := monideal.InfiniteCorner(c.ctx, B.code, column)
	if several, ok := errors.AsType[*monideal.SeveralCornersError](err); ok {
		names := B.ring.Names()
		panic(c.arg("t").fail(value.ValueError, "%s has several infinite corners: its product with %s is a multiple of a larger term of U, "+
			"and with any one of those powers it is not", B.code.Term(column).Format(names), several.Multiplier.Format(names)).
			WithHint("in a Janet-like complete set each term has one: take completion(U, janet_like)"))
	}
	return newCorner(B.ring, must(corner, err))
}
