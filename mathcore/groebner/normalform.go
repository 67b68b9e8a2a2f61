package groebner

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// normalizer finds remainders by the linear algebra of F4, many at once and in
// exact arithmetic. It is immutable.
type normalizer struct {
	ring       *poly.Ring
	reducer    *f4.Reducer
	remainders remainderFunc
	degree     int64 // the largest of a leading term
}

// remainderFunc reduces the rows of a matrix, whose polynomials are the divisors and then these.
type remainderFunc func(ctx context.Context, m *matrix.Matrix, polys []poly.Poly) ([]matrix.ElementVector, error)

// newNormalizer takes monic polynomials, sorted by the ring's order.
func newNormalizer(ctx context.Context, ring *poly.Ring, divisors []poly.Poly) (*normalizer, error) {
	supports, err := supportsOf(ctx, divisors)
	if err != nil {
		return nil, err
	}
	n := &normalizer{ring: ring}
	if n.reducer, err = f4.NewReducer(ctx, spaceOf(ring), supports); err != nil {
		return nil, err
	}
	for _, g := range divisors {
		n.degree = max(n.degree, g.Term(0).Degree())
	}
	switch k := ring.Field(); k.Kind() {
	case field.PrimeField:
		n.remainders = modularRemainders(k, divisors)
	case field.Rationals:
		n.remainders, err = rationalRemainders(ctx, divisors)
	case field.ExtensionField, field.RationalFunctions:
		n.remainders = generalRemainders(k, divisors)
	}
	return n, err
}

func modularRemainders(k field.Field, divisors []poly.Poly) remainderFunc {
	residues := residuesOf(coefficientsOf(divisors))
	return func(ctx context.Context, m *matrix.Matrix, polys []poly.Poly) ([]matrix.ElementVector, error) {
		solver := matrix.Solver{Field: primeField(k)}
		remainders, err := solver.Remainders(ctx, m, slices.Concat(residues, residuesOf(coefficientsOf(polys))))
		if err != nil {
			return nil, err
		}
		var s f4.System
		for _, r := range remainders {
			s.Coeffs = append(s.Coeffs, r.Coeffs)
		}
		elements, err := fromResidues(ctx, k, s)
		vectors := make([]matrix.ElementVector, len(remainders))
		for i, coeffs := range elements.Coeffs {
			vectors[i] = matrix.ElementVector{Columns: remainders[i].Columns, Coeffs: coeffs}
		}
		return vectors, err
	}
}

// rationalRemainders works on integers, and so takes no greatest common divisors on the way.
func rationalRemainders(ctx context.Context, divisors []poly.Poly) (remainderFunc, error) {
	const workPerColumn = 500
	cleared, _, err := clearDenominators(ctx, divisors)
	return func(ctx context.Context, m *matrix.Matrix, polys []poly.Poly) ([]matrix.ElementVector, error) {
		integers, denominators, err := clearDenominators(ctx, polys)
		if err != nil {
			return nil, err
		}
		remainders, err := matrix.ExactRemainders(ctx, m, slices.Concat(cleared, integers))
		if err != nil {
			return nil, err
		}
		vectors := make([]matrix.ElementVector, len(remainders))
		return vectors, matrix.Each(ctx, len(vectors), len(vectors)*m.Free*workPerColumn, func(ctx context.Context, _, i int) error {
			r := remainders[i]
			if own := m.Rows[i].Poly - len(cleared); own >= 0 {
				r.Denominator.Mul(r.Denominator, denominators[own])
			}
			vectors[i] = matrix.ElementVector{Columns: r.Columns, Coeffs: make([]field.Element, len(r.Columns))}
			return lift.Fractions(ctx, vectors[i].Coeffs, r.Numerators, r.Denominator)
		})
	}, err
}

