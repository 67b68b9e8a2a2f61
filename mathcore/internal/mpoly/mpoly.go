// Package mpoly is the arithmetic of sparse polynomials in several variables, over
// any [Domain]. It lies below package field, whose rational functions are made of it.
//
// A polynomial keeps plain exponents. Each operation packs them into the smallest
// box that holds its result (packed.Box), and chooses its algorithm by an estimate
// of the cost: see planProduct, Ring.DivExact, Ring.Pow and interpolator.image.
//
// Operations return no errors; see package abort.
package mpoly

import (
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Poly has distinct terms from the largest down, and no zero coefficient. No
// operation changes its operands, and a result may share their memory.
type Poly[C any] struct {
	Exponents []int32 // the terms, one after another
	Coeffs    []C
}

// Len returns the number of terms.
func (p Poly[C]) Len() int { return len(p.Coeffs) }

// IsZero reports whether p has no terms.
func (p Poly[C]) IsZero() bool { return len(p.Coeffs) == 0 }

// IsConstant reports whether p has no variables.
func (p Poly[C]) IsConstant() bool { return p.Len() <= 1 && monomial.Term(p.Exponents).IsOne() }

func (p *Poly[C]) push(c C, t monomial.Term) {
	p.Coeffs, p.Exponents = append(p.Coeffs, c), append(p.Exponents, t...)
}

// Ring is the arithmetic in at least one variable under one order, for one goroutine.
type Ring[C any] struct {
	Domain Domain[C]
	Axes   *packed.Axes
	*abort.Meter
}

// Term returns the i-th largest term of p.
func (r Ring[C]) Term(p Poly[C], i int) monomial.Term {
	n := r.Axes.NumVars()
	return p.Exponents[i*n : (i+1)*n : (i+1)*n]
}

// Constant returns c as a polynomial.
func (r Ring[C]) Constant(c C) Poly[C] {
	if r.Domain.IsZero(c) {
		return Poly[C]{}
	}
	return Poly[C]{make([]int32, r.Axes.NumVars()), []C{c}}
}

// One returns 1.
func (r Ring[C]) One() Poly[C] { return r.Constant(r.Domain.One()) }

// IsOne reports whether p is 1.
func (r Ring[C]) IsOne(p Poly[C]) bool {
	return p.Len() == 1 && r.Domain.Equal(p.Coeffs[0], r.Domain.One()) && p.IsConstant()
}

// Equal reports whether a and b are equal.
func (r Ring[C]) Equal(a, b Poly[C]) bool {
	return slices.Equal(a.Exponents, b.Exponents) && slices.EqualFunc(a.Coeffs, b.Coeffs, r.Domain.Equal)
}

func (r Ring[C]) withRoom(terms int) Poly[C] {
	return Poly[C]{make([]int32, 0, terms*r.Axes.NumVars()), make([]C, 0, terms)}
}

// reserve asks for the memory of so many terms, apart from the digits of large coefficients.
func (r Ring[C]) reserve(terms int) { r.Reserve(terms, 4*r.Axes.NumVars()+16) }

// Add returns a + b.
func (r Ring[C]) Add(a, b Poly[C]) Poly[C] {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	r.Step(a.Len() + b.Len())
	return Merge(r.Domain, r.Axes.Compare, a, b)
}

// Merge returns a + b under any order.
func Merge[C any](d Domain[C], compare func(t, u monomial.Term) int, a, b Poly[C]) Poly[C] {
	sum := Poly[C]{make([]int32, 0, len(a.Exponents)+len(b.Exponents)), make([]C, 0, a.Len()+b.Len())}
	n := cap(sum.Exponents) / max(1, cap(sum.Coeffs))
	i, j := 0, 0
	for i < a.Len() && j < b.Len() {
		t, u := a.Exponents[i*n:(i+1)*n], b.Exponents[j*n:(j+1)*n]
		switch order := compare(t, u); {
		case order > 0:
			sum.push(a.Coeffs[i], t)
			i++
		case order < 0:
			sum.push(b.Coeffs[j], u)
			j++
		default:
			if c := d.Add(a.Coeffs[i], b.Coeffs[j]); !d.IsZero(c) {
				sum.push(c, t)
			}
			i++
			j++
		}
	}
	sum.Coeffs = append(append(sum.Coeffs, a.Coeffs[i:]...), b.Coeffs[j:]...)
	sum.Exponents = append(append(sum.Exponents, a.Exponents[i*n:]...), b.Exponents[j*n:]...)
	return sum
}

// Sub returns a − b.
func (r Ring[C]) Sub(a, b Poly[C]) Poly[C] { return r.Add(a, r.Neg(b)) }

// Neg returns −a.
func (r Ring[C]) Neg(a Poly[C]) Poly[C] { return Map(a, r.Domain.Neg) }

// Map applies f, which must make no zeros, to each coefficient.
func Map[C, D any](a Poly[C], f func(C) D) Poly[D] {
	coeffs := make([]D, a.Len())
	for i, c := range a.Coeffs {
		coeffs[i] = f(c)
	}
	return Poly[D]{a.Exponents, coeffs}
}

// Scale returns c·a.
func (r Ring[C]) Scale(a Poly[C], c C) Poly[C] {
	switch {
	case r.Domain.IsZero(c):
		return Poly[C]{}
	case r.Domain.Equal(c, r.Domain.One()):
		return a
	}
	return Map(a, func(x C) C {
		x = r.Domain.Mul(x, c)
		r.Step(workOf(r.Domain, x))
		return x
	})
}

// Shift returns a·t^sign, where sign is 1, or −1 if t divides every term.
func (r Ring[C]) Shift(a Poly[C], t monomial.Term, sign int32) Poly[C] {
	if t.IsOne() {
		return a
	}
	exponents := slices.Clone(a.Exponents)
	var all int32
	for rest := exponents; len(rest) > 0; rest = rest[len(t):] {
		for v, e := range t {
			rest[v] += sign * e
			all |= rest[v]
		}
	}
	if all < 0 {
		abort.On(monomial.ErrOverflow)
	}
	return Poly[C]{exponents, a.Coeffs}
}

// Degrees returns the largest exponent of each variable.
func (r Ring[C]) Degrees(a Poly[C]) monomial.Term {
	degrees := make(monomial.Term, r.Axes.NumVars())
	for i := range a.Coeffs {
		for v, e := range r.Term(a, i) {
			degrees[v] = max(degrees[v], e)
		}
	}
	return degrees
}

// CommonTerm returns the largest term that divides a ≠ 0.
func (r Ring[C]) CommonTerm(a Poly[C]) monomial.Term {
	common := slices.Clone(r.Term(a, 0))
	for i := range a.Coeffs {
		for v, e := range r.Term(a, i) {
			common[v] = min(common[v], e)
		}
	}
	return common
}

// Collect returns the polynomial with the summands of a, which may be zero, repeat and come in any order.
func (r Ring[C]) Collect(a Poly[C]) Poly[C] {
	if a.IsZero() {
		return a
	}
	places, compare := r.sortTerms(a.Exponents)
	sum := r.withRoom(a.Len())
	for k := 0; k < len(places); {
		first, c := places[k], a.Coeffs[places[k].row]
		for k++; k < len(places) && compare(first, places[k]) == 0; k++ {
			c = r.Domain.Add(c, a.Coeffs[places[k].row])
			r.Step(workOf(r.Domain, c))
		}
		if !r.Domain.IsZero(c) {
			sum.push(c, r.Term(a, int(first.row)))
		}
		r.Step(1)
	}
	return sum
}

// sortTerms returns the places of at least one term, from the largest down, and their comparison.
func (r Ring[C]) sortTerms(exponents []int32) ([]head, func(x, y head) int) {
	bounds := r.Axes.Bounds(exponents)
	box := packed.NewBox(r.Axes, bounds)
	terms, places := box.Pack(exponents, bounds), make([]head, len(exponents)/r.Axes.NumVars())
	for i := range places {
		places[i] = head{terms[i*box.Words()], int32(i)}
	}
	compare := func(x, y head) int { return compareHeads(y, x, terms, box.Words()) }
	if box.Words() == 1 && len(places) >= radixSortLength {
		places = radixSort(r.Meter, places, box.Volume())
	} else {
		abort.On(task.Sort(r.Context(), places, compare))
	}
	return places, compare
}

const radixSortLength = 512

// radixSort orders heads from the largest down. Their words are below the bound.
func radixSort(m *abort.Meter, heads []head, bound uint64) []head {
	const digitBits = 9
	spare := make([]head, len(heads))
	for shift := 0; shift < bits.Len64(bound); shift, heads, spare = shift+digitBits, spare, heads {
		var starts [1 << digitBits]int
		for _, h := range heads {
			starts[^h.word>>shift%(1<<digitBits)]++
		}
		total := 0
		for digit, count := range starts {
			starts[digit], total = total, total+count
		}
		for _, h := range heads {
			start := &starts[^h.word>>shift%(1<<digitBits)]
			spare[*start] = h
			*start++
		}
		m.Step(len(heads))
	}
	return heads
}

// Coefficients returns the non-zero coefficients of a as a polynomial in the
// variable v, from the highest power down, and those powers.
func (r Ring[C]) Coefficients(a Poly[C], v int) (coefficients []Poly[C], powers []int32) {
	lengths := map[int32]int{}
	for i := range a.Coeffs {
		power := r.Term(a, i)[v]
		if lengths[power]++; lengths[power] == 1 {
			powers = append(powers, power)
		}
		r.Step(1)
	}
	descending := func(x, y int32) int { return int(y - x) }
	slices.SortFunc(powers, descending)
	for _, power := range powers {
		coefficients = append(coefficients, r.withRoom(lengths[power]))
	}
	for i, c := range a.Coeffs {
		k, _ := slices.BinarySearchFunc(powers, r.Term(a, i)[v], descending)
		coefficients[k].push(c, r.Term(a, i))
		r.Term(coefficients[k], coefficients[k].Len()-1)[v] = 0
		r.Step(1)
	}
	return coefficients, powers
}
