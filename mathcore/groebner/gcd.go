package groebner

import (
	"context"
	"errors"

	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// GCD returns the monic greatest common divisor of f and g, or zero if both are zero.
func GCD(ctx context.Context, f, g poly.Poly) (poly.Poly, error) {
	if err := f.Ring().Check(g.Ring()); err != nil {
		return poly.Poly{}, err
	}
	return f.GCD(ctx, g)
}

// LCM returns the monic least common multiple of f and g, which generates ⟨f⟩ ∩ ⟨g⟩.
func LCM(ctx context.Context, f, g poly.Poly) (poly.Poly, error) {
	common, err := GCD(ctx, f, g)
	if err != nil || common.IsZero() {
		return common, err
	}
	cofactor, err := exactQuotient(ctx, f, common)
	if err != nil {
		return poly.Poly{}, err
	}
	multiple, err := cofactor.Mul(ctx, g)
	return multiple.Monic(), err
}

func exactQuotient(ctx context.Context, f, g poly.Poly) (poly.Poly, error) {
	quotient, divides, err := f.DivExact(ctx, g)
	if err == nil && !divides {
		err = errors.New("internal error: a member of a principal ideal is no multiple of its generator")
	}
	return quotient, err
}
