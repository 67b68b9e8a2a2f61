package mpoly

import (
	"cmp"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// modular is a domain whose polynomials have gcds: Integers or Finite.
type modular[C any] interface {
	// content returns the divisor that leaves these coefficients coprime, and the first positive or 1.
	content(m *abort.Meter, coeffs []C) C
	// gcd returns the positive gcd of two integers, and 1 in a field.
	gcd(a, b C) C
	// sample returns a finite field in which to evaluate polynomials of some degree, and the map to it.
	sample(degree int32) (*gf.Field, func(C) uint32)
	// guesses yields what is probably the solution of the problem, until it is told that it was.
	guesses(p *problem[C]) iter.Seq[Poly[C]]
}

var errDegreeTooHigh = errors.New("the degrees are too high for a greatest common divisor over this field")

func (r Ring[C]) modular() modular[C] { return r.Domain.(modular[C]) }

// Content returns the coefficient by which Primitive divides a ≠ 0. The domain must be Integers or Finite.
func (r Ring[C]) Content(a Poly[C]) C { return r.modular().content(r.Meter, a.Coeffs) }

// Primitive returns a with coprime integer coefficients and a positive leading one, or over a field monic.
func (r Ring[C]) Primitive(a Poly[C]) Poly[C] {
	if a.IsZero() {
		return a
	}
	return r.Quo(a, r.Constant(r.Content(a)))
}

// GCD returns the greatest common divisor, with a leading coefficient that is positive
// over Integers and 1 over Finite. It is found from images, and proved by division.
func (r Ring[C]) GCD(a, b Poly[C]) Poly[C] {
	g, _, _ := r.gcd(a, b)
	return g
}

// Cofactors returns the GCD of a and b, not both zero, and the quotients of each by it.
func (r Ring[C]) Cofactors(a, b Poly[C]) (g, restA, restB Poly[C]) {
	switch {
	case r.IsOne(a):
		return a, a, b
	case r.IsOne(b):
		return b, a, b
	}
	if g, restA, restB = r.gcd(a, b); restA.IsZero() {
		restA = r.Quo(a, g)
	}
	if restB.IsZero() {
		restB = r.Quo(b, g)
	}
	return g, restA, restB
}

// GCDOf returns the GCD of all the polynomials. It starts with the shortest, which most often ends the work.
func (r Ring[C]) GCDOf(list []Poly[C]) (g Poly[C]) {
	list = slices.Clone(list)
	slices.SortStableFunc(list, func(a, b Poly[C]) int { return cmp.Compare(a.Len(), b.Len()) })
	for i, a := range list {
		if i > 1 && g.Len() > 1 {
			if _, divides := r.DivExact(a, g); divides {
				continue
			}
		}
		if g = r.GCD(g, a); r.IsOne(g) {
			break
		}
	}
	return g
}

// gcd also returns the cofactors if it has met them, and otherwise zero.
func (r Ring[C]) gcd(a, b Poly[C]) (g, restA, restB Poly[C]) {
	if a.IsZero() {
		a, b = b, a
	}
	switch {
	case a.IsZero():
		return a, restA, restB
	case b.IsZero():
		content := r.Content(a)
		return r.Scale(r.Quo(a, r.Constant(content)), r.modular().gcd(content, content)), restA, restB
	case r.IsOne(a) || r.IsOne(b):
		return r.One(), restA, restB
	}
	contentA, contentB := r.Content(a), r.Content(b)
	termA, termB := r.CommonTerm(a), r.CommonTerm(b)
	common := Poly[C]{termA.GCD(termB), []C{r.modular().gcd(contentA, contentB)}}
	if a.Len() == 1 || b.Len() == 1 {
		return common, restA, restB
	}
	outerA, outerB := Poly[C]{termA, []C{contentA}}, Poly[C]{termB, []C{contentB}}
	g, restA, restB = r.primitiveGCD(r.Quo(a, outerA), r.Quo(b, outerB))
	if !restA.IsZero() {
		restA, restB = r.Mul(restA, r.Quo(outerA, common)), r.Mul(restB, r.Quo(outerB, common))
	}
	return r.Mul(g, common), restA, restB
}

// primitiveGCD takes primitive polynomials that no variable divides.
func (r Ring[C]) primitiveGCD(a, b Poly[C]) (g, restA, restB Poly[C]) {
	if r.Equal(a, b) {
		return a, r.One(), r.One()
	}
	if strides := r.strides(a, b); slices.Max(strides) > 1 {
		shrink, stretch := func(e, stride int32) int32 { return e / stride }, func(e, stride int32) int32 { return e * stride }
		g = r.GCD(r.restride(a, strides, shrink), r.restride(b, strides, shrink))
		return r.Primitive(r.restride(g, strides, stretch)), restA, restB
	}
	random := rand.New(rand.NewPCG(uint64(a.Len()), uint64(b.Len())))
	degreesA, degreesB := r.Degrees(a), r.Degrees(b)
	bounds := r.degreeBounds(a, b, degreesA, degreesB, random)
	if bounds.IsOne() {
		return r.One(), restA, restB
	}
	if bounds.Equal(degreesB) {
		if quotient, divides := r.DivExact(a, b); divides {
			return b, quotient, r.One()
		}
	}
	if bounds.Equal(degreesA) {
		if quotient, divides := r.DivExact(b, a); divides {
			return a, r.One(), quotient
		}
	}
	for v, bound := range bounds {
		if bound == 0 && degreesA[v]|degreesB[v] != 0 {
			return r.contentIn(v, a, b), restA, restB
		}
	}
	p := r.newProblem(a, b, degreesA, degreesB, bounds, random)
	univariate, main := len(p.variables) == 1, p.variables[0]
	var content Poly[C]
	for guess := range r.modular().guesses(p) {
		guess = r.Primitive(p.restore(guess))
		if _, exact := any(r.Domain).(Finite); exact && univariate { // the one image is the gcd itself
			return guess, restA, restB
		}
		if g = guess; !univariate {
			g = r.Quo(guess, r.contentIn(main, guess))
			// The content divides γ/lc(g). It has several terms or is 1, as a and b have no factor of one term.
			if excess, divides := r.DivExact(p.gamma, r.leadIn(g, main, r.Degrees(g)[main])); !divides || excess.Len() > 1 {
				if content.IsZero() {
					content = r.contentIn(main, a, b)
				}
				g = r.Mul(g, content)
			}
		}
		var divides bool
		if restB, divides = r.DivExact(b, g); divides {
			if restA, divides = r.DivExact(a, g); divides {
				break
			}
		}
	}
	return g, restA, restB
}

// contentIn returns the gcd of all the coefficients of the polynomials in the variable v.
func (r Ring[C]) contentIn(v int, list ...Poly[C]) Poly[C] {
	var all []Poly[C]
	for _, a := range list {
		coefficients, _ := r.Coefficients(a, v)
		all = append(all, coefficients...)
	}
	return r.GCDOf(all)
}

// strides returns the gcd of each variable's exponents, or 1 if it is absent.
func (r Ring[C]) strides(list ...Poly[C]) []int32 {
	strides := make([]int32, r.Axes.NumVars())
	for v := range strides {
		stride := int32(0)
		for _, a := range list {
			for i := v; i < len(a.Exponents) && stride != 1; i += len(strides) {
				for e := a.Exponents[i]; e != 0; {
					stride, e = e, stride%e
				}
			}
		}
		strides[v] = max(stride, 1)
	}
	return strides
}

func (r Ring[C]) restride(a Poly[C], strides []int32, change func(e, stride int32) int32) Poly[C] {
	exponents := make([]int32, len(a.Exponents))
	for i, e := range a.Exponents {
		exponents[i] = change(e, strides[i%len(strides)])
	}
	return r.Collect(Poly[C]{exponents, a.Coeffs})
}

// degreeBounds bounds the degree of the gcd in each variable from above, and almost always exactly, by the gcd
// of two images in that variable. That is a proof as long as one of the images keeps its degree.
func (r Ring[C]) degreeBounds(a, b Poly[C], degreesA, degreesB monomial.Term, random *rand.Rand) monomial.Term {
	bounds, highest := degreesA.GCD(degreesB), degreesA.LCM(degreesB)
	if bounds.IsOne() || int64(slices.Max(highest)) == highest.Degree() && slices.Max(bounds) > longUnivariate {
		return bounds
	}
	f, reduce := r.modular().sample(slices.Max(highest))
	powers, univariate := make([][]uint32, len(bounds)), upoly.Ring{Field: f, Meter: r.Meter}
	r.Reserve(int(highest.Degree()), 16)
	for v, degree := range highest {
		powers[v] = univariate.Powers(nil, 1+random.Uint32N(f.Size()-1), int(degree)+1)
	}
	// With each term's value at one point, an image in v is a sum by the exponent of v, up to scaling v.
	valuesOf := func(a Poly[C]) []uint32 {
		values := make([]uint32, a.Len())
		for i, c := range a.Coeffs {
			values[i] = reduce(c)
			for v, e := range r.Term(a, i) {
				if e != 0 {
					values[i] = f.Mul(values[i], powers[v][e])
				}
			}
			r.Step(workOf(r.Domain, c))
		}
		return values
	}
	imageOf := func(a Poly[C], values []uint32, v int, degree int32) upoly.Poly {
		image := make([]uint32, degree+1)
		for i, value := range values {
			e := a.Exponents[i*len(bounds)+v]
			image[e] = f.Add(image[e], value)
		}
		r.Step(len(values))
		return upoly.Trim(image)
	}
	valuesA, valuesB := valuesOf(a), valuesOf(b)
	for v, bound := range bounds {
		if bound == 0 {
			continue
		}
		x, y := imageOf(a, valuesA, v, degreesA[v]), imageOf(b, valuesB, v, degreesB[v])
		if x.Degree() == int(degreesA[v]) || y.Degree() == int(degreesB[v]) {
			bounds[v] = min(bound, int32(univariate.GCDInPlace(x, y).Degree()))
		}
	}
	return bounds
}

// longUnivariate is the degree from which a gcd in one variable is not worth bounding, as that takes as long as finding it.
const longUnivariate = 32
