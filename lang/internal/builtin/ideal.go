package builtin

import (
	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Ideal is an ideal of a polynomial ring.
type Ideal struct{ *groebner.Ideal }

func (*Ideal) Type() string                      { return "ideal" }
func (I *Ideal) Repr(th *value.Thread) string    { return idealText(th, I.Generators()) }
func (I *Ideal) View(*value.Thread) display.View { return display.Ideal(I.Ideal) }

func idealText(th *value.Thread, generators []poly.Poly) string {
	if len(generators) == 0 {
		return "ideal(0)"
	}
	return value.Join(th, "ideal(", polyList(th, generators).Items, ")")
}

func (I *Ideal) Equal(th *value.Thread, other value.Value) bool {
	J, ok := other.(*Ideal)
	if ok {
		value.SameRing(I.Ring(), J.Ring())
	}
	return ok && must(I.Ideal.Equal(th.Ctx, J.Ideal))
}

// Hash lets ideals be members of sets: equal ones have one reduced basis.
func (I *Ideal) Hash(th *value.Thread) uint64 {
	return (&Basis{must(I.Basis(th.Ctx, monomial.GRevLex))}).Hash(th)
}

func (I *Ideal) Contains(th *value.Thread, item value.Value) bool {
	f, ok := value.AsPoly(I.Ring(), item)
	if !ok {
		panic(value.Errorf(value.TypeError, "only a polynomial can be in an ideal, not %s", value.Article(item)).WithHint("for two ideals, write I <= J"))
	}
	return must(I.Ideal.Contains(th.Ctx, f))
}

// Binary takes a polynomial for the ideal that it generates.
func (I *Ideal) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	if n, ok := value.AsInt(right); op == "^" && ok && n >= 0 {
		return &Ideal{must(I.Power(th.Ctx, n))}
	}
	if op == "%" {
		return remainder(th, left, right)
	}
	a, b := I.operand(left), I.operand(right)
	if a == nil || b == nil {
		return nil
	}
	switch op {
	case "+":
		return &Ideal{must(a.Sum(b))}
	case "*":
		return &Ideal{must(a.Product(th.Ctx, b))}
	case "&":
		return &Ideal{must(a.Intersect(th.Ctx, b))}
	case "<=":
		return value.Bool(must(b.Includes(th.Ctx, a)))
	}
	return nil
}

func (I *Ideal) operand(v value.Value) *groebner.Ideal {
	if J, ok := v.(*Ideal); ok {
		value.SameRing(I.Ring(), J.Ring())
		return J.Ideal
	}
	if f, ok := value.AsPoly(I.Ring(), v); ok {
		return groebner.NewIdeal(I.Ring(), []poly.Poly{f})
	}
	return nil
}

// ideal returns an ideal, or the one that a basis, a polynomial or a collection of them generates.
func (a argument) ideal() *groebner.Ideal {
	var I *groebner.Ideal
	switch v := a.value.(type) {
	case *Ideal:
		I = v.Ideal
	case *Basis:
		I = v.Ideal()
	case *InvolutiveBasis:
		I = v.Reduced().Ideal()
	case value.Number, value.Poly:
		return groebner.NewIdeal(a.c.ring(), []poly.Poly{a.polynomial()})
	case value.Sequence, value.Iterable:
		generators := a.settled().polynomials()
		return groebner.NewIdeal(a.c.ring(), generators)
	default:
		panic(a.mustBe("an ideal"))
	}
	value.SameRing(a.c.ring(), I.Ring())
	return I
}

// initial returns the minimal generators, by increasing lex, of the initial ideal: that
// of a basis for its own order, and that of an ideal for its ring's.
func (a argument) initial() []monomial.Term {
	switch a.value.(type) {
	case *Basis, *InvolutiveBasis:
		return a.basis().Leading()
	}
	I := a.ideal()
	return must(I.Initial(a.c.ctx, I.Ring().Order()))
}

