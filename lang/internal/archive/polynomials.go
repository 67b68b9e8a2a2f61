package archive

import (
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// Element writes an element of the field k.
func (w *Writer) Element(k field.Field, c field.Element) {
	switch n, small := c.Int64(); {
	case small:
		w.Int(n)
	case c.IsNumber():
		w.Rat(c.Rat())
	default:
		numerator, denominator := poly.Fraction(k, c)
		w.Group(func() {
			w.summands(numerator)
			w.summands(denominator)
		})
	}
}

// Element reads an element of the field k.
func (r *Reader) Element(k field.Field) (c field.Element) {
	switch r.peek() {
	case '"':
		return value.Must(k.FromRat(r.Rat()))
	case '[':
		r.Require(len(k.Names()) > 0, "a number should stand")
		parameters := poly.ParameterRing(k)
		r.Group(func() { c = value.Must(poly.FromFraction(k, r.summands(parameters), r.summands(parameters))) })
		return c
	}
	return k.FromInt(r.Int())
}

// Term writes the exponents of a term.
func (w *Writer) Term(t monomial.Term) { WriteInts(w, t) }

// Term reads a term of the ring.
func (r *Reader) Term(ring *poly.Ring) monomial.Term {
	t := make(monomial.Term, ring.NumVars())
	r.Group(func() {
		for v := range t {
			t[v] = r.exponent()
		}
	})
	return t
}

func (r *Reader) exponent() int32 { return int32(r.IntIn(0, monomial.MaxExponent)) }

// Terms writes a list of terms.
func (w *Writer) Terms(terms []monomial.Term) { WriteList(w, terms, w.Term) }

// Terms reads a list of terms of the ring.
func (r *Reader) Terms(ring *poly.Ring) []monomial.Term {
	return ReadList(r, func() monomial.Term { return r.Term(ring) })
}

// polyTable numbers the polynomials of several terms. Bases, and an ideal and its bases, have many in common.
type polyTable struct {
	polys   []poly.Poly
	numbers map[*int32]int // by where the exponents lie, which finds the copies of one polynomial at no cost
}

// number returns the number that f has already, or else gives it the next one.
func (t *polyTable) number(f poly.Poly) (number int, known bool) {
	key := &f.Term(0)[0]
	if number, known = t.numbers[key]; known && t.polys[number].Equal(f) {
		return number, true
	}
	if t.numbers == nil {
		t.numbers = map[*int32]int{}
	}
	t.numbers[key], t.polys = len(t.polys), append(t.polys, f)
	return 0, false
}

// Poly writes a polynomial without its ring.
func (w *Writer) Poly(f poly.Poly) {
	if w.out == nil {
		return
	}
	if f.Len() > 1 {
		if number, known := w.polys.number(f); known {
			w.Int(int64(number))
			return
		}
	}
	w.summands(f)
}

// Poly reads a polynomial of the ring.
func (r *Reader) Poly(ring *poly.Ring) poly.Poly {
	if r.peek() != '[' {
		f := r.polys[r.IntIn(0, int64(len(r.polys))-1)]
		value.Check(ring.Check(f.Ring()))
		return f
	}
	f := r.summands(ring)
	if f.Len() > 1 {
		r.polys = grow(r, r.polys, f)
	}
	return f
}

// Polys writes a list of polynomials without their ring.
func (w *Writer) Polys(polys []poly.Poly) { WriteList(w, polys, w.Poly) }

// Polys reads a list of polynomials of the ring.
func (r *Reader) Polys(ring *poly.Ring) []poly.Poly {
	return ReadList(r, func() poly.Poly { return r.Poly(ring) })
}

func (w *Writer) summands(f poly.Poly) {
	k := f.Ring().Field()
	w.Group(func() {
		for i := range f.Len() {
			w.Group(func() {
				w.Element(k, f.Coeff(i))
				for _, e := range f.Term(i) {
					w.Int(int64(e))
				}
			})
		}
	})
}

func (r *Reader) summands(ring *poly.Ring) poly.Poly {
	n := ring.NumVars()
	exponents := make([]int32, 0, n)
	coeffs := ReadList(r, func() (c field.Element) {
		r.Group(func() {
			c = r.Element(ring.Field())
			for range n {
				exponents = grow(r, exponents, r.exponent())
			}
		})
		last := len(exponents) - n
		r.Require(!c.IsZero() && (last == 0 || ring.Compare(exponents[last-n:last], exponents[last:]) > 0),
			"the terms of a polynomial should descend, with coefficients other than 0")
		return c
	})
	return ring.FromSorted(coeffs, exponents)
}
