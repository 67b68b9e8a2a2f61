package groebner

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Sum returns I + J, which the generators of both generate.
func (I *Ideal) Sum(J *Ideal) (*Ideal, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return nil, err
	}
	return NewIdeal(I.ring, slices.Concat(I.generators, J.generators)), nil
}

// Product returns I·J, which the products of their generators generate.
func (I *Ideal) Product(ctx context.Context, J *Ideal) (*Ideal, error) {
	if err := I.ring.Check(J.ring); err != nil {
		return nil, err
	}
	products, err := combineAll(ctx, I, J, func(f, g poly.Poly) (poly.Poly, error) { return f.Mul(ctx, g) })
	if err != nil {
		return nil, err
	}
	return NewIdeal(I.ring, products), nil
}

// Power returns the product of n copies of I; for n = 0 that is the whole ring.
func (I *Ideal) Power(ctx context.Context, n int64) (*Ideal, error) {
	switch {
	case n < 0:
		return nil, errors.New("an ideal has no negative powers")
	case n == 0:
		return unitIdeal(I.ring), nil
	case len(I.generators) <= 1:
		powers, err := mapPolys(ctx, I.generators, func(f poly.Poly) (poly.Poly, error) { return f.Pow(ctx, n) })
		if err != nil {
			return nil, err
		}
		return NewIdeal(I.ring, powers), nil
	case slices.ContainsFunc(I.generators, isConstant):
		return unitIdeal(I.ring), nil
	case n > monomial.MaxExponent:
		return nil, monomial.ErrOverflow
	}
	power := I
	for k := int64(1); k < n; k++ {
		task.Report(ctx, "power %d of %d: %d generators", k, n, len(power.generators))
		var err error
		if power, err = power.Product(ctx, I); err != nil {
			return nil, err
		}
	}
	return power, nil
}

func isConstant(f poly.Poly) bool {
	_, constant := f.AsConstant()
	return constant
}

func one(ring *poly.Ring) poly.Poly { return ring.Constant(ring.Field().FromInt(1)) }

func unitIdeal(ring *poly.Ring) *Ideal { return NewIdeal(ring, []poly.Poly{one(ring)}) }

// combineAll combines each generator of I with each of J, and lists the distinct results.
func combineAll(ctx context.Context, I, J *Ideal, combine func(f, g poly.Poly) (poly.Poly, error)) ([]poly.Poly, error) {
	var results []poly.Poly
	bySupport := map[string][]poly.Poly{}
	var key []byte
	for _, f := range I.generators {
		for _, g := range J.generators {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			h, err := combine(f, g)
			if err != nil {
				return nil, err
			}
			key = key[:0]
			for k := range h.Len() {
				for _, e := range h.Term(k) {
					key = binary.AppendUvarint(key, uint64(e))
				}
			}
			if alike := bySupport[string(key)]; !slices.ContainsFunc(alike, h.Equal) {
				bySupport[string(key)] = append(alike, h)
				results = append(results, h)
			}
		}
	}
	return results, nil
}
