package f4

import (
	"context"
	"fmt"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// errNoShape is a divergence when a replay meets it.
var errNoShape = fmt.Errorf("%w: the ideal does not seem to be in shape position", ErrDiverged)

// shapeBasis is sparse FGLM (Faugère and Mou, 2011), for a lex basis in shape position: f(t) in the smallest
// variable, and x − g(t) for each other. If a sequence ℓ(t^k) needs a recurrence f as long as the
// quotient's dimension, the powers of t span the quotient; so a result is certain, though ℓ is random.
func (a *modular) shapeBasis(ctx context.Context, ranking monomial.Ranking, q *Quotient, coeffs [][]uint32) (System, error) {
	form := make([]uint32, len(ranking))
	form[ranking[0]] = 1
	m, err := q.multiplicationBy(ctx, form, a.spend)
	if err != nil {
		return System{}, err
	}
	return a.then(ctx, coeffs, func(ctx context.Context, a *modular, coeffs [][]uint32) (basis System, err error) {
		defer abort.Recover(&err)
		r := upoly.NewRing(ctx, gf.Prime(a.solver.Field.Prime()))
		powers, multiples := m.Sequences(r, a.solver, coeffs, func(powers []uint32, work int) {
			a.report(ctx, "sparse FGLM: %d of %d products", len(powers), 2*m.dimension)
			abort.On(a.spend(work))
			abort.On(stopEarly(r, powers, m.dimension))
		})
		f := r.MinimalPolynomial(powers)
		if f.Degree() < m.dimension {
			return basis, errNoShape
		}
		// The sequences of x and of 1 sum to fractions over f, whose ratio is g.
		_, inverse, _ := r.ExtendedGCD(r.Numerator(f, powers), f)
		modulus := r.Modulus(f)
		appendShape(&basis, nil, f, ranking)
		for _, v := range ranking[1:] {
			g := modulus.Mul(r.Numerator(f, multiples[v]), inverse)
			appendShape(&basis, monomial.Variable(len(ranking), v), r.Sub(nil, g), ranking)
		}
		return basis, nil
	})
}

// stopEarly gives up at a few lengths if the sequence has long obeyed a recurrence that is too short.
func stopEarly(r upoly.Ring, powers []uint32, dimension int) error {
	const margin = 16
	if k := len(powers); (k == dimension/4 || k == dimension) && r.MinimalPolynomial(powers).Degree()+margin < k/2 {
		return errNoShape
	}
	return nil
}

// appendShape appends the sum of a leading term, or nil, and a polynomial in the smallest variable.
func appendShape(basis *System, lead monomial.Term, f upoly.Poly, ranking monomial.Ranking) {
	support, term := Support(lead), make(monomial.Term, len(ranking))
	var coeffs []uint32
	if lead != nil {
		coeffs = append(coeffs, 1)
	}
	for e, c := range slices.Backward(f) {
		if term[ranking[0]] = int32(e); c != 0 {
			support, coeffs = append(support, term...), append(coeffs, c)
		}
	}
	basis.Supports, basis.Coeffs = append(basis.Supports, support), append(basis.Coeffs, coeffs)
}