func generalRemainders(k field.Field, divisors []poly.Poly) remainderFunc {
	coeffs := coefficientsOf(divisors)
	return func(ctx context.Context, m *matrix.Matrix, polys []poly.Poly) ([]matrix.ElementVector, error) {
		solver := matrix.FieldSolver{Field: k}
		return solver.Remainders(ctx, m, slices.Concat(coeffs, coefficientsOf(polys)))
	}
}

// forms takes polynomials sorted by any order, and answers in the normalizer's ring.
func (n *normalizer) forms(ctx context.Context, polys []poly.Poly) ([]poly.Poly, error) {
	polys, err := mapPolys(ctx, polys, func(f poly.Poly) (poly.Poly, error) { return n.lowerPowers(ctx, f) })
	if err != nil {
		return nil, err
	}
	return n.formsByMatrix(ctx, polys)
}

func (n *normalizer) formsByMatrix(ctx context.Context, polys []poly.Poly) ([]poly.Poly, error) {
	supports, err := supportsOf(ctx, polys)
	if err != nil {
		return nil, err
	}
	m, free, err := n.reducer.Matrix(ctx, supports)
	if err != nil {
		return nil, err
	}
	task.Report(ctx, "normal forms: matrix %d × %d", len(m.Pivots)+len(m.Rows), m.Width())
	remainders, err := n.remainders(ctx, m, polys)
	if err != nil {
		return nil, err
	}
	forms, err := f4.ExpandOver(ctx, n.ring.NumVars(), free, remainders)
	if err != nil {
		return nil, err
	}
	return polysOf(n.ring, forms), nil
}

// annihilates reports whether every polynomial has the remainder zero.
func (n *normalizer) annihilates(ctx context.Context, polys []poly.Poly) (bool, error) {
	forms, err := n.forms(ctx, polys)
	return err == nil && len(withoutZeros(forms)) == 0, err
}

// rowsVanish is annihilates for a matrix whose rows are multiples of the divisors.
func (n *normalizer) rowsVanish(ctx context.Context, m *matrix.Matrix) (bool, error) {
	remainders, err := n.remainders(ctx, m, nil)
	return err == nil && !slices.ContainsFunc(remainders, func(r matrix.ElementVector) bool { return len(r.Columns) > 0 }), err
}

// completeTerms returns, for each term t of the initial ideal, the member t − NF(t).
func (n *normalizer) completeTerms(ctx context.Context, terms []monomial.Term) ([]poly.Poly, error) {
	polys, err := fromTerms(ctx, n.ring, terms)
	if err != nil {
		return nil, err
	}
	forms, err := n.forms(ctx, polys)
	if err != nil {
		return nil, err
	}
	var poll task.Poll
	for i, form := range forms {
		polys[i] = polys[i].Sub(form)
		if err := poll.Step(ctx, 1+form.Len()); err != nil {
			return nil, err
		}
	}
	return polys, nil
}

// clearDenominators returns the coefficients of each polynomial times their least common denominator, and that.
func clearDenominators(ctx context.Context, polys []poly.Poly) (integers [][]*big.Int, denominators []*big.Int, err error) {
	integers, denominators = make([][]*big.Int, len(polys)), make([]*big.Int, len(polys))
	var poll task.Poll
	var quotient, rest big.Int
	for i, f := range polys {
		common := big.NewInt(1)
		for k := range f.Len() {
			d := f.Coeff(k).Rat().Denom()
			if quotient.QuoRem(common, d, &rest); rest.Sign() != 0 {
				common.Mul(common, quotient.Quo(d, rest.GCD(nil, nil, &rest, d)))
			}
			if err := poll.Step(ctx, 1+common.BitLen()/8); err != nil {
				return nil, nil, err
			}
		}
		integers[i], denominators[i] = make([]*big.Int, f.Len()), common
		for k := range integers[i] {
			a := f.Coeff(k).Rat()
			integers[i][k] = new(big.Int).Mul(a.Num(), quotient.Quo(common, a.Denom()))
			if err := poll.Step(ctx, 1+common.BitLen()/8); err != nil {
				return nil, nil, err
			}
		}
	}
	return integers, denominators, nil
}
