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
	ring     *poly.Ring
	reducer  *f4.Reducer
	residues [][]uint32   // over GF(p)
	integers [][]*big.Int // over QQ
}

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
	if ring.Field() == field.QQ {
		n.integers, _, err = clearDenominators(ctx, divisors)
	} else {
		n.residues = residuesOf(coefficientsOf(divisors))
	}
	return n, err
}

// forms takes polynomials sorted by any order, and answers in the normalizer's ring.
func (n *normalizer) forms(ctx context.Context, polys []poly.Poly) ([]poly.Poly, error) {
	supports, err := supportsOf(ctx, polys)
	if err != nil {
		return nil, err
	}
	m, free, err := n.reducer.Matrix(ctx, supports)
	if err != nil {
		return nil, err
	}
	task.Report(ctx, "normal forms: matrix %d × %d", len(m.Pivots)+len(m.Rows), m.Width())
	if n.ring.Field() == field.QQ {
		return n.rationalForms(ctx, m, free, polys)
	}
	solver := matrix.Solver{Field: primeField(n.ring)}
	remainders, err := solver.Remainders(ctx, m, slices.Concat(n.residues, residuesOf(coefficientsOf(polys))))
	if err != nil {
		return nil, err
	}
	forms, err := f4.Expand(ctx, n.ring.NumVars(), free, nil, remainders)
	if err != nil {
		return nil, err
	}
	return fromResidues(ctx, n.ring, forms)
}

func (n *normalizer) rationalForms(ctx context.Context, m *matrix.Matrix, free f4.Support, polys []poly.Poly) ([]poly.Poly, error) {
	const workPerColumn = 500
	integers, denominators, err := clearDenominators(ctx, polys)
	if err != nil {
		return nil, err
	}
	remainders, err := matrix.ExactRemainders(ctx, m, slices.Concat(n.integers, integers))
	if err != nil {
		return nil, err
	}
	forms := make([]poly.Poly, len(polys))
	return forms, matrix.Each(ctx, len(forms), len(forms)*m.Free*workPerColumn, func(ctx context.Context, _, i int) error {
		r := remainders[i]
		coeffs := make([]field.Element, len(r.Columns))
		forms[i] = n.ring.FromSorted(coeffs, free.Select(n.ring.NumVars(), nil, r.Columns))
		return lift.Fractions(ctx, coeffs, r.Numerators, r.Denominator.Mul(r.Denominator, denominators[i]))
	})
}

// annihilates reports whether every polynomial has the remainder zero.
func (n *normalizer) annihilates(ctx context.Context, polys []poly.Poly) (bool, error) {
	forms, err := n.forms(ctx, polys)
	return err == nil && len(withoutZeros(forms)) == 0, err
}

// rowsVanish is annihilates for a matrix whose rows are multiples of the divisors.
func (n *normalizer) rowsVanish(ctx context.Context, m *matrix.Matrix) (bool, error) {
	if n.ring.Field() == field.QQ {
		remainders, err := matrix.ExactRemainders(ctx, m, n.integers)
		return err == nil && !slices.ContainsFunc(remainders, func(r matrix.ExactVector) bool { return len(r.Columns) > 0 }), err
	}
	solver := matrix.Solver{Field: primeField(n.ring)}
	remainders, err := solver.Remainders(ctx, m, n.residues)
	return err == nil && !slices.ContainsFunc(remainders, func(r matrix.Vector) bool { return len(r.Columns) > 0 }), err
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
