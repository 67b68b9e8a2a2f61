package mpoly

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
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// sampler draws polynomials of one ring.
type sampler[C any] struct {
	Ring[C]
	random      *rand.Rand
	compare     func(t, u monomial.Term) int
	coefficient func(*rand.Rand) C
}

func newSampler[C any](ctx context.Context, random *rand.Rand, d Domain[C], n int, coefficient func(*rand.Rand) C) sampler[C] {
	order, ranking := []monomial.Order{monomial.Lex, monomial.GrLex, monomial.GRevLex}[random.IntN(3)], monomial.Ranking(random.Perm(n))
	axes := packed.NewAxes(ranking, order)
	return sampler[C]{Ring[C]{d, &axes, abort.NewMeter(ctx)}, random, order.Comparer(ranking), coefficient}
}

func (s sampler[C]) draw(terms int, degree int32) (p Poly[C]) {
	for p.IsZero() {
		for range terms {
			p.Coeffs = append(p.Coeffs, s.coefficient(s.random))
			for range s.Axes.NumVars() {
				p.Exponents = append(p.Exponents, s.random.Int32N(degree+1))
			}
		}
		p = s.Collect(p)
	}
	return p
}

// slowMul adds the rows one by one, under the order as package monomial defines it.
func (s sampler[C]) slowMul(a, b Poly[C]) (product Poly[C]) {
	for i, c := range a.Coeffs {
		product = Merge(s.Domain, s.compare, product, s.Shift(s.Scale(b, c), s.Term(a, i), 1))
	}
	return product
}

func (s sampler[C]) same(t *testing.T, want, got Poly[C], note ...any) {
	t.Helper()
	if !s.Equal(want, got) {
		t.Fatalf("%v: want %.300v, got %.300v", note, fmt.Sprint(want), fmt.Sprint(got))
	}
}

func integersOf(size int) func(*rand.Rand) integer.Int {
	return func(random *rand.Rand) integer.Int {
		n := new(big.Int)
		for bit := range size {
			n.SetBit(n, bit, random.UintN(2))
		}
		if random.IntN(2) == 0 {
			n.Neg(n)
		}
		return integer.FromBig(n)
	}
}

func inEachDomain(t *testing.T, integers func(*testing.T, func(n int) sampler[integer.Int]), finite func(*testing.T, func(n int) sampler[uint32])) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{2, 30, 44, 62, 150} {
		t.Run(fmt.Sprint(size, " bits"), func(t *testing.T) {
			integers(t, func(n int) sampler[integer.Int] {
				return newSampler(t.Context(), random, Integers{}, n, integersOf(size))
			})
		})
	}
	for _, f := range []*gf.Field{gf.Prime(2), gf.Prime(3), gf.Prime(1031), gf.Prime(1<<31 - 1), gf.Prime(2).Extend(2), gf.Prime(7).Extend(2)} {
		t.Run(fmt.Sprint(f.Size(), " elements"), func(t *testing.T) {
			element := func(random *rand.Rand) uint32 { return random.Uint32N(f.Size()) }
			finite(t, func(n int) sampler[uint32] { return newSampler(t.Context(), random, Finite{f}, n, element) })
		})
	}
}

func TestEveryPlanGivesTheProduct(t *testing.T) { inEachDomain(t, checkProducts, checkProducts) }

func checkProducts[C any](t *testing.T, ring func(n int) sampler[C]) {
	for _, c := range []struct{ n, terms, degree int }{{1, 30, 40}, {2, 25, 5}, {3, 20, 3}, {4, 6, 1}, {3, 12, 1 << 29}, {40, 12, 2}} {
		s := ring(c.n)
		a, b := s.draw(c.terms, int32(c.degree)), s.draw(2*c.terms, int32(c.degree))
		want, p := s.slowMul(a, b), s.planProduct(a, b)
		s.same(t, want, s.Mul(a, b), c)
		for _, p.blockSize = range p.box.Blocks() {
			for _, p.method = range []method{byHeap, byArray, byTransform} {
				if p.method != byHeap && (p.box.Words() > 1 || p.box.Volume() > 5000) || p.method == byTransform && p.precision == anyCoefficients {
					continue
				}
				p.marked, p.cost = s.random.IntN(2) == 0, float64(s.random.IntN(2*threadWork))
				s.same(t, want, s.multiply(p), c, p.method, p.blockSize)
			}
		}
		s.same(t, a, s.Quo(want, b), c)
		s.same(t, b, s.Quo(want, a), c)
		_, divides := s.DivExact(s.Add(want, Poly[C]{s.Term(want, want.Len()/2), []C{s.Domain.One()}}), b)
		require.False(t, divides && b.Len() > 1)
	}
}

func TestPowersAreRepeatedProducts(t *testing.T) { inEachDomain(t, checkPowers, checkPowers) }

func checkPowers[C any](t *testing.T, ring func(n int) sampler[C]) {
	for _, c := range []struct{ n, terms, power int }{{1, 3, recurrencePower + 1}, {3, 2, recurrencePower}, {3, 5, 5}, {2, 1, 7}} {
		s := ring(c.n)
		a, want := s.draw(c.terms, 3), s.One()
		for range c.power {
			want = s.slowMul(a, want)
		}
		s.same(t, want, s.Pow(a, int64(c.power)), c)
	}
}

