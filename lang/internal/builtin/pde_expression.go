package builtin

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/pde"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Differential is a linear expression in unknown functions and their derivatives.
type Differential struct{ pde.Expression }

func (Differential) Type() string { return "differential expression" }
func (e Differential) View(*value.Thread) display.View {
	return display.DifferentialExpression(e.Expression)
}

// Repr reads back where each unknown is bound to its own name. A denominator follows its derivative, as 1/x alone is no value.
func (e Differential) Repr(th *value.Thread) string {
	k := must(pde.CoefficientField(e.Ring()))
	var source strings.Builder
	for i, s := range e.Summands() {
		th.ReserveText(int64(source.Len()))
		numerator, denominator := poly.Fraction(k, s.Coeff)
		sign := " + "
		if numerator.Coeff(0).Compare(field.Element{}) < 0 {
			sign, numerator = " - ", numerator.Neg()
		}
		if i == 0 {
			sign = strings.Trim(sign, " +")
		}
		source.WriteString(sign)
		if above := value.Polynomial(numerator).Repr(th); numerator.Len() > 1 {
			source.WriteString("(" + above + ")*")
		} else if above != "1" {
			source.WriteString(above + "*")
		}
		source.WriteString(derivativeSource(e.Ring(), s.Derivative))
		if below := value.Polynomial(denominator).Repr(th); strings.ContainsAny(below, " */") {
			source.WriteString("/(" + below + ")")
		} else if below != "1" {
			source.WriteString("/" + below)
		}
	}
	if e.IsZero() {
		return "0"
	}
	return source.String()
}

// derivativeSource writes u_xxy where that is short and can be read in only one way.
func derivativeSource(r *poly.Ring, d pde.Derivative) string {
	const longestSubscript = 8
	if d.Term.IsOne() {
		return d.Unknown
	}
	source := d.Unknown
	if d.Term.Degree() <= longestSubscript && !slices.ContainsFunc(r.Names(), func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		source += "_"
		for v, times := range d.Term {
			source += strings.Repeat(r.Names()[v], int(times))
		}
		return source
	}
	for v, times := range d.Term {
		if times == 1 {
			source = fmt.Sprintf("diff(%s, %s)", source, r.Names()[v])
		} else if times > 1 {
			source = fmt.Sprintf("diff(%s, %s, %d)", source, r.Names()[v], times)
		}
	}
	return source
}

func (e Differential) Equal(th *value.Thread, other value.Value) bool {
	f, ok := other.(Differential)
	if !ok {
		return e.IsZero() && value.IsArithmetic(other) && !value.Truth(other)
	}
	value.SameRing(e.Ring(), f.Ring())
	return e.Expression.Equal(f.Expression)
}

func (e Differential) Hash(th *value.Thread) uint64 { return value.Hash(th, value.String(e.Repr(th))) }

// Derivative is never zero, as the highest derivative keeps its coefficient.
func (e Differential) Derivative(th *value.Thread, variable int) value.Differentiable {
	return Differential{must(e.Differentiate(th.Ctx, variable))}
}

// differentialValue makes zero the ring's own, which equals and hashes as 0 does.
func differentialValue(e pde.Expression) value.Value {
	if e.IsZero() {
		return value.Polynomial(e.Ring().Zero())
	}
	return Differential{e}
}

func (e Differential) Binary(th *value.Thread, op string, left, right value.Value) value.Value {
	r := e.Ring()
	a, leftIsUnknown := left.(Differential)
	b, rightIsUnknown := right.(Differential)
	other := right
	if !leftIsUnknown {
		other = left
	}
	c, isCoefficient := value.AsPoly(r, other)
	one := r.Constant(r.Field().FromInt(1))
	switch both := leftIsUnknown && rightIsUnknown; {
	case !both && !isCoefficient, op == "<=":
		return nil
	case op == "-":
		return value.Binary(th, "+", left, value.Binary(th, "*", value.Int(-1), right))
	case op == "+" && both:
		value.SameRing(a.Ring(), b.Ring())
		return differentialValue(must(a.Add(th.Ctx, b.Expression)))
	case op == "+" && c.IsZero(), op == "^" && !rightIsUnknown && c.Equal(one):
		return e
	case op == "+":
		panic(value.Errorf(value.ValueError, "every summand needs an unknown function, and %s has none", value.Brief(th, other)).
			WithHint("for a right-hand side, solve the rest and see compatibility_conditions; or make it an unknown too"))
	case op == "*" && !both:
		return differentialValue(must(e.Scale(th.Ctx, c, one)))
	case op == "/" && !rightIsUnknown:
		return differentialValue(must(e.Scale(th.Ctx, one, c)))
	case op == "*", op == "/", op == "^":
		panic(value.Errorf(value.ValueError, "this is not linear in the unknown functions").
			WithHint("a derivative can only be multiplied or divided by a polynomial in the variables"))
	}
	return nil
}

