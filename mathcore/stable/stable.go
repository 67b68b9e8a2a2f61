package stable

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Kind is a class of monomial ideals.
type Kind int

// Each kind lies within the one before.
const (
	Any Kind = iota
	Stable
	StronglyStable
)

// Is reports whether I is of a kind, under its ranking. The minimal generators decide that.
func Is(ctx context.Context, I *monideal.Ideal, kind Kind) (bool, error) {
	ranking := I.Code().Ranking()
	switch kind {
	case Stable:
		return allGenerators(ctx, I, func(t monomial.Term) bool {
			class := slices.IndexFunc(ranking, func(v int) bool { return t[v] > 0 })
			return class < 0 || !slices.ContainsFunc(ranking[class+1:], func(v int) bool { return !I.Contains(moved(t, ranking[class], v, 1)) })
		})
	case StronglyStable:
		return IsBorelFixed(ctx, I, 0)
	case Any:
	}
	return true, nil
}

// IsBorelFixed reports whether I is so in a characteristic. The moves from each variable to the next generate all, and
// by Lucas's theorem only powers of the characteristic at which the exponent has a digit need be moved.
func IsBorelFixed(ctx context.Context, I *monideal.Ideal, characteristic int64) (bool, error) {
	ranking, base := I.Code().Ranking(), characteristic
	if base == 0 {
		base = monomial.MaxExponent + 1
	}
	return allGenerators(ctx, I, func(t monomial.Term) bool {
		for i, v := range ranking[:len(ranking)-1] {
			for power := int64(1); power <= int64(t[v]); power *= base {
				if int64(t[v])/power%base != 0 && !I.Contains(moved(t, v, ranking[i+1], int32(power))) {
					return false
				}
			}
		}
		return true
	})
}

func allGenerators(ctx context.Context, I *monideal.Ideal, holds func(monomial.Term) bool) (bool, error) {
	var poll task.Poll
	code := I.Code()
	for k := range code.Len() {
		if !holds(code.Term(k)) {
			return false, nil
		}
		if err := poll.Step(ctx, code.Rows()*(code.Rows()+code.Len()/64)); err != nil {
			return false, err
		}
	}
	return true, nil
}

// moved replaces a power of one variable by that of another. An exponent stops at the largest, which no test of membership can tell.
func moved(t monomial.Term, from, to int, power int32) monomial.Term {
	u := slices.Clone(t)
	u[from], u[to] = t[from]-power, int32(min(int64(t[to])+int64(power), monomial.MaxExponent))
	return u
}
