package value

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/display"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Poly is a polynomial. A term is one with a single summand whose coefficient is 1.
type Poly struct{ poly.Poly }

// Polynomial returns p as a value.
func Polynomial(p poly.Poly) Value { return Poly{p} }

// Term returns t as a value.
func Term(r *poly.Ring, t monomial.Term) Value { return Poly{r.FromTerm(t)} }

// Coefficient returns a number if c is rational, and otherwise a constant, which keeps its field.
func Coefficient(r *poly.Ring, c field.Element) Value {
	if r.Field().Characteristic() == 0 && c.IsNumber() {
		return Number{c}
	}
	return Poly{r.Constant(c)}
}

func (Poly) Type() string                { return "polynomial" }
func (p Poly) View(*Thread) display.View { return display.Polynomial(p.Poly) }

// Repr writes a long polynomial in pieces, between which it can be interrupted.
func (p Poly) Repr(th *Thread) string {
	if p.Len() <= 1 || isShort(p.Poly) {
		return p.String()
	}
	var text strings.Builder
	for i := range p.Len() {
		th.Poll()
		summand := p.Ring().FromSorted([]field.Element{p.Coeff(i)}, p.Term(i)).String()
		switch size, negative := strings.CutPrefix(summand, "-"); {
		case i == 0:
			text.WriteString(summand)
		case negative:
			text.WriteString(" - " + size)
		default:
			text.WriteString(" + " + size)
		}
		checkText(int64(text.Len()))
	}
	return text.String()
}

// isShort reports whether p has few terms, and only small integers for coefficients.
func isShort(p poly.Poly) bool {
	const mostTerms = 64
	for i := range p.Len() {
		if _, small := p.Coeff(i).Int64(); !small || i == mostTerms {
			return false
		}
	}
	return true
}

// SameRing stops the cell unless the rings are equal.
func SameRing(r, s *poly.Ring) {
	if err := r.Check(s); err != nil {
		panic(Errorf(RingError, "%v", err).
			WithHint("a value keeps its ring: run again the line that made it, or move it to the current ring with substitute(value)"))
	}
}

// AsPoly returns v in the ring r if it is a polynomial or a number. One of another ring stops the cell.
func AsPoly(r *poly.Ring, v Value) (poly.Poly, bool) {
	if p, ok := v.(Poly); ok {
		SameRing(r, p.Ring())
		return p.Poly, true
	}
	n, ok := AsNumber(v)
	if !ok {
		return poly.Poly{}, false
	}
	if small, ok := n.Int64(); ok {
		return r.Constant(r.Field().FromInt(small)), true
	}
	return r.Constant(Must(r.Field().FromRat(n.Rat()))), true
}

// Binary is arithmetic with polynomials and numbers.
func (p Poly) Binary(th *Thread, op string, left, right Value) Value {
	if op == "^" {
		return polynomialPower(th, left, right)
	}
	f, leftOK := AsPoly(p.Ring(), left)
	g, rightOK := AsPoly(p.Ring(), right)
	if !leftOK || !rightOK {
		return nil
	}
	switch op {
	case "+":
		return Poly{addPolynomials(th, f, g)}
	case "-":
		return Poly{addPolynomials(th, f, g.Neg())}
	case "*":
		return Poly{Must(f.Mul(th.Ctx, g))}
	case "/", "//", "%":
		return divide(th, op, f, g)
	}
	return nil
}

func divide(th *Thread, op string, f, g poly.Poly) Value {
	r := f.Ring()
	if g.IsZero() {
		if r.Field().Characteristic() == 0 {
			Check(field.ErrDivisionByZero)
		}
		Fail(ZeroDivisionError, "division by zero: the denominator is 0 in %s", r.Field())
	}
	if c, ok := g.AsConstant(); ok && op != "%" {
		return Poly{Must(f.Mul(th.Ctx, r.Constant(Must(r.Field().Inv(c)))))}
	}
	division := Must(groebner.Divide(th.Ctx, f, []poly.Poly{g}, nil))
	if op == "%" {
		return Poly{division.Remainder}
	}
	if op == "/" && !division.Remainder.IsZero() {
		panic(Errorf(ValueError, "%s does not divide %s", Brief(th, Poly{g}), Brief(th, Poly{f})).
			WithHint("for the quotient and the remainder, use // and %% or divide(f, [g])"))
	}
	return Poly{division.Quotients[0]}
}

func polynomialPower(th *Thread, left, right Value) Value {
	exponent, ok := AsNumber(right)
	if !ok {
		return nil
	}
	if base, ok := AsNumber(left); ok {
		result := power(base, exponent)
		if p, ok := left.(Poly); ok {
			return Poly{p.Ring().Constant(result.Element)}
		}
		return result
	}
	base, ok := left.(Poly)
	if !ok {
		return nil
	}
	n, isInt := AsInt(exponent)
	if c, constant := base.AsConstant(); constant && isInt {
		switch f := base.Ring().Field(); {
		case c.IsNumber():
			return Poly{base.Ring().Constant(residuePower(f, c, exponent.Rat().Num()))}
		case f.Order() > 0: // the units are a group of one element fewer
			return Poly{base.Ring().Constant(f.Pow(c, new(big.Int).Mod(exponent.Rat().Num(), big.NewInt(f.Order()-1)).Int64()))}
		case n < 0:
			base, n = Poly{base.Ring().Constant(Must(f.Inv(c)))}, -n
		}
	}
	if !isInt || n < 0 {
		panic(Errorf(ValueError, "the exponent of a polynomial must be an integer from 0 up, and this is %s", Brief(th, right)))
	}
	return Poly{Must(base.Pow(th.Ctx, n))}
}

