package stable

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Lex returns the minimal generators of the lex ideal with the Hilbert function of I, by degree and then by decreasing lex.
//
// In each degree the ideal is the terms down to some last one. Past the degrees of I's
// generators, the first degree that needs no new generator ends it (Gotzmann's persistence).
func Lex(ctx context.Context, I *monideal.Ideal) ([]monomial.Term, error) {
	given, ranking := I.Generators(), I.Code().Ranking()
	if len(given) == 0 {
		return nil, nil
	}
	series, err := I.HilbertSeries(ctx)
	if err != nil {
		return nil, err
	}
	byDegree := func(t, u monomial.Term) int { return int(max(-1, min(1, t.Degree()-u.Degree()))) }
	first, top := slices.MinFunc(given, byDegree).Degree(), slices.MaxFunc(given, byDegree).Degree()
	if first > monomial.MaxExponent {
		return nil, monomial.ErrOverflow
	}
	last := make(monomial.Term, len(ranking))
	last[ranking[len(ranking)-1]] = int32(first)
	generators := []monomial.Term{slices.Clone(last)}
	for degree := first; ; degree++ {
		outside, err := series.Coefficient(ctx, big.NewInt(degree))
		if err != nil {
			return nil, err
		}
		wanted := countBelow(last, ranking)
		if wanted.Sub(wanted, outside); wanted.Sign() == 0 && (degree > top || outside.Sign() == 0) {
			return generators, nil
		}
		if generators, err = extend(ctx, generators, last, ranking, wanted); err != nil {
			return nil, err
		}
		if degree == monomial.MaxExponent {
			return nil, monomial.ErrOverflow
		}
		if last[ranking[0]]++; degree%256 == 0 {
			task.Report(ctx, "lex ideal: degree %d, %d generators", degree, len(generators))
		}
	}
}

// extend adds the next terms after last, and moves last to the end of them.
func extend(ctx context.Context, generators []monomial.Term, last monomial.Term, ranking monomial.Ranking, count *big.Int) ([]monomial.Term, error) {
	const bytesPerTerm, most = 48, 1 << 40
	n := int64(most)
	if count.Cmp(big.NewInt(most)) < 0 {
		n = count.Int64()
	}
	if err := task.Reserve(ctx, n*int64(bytesPerTerm+4*len(last))); err != nil {
		return nil, err
	}
	var poll task.Poll
	for range n {
		// The next term moves one from the least variable that can spare it down a place, and all that is below up to there.
		i := 1 + slices.IndexFunc(ranking[1:], func(v int) bool { return last[v] > 0 })
		rest := last[ranking[0]]
		last[ranking[0]] = 0
		last[ranking[i]]--
		last[ranking[i-1]] = rest + 1
		generators = append(generators, slices.Clone(last))
		if err := poll.Step(ctx, len(last)); err != nil {
			return nil, err
		}
	}
	return generators, context.Cause(ctx)
}

// countBelow returns how many terms of t's degree are smaller in lex: Macaulay's representation of that number.
func countBelow(t monomial.Term, ranking monomial.Ranking) *big.Int {
	count, degree := new(big.Int), int64(t[ranking[0]])
	var binomial big.Int
	for i := 1; i < len(ranking); i++ {
		// These agree with t above variable i, and have less of that.
		if e := int64(t[ranking[i]]); e > 0 {
			count.Add(count, binomial.Binomial(degree+e+int64(i), int64(i)))
			count.Sub(count, binomial.Binomial(degree+int64(i), int64(i)))
			degree += e
		}
	}
	return count
}
