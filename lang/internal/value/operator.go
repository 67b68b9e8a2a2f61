package value

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/internal/pages"
	"github.com/starbar-kernel/starbar/lang/internal/memory"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Binary returns a op b, for any operator but a comparison.
func Binary(th *Thread, op string, a, b Value) Value {
	th.Poll()
	if result := binary(th, op, a, b); result != nil {
		return result
	}
	err := Errorf(TypeError, "%s has no meaning between %s and %s", op, Article(a), Article(b))
	if _, ok := a.(Callable); ok {
		err.Hint = "a function takes its arguments in round brackets"
	} else if _, ok := a.(Ring); ok && op == "/" {
		err.Hint = "there are no quotient rings: f % I is the normal form, and dim, degree and escalier of I describe R/I"
	} else if _, ok := b.(Ring); ok && op == "*" {
		err.Hint = "for the ideal that they generate, write ideal(f, g)"
	} else if _, ok := a.(String); ok {
		err.Hint = `to put a value in a string, write f"… {value}"`
	}
	panic(err)
}

func binary(th *Thread, op string, a, b Value) Value {
	if x, ok := plainNumber(a); ok {
		if y, ok := plainNumber(b); ok {
			return logicOrArithmetic(op, a, b, x, y)
		}
	}
	for _, v := range [...]Value{a, b} {
		if operand, ok := v.(Operand); ok {
			if result := operand.Binary(th, op, a, b); result != nil {
				return result
			}
		}
	}
	switch op {
	case "+":
		return concatenate(th, a, b)
	case "*":
		if result := repeat(th, a, b); result != nil {
			return result
		}
		return repeat(th, b, a)
	}
	return nil
}

func plainNumber(v Value) (Number, bool) {
	if _, ok := v.(Poly); ok {
		return Number{}, false
	}
	return AsNumber(v)
}

func logicOrArithmetic(op string, a, b Value, x, y Number) Value {
	if op != "|" && op != "&" {
		return arithmetic(op, x, y)
	}
	p, leftOK := a.(Bool)
	q, rightOK := b.(Bool)
	switch {
	case !leftOK || !rightOK:
		return nil
	case op == "|":
		return p || q
	}
	return p && q
}

func concatenate(th *Thread, a, b Value) Value {
	switch a := a.(type) {
	case String:
		if b, ok := b.(String); ok {
			th.ReserveText(int64(len(a) + len(b)))
			return a + b
		}
	case Tuple:
		if b, ok := b.(Tuple); ok {
			return Tuple(concat(th, a, b))
		}
	case *List:
		if b, ok := b.(*List); ok {
			return &List{Items: concat(th, a.Items, b.Items)}
		}
	}
	return nil
}

func concat(th *Thread, parts ...[]Value) []Value {
	var count int64
	for _, part := range parts {
		count += int64(len(part))
	}
	th.ReserveItems(count)
	return slices.Concat(parts...)
}

func repeat(th *Thread, v, times Value) Value {
	n, ok := AsInt(times)
	if !ok {
		return nil
	}
	n = min(max(n, 0), MaxText+1) // so that the products below cannot overflow
	repeated := func(items []Value) (all []Value) {
		count := n * int64(len(items))
		th.ReserveItems(count)
		memory.Fill(count*bytesPerItem, func() {
			all = make([]Value, count)
			pages.Populate(all)
			for done := copy(all, items); done < len(all); { // in short steps, between which the collector can stop the thread
				done += copy(all[done:], all[:min(done, len(items)*(1+4096/len(items)))])
			}
		})
		return all
	}
	switch v := v.(type) {
	case String:
		th.ReserveText(n * int64(len(v)))
		return String(strings.Repeat(string(v), int(n)))
	case Tuple:
		return Tuple(repeated(v))
	case *List:
		return &List{Items: repeated(v.Items)}
	}
	return nil
}

// InPlace does a op= b, and returns what a then is. As in Python, a list or a set itself grows.
func InPlace(th *Thread, op string, a, b Value) Value {
	switch a := a.(type) {
	case *List:
		if op == "+" && CanIterate(b) {
			a.WillChange(a)
			more := Items(th, b)
			th.ReserveItems(int64(len(a.Items) + len(more)))
			a.Items = append(a.Items, more...)
			return a
		}
	case *Set:
		if other, ok := b.(*Set); ok && !a.frozen.Load() && (op == "|" || op == "-" || op == "&") {
			a.update(th, op, other)
			return a
		}
	}
	return Binary(th, op, a, b)
}

func (s *Set) update(th *Thread, op string, other *Set) {
	changes := other.Members()
	if op == "&" {
		changes = s.filter(th, other, false)
	}
	for _, member := range changes {
		th.Poll()
		if op == "|" {
			s.Add(th, member)
		} else {
			s.Remove(th, member)
		}
	}
}

// Negate returns −v.
func Negate(th *Thread, v Value) Value {
	switch v := v.(type) {
	case Poly:
		return Poly{v.Neg()}
	case Infinity:
		return -v
	case Operand:
		if negative := v.Binary(th, "*", Int(-1), v); negative != nil {
			return negative
		}
	}
	n, ok := AsNumber(v)
	if !ok {
		Fail(TypeError, "%s has no sign", Article(v))
	}
	return n.Neg()
}

// IsArithmetic reports whether v is a number or a polynomial.
func IsArithmetic(v Value) bool {
	switch v.(type) {
	case Number, Poly:
		return true
	}
	return false
}

// Summation adds values from left to right. It adds polynomials in balanced
// pairs, since a long sum would otherwise take quadratic time.
type Summation struct {
	total   Value
	small   int64       // to be added to total, which is then an integer
	pending []poly.Poly // to be added to total, which is then a Poly; each is under half the one before
	terms   []poly.Poly // likewise, but of one term each, which are quicker to add many at a time
}

const termsAtATime = 512

// Sum starts a sum.
func Sum(first Value) Summation { return Summation{total: first} }

// Add adds v if op is +, and subtracts it if op is -.
func (s *Summation) Add(th *Thread, op string, v Value) {
	if n, ok := Unbox(v); ok && op == "+" && IsSmall(s.small+n) {
		if _, isSmall := Unbox(s.total); isSmall {
			s.small += n
			return
		}
	}
	total, ok := s.total.(Poly)
	if !ok || !IsArithmetic(v) {
		s.total = Binary(th, op, s.Total(th), v)
		return
	}
	p, _ := AsPoly(total.Ring(), v)
	if op == "-" {
		p = p.Neg()
	}
	if p.Len() == 1 {
		if s.terms = append(s.terms, p); len(s.terms) < termsAtATime {
			return
		}
		p, s.terms = Must(p.Ring().Sum(th.Ctx, s.terms)), s.terms[:0]
	}
	for last := len(s.pending) - 1; last >= 0 && s.pending[last].Len() <= 2*p.Len(); last-- {
		th.Poll()
		p, s.pending = addPolynomials(th, p, s.pending[last]), s.pending[:last]
	}
	s.pending = append(s.pending, p)
}

// Total returns the sum so far.
func (s *Summation) Total(th *Thread) Value {
	if s.small != 0 {
		s.total, s.small = arithmetic("+", s.total.(Number), Int(s.small)), 0
	}
	if len(s.pending)+len(s.terms) > 0 {
		total := s.total.(Poly)
		if len(s.terms) > 0 {
			s.pending, s.terms = append(s.pending, Must(total.Ring().Sum(th.Ctx, s.terms))), nil
		}
		s.total, s.pending = Poly{Must(total.Ring().Sum(th.Ctx, append(s.pending, total.Poly)))}, nil
	}
	return s.total
}
