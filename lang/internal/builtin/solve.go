package builtin

import (
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/solve"
)

// Solutions is a list of points that is shown as a table under the variables.
type Solutions struct {
	lazyList
	ring *poly.Ring
}

func newSolutions(ring *poly.Ring, points []value.Value) *Solutions {
	return &Solutions{lazyList{len(points), func(_ *value.Thread, i int) value.Value { return points[i] }}, ring}
}

func (*Solutions) Type() string { return "list of solutions" }

func (s *Solutions) View(th *value.Thread) display.View {
	if s.count == 0 {
		return s.lazyList.View(th)
	}
	header := value.Map(th, slices.Sorted(slices.Values(s.ring.Ranking())), func(v int) value.Value { return value.Polynomial(s.ring.Variable(v)) })
	return (&Table{header, value.Items(th, s)}).View(th)
}

// Binary joins and repeats solutions as it does lists.
func (s *Solutions) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	if op != "+" && op != "*" {
		return nil
	}
	if left == value.Value(s) {
		return value.Binary(th, op, s.list(th), right)
	}
	return value.Binary(th, op, left, s.list(th))
}

func solutions(c *call) value.Value {
	const usage = "solve([f, g]) sets f and g to zero, and solves for all the ring's variables"
	if slices.ContainsFunc(append(slices.Clip(rowsOf(c.arg("I").value)), c.arg("I").value), func(v value.Value) bool { _, ok := v.(value.Bool); return ok }) {
		panic(c.arg("I").fail(value.TypeError, "== compares, and gives no equation").WithHint(usage))
	}
	if _, ok := c.arg("complex").value.(value.Bool); !ok {
		panic(c.arg("complex").mustBe("True or False").WithHint(usage))
	}
	I, complexToo := c.arg("I").ideal(), c.arg("complex").bool()
	switch k := I.Ring().Field(); k.Kind() {
	case field.Rationals:
		find := solve.Real
		if complexToo {
			find = solve.Complex
		}
		points, err := find(c.ctx, I)
		checkFinite(c, err)
		return newSolutions(I.Ring(), tuples(c.th, points, algebraicValue))
	case field.PrimeField, field.ExtensionField:
		if complexToo {
			panic(c.arg("complex").fail(value.ValueError, "complex solutions need the field QQ, and this is %s", k).
				WithHint("count_solutions counts those in all extensions of the field"))
		}
		points, err := solve.Finite(c.ctx, I)
		checkFinite(c, err)
		return newSolutions(I.Ring(), tuples(c.th, points, func(a field.Element) value.Value { return value.Coefficient(I.Ring(), a) }))
	default:
		panic(c.arg("I").fail(value.RingError, "solve needs QQ or a finite field, and this is %s", k).
			WithHint("substitute values for the parameters; or see groebner(I, order=lex), which is triangular, and count_solutions(I)"))
	}
}

func tuples[T any](th *value.Thread, points [][]T, coordinate func(T) value.Value) []value.Value {
	return value.Map(th, points, func(point []T) value.Value { return value.Tuple(value.Map(th, point, coordinate)) })
}

// checkFinite is check, with advice for an ideal of positive dimension.
func checkFinite(c *call, err error) {
	if _, infinite := errors.AsType[*solve.DimensionError](err); infinite {
		failure := c.arg("I").fail(value.ValueError, "%s", err)
		if q := c.ring().Field().Order(); q != 0 {
			panic(failure.WithHint("for those with coordinates in %s, add the equations [v^%d - v for v in gens()]", c.ring().Field(), q))
		}
		panic(failure.WithHint("minimal_primes(I) gives its components, and more equations cut it down to points"))
	}
	check(err)
}

func holdsAlgebraic(v value.Value) bool {
	var items []value.Value
	switch v := v.(type) {
	case *value.Dict:
		items = v.Values()
	default:
		items = rowsOf(v)
	}
	return slices.ContainsFunc(items, func(item value.Value) bool { _, ok := item.(*Algebraic); return ok })
}

