package f4

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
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

// throughHomogeneous converts a grevlex basis. Homogenised, it is a basis of the
// homogenised ideal, and its leading terms give that ideal's Hilbert series.
func (j *job) throughHomogeneous(ctx context.Context, space Space, graded System) (System, error) {
	n, extended := len(space.Ranking), space.homogenized()
	supports, err := homogenize(graded.Supports, n)
	if err != nil {
		return System{}, err
	}
	leading := make([]monomial.Term, len(supports))
	for i, s := range supports {
		leading[i] = monomial.Term(s[:n+1])
	}
	guide := &hilbertGuide{ranking: extended.Ranking, spend: j.spend}
	if guide.target, err = guide.series(ctx, leading); err != nil {
		return System{}, err
	}
	basis, err := j.complete(ctx, extended, System{supports, graded.Coeffs}, guide)
	if err != nil {
		return System{}, err
	}
	d, err := divisorsOf(ctx, space, dehomogenize(basis.Supports, n))
	if err != nil {
		return System{}, err
	}
	return j.interreduce(ctx, newBuilder(d, j.spend), basis.Coeffs)
}

// hilbertGuide knows the Hilbert series of a homogeneous ideal. In a degree where
// the leading terms so far have the same Hilbert function, every pair reduces to zero (Traverso, 1996).
type hilbertGuide struct {
	ranking monomial.Ranking
	target  *monideal.Series
	spend   func(work int) error

	polys   int   // how many there were at the last look
	lacking int64 // the first degree that then lacked leading terms
}

func (g *hilbertGuide) series(ctx context.Context, leading []monomial.Term) (*monideal.Series, error) {
	const workPerTerm = 2000
	if err := g.spend(workPerTerm * len(leading)); err != nil {
		return nil, err
	}
	ideal, err := monideal.New(task.Quiet(ctx), leading, g.ranking)
	if err != nil {
		return nil, err
	}
	return ideal.HilbertSeries(task.Quiet(ctx))
}

// needs reports whether the degree can have new leading terms. Without a guide any can.
func (g *hilbertGuide) needs(ctx context.Context, d *divisors, degree int64) (bool, error) {
	if g == nil || len(d.minimal) == 0 {
		return true, nil
	}
	if g.polys != len(d.supports) {
		reached, err := g.series(ctx, d.leading())
		if err != nil {
			return false, err
		}
		g.polys, g.lacking = len(d.supports), firstDifference(reached, g.target)
	}
	return degree >= g.lacking, nil
}

// firstDifference returns the least degree in which two series over one denominator differ, or math.MaxInt64.
func firstDifference(a, b *monideal.Series) int64 {
	term := func(s *monideal.Series, i int) (int64, *big.Int) {
		if i == s.Len() {
			return math.MaxInt64, new(big.Int)
		}
		return s.Term(i)
	}
	for i := 0; ; i++ {
		d, x := term(a, i)
		e, y := term(b, i)
		if d != e || d == math.MaxInt64 || x.Cmp(y) != 0 {
			return min(d, e)
		}
	}
}