// The quotient of (x^n − 1)^k by (x − 1)^k has far larger coefficients than either.
func TestQuotientOutgrowsItsSums(t *testing.T) {
	r := Ring[integer.Int]{Integers{}, lexAxes(1), abort.NewMeter(t.Context())}
	binomial := func(n int32) Poly[integer.Int] {
		return r.Pow(Poly[integer.Int]{[]int32{n, 0}, []integer.Int{integer.One, integer.New(-1)}}, 40)
	}
	quotient := r.Quo(binomial(20), binomial(1))
	require.Greater(t, integer.MostBits(quotient.Coeffs), 128)
	require.True(t, r.Equal(binomial(20), r.Mul(quotient, binomial(1))))
}

func TestGCDOfMultiples(t *testing.T) { inEachDomain(t, checkGCDs, checkGCDs) }

// checkGCDs uses that u and u·v + 1 are coprime.
func checkGCDs[C any](t *testing.T, ring func(n int) sampler[C]) {
	for _, c := range []struct{ n, terms, degree int }{{1, 4, 6}, {1, 40, 50}, {2, 2, 2}, {2, 9, 3}, {3, 3, 1}, {3, 8, 2}, {4, 4, 4}, {7, 5, 2}} {
		for round := range 4 {
			s := ring(c.n)
			draw := func() Poly[C] { return s.draw(1+s.random.IntN(c.terms), int32(c.degree)) }
			g, u := s.Mul(draw(), s.draw(1+round%3, 1)), draw()
			a, b := s.Mul(g, u), s.Mul(g, s.Add(s.Mul(u, s.draw(2, 1)), s.One()))
			got, restA, restB := s.Cofactors(a, b)
			s.same(t, s.Primitive(g), s.Primitive(got), c)
			s.same(t, s.GCD(g, Poly[C]{}), got, c)
			s.same(t, a, s.Mul(got, restA), c)
			s.same(t, b, s.Mul(got, restB), c)
		}
	}
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	r := Ring[integer.Int]{Integers{}, lexAxes(2), abort.NewMeter(t.Context())}
	linear := func(x, y, constant integer.Int) Poly[integer.Int] {
		return Poly[integer.Int]{[]int32{1, 0, 0, 1, 0, 0}, []integer.Int{x, y, constant}}
	}
	first := integer.One
	for i := range 4 {
		first = first.Mul(integer.New(int64(Prime(i).Size())))
	}
	one := integer.One
	for _, g := range []Poly[integer.Int]{linear(first, one, one), linear(one, first, one), linear(first, first, one), r.One()} {
		require.True(t, r.Equal(g, r.GCD(r.Mul(g, linear(one, one, one)), r.Mul(g, linear(one, one, first.Add(one))))))
	}
}

func TestExponentsDoNotOverflow(t *testing.T) {
	for _, order := range []monomial.Order{monomial.Lex, monomial.GRevLex} {
		for _, big := range [][]int32{{1 << 30, 0}, {0, 1 << 30}} {
			axes := packed.NewAxes(monomial.Descending(2), order)
			r := Ring[uint32]{Finite{gf.Prime(7)}, &axes, abort.NewMeter(t.Context())}
			a := Poly[uint32]{slices.Concat(big, []int32{0, 0}), []uint32{1, 1}}
			square := func() (err error) {
				defer abort.Recover(&err)
				r.Mul(a, a)
				return nil
			}
			require.ErrorIs(t, square(), monomial.ErrOverflow)
		}
	}
}

func TestGCDOfLongSparseMultiples(t *testing.T) { inEachDomain(t, checkSparseGCD, checkSparseGCD) }

// checkSparseGCD has enough terms for sumsByPower.
func checkSparseGCD[C any](t *testing.T, ring func(n int) sampler[C]) {
	s := ring(5)
	g, u := s.Mul(s.draw(30, 4), s.draw(2, 1)), s.draw(30, 4)
	a, b := s.Mul(g, u), s.Mul(g, s.Add(s.Mul(u, s.draw(2, 1)), s.One()))
	require.True(t, s.Equal(s.Primitive(g), s.Primitive(s.GCD(a, b))))
}

func TestDivisionOfLongDenseIntegerPolynomials(t *testing.T) {
	r, random := Ring[integer.Int]{Integers{}, lexAxes(1), abort.NewMeter(t.Context())}, rand.New(rand.NewPCG(1, 2))
	draw := func(bits int) (p Poly[integer.Int]) {
		for e := int32(1900); e > 2; e-- {
			p.push(integer.New(1+2*random.Int64N(1<<bits)-1<<bits), monomial.Term{e})
		}
		return p
	}
	for _, bits := range []int{3, 22, 25, 40} { // around the most that a transform can prove
		b, want := draw(bits), draw(bits)
		a := r.Mul(b, want)
		require.True(t, r.Equal(want, r.Quo(a, b)))
		_, divides := r.DivExact(r.Add(a, Poly[integer.Int]{[]int32{100}, []integer.Int{integer.One}}), b)
		require.False(t, divides)
	}
}
