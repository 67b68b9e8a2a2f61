package f4

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// hilbertGuide makes F4 Hilbert-driven (Traverso, 1996). All initial ideals of a homogeneous ideal
// have one Hilbert series. So one that is known for another order tells how many leading terms
// a degree still lacks, and once it has them all, the other pairs of that degree reduce to zero.
type hilbertGuide struct {
	problem *Problem
	// initial returns the known initial ideal, or nil while there is none.
	initial func() ([]monomial.Term, error)

	target numerator
	// The leading terms had the right series below this degree, and lacked so many in it.
	degree  int64
	missing int
}

// numerator is that of a Hilbert series, by degree.
type numerator map[int64]*big.Int

func guideBy(p *Problem, initial []monomial.Term) *hilbertGuide {
	return &hilbertGuide{problem: p, initial: func() ([]monomial.Term, error) { return initial, nil }}
}

// uncounted stands for a number of missing leading terms that is not known.
const uncounted = -1

// seriesWork estimates the cost of a Hilbert series.
func seriesWork(terms, variables int) int { return terms * (2000 + 400*variables) }

// lacks returns how many leading terms of the degree are still to be found, or uncounted.
// It counts only if that is likely to cost less than the work at stake.
func (g *hilbertGuide) lacks(ctx context.Context, d *divisors, degree int64, stake int, spend func(int) error) (int, error) {
	switch {
	case g == nil:
		return uncounted, nil
	case degree < g.degree:
		return 0, nil
	case degree == g.degree && g.missing > 0:
		return g.missing, nil
	}
	work := seriesWork(len(d.Minimal()), d.Terms.NumVars())
	if stake < work {
		return uncounted, nil
	}
	if g.target == nil {
		initial, err := g.initial()
		if initial == nil {
			return uncounted, err
		}
		if g.target, err = g.series(ctx, initial); g.target == nil {
			return uncounted, err
		}
	}
	if err := spend(work); err != nil {
		return 0, err
	}
	reached, err := g.series(ctx, d.leading())
	if reached == nil {
		return uncounted, err
	}
	if g.degree, g.missing = firstDifference(reached, g.target); degree < g.degree {
		return 0, nil
	}
	if degree > g.degree || g.missing <= 0 { // only modulo an unlucky prime
		return uncounted, nil
	}
	return g.missing, nil
}

// found notes new leading terms of a degree.
func (g *hilbertGuide) found(degree int64, count int) {
	if g != nil && degree == g.degree && g.missing > 0 {
		if g.missing -= count; g.missing == 0 {
			g.degree++
		}
	}
}

// series returns nil if a degree is too large. Raising each variable to its degree
// turns the weighted numerator into the standard one, and components add up.
func (g *hilbertGuide) series(ctx context.Context, leading []monomial.Term) (numerator, error) {
	p, sum := g.problem, numerator{}
	byComponent := map[int][]monomial.Term{}
	for _, t := range leading {
		raised, component := make(monomial.Term, len(t)), -1
		for v, e := range t {
			switch power := int64(e) * p.Grading[v]; {
			case e > 0 && p.Components != nil && p.Components[v] > 0:
				component = v
			case power > monomial.MaxExponent:
				return nil, nil
			default:
				raised[v] = int32(power)
			}
		}
		byComponent[component] = append(byComponent[component], raised)
	}
	for component, terms := range byComponent {
		var shift int64
		if component >= 0 {
			shift = p.Grading[component]
		}
		ideal, err := monideal.New(task.Quiet(ctx), terms, p.Ranking)
		if err != nil {
			return nil, err
		}
		series, err := ideal.HilbertSeries(task.Quiet(ctx))
		if err != nil {
			return nil, err
		}
		// Less that of the zero ideal, so that a component without terms adds nothing.
		sum.add(shift, big.NewInt(-1))
		for i := range series.Len() {
			degree, c := series.Term(i)
			sum.add(shift+degree, c)
		}
	}
	return sum, nil
}

func (n numerator) add(degree int64, c *big.Int) {
	if n[degree] == nil {
		n[degree] = new(big.Int)
	}
	n[degree].Add(n[degree], c)
}

// firstDifference returns the least degree in which two series over one denominator differ, or
// math.MaxInt64, and by how much the first is larger there. It overwrites the first.
func firstDifference(a, b numerator) (degree int64, excess int) {
	for degree, c := range b {
		a.add(degree, new(big.Int).Neg(c))
	}
	for _, degree := range slices.Sorted(maps.Keys(a)) {
		if c := a[degree]; c.BitLen() > 30 {
			return degree, uncounted
		} else if c.Sign() != 0 {
			return degree, int(c.Int64())
		}
	}
	return math.MaxInt64, 0
}
