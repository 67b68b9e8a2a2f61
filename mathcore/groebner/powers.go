package groebner

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Reducing a term of degree d step by step visits at least about d terms, which all terms of a polynomial
// share. Repeated squaring takes log d products for each term, so it suits a few terms of high degree.
const (
	leastHighDegree   = 64
	degreePerHighTerm = 32
	// Single steps multiply only by the basis, so they can reach numbers that are too large to square.
	mostSingleSteps = 1 << 14
)

// lowerPowers replaces the terms of high degree in f by their normal forms, if there are few enough.
func (n *normalizer) lowerPowers(ctx context.Context, f poly.Poly) (poly.Poly, error) {
	threshold, degree := max(leastHighDegree, 4*n.degree), f.Degree()
	if degree < threshold {
		return f, nil
	}
	var high []int
	var coeffs []field.Element
	var terms []monomial.Term
	for k := range f.Len() {
		if t := f.Term(k); t.Degree() < threshold || !n.reducer.Reduces(t) {
			coeffs, terms = append(coeffs, f.Coeff(k)), append(terms, t)
		} else if high = append(high, k); int64(len(high))*degreePerHighTerm > degree {
			return f, nil
		}
	}
	sum := n.ring.FromTerms(coeffs, terms)
	for _, k := range high {
		form, err := n.formBySquaring(ctx, f.Term(k))
		if errors.Is(err, field.ErrTooLarge) && degree <= mostSingleSteps {
			return f, nil
		} else if err != nil {
			return poly.Poly{}, err
		}
		sum = sum.Add(form.Scale(f.Coeff(k)))
	}
	return sum, nil
}

// formBySquaring reads the bits of all exponents at once, from the highest down.
func (n *normalizer) formBySquaring(ctx context.Context, t monomial.Term) (poly.Poly, error) {
	form := one(n.ring)
	for bit := bits.Len32(uint32(slices.Max(t))) - 1; bit >= 0; bit-- {
		task.Report(ctx, "normal form: %d squarings left, %d terms", bit+1, form.Len())
		digits := make(monomial.Term, len(t))
		for v, e := range t {
			digits[v] = e >> bit & 1
		}
		square, err := form.Mul(ctx, form)
		if err == nil {
			square, err = square.Mul(ctx, n.ring.FromTerm(digits))
		}
		if err != nil {
			return poly.Poly{}, err
		}
		forms, err := n.formsByMatrix(task.Quiet(ctx), []poly.Poly{square})
		if err != nil {
			return poly.Poly{}, err
		}
		form = forms[0]
	}
	return form, nil
}
