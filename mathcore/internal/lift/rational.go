package lift

import (
	"context"
	"math/big"
)

// Fraction returns an n/d that is x modulo m and far shorter than m, or nil.
func Fraction(ctx context.Context, x, m *big.Int) (n, d *big.Int, err error) {
	return fraction(ctx, x, m)
}
