package poly_test

import (
	"math/rand/v2"
	"testing"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/fieldtest"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// BenchmarkArithmetic has the work of bench/arithmetic_cases.go, for profiling.
func BenchmarkArithmetic(b *testing.B) {
	for _, f := range []field.Field{field.QQ, fieldtest.Must(field.GF(32003))} {
		ctx, must, random := b.Context(), fieldtest.Must[poly.Poly], rand.New(rand.NewPCG(1, 1))
		ring := func(n int) *poly.Ring {
			return fieldtest.Must(poly.NewRing(f, []string{"x", "y", "z", "t", "u", "v", "w", "s"}[:n], poly.Descending, monomial.GRevLex))
		}
		// power raises 1 + Σ c·x^e, given c and e for each variable.
		power := func(n int64, summands ...[2]int) poly.Poly {
			r := ring(len(summands))
			sum := r.Constant(f.FromInt(1))
			for v, s := range summands {
				sum = sum.Add(must(r.Variable(v).Pow(ctx, int64(s[1]))).Scale(f.FromInt(int64(s[0]))))
			}
			return must(sum.Pow(ctx, n))
		}
		draw := func(n, count int, degree int32) poly.Poly {
			coeffs, terms := []field.Element{f.FromInt(1)}, []monomial.Term{make(monomial.Term, n)}
			for range count {
				t := make(monomial.Term, n)
				for v := range t {
					t[v] = random.Int32N(degree + 1)
				}
				coeffs, terms = append(coeffs, f.FromInt(random.Int64N(1000))), append(terms, t)
			}
			return ring(n).FromTerms(coeffs, terms)
		}
		product := func(name string, p, q poly.Poly) {
			b.Run(name+"/"+f.String(), func(b *testing.B) {
				for b.Loop() {
					must(p.Mul(ctx, q))
				}
			})
		}
		gcd := func(name string, g, p, q poly.Poly) {
			b.Run(name+"/"+f.String(), func(b *testing.B) {
				for b.Loop() {
					must(must(g.Mul(ctx, p)).GCD(ctx, must(g.Mul(ctx, q))))
				}
			})
		}
		linear := func(n int64, a, b, c, d int) poly.Poly {
			return power(n, [2]int{a, 1}, [2]int{b, 1}, [2]int{c, 1}, [2]int{d, 1})
		}
		product("Fateman", linear(20, 1, 1, 1, 1), linear(20, 1, 1, 1, 1))
		product("Pearce", power(12, [][2]int{{1, 1}, {1, 1}, {2, 2}, {3, 3}, {5, 5}}...), power(12, [][2]int{{5, 5}, {3, 3}, {2, 2}, {1, 1}, {1, 1}}...))
		product("random", draw(8, 1000, 10), draw(8, 1000, 10))
		gcd("univariateGCD", draw(1, 20000, 5000), draw(1, 20000, 5000), draw(1, 20000, 5000))
		gcd("denseGCD", linear(15, 1, 1, 1, 1), linear(15, -1, 2, -1, 3), linear(15, 1, -1, -3, 1))
		gcd("sparseGCD", draw(8, 300, 10), draw(8, 300, 10), draw(8, 300, 10))
		gcd("tinyGCD", draw(4, 2, 1), draw(4, 3, 1), draw(4, 3, 1))
	}
}
