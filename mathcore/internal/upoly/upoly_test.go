package upoly

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

func random(rng *rand.Rand, f *gf.Field, length int) Poly {
	a := make(Poly, length)
	for i := range a {
		a[i] = rng.Uint32N(f.Size())
	}
	if length > 0 {
		a[length-1] = max(1, a[length-1])
	}
	return a
}

func slowMul(f *gf.Field, a, b Poly) Poly {
	product := make([]uint32, len(a)+len(b))
	for i, x := range a {
		for j, y := range b {
			product[i+j] = f.Add(product[i+j], f.Mul(x, y))
		}
	}
	return Trim(product)
}

// hasten lowers the crossovers, so that short polynomials meet every method.
func hasten(t *testing.T) {
	primes, extensions := overPrimes, overExtensions
	t.Cleanup(func() { overPrimes, overExtensions = primes, extensions })
	overPrimes = crossovers{blocked: 3, karatsuba: 16, toom: 60, toomEnd: 500, blockedRem: 100, ntt: 70, newton: 100, modulus: 50, halfGCD: 280}
	overExtensions = overPrimes
	overExtensions.blocked, overExtensions.ntt = overExtensions.karatsuba, extensions.ntt
}

func same(t *testing.T, want, got Poly) {
	t.Helper()
	require.True(t, slices.Equal(want, got), "degrees %d and %d", want.Degree(), got.Degree())
}

func TestArithmeticAgreesWithTheDefinitions(t *testing.T) {
	hasten(t)
	rng := rand.New(rand.NewPCG(1, 1))
	for _, f := range []*gf.Field{gf.Prime(2), gf.Prime(5), gf.Prime(7), gf.Prime(32003), gf.Prime(1<<31 - 1), gf.Prime(3).Extend(4)} {
		r := NewRing(t.Context(), f)
		for _, lengths := range [][2]int{{0, 1}, {1, 1}, {5, 2}, {3, 9}, {70, 65}, {200, 66}, {130, 300}, {320, 310}} {
			a, b := random(rng, f, lengths[0]), random(rng, f, lengths[1])
			rest, product := random(rng, f, rng.IntN(len(b))), slowMul(f, a, b)
			same(t, product, r.Mul(a, b))
			same(t, slowMul(f, a, a), r.Mul(a, a))
			quotient, remainder := r.DivMod(r.Add(product, rest), b)
			same(t, a, quotient)
			same(t, rest, remainder)
			same(t, a, r.Quo(r.Add(product, rest), b))
			same(t, r.Rem(r.Mul(a, r.Mul(a, a)), b), r.Modulus(b).Pow(a, big.NewInt(3)))

			common := random(rng, f, 1+rng.IntN(9))
			a, b = r.Mul(a, common), r.Mul(b, common)
			g, s, u := r.ExtendedGCD(a, b)
			same(t, g, r.GCD(a, b))
			same(t, g, r.Add(r.Mul(s, a), r.Mul(u, b)))
			require.Empty(t, r.Rem(a, g))
			require.Empty(t, r.Rem(b, g))
			require.Less(t, len(s), len(b)+1)
		}
	}
}

func TestHalfGCDAgreesWithEuclid(t *testing.T) {
	hasten(t)
	rng := rand.New(rand.NewPCG(2, 2))
	for _, p := range []uint32{2, 1<<31 - 1} {
		r := NewRing(t.Context(), gf.Prime(p))
		common := random(rng, r.Field, 900)
		a, b := r.Mul(common, random(rng, r.Field, 1200)), r.Mul(common, random(rng, r.Field, 1100))
		same(t, r.euclid(slices.Clone(a), slices.Clone(b)), r.GCD(a, b))
	}
}

func TestInterpolationInvertsEvaluation(t *testing.T) {
	r := NewRing(t.Context(), gf.Prime(101))
	a := random(rand.New(rand.NewPCG(3, 3)), r.Field, 90)
	var points, values []uint32
	for x := range uint32(95) {
		points, values = append(points, x), append(values, r.Eval(a, x))
	}
	same(t, a, r.Interpolate(points, values))
}

func TestCancellationUnwinds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := NewRing(ctx, gf.Prime(7))
	a := random(rand.New(rand.NewPCG(4, 4)), r.Field, 1<<14)
	square := func() (err error) {
		defer abort.Recover(&err)
		r.Mul(a, a)
		return nil
	}
	require.ErrorIs(t, square(), context.Canceled)
}

// BenchmarkCrossovers shows where the thresholds belong.
func BenchmarkCrossovers(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 5))
	for _, p := range []uint32{32003, 1<<31 - 1} {
		r := NewRing(b.Context(), gf.Prime(p))
		for _, n := range []int{overPrimes.toom, overPrimes.karatsuba, overPrimes.ntt, 2 * overPrimes.ntt, overPrimes.newton, overPrimes.halfGCD} {
			for _, n := range []int{n - 1, n} {
				x, y, z := random(rng, r.Field, n), random(rng, r.Field, n), random(rng, r.Field, 2*n)
				for name, run := range map[string]func(){"mul": func() { r.Mul(x, y) }, "rem": func() { r.Rem(z, y) }, "gcd": func() { r.GCD(x, y) }} {
					b.Run(fmt.Sprint(name, "/", p, "/", n), func(b *testing.B) {
						for b.Loop() {
							run()
						}
					})
				}
			}
		}
	}
}
