// Package ufactor factors squarefree polynomials in one variable, over a finite
// field and over the integers. Operations return no errors; see package abort.
//
// Random choices only affect the time: they are seeded, and every factorisation is unique.
package ufactor

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

var x = upoly.Poly{0, 1}

// Finite returns the monic irreducible factors of a squarefree polynomial.
func Finite(r upoly.Ring, f upoly.Poly) []upoly.Poly {
	if r.Field.Size() == 2 {
		return berlekamp(r, f)
	}
	return distinctDegrees(r, r.Monic(f)).factors(r)
}

// Roots returns the distinct roots of a non-zero polynomial in its field, by increasing code.
func Roots(r upoly.Ring, f upoly.Poly) []uint32 {
	if f.Degree() < 1 {
		return nil
	}
	split := r.GCD(f, r.Sub(frobenius(r, r.Modulus(f)), x))
	var roots []uint32
	for _, linear := range (degreeParts{parts: []degreePart{{split, 1}}, frobenius: x}).factors(r) {
		roots = append(roots, r.Field.Neg(linear[0]))
	}
	slices.Sort(roots)
	return roots
}

// Squarefree reports whether f has no repeated factor.
func Squarefree(r upoly.Ring, f upoly.Poly) bool { return r.GCD(f, r.Derivative(f)).Degree() == 0 }

// frobenius returns x^q, where the field has q elements.
func frobenius(r upoly.Ring, m *upoly.Modulus) upoly.Poly {
	return m.Pow(x, big.NewInt(int64(r.Field.Size())))
}

// degreePart is the product of all the irreducible factors of one degree.
type degreePart struct {
	product upoly.Poly
	degree  int
}

type degreeParts struct {
	parts     []degreePart
	frobenius upoly.Poly
}

// degrees lists the degree of each factor.
func (d degreeParts) degrees() []int {
	var degrees []int
	for _, part := range d.parts {
		degrees = append(degrees, slices.Repeat([]int{part.degree}, part.product.Degree()/part.degree)...)
	}
	return degrees
}

// distinctDegrees is Kaltofen and Shoup's baby steps and giant steps (1998): an irreducible
// polynomial divides x^(q^i) − x^(q^j) exactly if its degree divides i − j.
func distinctDegrees(r upoly.Ring, f upoly.Poly) degreeParts {
	if f.Degree() < 2 {
		return degreeParts{[]degreePart{{f, 1}}, x}
	}
	m, stride := r.Modulus(f), int(math.Ceil(math.Sqrt(float64(f.Degree())/2)))
	babies := []upoly.Poly{x, frobenius(r, m)}
	for step := newComposer(r, m, babies[1], stride-1); len(babies) <= stride; {
		babies = append(babies, step.compose(babies[len(babies)-1]))
	}
	result, giant := degreeParts{frobenius: babies[1]}, babies[stride]
	leap := giant
	var step *composer
	for reached := 0; f.Degree() >= 2*(reached+1); reached += stride {
		if reached > 0 {
			if step == nil {
				step = newComposer(r, m, leap, f.Degree()/(2*stride))
			}
			giant = step.compose(giant)
		}
		found := r.GCD(f, m.Product(stride, func(r upoly.Ring, i int) upoly.Poly { return r.Sub(giant, babies[i]) }))
		f = r.Quo(f, found)
		for i := 1; found.Degree() > 0; i++ {
			part, degree := found, found.Degree()
			if degree >= 2*(reached+i) {
				part, degree = r.GCD(found, r.Sub(giant, babies[stride-i])), reached+i
			}
			if part.Degree() > 0 {
				result.parts, found = append(result.parts, degreePart{part, degree}), r.Quo(found, part)
			}
		}
		if 4*f.Degree() < 3*m.Degree() && f.Degree() > 0 {
			m, step = r.Modulus(f), nil
			giant, leap = m.Rem(giant), m.Rem(leap)
			for i := range babies {
				babies[i] = m.Rem(babies[i])
			}
		}
		task.Report(r.Context(), "factors up to degree %d found, degree %d left", reached+stride, f.Degree())
	}
	if f.Degree() > 0 {
		result.parts = append(result.parts, degreePart{f, f.Degree()})
	}
	return result
}

// factors is Cantor and Zassenhaus's equal-degree splitting of each part.
func (d degreeParts) factors(r upoly.Ring) []upoly.Poly {
	var factors []upoly.Poly
	random := rand.New(rand.NewPCG(1, 1))
	var split func(f, power upoly.Poly, degree int)
	split = func(f, power upoly.Poly, degree int) {
		if f.Degree() == degree {
			factors = append(factors, f)
		}
		if f.Degree() <= degree {
			return
		}
		m := r.Modulus(f)
		for power = m.Rem(power); ; {
			a := make([]uint32, f.Degree())
			for i := range a {
				a[i] = random.Uint32N(r.Field.Size())
			}
			if g := r.GCD(f, vanishingOnHalf(r, m, trace(r, m, upoly.Trim(a), power, degree))); g.Degree() > 0 && g.Degree() < f.Degree() {
				split(g, power, degree)
				split(r.Quo(f, g), power, degree)
				return
			}
		}
	}
	for _, part := range d.parts {
		split(part.product, d.frobenius, part.degree)
	}
	return factors
}

// trace returns a + a^q + … + a^(q^(degree − 1)), given x^q, by doubling (von zur Gathen and Shoup, 1992).
func trace(r upoly.Ring, m *upoly.Modulus, a, frobenius upoly.Poly, degree int) upoly.Poly {
	if degree == 1 {
		return a
	}
	sum, power, once := a, frobenius, newComposer(r, m, frobenius, 2*bits.OnesCount(uint(degree))-2)
	for bit := bits.Len(uint(degree)) - 2; bit >= 0; bit-- {
		twice := newComposer(r, m, power, 2)
		sum, power = r.Add(sum, twice.compose(sum)), twice.compose(power)
		if degree>>bit&1 == 1 {
			sum, power = r.Add(a, once.compose(sum)), once.compose(power)
		}
	}
	return sum
}

// vanishingOnHalf returns h(a), for a polynomial h that is zero on about half of the field.
func vanishingOnHalf(r upoly.Ring, m *upoly.Modulus, a upoly.Poly) upoly.Poly {
	if r.Field.Characteristic() != 2 {
		return r.Sub(m.Pow(a, big.NewInt(int64(r.Field.Size()/2))), upoly.Poly{1})
	}
	sum := a
	for range r.Field.Degree() - 1 {
		a = m.Mul(a, a)
		sum = r.Add(sum, a)
	}
	return sum
}