func init() {
	declare(onIdeals, function{
		signature: "ideal(*generators)",
		summary: "The ideal of some polynomials, or of a collection of them; ⟨f, g⟩ is the same. It remembers its bases. " +
			"Ideals have f in I, I == J, I <= J, I + J, I * J, I & J, I^n and the normal form f % I.",
		example: "ring QQ[x, y]\nx^3 - y^3 in ideal(x - y)",
		run: func(c *call) value.Value {
			generators := c.arg("generators").spread()
			if items, ok := generators.value.(value.Tuple); ok && len(items) == 1 {
				generators.value = items[0]
			}
			return &Ideal{generators.ideal()}
		},
	}, function{
		signature: "initial_ideal(I, order=None)",
		summary:   "The ideal of the leading terms of all members of I, for the ring's order or another. That of a basis is for the basis's own marks.",
		example:   "ring QQ[x, y]\ninitial_ideal(ideal(x^2 - y, x*y - 1), lex)",
		run: func(c *call) value.Value {
			var generators []poly.Poly
			for _, t := range basisForOrder(c).Leading() {
				generators = append(generators, c.ring().FromTerm(t))
			}
			return &Ideal{groebner.NewIdeal(c.ring(), generators)}
		},
	}, function{
		signature: "eliminate(I, variables)",
		summary:   "The ideal, in the same ring, of the members of I that are free of a variable or a list of variables.",
		example:   "ring QQ[t, x, y]\neliminate(ideal(x - t^2, y - t^3), [t])",
		run: func(c *call) value.Value {
			I, variables := c.arg("I").ideal(), c.arg("variables")
			if value.IsArithmetic(variables.value) {
				variables.value = value.Tuple{variables.value}
			}
			return &Ideal{must(I.Eliminate(c.ctx, each(variables, argument.variable)))}
		},
	}, function{
		signature: "intersect(*ideals)",
		summary:   "The intersection of some ideals, or of a list of them.",
		example:   "ring QQ[x, y]\nintersect(ideal(x, y), ideal(x - 1, y))",
		run: func(c *call) value.Value {
			ideals := each(c.arg("ideals").spread().settled(), argument.ideal)
			meet := groebner.NewIdeal(c.ring(), []poly.Poly{c.ring().Constant(field.QQ.FromInt(1))})
			if len(ideals) > 0 {
				meet, ideals = ideals[0], ideals[1:]
			}
			for _, I := range ideals {
				meet = must(meet.Intersect(c.ctx, I))
			}
			return &Ideal{meet}
		},
	}, function{
		signature: "quotient(I, J)",
		summary:   "I : J, the polynomials whose product with every member of J is in I. J may be one polynomial.",
		example:   "ring QQ[x, y]\nquotient(ideal(x^2*y, x*y^2), x)",
		run:       func(c *call) value.Value { return &Ideal{must(c.arg("I").ideal().Quotient(c.ctx, c.arg("J").ideal()))} },
	}, function{
		signature: "saturate(I, J)",
		summary:   "I : J^∞, the union of the quotients of I by the powers of J. J may be one polynomial.",
		example:   "ring QQ[x, y]\nsaturate(ideal(x^2*y, x*y^2), x)",
		run:       func(c *call) value.Value { return &Ideal{must(c.arg("I").ideal().Saturate(c.ctx, c.arg("J").ideal()))} },
	}, function{
		signature: "vanishing_ideal(points)",
		summary:   "The ideal of the polynomials of the current ring that are zero at each of the points.",
		example:   "ring QQ[x, y]\nvanishing_ideal([(0, 0), (1, 1), (2, 4)])",
		run: func(c *call) value.Value {
			points := each(c.arg("points"), func(point argument) []field.Element { return each(point, argument.element) })
			I, err := groebner.Vanishing(c.ctx, c.ring(), points)
			c.arg("points").check(err)
			return &Ideal{I}
		},
	})
}
