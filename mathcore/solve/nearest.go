package solve

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/roots"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// The errors of Nearest.
var (
	ErrNoRoot    = errors.New("a constant has no roots")
	ErrAmbiguous = errors.New("two roots are equally near, or too nearly so to tell")
)

// Nearest returns the root nearest to re + im·i of the polynomial with these coefficients, the constant first.
func Nearest(ctx context.Context, coefficients []*big.Int, re, im *big.Rat) (_ *Number, err error) {
	defer abort.Recover(&err)
	r, f := zpoly.NewRing(ctx), zpoly.Trim(coefficients)
	if f.Degree() < 1 {
		return nil, ErrNoRoot
	}
	f, _ = r.DivExact(f, r.GCD(f, r.Derivative(f)))
	line := representation{f, []fraction{variable}}
	finest := 4*max(re.Denom().BitLen(), im.Denom().BitLen()) + 256
	if im.Sign() == 0 { // the complex roots take far longer, and rarely matter
		if a := nearestOf(ctx, line.points(ctx, false), re, im, finest); a != nil && isNearest(r, f, a, re) {
			return a, nil
		}
	}
	if a := nearestOf(ctx, line.points(ctx, true), re, im, finest); a != nil {
		return a, nil
	}
	return nil, ErrAmbiguous
}

// nearestOf returns nil unless a precision up to finest tells one number to be the nearest.
func nearestOf(ctx context.Context, points [][]*Number, re, im *big.Rat, finest int) *Number {
	numbers := slices.Concat(points...)
	for precision := 64; len(numbers) > 1 && precision <= finest; precision *= 2 {
		distances := map[*Number]*big.Int{} // in units of 2^−precision, with an error below 3
		for _, a := range numbers {
			ball, unit := a.enclose(ctx, precision), new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(2*precision)))
			x, y := ball.Rat(ball.Re), ball.Rat(ball.Im)
			x.Sub(x, re).Mul(x, x).Add(x, y.Mul(y.Sub(y, im), y)).Mul(x, unit)
			distances[a] = new(big.Int).Sqrt(new(big.Int).Quo(x.Num(), x.Denom()))
		}
		reach := new(big.Int).Add(slices.MinFunc(slices.Collect(maps.Values(distances)), (*big.Int).Cmp), big.NewInt(6))
		numbers = slices.DeleteFunc(numbers, func(a *Number) bool { return distances[a].Cmp(reach) > 0 })
	}
	if len(numbers) != 1 {
		return nil
	}
	return numbers[0]
}

// isNearest reports whether f is seen to have no root but a within twice the distance of a real x from it.
func isNearest(r zpoly.Ring, f zpoly.Poly, a *Number, x *big.Rat) bool {
	precision := x.Denom().BitLen() + 64
	ball := a.enclose(r.Context(), precision)
	gap := ball.Sub(roots.Around(x, precision))
	gap.Radius.Add(gap.Radius, gap.Re.Abs(gap.Re))
	return atMostOneRoot(r, f, ball, gap.Precision()-2)
}

// Digits returns a number of decimal places to which a can be rounded, and still be the Nearest root of its minimal polynomial.
func (a *Number) Digits(ctx context.Context) (_ int, err error) {
	defer abort.Recover(&err)
	for digits, m := 10, a.minimalPolynomial(ctx); ; digits += digits / 2 {
		if atMostOneRoot(zpoly.NewRing(ctx), m, a.enclose(ctx, 4*digits), 3*digits-1) {
			return digits + 1, nil
		}
	}
}
