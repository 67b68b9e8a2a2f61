package position

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/stable"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

const (
	// smallestField has enough elements for a random change to be generic as a rule.
	smallestField = 100
	// parametricFactors is how many factors are drawn from in a field of rational functions, where large ones cost much.
	parametricFactors = 1 << 15
	// patience is by what factor the trials may exceed their planned number.
	patience = 4
)

// plannedTrials is for a field of some size: 2 at 2^30, 4 at 32003, and 13 at 101.
func plannedTrials(size int64) int { return int(math.Ceil(45 / math.Log2(float64(size)/8))) }

// Generic returns the minimal generators of the generic initial ideal for the order.
//
// It is the largest initial ideal that some random changes give, where at least two give it. For certain it
// is Borel-fixed and no larger than the true one; that no change gives a larger one is only probable. Over QQ each trial
// is made modulo a random prime of 31 bits. The error wraps ErrSmallField if the field has fewer than 100 elements, or if the trials do not settle.
func Generic(ctx context.Context, I *groebner.Ideal, order monomial.Order, seed uint64) ([]monomial.Term, error) {
	m, err := newModel(ctx, I, order)
	if err != nil {
		return nil, err
	}
	k, variables := m.ring.Field(), m.ascending()
	if fixed, err := fixedMonomials(ctx, I, variables); fixed != nil || err != nil {
		return fixed, err
	}
	size := k.Order()
	switch k.Kind() {
	case field.Rationals:
		size = 1 << 30
	case field.RationalFunctions:
		size = parametricFactors
	case field.PrimeField, field.ExtensionField:
		if size < smallestField {
			return nil, fmt.Errorf("%w: %s may have no generic change of coordinates, and at least %d elements are needed", ErrSmallField, k, smallestField)
		}
	}
	random, planned := rand.New(rand.NewPCG(seed, 0)), plannedTrials(size)
	var best initial
	for trial, seen := 1, 0; trial <= patience*planned; trial++ {
		task.Report(ctx, "generic initial ideal: random change %d of %d", trial, max(trial, planned))
		next, err := m.trial(ctx, random, size)
		if err != nil {
			return nil, err
		}
		if trial == 1 || next.compare(best) > 0 {
			best, seen = next, 0
		}
		if next.compare(best) == 0 {
			seen++
		}
		if trial < planned || seen < 2 {
			continue
		}
		if fixed, err := stable.IsBorelFixed(ctx, best.plain, k.Characteristic()); fixed || err != nil {
			return best.plain.Generators(), err
		}
	}
	return nil, fmt.Errorf("%w: %d random changes over %s do not agree on an initial ideal", ErrSmallField, patience*planned, k)
}

// trial needs only a triangular change: the other factor of a generic matrix keeps all leading terms.
func (m model) trial(ctx context.Context, random *rand.Rand, size int64) (in initial, err error) {
	if m.ring.Field().Kind() == field.Rationals {
		if m, err = m.modulo(ctx, math.MaxInt32-random.Int64N(size/2)); err != nil {
			return in, err
		}
	}
	return m.initial(ctx, triangular(random, m.ascending(), size))
}

// fixedMonomials returns the minimal generators of I if they are Borel-fixed terms, and so their own generic initial ideal; or else nil.
func fixedMonomials(ctx context.Context, I *groebner.Ideal, variables monomial.Ranking) ([]monomial.Term, error) {
	var terms []monomial.Term
	for _, f := range I.Generators() {
		if f.Len() > 1 {
			return nil, nil
		}
		terms = append(terms, f.Term(0))
	}
	in, err := monideal.New(ctx, terms, variables)
	if err != nil {
		return nil, err
	}
	if fixed, err := stable.IsBorelFixed(ctx, in, I.Ring().Field().Characteristic()); !fixed {
		return nil, err
	}
	return append([]monomial.Term{}, in.Generators()...), nil
}
