package f4

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// homogenized returns the space with one more variable, written last, in which
// terms of one degree compare as they do without it. Setting it to 1 in a basis
// of a homogeneous ideal therefore gives a Gröbner basis.
func (s Space) homogenized() Space {
	n := len(s.Ranking)
	rows, order := s.Order.Split()
	if order.Equal(monomial.GrLex) {
		rows, order = append(slices.Clip(rows), monomial.Weights(slices.Repeat([]int64{1}, n)...)), monomial.Lex
	}
	for _, row := range slices.Backward(rows) {
		order = monomial.Weight(append(slices.Clip(row), new(big.Int)), order)
	}
	return Space{append(monomial.Ranking{n}, s.Ranking...), order}
}

// homogenize fills up the degrees of terms in n variables with one more variable.
func homogenize(supports []Support, n int) ([]Support, error) {
	filled := make([]Support, len(supports))
	for i, s := range supports {
		degree := s.Degree(n)
		filled[i] = make(Support, 0, len(s)+len(s)/n)
		for t := range s.Terms(n) {
			if degree-t.Degree() > monomial.MaxExponent {
				return nil, monomial.ErrOverflow
			}
			filled[i] = append(append(filled[i], t...), int32(degree-t.Degree()))
		}
	}
	return filled, nil
}

// dehomogenize undoes homogenize.
func dehomogenize(supports []Support, n int) []Support {
	plain := make([]Support, len(supports))
	for i, s := range supports {
		plain[i] = make(Support, 0, len(s)-len(s)/(n+1))
		for t := range s.Terms(n + 1) {
			plain[i] = append(plain[i], t[:n]...)
		}
	}
	return plain
}

// throughHomogeneous converts a basis for a graded order. Homogenised, it is a basis of the
// homogenised ideal, and its leading terms give that ideal's Hilbert series.
func (j job[C]) throughHomogeneous(ctx context.Context, p *Problem, graded SystemOf[C]) (SystemOf[C], error) {
	n := len(p.Ranking)
	supports, err := homogenize(graded.Supports, n)
	if err != nil {
		return SystemOf[C]{}, err
	}
	extended := &Problem{Space: p.homogenized(), Generators: supports, Grading: slices.Repeat([]int64{1}, n+1)}
	extended.TooLarge = func(t monomial.Term) bool { return !p.wants(t[:n]) }
	basis, err := j.complete(ctx, extended, graded.Coeffs, guideBy(extended, Leading(supports, n+1)))
	if err != nil {
		return basis, err
	}
	affine := *p
	affine.Generators, affine.Settled, affine.Grading = dehomogenize(basis.Supports, n), len(basis.Supports), nil
	return j.complete(ctx, &affine, basis.Coeffs, nil)
}
