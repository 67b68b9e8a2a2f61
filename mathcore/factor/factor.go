// Package factor writes a polynomial as a product of irreducible ones.
//
// A polynomial is irreducible if it is not constant and is no product of two
// others that are not. That depends on the field: x² − 2 is irreducible over QQ,
// and is (x − 3)(x + 3) over GF(7). The monic irreducible factors and their
// powers are unique.
//
// The content of a polynomial, with respect to a variable x, is the gcd of its
// coefficients as a polynomial in x; it is primitive if that is 1. It is
// squarefree if no factor repeats. Gcds reduce the problem to primitive and
// squarefree polynomials. These are given values for all variables but x and
// factored, and Hensel lifting brings the other variables back.
//
// Random choices are seeded and only affect the time: the product of the
// factors is checked, and each is irreducible because an image of it is.
package factor

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// ErrZero is the error for the zero polynomial.
var ErrZero = errors.New("zero has no factorisation")

// Power is a monic irreducible polynomial, and how often it divides another.
type Power struct {
	Base     poly.Poly
	Exponent int64
}

// Factorization is a constant, the unit, times powers of distinct polynomials. They come by increasing degree.
type Factorization struct {
	Unit   field.Element
	Powers []Power
}

// Of returns the factorisation of f over the field of its ring.
func Of(ctx context.Context, f poly.Poly) (_ Factorization, err error) {
	defer abort.Recover(&err)
	if f.IsZero() {
		return Factorization{}, ErrZero
	}
	s := splitter{ctx: ctx}
	if f.Ring().Field().Kind() == field.RationalFunctions {
		s.splitWithParameters(f)
	} else {
		s.split(f, 1)
	}
	slices.SortFunc(s.found, func(a, b Power) int { return compare(a.Base, b.Base) })
	return Factorization{f.Coeff(0), s.found}, nil
}

// compare orders by degree and length, then by terms from the largest down, then by coefficients.
func compare(f, g poly.Poly) int {
	order := cmp.Or(cmp.Compare(f.Degree(), g.Degree()), cmp.Compare(f.Len(), g.Len()))
	for i := 0; order == 0 && i < f.Len(); i++ {
		order = cmp.Or(f.Ring().Compare(g.Term(i), f.Term(i)), f.Coeff(i).Compare(g.Coeff(i)))
	}
	return order
}

// splitter gathers the factors of polynomials that are coprime to one another.
type splitter struct {
	ctx   context.Context
	found []Power
}

// split adds the factors of f^exponent.
func (s *splitter) split(f poly.Poly, exponent int64) {
	if f = s.withoutCommonTerm(f, exponent); f.Degree() == 0 {
		return
	}
	x := mainVariable(f)
	if x < 0 {
		s.split(pthRoot(f), exponent*f.Ring().Field().Characteristic())
		return
	}
	if content := s.content(f, x); content.Degree() > 0 {
		s.split(content, exponent)
		s.split(s.quotient(f, content), exponent)
		return
	}
	if degrees(f)[x] == 1 {
		s.found = append(s.found, Power{f.Monic(), exponent})
		return
	}
	// What stays in the gcd after its division by these factors is a polynomial in x^p.
	repeated := abort.Must(f.GCD(s.ctx, f.Derivative(x)))
	for _, g := range irreducibleFactors(s.ctx, s.quotient(f, repeated), x) {
		power := Power{g.Monic(), exponent}
		for repeated.Degree() >= g.Degree() {
			quotient, divides, err := repeated.DivExact(s.ctx, g)
			if abort.On(err); !divides {
				break
			}
			repeated, power.Exponent = quotient, power.Exponent+exponent
		}
		s.found = append(s.found, power)
	}
	s.split(repeated, exponent)
}

func (s *splitter) quotient(f, divisor poly.Poly) poly.Poly {
	if divisor.Degree() == 0 {
		return f
	}
	quotient, _, err := f.DivExact(s.ctx, divisor)
	abort.On(err)
	return quotient
}

func (s *splitter) withoutCommonTerm(f poly.Poly, exponent int64) poly.Poly {
	common := slices.Clone(f.Term(0))
	for i := range f.Len() {
		for v, e := range f.Term(i) {
			common[v] = min(common[v], e)
		}
	}
	for v, e := range common {
		if e > 0 {
			s.found = append(s.found, Power{f.Ring().Variable(v), exponent * int64(e)})
		}
	}
	return s.quotient(f, f.Ring().FromTerm(common))
}

func degrees(f poly.Poly) monomial.Term {
	most := make(monomial.Term, f.Ring().NumVars())
	for i := range f.Len() {
		for v, e := range f.Term(i) {
			most[v] = max(most[v], e)
		}
	}
	return most
}

// mainVariable returns the variable of least degree among those whose derivative is not zero, or −1.
func mainVariable(f poly.Poly) int {
	best, most, p := -1, degrees(f), f.Ring().Field().Characteristic()
	for v, degree := range most {
		for i := 0; degree > 0 && (best < 0 || degree < most[best]) && i < f.Len(); i++ {
			if e := int64(f.Term(i)[v]); e > 0 && (p == 0 || e%p != 0) {
				best = v
			}
		}
	}
	return best
}

// pthRoot takes a polynomial in the p-th powers of the variables, over a finite field of characteristic p.
func pthRoot(f poly.Poly) poly.Poly {
	k := f.Ring().Field()
	coeffs, exponents := make([]field.Element, f.Len()), make([]int32, 0, f.Len()*f.Ring().NumVars())
	for i := range coeffs {
		coeffs[i] = k.Pow(f.Coeff(i), k.Order()/k.Characteristic())
		for _, e := range f.Term(i) {
			exponents = append(exponents, e/int32(k.Characteristic()))
		}
	}
	return f.Ring().FromSorted(coeffs, exponents)
}

// content takes a polynomial that no variable divides.
func (s *splitter) content(f poly.Poly, x int) poly.Poly {
	places := map[int32][]int{}
	for i := range f.Len() {
		places[f.Term(i)[x]] = append(places[f.Term(i)[x]], i)
	}
	content := f.Ring().Zero()
	for _, terms := range slices.SortedFunc(maps.Values(places), func(a, b []int) int { return cmp.Or(len(a)-len(b), a[0]-b[0]) }) {
		if len(terms) == 1 || content.Degree() == 0 {
			return f.Ring().Constant(f.Ring().Field().FromInt(1))
		}
		var coeffs []field.Element
		var exponents []int32
		for _, i := range terms {
			coeffs, exponents = append(coeffs, f.Coeff(i)), append(exponents, f.Term(i)...)
			exponents[len(exponents)-f.Ring().NumVars()+x] = 0
		}
		content = abort.Must(content.GCD(s.ctx, f.Ring().FromSorted(coeffs, exponents)))
	}
	return content
}
