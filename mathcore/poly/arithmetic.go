package poly

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.add(domain.Of(context.Background(), p.ring.field), q) }

func (p Poly) add(d *domain.Field, q Poly) Poly {
	sum := mpoly.Merge(d, p.ring.compare, p.raw(), q.raw())
	return Poly{p.ring, sum.Exponents, sum.Coeffs, nil}
}

// Sum adds polynomials pairwise, which keeps a long sum from being quadratic.
func (r *Ring) Sum(ctx context.Context, summands []Poly) (sum Poly, err error) {
	defer abort.Recover(&err)
	d := domain.Of(ctx, r.field)
	var pairwise func(summands []Poly) Poly
	pairwise = func(summands []Poly) Poly {
		switch len(summands) {
		case 0:
			return r.Zero()
		case 1:
			return summands[0]
		}
		if len(summands) > 2 && len(summands) <= mostSorted && !slices.ContainsFunc(summands, func(p Poly) bool { return p.Len() != 1 }) {
			return r.sumOfTerms(ctx, d, summands)
		}
		left, right := pairwise(summands[:len(summands)/2]), pairwise(summands[len(summands)/2:])
		if ctx.Err() != nil {
			abort.On(context.Cause(ctx))
		}
		return left.add(d, right)
	}
	return pairwise(summands), nil
}

// mostSorted is how many summands of one term are sorted at once, with no look at the context.
const mostSorted = 1 << 12

// sumOfTerms adds summands of one term each, with no polynomial for a partial sum.
func (r *Ring) sumOfTerms(ctx context.Context, d *domain.Field, summands []Poly) Poly {
	places := make([]int32, len(summands))
	for i := range places {
		places[i] = int32(i)
	}
	compare := func(i, j int32) int { return r.compare(summands[j].exponents, summands[i].exponents) }
	slices.SortFunc(places, compare)
	sum := r.withRoom(len(places))
	for k := 0; k < len(places); {
		first := places[k]
		c := summands[first].coeffs[0]
		for k++; k < len(places) && compare(first, places[k]) == 0; k++ {
			abort.On(context.Cause(ctx))
			c = d.Add(c, summands[places[k]].coeffs[0])
		}
		if !c.IsZero() {
			sum.push(c, summands[first].exponents)
		}
	}
	return sum
}

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Neg returns −p.
func (p Poly) Neg() Poly { return p.mapCoeffs(p.ring.field.Neg) }

// Scale returns c·p.
func (p Poly) Scale(c field.Element) Poly {
	switch {
	case c.IsZero():
		return p.ring.Zero()
	case c.IsOne():
		return p
	}
	return p.mapCoeffs(func(a field.Element) field.Element { return p.ring.field.Mul(c, a) })
}

func (p Poly) mapCoeffs(f func(field.Element) field.Element) Poly {
	p = p.plain()
	coeffs := make([]field.Element, p.Len())
	for i, c := range p.coeffs {
		coeffs[i] = f(c)
	}
	return Poly{p.ring, p.exponents, coeffs, nil}
}

// Monic returns p divided by its leading coefficient; zero stays zero.
func (p Poly) Monic() Poly {
	if p.IsZero() {
		return p
	}
	inverse, _ := p.ring.field.Inv(p.Coeff(0)) // a coefficient is never zero
	return p.Scale(inverse)
}

// MulTerm returns c·t·p, or monomial.ErrOverflow.
func (p Poly) MulTerm(c field.Element, t monomial.Term) (Poly, error) {
	product := p.plain().Scale(c)
	product.exponents = make([]int32, len(product.exponents))
	for i := range product.coeffs {
		if err := product.Term(i).SetProduct(p.Term(i), t); err != nil {
			return Poly{}, err
		}
	}
	return product, nil
}

// Mul returns p·q.
func (p Poly) Mul(ctx context.Context, q Poly) (product Poly, err error) {
	if p, q = p.plain(), q.plain(); p.Len() > q.Len() {
		p, q = q, p
	}
	if p.IsZero() {
		return p, nil
	}
	if p.Len() == 1 && p.ring.field.Kind() != field.RationalFunctions && q.Len()*p.coeffs[0].Bits() < 1<<16 { // too short to be worth cancelling
		if err := checkProductSize(p.ring.field, p.coeffs, q.coeffs); err != nil {
			return Poly{}, err
		}
		return q.MulTerm(p.coeffs[0], p.Term(0))
	}
	defer abort.Recover(&err)
	c := coreOf(ctx, p.ring)
	if p.Len() == 1 { // which keeps any order
		scaled := c.mul(p.raw(), q.raw())
		return Poly{p.ring, scaled.Exponents, scaled.Coeffs, nil}, nil
	}
	return c.out(c.mul(c.in(p), c.in(q))), nil
}

func (c core) mul(a, b domain.Poly) domain.Poly {
	abort.On(checkProductSize(c.ring.field, a.Coeffs, b.Coeffs))
	if min(a.Len(), b.Len()) <= 1 {
		return c.Mul(a, b)
	}
	denominatorA, fewA := c.denominator(a)
	denominatorB, fewB := c.denominator(b)
	denominator := denominatorA.Mul(denominatorB)
	if !fewA || !fewB || denominator == integer.One {
		return c.Mul(a, b)
	}
	product := c.integers().Mul(domain.Integers(c.Meter, a, denominatorA), domain.Integers(c.Meter, b, denominatorB))
	return domain.FromIntegers(c.Meter, product, denominator)
}

func checkProductSize(f field.Field, a, b []field.Element) error {
	return field.CheckSize(largestSize(f, a) + largestSize(f, b))
}

func largestSize(f field.Field, coeffs []field.Element) (size float64) {
	if f.Characteristic() != 0 {
		return 0
	}
	var small int64 // the logarithm is slow, so it is taken once for all of these
	for _, c := range coeffs {
		if n, ok := c.Int64(); ok {
			small = max(small, n, -n)
		} else {
			size = max(size, c.Size())
		}
	}
	return max(size, field.QQ.FromInt(small).Size())
}