// valuesAt is substitute for a point with algebraic coordinates.
func valuesAt(c *call) value.Value {
	f, values := c.arg("f").settled(), c.arg("values")
	if k := c.ring().Field(); k != field.QQ {
		panic(f.fail(value.RingError, "a polynomial over %s has no value at an algebraic number", k))
	}
	point := imagesOfVariables(values)
	one := func(item argument) value.Value {
		f, sum := item.polynomial(), value.Value(value.Int(0))
		for i := range f.Len() {
			term := value.Coefficient(f.Ring(), f.Coeff(i))
			for v, e := range f.Term(i) {
				if e > 0 && point[v] == nil {
					panic(values.fail(value.ValueError, "%s needs a value too, as an algebraic number cannot be a coefficient", f.Ring().Names()[v]))
				} else if e > 0 {
					term = value.Binary(c.th, "*", term, value.Binary(c.th, "^", point[v], value.Int(e)))
				}
			}
			sum = value.Binary(c.th, "+", sum, term)
		}
		return sum
	}
	if I, ok := f.value.(*Ideal); ok {
		f.value = polyList(c.th, I.Generators())
	}
	if value.CanIterate(f.value) {
		return value.NewList(each(f, one)...)
	}
	return one(f)
}

func init() {
	declare(onSolving, function{
		signature: "solve(I, complex=False)",
		summary: "The distinct solutions of a system with finitely many, as tuples in the order of the variables as written. " +
			"Over QQ they are the real ones, or with complex=True all; coordinates are rational or exact algebraic numbers. " +
			"Over a finite field they are those in that field.",
		example: "ring QQ[x, y]\nsolve(ideal(x^2 + y^2 - 4, x*y - y))",
		run:     solutions,
	}, function{
		signature: "count_solutions(I)",
		summary:   "The number of distinct solutions over the algebraic closure of the field. degree(I) counts them with their multiplicities.",
		example:   "ring QQ[x, y]\ncount_solutions(ideal(x^2 + 1, y^2))",
		run: func(c *call) value.Value {
			count, err := solve.Count(c.ctx, c.arg("I").ideal())
			checkFinite(c, err)
			return value.Int(count)
		},
	}, function{
		signature: "radical(I)",
		summary:   "The ideal of the polynomials that have a power in I: all that vanish on its solutions.",
		example:   "ring QQ[x, y, z]\nradical(ideal(x^2*y, y^2*z^3))",
		run:       func(c *call) value.Value { return &Ideal{must(solve.Radical(c.ctx, c.arg("I").ideal()))} },
	}, function{
		signature: "minimal_primes(I)",
		summary:   "A list of the prime ideals that are minimal over I, by decreasing dimension: the irreducible components of its solutions.",
		example:   "ring QQ[x, y, z]\nminimal_primes(ideal(x*z, y*z^2))",
		run: func(c *call) value.Value {
			primes := must(solve.MinimalPrimes(c.ctx, c.arg("I").ideal()))
			return value.NewList(value.Map(c.th, primes, func(P *groebner.Ideal) value.Value { return &Ideal{P} })...)
		},
	})
	overloadWhen(func(args value.Args) bool { return slices.ContainsFunc(args.Values, holdsAlgebraic) }, function{
		signature: "substitute(f, values)",
		summary:   "The exact value of a polynomial at a point with algebraic coordinates, or a list of the values of several.",
		example:   "ring QQ[x, y]\nsubstitute([x^2 + y^2, x + y], solve([x^2 - 2, y - 2x])[1])",
		run:       valuesAt,
	})
	archive.Register(archive.Codec[*Solutions]{
		Kind: "solutions",
		Write: func(w *archive.Writer, s *Solutions) {
			w.Ring(s.ring)
			w.Values(value.Items(w.Thread, s))
		},
		Read: func(r *archive.Reader) *Solutions {
			ring, points := r.Ring(), r.Values()
			for _, point := range points {
				coordinates, ok := point.(value.Tuple)
				r.Require(ok && len(coordinates) == ring.NumVars(), "a solution has a coordinate for each variable")
			}
			return newSolutions(ring, points)
		},
	})
}