// differential returns an expression in unknown functions, or zero.
func (a argument) differential() pde.Expression {
	if e, ok := a.value.(Differential); ok {
		value.SameRing(a.c.ring(), e.Ring())
		return e.Expression
	}
	if _, isComparison := a.value.(value.Bool); isComparison {
		panic(a.fail(value.TypeError, "== compares, and gives no equation").WithHint("write left - right, which is set to zero"))
	}
	if !value.IsArithmetic(a.value) || value.Truth(a.value) {
		panic(a.mustBe("an expression in unknown functions").WithHint(`u = unknown("u") makes one, and u_xy is its derivative`))
	}
	return must(pde.FromSummands(a.c.ctx, a.c.ring(), nil))
}

// unknownName takes an unknown function or a name for one.
func (a argument) unknownName() string {
	if name, ok := a.value.(value.String); ok {
		first, _ := utf8.DecodeRuneInString(string(name))
		if !unicode.IsLetter(first) || strings.ContainsFunc(string(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
			panic(a.fail(value.ValueError, "the name of an unknown function is a letter, and then letters or digits"))
		}
		if r := a.c.ring(); slices.Contains(r.Names(), string(name)) || slices.Contains(r.Field().Names(), string(name)) {
			panic(a.fail(value.ValueError, "%s is already a variable or parameter of %s", string(name), r))
		}
		return string(name)
	}
	if summands := a.differential().Summands(); len(summands) == 1 && summands[0].Term.IsOne() && summands[0].Coeff.IsOne() {
		return summands[0].Unknown
	}
	panic(a.mustBe("an unknown function itself"))
}

func derivativeList(th *value.Thread, r *poly.Ring, derivatives []pde.Derivative) *value.List {
	return value.ListOf(th, derivatives, func(d pde.Derivative) value.Value { return Differential{must(pde.Of(r, d))} })
}

// substituteUnknowns gives the unknowns either all polynomials, or some of them other expressions.
func substituteUnknowns(c *call) value.Value {
	values := c.arg("values")
	given := as[*value.Dict](values, "a dict from unknown functions")
	polynomials, expressions := map[string]poly.Poly{}, map[string]pde.Expression{}
	for i, key := range given.Keys() {
		name, image := argument{c, values.param, key, true}.unknownName(), argument{c, values.param, given.Values()[i], true}
		if _, ok := image.value.(Differential); ok || !value.Truth(image.value) {
			expressions[name] = image.differential()
		}
		if _, ok := image.value.(Differential); !ok {
			polynomials[name] = image.polynomial()
		}
	}
	one := func(a argument) value.Value {
		if len(expressions) == given.Len() {
			return differentialValue(must(a.differential().Substitute(c.ctx, expressions)))
		}
		result, err := a.differential().Apply(c.ctx, polynomials)
		values.check(err)
		return numberOrPolynomial(result)
	}
	if f := c.arg("f"); value.CanIterate(f.value) {
		return value.NewList(each(f, one)...)
	}
	return one(c.arg("f"))
}

func init() {
	declare(onPDEs, function{
		signature: "unknown(name)",
		summary: "An unknown function of the current ring's variables. If u holds it, then u_xy, u_{xy}, \\partial_x \\partial_y u and " +
			"diff(diff(u, x), y) are the same derivative. Derivatives can be added, and multiplied and divided by polynomials.",
		example: "ring QQ[x, y]\nu = unknown(\"u\")\ndiff(u_x/y + x*u, y)",
		run: func(c *call) value.Value {
			return Differential{must(pde.Unknown(c.currentRing(), c.arg("name").unknownName()))}
		},
	})
	overloadWhen(func(args value.Args) bool {
		return slices.ContainsFunc(args.Values, func(v value.Value) bool {
			given, ok := v.(*value.Dict)
			return ok && slices.ContainsFunc(given.Keys(), func(key value.Value) bool { _, ok := key.(Differential); return ok })
		})
	}, function{
		signature: "substitute(f, values)",
		summary:   "An expression in unknown functions, or a list for a system, with polynomials or other such expressions in place of the unknowns.",
		example:   "ring QQ[x, y]\nu = unknown(\"u\")\nsubstitute(u_xx + u_yy, {u: x^3 - 3x*y^2}), substitute(u_xx, {u: x*u})",
		run:       substituteUnknowns,
	})
}
