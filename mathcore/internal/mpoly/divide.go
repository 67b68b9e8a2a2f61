package mpoly

import (
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/ntt"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// DivExact returns a/b, if b ≠ 0 divides a.
func (r Ring[C]) DivExact(a, b Poly[C]) (quotient Poly[C], divides bool) {
	switch {
	case a.IsZero() || r.IsOne(b):
		return a, true
	case !r.Term(b, 0).Divides(r.Term(a, 0)) || !r.Term(b, b.Len()-1).Divides(r.Term(a, a.Len()-1)):
		return Poly[C]{}, false
	case b.Len() == 1:
		return r.divideByTerm(a, b)
	}
	boundsA, boundsB := r.Axes.Bounds(a.Exponents), r.Axes.Bounds(b.Exponents)
	d := division[C]{Ring: r, a: a, b: b, bounds: boundsA.Plus(boundsB, -1), box: packed.NewBox(r.Axes, boundsA)}
	if slices.ContainsFunc(d.bounds, func(i packed.Interval) bool { return i.Low > i.High }) {
		return Poly[C]{}, false
	}
	d.termsA, d.termsB = d.box.Pack(a.Exponents, boundsA), d.box.Pack(b.Exponents, boundsB)
	d.divisor, d.term = newFactor(r.Domain, b.Coeffs), make(monomial.Term, r.Axes.NumVars())

	if d.tryTransform() {
		return Poly[C]{d.exponents, d.quotient.coeffs}, true
	}

	// There are at least as many products as the dividend has terms, and in the dense
	// case, for which the array is meant, several times as many.
	divide, heapCost := d.byHeap, 4*float64(a.Len())*heapLevelCost*math.Log2(float64(b.Len()))
	if cells := d.termsA[0] + 1; d.box.Words() == 1 && cells <= mostCells && float64(cells)*2*cellCost < heapCost {
		divide = d.byArray
	}
	// The size of the quotient's coefficients shows only as they come: start again if they outgrow the sums.
	for d.precision = max(d.divisor.precision, likelyPrecision(r.Domain, a.Coeffs)); ; d.precision = precisionFor(d.quotient, d.divisor) {
		d.quotient, d.exponents = newFactor(r.Domain, nil), nil
		if divides := divide(); divides || precisionFor(d.quotient, d.divisor) <= d.precision {
			return Poly[C]{d.exponents, d.quotient.coeffs}, divides
		}
	}
}

// likelyPrecision is that of the sums that gave these coefficients, unless much has cancelled.
func likelyPrecision[C any](d Domain[C], coeffs []C) precision {
	const spareBits = 12
	size := 0
	for _, c := range coeffs {
		size = max(size, d.Bits(c))
	}
	return min(precision((size+spareBits)/64), bigIntegers)
}

// Quo returns a/b, where b is known to divide a.
func (r Ring[C]) Quo(a, b Poly[C]) Poly[C] {
	quotient, divides := r.DivExact(a, b)
	if !divides {
		panic("mpoly: a division that must be exact left a remainder")
	}
	return quotient
}

func (r Ring[C]) divideByTerm(a, b Poly[C]) (Poly[C], bool) {
	if !monomial.Term(b.Exponents).Divides(r.CommonTerm(a)) {
		return Poly[C]{}, false
	}
	if inverse, isUnit := r.Domain.Quo(r.Domain.One(), b.Coeffs[0]); isUnit {
		return r.Shift(r.Scale(a, inverse), b.Exponents, -1), true
	}
	quotient := Poly[C]{a.Exponents, make([]C, a.Len())}
	for i, c := range a.Coeffs {
		var divides bool
		if quotient.Coeffs[i], divides = r.Domain.Quo(c, b.Coeffs[0]); !divides {
			return Poly[C]{}, false
		}
		r.Step(workOf(r.Domain, c))
	}
	return r.Shift(quotient, b.Exponents, -1), true
}

// division finds a quotient from its largest term down. The next one comes from the
// largest term at which the dividend differs from the divisor times the quotient so far.
type division[C any] struct {
	Ring[C]
	a, b           Poly[C]
	bounds         packed.Bounds // of the quotient
	box            packed.Box    // of the dividend
	termsA, termsB []uint64
	precision      precision

	divisor, quotient *factor[C]
	exponents         []int32 // of the quotient
	term              monomial.Term
}

// extend adds to the quotient the term that cancels c·t. It fails if there is none, or if the sums could overflow.
func (d *division[C]) extend(c C, t packed.Term) bool {
	c, divides := d.Domain.Quo(c, d.b.Coeffs[0])
	if !divides || !d.box.Unpack(d.term, t) || !d.Term(d.b, 0).Divides(d.term) {
		return false
	}
	for v, e := range d.Term(d.b, 0) {
		d.term[v] -= e
	}
	if !d.Axes.Contains(d.bounds, d.term) {
		return false
	}
	if found := len(d.quotient.coeffs); found == cap(d.quotient.coeffs) && found > longestPiece {
		d.reserve(2 * found)
		task.Report(d.Context(), "dividing: %d terms of the quotient", found)
	}
	d.Step(workOf(d.Domain, c))
	d.exponents = append(d.exponents, d.term...)
	d.quotient.push(c)
	return precisionFor(d.quotient, d.divisor) <= d.precision
}

func (d *division[C]) productCost() int {
	return 1 + int(productCost(d.precision, d.quotient, d.divisor))
}

// tryTransform makes a dense division of small integers, if that is cheaper. Its failure proves nothing.
func (d *division[C]) tryTransform() bool {
	const mostBits = 60
	dividend, overIntegers := any(d.a.Coeffs).([]integer.Int)
	if !overIntegers || d.box.Words() > 1 || d.termsA[0] >= mostCells || d.termsA[0] < d.termsB[0] {
		return false
	}
	// The quotient is taken to be as dense as the divisor.
	products := float64(d.b.Len()) * float64(d.b.Len()) * float64(d.termsA[0]-d.termsB[0]) / float64(d.termsB[0]+1)
	if products*productCost(oneWord, d.divisor, d.divisor) < costOfTransforms(int(d.termsA[0])+1) || max(integer.MostBits(dividend), d.divisor.bits) > mostBits {
		return false
	}
	d.Reserve(int(d.termsA[0]), 16)
	a, b := make([]int64, d.termsA[0]+1), make([]int64, d.termsB[0]+1)
	for i, t := range d.termsA {
		a[t], _ = dividend[i].Small()
	}
	for i, t := range d.termsB {
		b[t] = d.divisor.words[i]
	}
	quotient := ntt.Quotient(d.Meter, a, b)
	d.quotient, d.precision = newFactor(d.Domain, nil), anyCoefficients
	for t, c := range slices.Backward(quotient) {
		if c != 0 && !d.extend(d.Domain.FromInteger(integer.New(c*d.divisor.words[0])), packed.Term{uint64(t) + d.termsB[0]}) {
			return false
		}
	}
	return quotient != nil
}

func (d *division[C]) byArray() bool {
	top := int(d.termsA[0])
	d.Reserve(top, 32)
	sums, places := newAccumulator(d.precision, d.quotient, d.divisor, top+1), placesOf(d.termsB[1:], d.box.Volume())
	offset := []uint32{0}
	for cell, next := top, 0; cell >= 0; cell-- {
		c := sums.take(cell)
		if !d.Domain.IsZero(c) {
			c = d.Domain.Neg(c)
		}
		if next < len(d.termsA) && d.termsA[next] == uint64(cell) {
			c, next = d.Domain.Add(d.a.Coeffs[next], c), next+1
		}
		if d.Domain.IsZero(c) {
			continue
		}
		if !d.extend(c, packed.Term{uint64(cell)}) {
			return false
		}
		offset[0] = uint32(cell) - uint32(d.termsB[0])
		addTile(d.Meter, sums, strip{len(d.quotient.coeffs) - 1, offset}, strip{1, places}, d.productCost())
	}
	return true
}

func (d *division[C]) byHeap() bool {
	words := d.box.Words()
	sums, products := newAccumulator(d.precision, d.quotient, d.divisor, 1), newMerger(words, nil, d.termsB)
	for next := 0; next < d.a.Len() || products.peek() != nil; d.Step(1) {
		var c C
		t := packed.Term(d.termsA[next*words : min(next+1, d.a.Len())*words])
		order := slices.Compare(t, products.peek())
		if order >= 0 {
			c, next = d.a.Coeffs[next], next+1
		}
		if order <= 0 {
			products.next()
			addPairs(d.Meter, sums, products.pairs, d.productCost())
			c, t = d.Domain.Add(c, d.Domain.Neg(sums.take(0))), products.term
		}
		if d.Domain.IsZero(c) {
			continue
		}
		if !d.extend(c, t) {
			return false
		}
		for k, word := range t {
			products.a = append(products.a, word-d.termsB[k])
		}
		products.add(len(d.quotient.coeffs)-1, 1, d.b.Len())
	}
	return true
}
