package factor

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/internal/domain"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/ufactor"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// overRationals returns the likely factors from one random point, or nil. By Hilbert's
// irreducibility theorem, nearly every point leaves the image of each factor irreducible.
func (a *arranged) overRationals(attempt int) []poly.Poly {
	r := zpoly.NewRing(a.ctx)
	denominator, _ := domain.Denominator(r.Meter, a.Coeffs, math.MaxInt)
	f := domain.Integers(r.Meter, a.Poly, denominator)
	point := randomPoint(a.random, len(a.variables), 1<<min(6+bits.Len(uint(len(a.variables)))+3*attempt, 30))
	image := a.imageAt(r, f, point)
	if image.Degree() < int(a.Exponents[0]) || len(point) > 1 && r.GCD(image, r.Derivative(image)).Degree() > 0 {
		return nil
	}
	images := ufactor.Integer(r, image)
	if len(images) == 1 {
		return []poly.Poly{a.source}
	}
	var lifted []mpoly.Poly[*big.Int]
	if len(point) > 1 {
		lifted = a.liftOverIntegers(r, f, point, images, attempt)
	} else {
		for _, g := range images {
			lifted = append(lifted, fromDenseIntegers(g))
		}
	}
	var factors []poly.Poly
	for _, g := range lifted {
		factors = append(factors, a.restored(mpoly.Map(g, field.QQ.FromBigInt)))
	}
	return factors
}

func fromDenseIntegers(a zpoly.Poly) (p mpoly.Poly[*big.Int]) {
	for e, c := range slices.Backward(a) {
		if c.Sign() != 0 {
			p.Exponents, p.Coeffs = append(p.Exponents, int32(e)), append(p.Coeffs, c)
		}
	}
	return p
}

// imageAt gives all the variables but the first their values, by Horner's rule in each.
func (a *arranged) imageAt(r zpoly.Ring, f mpoly.Poly[integer.Int], point []uint32) zpoly.Poly {
	n, next := len(point), 0
	sums := make([]big.Int, n+1)
	var base, power, gap big.Int
	var value func(v int) *big.Int // of the terms from next on that agree before the variable v
	value = func(v int) *big.Int {
		if v == n {
			next++
			return f.Coeffs[next-1].View(&sums[n])
		}
		sum, first := sums[v].SetInt64(0), f.Exponents[next*n:next*n+v]
		for more := true; more; {
			e := f.Exponents[next*n+v]
			sum.Add(sum, value(v+1))
			if more = next < f.Len() && slices.Equal(first, f.Exponents[next*n:next*n+v]); more {
				e -= f.Exponents[next*n+v]
			}
			if e > 0 {
				r.Step(1 + len(sum.Bits()) + int(e))
				sum.Mul(sum, power.Exp(base.SetInt64(int64(point[v])), gap.SetInt64(int64(e)), nil))
			}
		}
		return sum
	}
	r.Reserve(int(f.Exponents[0]), 40)
	r.Reserve(int(a.source.Degree()), 32)
	image := slices.Repeat(zpoly.Poly{new(big.Int)}, int(f.Exponents[0])+1)
	for next < f.Len() {
		e := f.Exponents[next*n]
		image[e] = new(big.Int).Set(value(1))
	}
	return zpoly.Trim(image)
}

// liftOverIntegers lifts modulo one prime after another, and joins the results by the Chinese remainder theorem.
// Each factor gets f's leading coefficient, which its own divides, so its coefficients are integers.
func (a *arranged) liftOverIntegers(r zpoly.Ring, f mpoly.Poly[integer.Int], point []uint32, images []zpoly.Poly, attempt int) []mpoly.Poly[*big.Int] {
	// A residue this much shorter than the modulus is taken for the integer. Each failed attempt asks for more.
	margin := 6 + 16*attempt
	most := f.Coeffs[0].Bits() + integer.MostBits(f.Coeffs) + bits.Len(uint(f.Len())) + int(degrees(a.source).Degree()) + margin // Mignotte
	var factors []mpoly.Poly[*big.Int]
	for modulus, i := big.NewInt(1), 0; modulus.BitLen() <= most+1; i++ {
		k := mpoly.Prime(i + attempt*(most/30+1))
		lifted := a.liftModulo(r, k, f, point, images)
		if lifted == nil {
			return nil
		}
		inverse, longest := k.Inv(integer.FromBig(modulus).Mod(k.Residues())), 0
		for j, g := range lifted {
			if i == 0 {
				factors = append(factors, mpoly.Map(g.Poly, func(uint32) *big.Int { return new(big.Int) }))
			}
			if !monomial.Term(g.Exponents).Equal(factors[j].Exponents) {
				return nil
			}
			k.Scale(g.Coeffs, f.Coeffs[0].Mod(k.Residues()))
			for t, c := range factors[j].Coeffs {
				digit := int64(k.Mul(inverse, k.Sub(g.Coeffs[t], integer.FromBig(c).Mod(k.Residues()))))
				if digit > int64(k.Size()/2) {
					digit -= int64(k.Size())
				}
				longest = max(longest, c.Add(c, new(big.Int).Mul(modulus, big.NewInt(digit))).BitLen())
			}
		}
		if modulus.Mul(modulus, big.NewInt(int64(k.Size()))); longest+margin < modulus.BitLen() {
			return factors
		}
	}
	return nil
}

func (a *arranged) liftModulo(r zpoly.Ring, k *gf.Field, f mpoly.Poly[integer.Int], point []uint32, images []zpoly.Poly) []*sparse {
	residues := mpoly.Map(f, func(c integer.Int) uint32 { return c.Mod(k.Residues()) })
	l := newLifter(upoly.NewRing(a.ctx, k), a.random, &sparse{residues, len(point)}, point)
	if residues.Coeffs[0] == 0 || l.univariate() == nil {
		return nil
	}
	var starts []upoly.Poly
	for _, g := range images {
		starts = append(starts, r.Mod(g, k))
	}
	return l.lift(starts)
}
