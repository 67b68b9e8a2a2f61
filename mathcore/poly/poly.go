package poly

import (
	"slices"
	"strings"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/summand"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Poly is an immutable polynomial. Make one through its Ring.
type Poly struct {
	ring      *Ring
	exponents []int32 // the terms, one after another
	coeffs    []field.Element
	compact   *compact // if not nil, it picks the terms from exponents, and stands for coeffs
}

// one is shared by all terms, of which there can be millions.
var one = []field.Element{field.QQ.FromInt(1)}

// Zero returns the polynomial with no terms.
func (r *Ring) Zero() Poly { return Poly{ring: r} }

// Constant returns c as a polynomial.
func (r *Ring) Constant(c field.Element) Poly {
	return r.FromTerm(make(monomial.Term, r.NumVars())).Scale(c)
}

// Variable returns the i-th variable as written.
func (r *Ring) Variable(i int) Poly { return r.FromTerm(monomial.Variable(r.NumVars(), i)) }

// FromTerm returns t with coefficient 1. It keeps t.
func (r *Ring) FromTerm(t monomial.Term) Poly { return Poly{r, t, one, nil} }

// FromTerms returns the sum of coeffs[i]·terms[i]. Terms may repeat and come in any order.
func (r *Ring) FromTerms(coeffs []field.Element, terms []monomial.Term) Poly {
	order := make([]int, len(terms))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return r.compare(terms[j], terms[i]) })
	sum := r.withRoom(len(terms))
	for _, i := range order {
		sum.accumulate(coeffs[i], terms[i])
	}
	return sum
}

// FromSorted is FromTerms without the work, for an algorithm that already has
// distinct terms from the largest down, their exponents one after another, and
// no zero coefficient. It keeps both slices.
func (r *Ring) FromSorted(coeffs []field.Element, exponents []int32) Poly {
	return Poly{r, exponents, coeffs, nil}
}

func (r *Ring) withRoom(terms int) Poly {
	return Poly{r, make([]int32, 0, terms*r.NumVars()), make([]field.Element, 0, terms), nil}
}

func (p *Poly) push(c field.Element, t monomial.Term) {
	if !c.IsZero() {
		p.coeffs, p.exponents = append(p.coeffs, c), append(p.exponents, t...)
	}
}

// accumulate adds c·t to a polynomial under construction, whose last term is at least t.
func (p *Poly) accumulate(c field.Element, t monomial.Term) {
	if last := p.Len() - 1; last >= 0 && t.Equal(p.Term(last)) {
		c = p.ring.field.Add(c, p.coeffs[last])
		p.coeffs, p.exponents = p.coeffs[:last], p.exponents[:last*len(t)]
	}
	p.push(c, t)
}

// Ring returns the ring that p belongs to.
func (p Poly) Ring() *Ring { return p.ring }

// Len returns the number of terms.
func (p Poly) Len() int {
	if p.compact != nil {
		return len(p.compact.places)
	}
	return len(p.coeffs)
}

// IsZero reports whether p has no terms.
func (p Poly) IsZero() bool { return p.Len() == 0 }

// Term returns the i-th largest term, counting from 0: Term(0) is the leading one.
func (p Poly) Term(i int) monomial.Term {
	n := p.ring.NumVars()
	if p.compact != nil {
		i = int(p.compact.places[i])
	}
	return p.exponents[i*n : (i+1)*n : (i+1)*n]
}

// Coeff returns the coefficient of Term(i).
func (p Poly) Coeff(i int) field.Element {
	if p.compact != nil {
		return p.compact.coeff(i)
	}
	return p.coeffs[i]
}

// Tail returns p without its leading term; p must not be zero.
func (p Poly) Tail() Poly {
	if p.compact != nil {
		return p.ring.FromResidues(p.exponents, p.compact.places[1:], p.compact.residues[1:])
	}
	return Poly{p.ring, p.exponents[p.ring.NumVars():], p.coeffs[1:], nil}
}

// AsTerm returns p's only term, if p is one term with coefficient 1.
func (p Poly) AsTerm() (monomial.Term, bool) {
	if p.Len() != 1 || !p.coeffs[0].IsOne() {
		return nil, false
	}
	return p.Term(0), true
}

// AsConstant returns p's value, if it has no variables.
func (p Poly) AsConstant() (field.Element, bool) {
	if p.IsZero() {
		return field.Element{}, true
	}
	return p.Coeff(0), p.Term(0).IsOne()
}

// Degree returns the largest degree of a term, or −1 for zero.
func (p Poly) Degree() int64 {
	degree := int64(-1)
	for i := range p.Len() {
		degree = max(degree, p.Term(i).Degree())
	}
	return degree
}

// Equal reports whether p and q are the same polynomial of equal rings.
func (p Poly) Equal(q Poly) bool {
	if p.Len() != q.Len() {
		return false
	}
	p, q = p.plain(), q.plain()
	return slices.Equal(p.exponents, q.exponents) && slices.EqualFunc(p.coeffs, q.coeffs, field.Element.Equal) && p.ring.Equal(q.ring)
}

// In returns p in a ring with the same field and number of variables, sorted by that ring's order.
func (p Poly) In(r *Ring) Poly {
	if p.Len() <= 1 || r.Equal(p.ring) {
		p.ring = r
		return p
	}
	p = p.plain()
	terms := make([]monomial.Term, p.Len())
	for i := range terms {
		terms[i] = p.Term(i)
	}
	return r.FromTerms(p.coeffs, terms)
}

// String writes p as in x^2*y - 1/2*z + 3, or (a + 1)*x - a/(b + 1)*y.
func (p Poly) String() string {
	if c, constant := p.AsConstant(); constant && (c.IsZero() || !c.IsNumber()) {
		return c.String()
	}
	var b strings.Builder
	for i := range p.Len() {
		summand.Write(&b, factorText(p.ring.field, p.Coeff(i)), p.Term(i), p.ring.names)
	}
	return b.String()
}

// factorText writes c so that a term can follow it, with any minus sign first.
func factorText(f field.Field, c field.Element) string {
	if c.IsNumber() {
		return f.Signed(c).RatString()
	}
	switch text := c.String(); {
	case !strings.Contains(text, " ") || strings.Contains(text, "/"):
		return text
	case text[0] == '-':
		return "-(" + f.Neg(c).String() + ")"
	default:
		return "(" + text + ")"
	}
}