func residuePower(f field.Field, c field.Element, n *big.Int) field.Element {
	power := new(big.Int).Exp(c.Rat().Num(), n, big.NewInt(f.Characteristic()))
	if power == nil {
		Check(field.ErrDivisionByZero)
	}
	return f.FromInt(power.Int64())
}

// Equal takes a number modulo p where that has a meaning. Constants belong to their field alone.
func (p Poly) Equal(_ *Thread, other Value) bool {
	c, constant := p.AsConstant()
	if q, ok := other.(Poly); ok {
		if d, ok := q.AsConstant(); ok && constant && shareField(p, q, c.IsNumber() || d.IsNumber()) {
			return c.Equal(d)
		}
		SameRing(p.Ring(), q.Ring())
		return p.Poly.Equal(q.Poly)
	}
	n, ok := AsNumber(other)
	if !ok || !constant {
		return false
	}
	d, err := p.Ring().Field().FromRat(n.Rat())
	return err == nil && c.Equal(d)
}

// shareField reports whether two constants can be compared. A number lies in every field over its prime field.
func shareField(p, q Poly, oneIsNumber bool) bool {
	f, g := p.Ring().Field(), q.Ring().Field()
	return f == g || oneIsNumber && f.Base() == g.Base()
}

// Symbols returns the names that a ring binds: its variables, and then its field's parameters or generator.
func Symbols(r *poly.Ring) []string {
	if others := r.Field().Names(); len(others) > 0 {
		return slices.Concat(r.Names(), others)
	}
	return r.Names()
}

// Symbol returns the value of the i-th of the [Symbols].
func Symbol(r *poly.Ring, i int) Poly {
	if i < r.NumVars() {
		return Poly{r.Variable(i)}
	}
	return Poly{r.Constant(r.Field().Generator(i - r.NumVars()))}
}

// Ring is a polynomial ring.
type Ring struct{ R *poly.Ring }

func (Ring) Type() string                { return "ring" }
func (r Ring) Repr(*Thread) string       { return r.R.String() }
func (r Ring) View(*Thread) display.View { return display.Ring(r.R) }
func (r Ring) Ring() *poly.Ring          { return r.R }
func (r Ring) Hash(*Thread) uint64       { return hashText(r.R.String()) }

// Contains reports whether item is a polynomial of the ring, or a number.
func (r Ring) Contains(_ *Thread, item Value) bool {
	p, ok := item.(Poly)
	return ok && p.Ring().Equal(r.R) || !ok && IsArithmetic(item)
}

func (r Ring) Equal(_ *Thread, other Value) bool {
	s, ok := other.(Ring)
	return ok && r.R.Equal(s.R)
}

// Field is a field of coefficients.
type Field struct{ field.Field }

func (Field) Type() string          { return "field" }
func (f Field) Repr(*Thread) string { return f.String() }

// Order is a term order.
type Order struct{ monomial.Order }

func (Order) Type() string          { return "term order" }
func (o Order) Repr(*Thread) string { return o.String() }
func (o Order) Hash(*Thread) uint64 { return hashText(o.String()) }

func (o Order) Equal(_ *Thread, other Value) bool {
	p, ok := other.(Order)
	return ok && o.Order.Equal(p.Order)
}

// RingOf returns the ring of v or of its first item that has one, or nil.
func RingOf(th *Thread, v Value) *poly.Ring {
	var items []Value
	switch v := v.(type) {
	case InRing:
		return v.Ring()
	case Tuple:
		items = v
	case *List:
		items = v.Items
	case *Set:
		items = v.members
	case *Dict:
		items = append(v.Keys(), v.Values()...)
	}
	th.descend()
	defer th.ascend()
	for _, item := range items {
		if r := RingOf(th, item); r != nil {
			return r
		}
	}
	return nil
}

// SplitIndex cuts a name such as x12 into x and 12; ok is false if it ends in no index.
func SplitIndex(name string) (stem string, index int, ok bool) {
	stem = strings.TrimRight(name, "0123456789")
	index, err := strconv.Atoi(name[len(stem):])
	return stem, index, err == nil && strconv.Itoa(index) == name[len(stem):]
}

// orderNames are the names of the term orders here, in Sage, Singular, Macaulay2 and Maple.
var orderNames = map[string]monomial.Order{
	"lex": monomial.Lex, "lp": monomial.Lex, "Lex": monomial.Lex, "plex": monomial.Lex,
	"grlex": monomial.GrLex, "deglex": monomial.GrLex, "Dp": monomial.GrLex, "GLex": monomial.GrLex,
	"grevlex": monomial.GRevLex, "degrevlex": monomial.GRevLex, "dp": monomial.GRevLex, "GRevLex": monomial.GRevLex, "tdeg": monomial.GRevLex,
}

// AsOrder returns v if it is a term order, or a string that names one.
func AsOrder(v Value) (monomial.Order, bool) {
	if name, ok := v.(String); ok {
		order, known := orderNames[string(name)]
		return order, known
	}
	order, ok := v.(Order)
	return order.Order, ok
}

// addPolynomials can be interrupted, for a sum of rational functions can take long.
func addPolynomials(th *Thread, f, g poly.Poly) poly.Poly {
	return Must(f.Ring().Sum(th.Ctx, []poly.Poly{f, g}))
}
