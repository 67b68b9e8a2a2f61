package code

import (
	"context"
	"errors"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Cyclic returns the code of the multiples of a polynomial modulo x^n − 1, which
// it must divide. Its coefficients come with the constant first.
func Cyclic(ctx context.Context, n int, generator []int64, q int64) (c *Code, err error) {
	defer abort.Recover(&err)
	f, err := cyclicAlphabet(ctx, n, q)
	if err != nil {
		return nil, err
	}
	var g upoly.Poly
	for _, a := range generator {
		g = append(g, uint32(f.entry(a)))
	}
	for len(g) > 0 && g[len(g)-1] == 0 {
		g = g[:len(g)-1]
	}
	period := make(upoly.Poly, n+1)
	period[0], period[n] = f.field.Neg(1), 1
	if len(g) == 0 || len(upoly.NewRing(ctx, f.field).Rem(period, g)) > 0 {
		return nil, fmt.Errorf("the generator of a cyclic code of length %d must divide x^%d - 1 over GF(%d)", n, n, q)
	}
	return shifts(ctx, n, g, f)
}

func cyclicAlphabet(ctx context.Context, n int, q int64) (alphabet, error) {
	if n < 1 || n > longest {
		return alphabet{}, errors.New("the length must be from 1 to 2^28")
	}
	if err := task.Reserve(ctx, 8*int64(n)); err != nil {
		return alphabet{}, err
	}
	return newAlphabet(q)
}

func shifts(ctx context.Context, n int, g upoly.Poly, f alphabet) (*Code, error) {
	rows, err := newMatrix(ctx, n+1-len(g), n, func(i int, row []int64) {
		for j, a := range g {
			row[i+j] = int64(a)
		}
	})
	if err != nil {
		return nil, err
	}
	return span(ctx, rows, n, f)
}

// BCH returns the largest cyclic code whose words vanish at distance − 1 successive
// powers of a primitive n-th root of unity, from the power offset on. Its minimum
// distance is at least that designed one.
func BCH(ctx context.Context, n, distance, offset int, q int64) (c *Code, err error) {
	defer abort.Recover(&err)
	f, err := cyclicAlphabet(ctx, n, q)
	if err != nil {
		return nil, err
	}
	if int64(n)%f.p == 0 || distance < 1 || distance > n {
		return nil, fmt.Errorf("a BCH code over GF(%d) needs a length that %d does not divide, and a distance from 1 to that length", q, f.p)
	}
	degree := 1
	for size := q; (size-1)%int64(n) != 0; degree++ {
		if size *= q; size >= 1<<32 {
			return nil, fmt.Errorf("the roots of unity of order %d lie in an extension of GF(%d) with over 2^32 elements", n, q)
		}
	}
	splitting := f.field.Extend(degree)
	root := splitting.Pow(splitting.Generator(), uint64(splitting.Size()-1)/uint64(n))
	var roots []uint32
	isRoot := make([]bool, n)
	meter := abort.NewMeter(ctx)
	for i := range distance - 1 {
		for power := ((offset%n+i)%n + n) % n; !isRoot[power]; power = int(int64(power) * q % int64(n)) {
			isRoot[power], roots = true, append(roots, splitting.Pow(root, uint64(power)))
			meter.Step(64)
		}
	}
	// The roots are closed under conjugation, so the coefficients lie in GF(q).
	return shifts(ctx, n, upoly.NewRing(ctx, splitting).FromRoots(roots), f)
}
