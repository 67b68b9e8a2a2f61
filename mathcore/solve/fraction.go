package solve

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/f4"
	"github.com/starbar-kernel/starbar/mathcore/internal/lift"
	"github.com/starbar-kernel/starbar/mathcore/internal/matrix"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// fraction is a rational function in one variable.
type fraction struct{ numerator, denominator zpoly.Poly }

var variable = fraction{zpoly.Poly{new(big.Int), big.NewInt(1)}, zpoly.Poly{big.NewInt(1)}}

func constant(c *big.Rat) fraction {
	return fraction{zpoly.Trim(zpoly.Poly{c.Num()}), zpoly.Poly{c.Denom()}}
}

func (f fraction) add(r zpoly.Ring, g fraction) fraction {
	if len(f.denominator) < len(g.denominator) {
		f, g = g, f
	}
	// Denominators are mostly powers of one polynomial.
	if quotient, divides := r.DivExact(r.Scale(f.denominator, g.denominator.Lead()), g.denominator); divides {
		lead := g.denominator.Lead()
		return fraction{r.Add(r.Scale(f.numerator, lead), r.Mul(g.numerator, quotient)), r.Scale(f.denominator, lead)}.withoutContent(r)
	}
	return fraction{r.Add(r.Mul(f.numerator, g.denominator), r.Mul(g.numerator, f.denominator)), r.Mul(f.denominator, g.denominator)}
}

func (f fraction) mul(r zpoly.Ring, g fraction) fraction {
	return fraction{r.Mul(f.numerator, g.numerator), r.Mul(f.denominator, g.denominator)}
}

func (f fraction) withoutContent(r zpoly.Ring) fraction {
	both := r.Primitive(slices.Concat(f.numerator, f.denominator))
	return fraction{both[:len(f.numerator):len(f.numerator)], both[len(f.numerator):]}
}

// modulo returns a fraction of lower degrees than m with the same values at m's roots.
func (f fraction) modulo(r zpoly.Ring, m zpoly.Poly) fraction {
	degree := max(f.numerator.Degree(), f.denominator.Degree())
	return fraction{pseudoRemainder(r, f.numerator, m, degree), pseudoRemainder(r, f.denominator, m, degree)}.withoutContent(r)
}

// pseudoRemainder returns a times a power of m's leading coefficient, modulo m. The power depends only on a bound on a's degree.
func pseudoRemainder(r zpoly.Ring, a, m zpoly.Poly, degree int) zpoly.Poly {
	if degree < m.Degree() {
		return a
	}
	a = append(slices.Clip(a), slices.Repeat(zpoly.Poly{new(big.Int)}, degree+1-len(a))...)
	rest, scale := slices.Clone(a[degree+1-m.Degree():]), big.NewInt(1)
	var product big.Int
	for _, c := range slices.Backward(a[:degree+1-m.Degree()]) {
		top := rest[len(rest)-1]
		copy(rest[1:], rest)
		rest[0] = new(big.Int).Mul(c, scale)
		for i, d := range rest {
			rest[i] = new(big.Int).Mul(d, m.Lead())
			rest[i].Sub(rest[i], product.Mul(top, m[i]))
			r.Step(len(rest[i].Bits()))
		}
		scale.Mul(scale, m.Lead())
	}
	return zpoly.Trim(rest)
}

// asConstant returns f's value, or nil if it is no constant.
func (f fraction) asConstant(r zpoly.Ring) *big.Rat {
	if len(f.numerator) == 0 {
		return new(big.Rat)
	}
	if len(f.numerator) != len(f.denominator) || len(r.Sub(r.Scale(f.numerator, f.denominator.Lead()), r.Scale(f.denominator, f.numerator.Lead()))) > 0 {
		return nil
	}
	return new(big.Rat).SetFrac(f.numerator.Lead(), f.denominator.Lead())
}

// minimalPolynomial returns that of f modulo an irreducible m. It is lifted from its images modulo primes.
func (f fraction) minimalPolynomial(ctx context.Context, m zpoly.Poly) zpoly.Poly {
	var input [][]field.Element
	for _, p := range []zpoly.Poly{m, f.numerator, f.denominator} {
		var list []field.Element
		for _, c := range p {
			list = append(list, field.QQ.FromBigInt(c))
		}
		input = append(input, list)
	}
	image := stage(func(r upoly.Ring, _ *matrix.Solver, polys [][]uint32) *f4.System {
		m := r.Modulus(r.Monic(polys[0]))
		common, inverse, _ := r.ExtendedGCD(m.Rem(polys[2]), m.Poly)
		if common.Degree() > 0 {
			return nil
		}
		return new(asLists(r.MinimalPolynomial(projectPowers(r, m, m.Mul(m.Rem(polys[1]), inverse)))))
	})
	problem := lift.Problem{Input: input, NextPrime: lift.Primes(nil, input)}
	problem.Solve = func(ctx context.Context, k *zp.Field, polys [][]uint32, trace *f4.Trace) (f4.System, error) {
		return trace.Then(ctx, &matrix.Solver{Field: k}, polys, image.run)
	}
	return zpoly.NewRing(ctx).Primitive(liftLists(ctx, problem)[0])
}

// projectPowers returns ℓ(a^k) for k below twice m's degree and a random linear ℓ, by baby steps and giant steps (Shoup, 1999).
// The coefficients of b/m at infinity are the values of one such map at 1, x, x², …, and multiplying b by a moves it one power on.
func projectPowers(r upoly.Ring, m *upoly.Modulus, a upoly.Poly) []uint32 {
	n, reversed := m.Degree(), slices.Clone(m.Poly)
	slices.Reverse(reversed)
	inverse, babies, giant := r.InverseSeries(reversed, n), []upoly.Poly{{1}}, a
	for range int(math.Sqrt(float64(4 * n))) {
		babies, giant = append(babies, giant), m.Mul(giant, a)
	}
	random, sequence, start := rand.New(rand.NewPCG(uint64(r.Field.Size()), 0)), []uint32(nil), make([]uint32, n)
	for i := range start {
		start[i] = random.Uint32N(r.Field.Size())
	}
	for b := upoly.Trim(start); len(sequence) < 2*n; b = m.Mul(b, giant) {
		top := append(slices.Clone(b), make([]uint32, n-len(b))...)
		slices.Reverse(top)
		values := r.Mul(top, inverse)
		for _, baby := range babies {
			sequence = append(sequence, r.Field.Dot(baby, values))
		}
	}
	return sequence
}
