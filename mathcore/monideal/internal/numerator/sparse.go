package numerator

import (
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// Term is a multiple of a power of t.
type Term struct {
	Degree int64
	c      integer.Int
}

// NewTerm returns c·t^degree. It keeps c.
func NewTerm(degree int64, c *big.Int) Term { return Term{degree, integer.FromBig(c)} }

func smallTerm(degree, c int64) Term { return Term{degree, integer.New(c)} }

// Coefficient returns the coefficient, which must not be changed. It may use scratch to hold it.
func (t Term) Coefficient(scratch *big.Int) *big.Int { return t.c.View(scratch) }

// stack holds polynomials end to end, each by increasing degree and without
// zero terms. A polynomial is known by where it starts.
type stack struct {
	terms   []Term
	scratch []Term
}

func (s *stack) top() int { return len(s.terms) }

func (s *stack) pushOne() { s.terms = append(s.terms, smallTerm(0, 1)) }

// addTop replaces the top two polynomials p and q by p + sign·t^shift·q.
func (s *stack) addTop(p, q int, shift, sign int64) {
	s.scratch = merge(s.scratch[:0], s.terms[p:q], s.terms[q:], shift, sign)
	s.terms = append(s.terms[:p], s.scratch...)
}

// timesBinomial multiplies the top polynomial by 1 − t^degree.
func (s *stack) timesBinomial(p int, degree int64) {
	s.scratch = merge(s.scratch[:0], s.terms[p:], s.terms[p:], degree, -1)
	s.terms = append(s.terms[:p], s.scratch...)
}

// pushMultiple pushes the polynomial from first to end times a term.
func (s *stack) pushMultiple(first, end int, factor Term) {
	for _, t := range s.terms[first:end] {
		s.terms = append(s.terms, Term{t.Degree + factor.Degree, t.c.Mul(factor.c)})
	}
}

// merge appends p + sign·t^shift·q to sum.
func merge(sum, p, q []Term, shift, sign int64) []Term {
	at := 0
	for _, u := range q {
		u.Degree += shift
		if sign < 0 {
			u.c = u.c.Neg()
		}
		for ; at < len(p) && p[at].Degree < u.Degree; at++ {
			sum = append(sum, p[at])
		}
		if at < len(p) && p[at].Degree == u.Degree {
			u.c = u.c.Add(p[at].c)
			at++
		}
		if !u.c.IsZero() {
			sum = append(sum, u)
		}
	}
	return append(sum, p[at:]...)
}

// OverOneMinusT returns p/(1 − t), if that is a polynomial with at most limit terms.
func OverOneMinusT(p []Term, limit int) (quotient []Term, ok bool) {
	var sum Term // of the coefficients so far, which is the quotient's coefficient
	for _, t := range p {
		for ; !sum.c.IsZero() && sum.Degree < t.Degree; sum.Degree++ {
			if len(quotient) >= limit {
				return nil, false
			}
			quotient = append(quotient, sum)
		}
		sum = Term{t.Degree, t.c.Add(sum.c)}
	}
	return quotient, sum.c.IsZero()
}

// TimesOneMinusT returns p·(1 − t).
func TimesOneMinusT(p []Term) []Term { return merge(make([]Term, 0, 2*len(p)), p, p, 1, -1) }

// Equal reports whether t and u are the same term.
func (t Term) Equal(u Term) bool {
	return t.Degree == u.Degree && t.c.Compare(u.c) == 0
}
