package lift

import (
	"context"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// margin is by how many bits a fraction must be shorter than the modulus to be believed.
const margin = 40

// fraction finds a small n/d that is x modulo m, or returns nil. In Euclid's
// algorithm on m and x, the quotient after the remainder n is about m/(n·d), so
// it stops at the first large one (Monagan, 2004). That suits numerators and
// denominators of unequal sizes.
func fraction(ctx context.Context, x, m *big.Int) (n, d *big.Int, err error) {
	r0, r1, t0, t1 := new(big.Int).Set(m), new(big.Int).Abs(x), new(big.Int), big.NewInt(int64(x.Sign()))
	var scratch [4]big.Int
	var poll task.Poll
	for r1.Sign() != 0 {
		if r0.BitLen()-r1.BitLen() >= margin {
			if t1.Sign() < 0 {
				return r1.Neg(r1), t1.Neg(t1), nil
			}
			return r1, t1, nil
		}
		shift := uint(max(0, r0.BitLen()-62))
		if steps := lehmer(scratch[0].Rsh(r0, shift).Int64(), scratch[1].Rsh(r1, shift).Int64()); steps.b != 0 {
			steps.apply(r0, r1, &scratch)
			steps.apply(t0, t1, &scratch)
		} else {
			q, _ := scratch[0].QuoRem(r0, r1, r0)
			t0.Sub(t0, scratch[1].Mul(q, t1))
			r0, r1, t0, t1 = r1, r0, t1, t0
		}
		if err := poll.Step(ctx, len(m.Bits())); err != nil {
			return nil, nil, err
		}
	}
	return nil, nil, nil
}

// euclidSteps is the matrix of some steps of Euclid's algorithm.
type euclidSteps struct{ a, b, c, d int64 }

// lehmer returns the steps that the leading bits of two numbers determine (Knuth,
// section 4.5.2, Algorithm L). They never include a quotient of margin bits.
func lehmer(x, y int64) euclidSteps {
	s := euclidSteps{1, 0, 0, 1}
	for y+s.c != 0 && y+s.d != 0 {
		q := (x + s.a) / (y + s.c)
		if q != (x+s.b)/(y+s.d) {
			break
		}
		s, x, y = euclidSteps{s.c, s.d, s.a - q*s.c, s.b - q*s.d}, y, x-q*y
	}
	return s
}

func (s euclidSteps) apply(x, y *big.Int, scratch *[4]big.Int) {
	factor, ax, by, cx := &scratch[0], &scratch[1], &scratch[2], &scratch[3]
	ax.Mul(x, factor.SetInt64(s.a))
	by.Mul(y, factor.SetInt64(s.b))
	cx.Mul(x, factor.SetInt64(s.c))
	x.Add(ax, by)
	y.Add(cx, by.Mul(y, factor.SetInt64(s.d)))
}

// Fractions sets each element to a numerator over the positive denominator, and
// keeps the numbers. What any numerator shares with the denominator, their product
// shares too; so one large greatest common divisor leaves only small ones.
func Fractions(ctx context.Context, elements []field.Element, numerators []*big.Int, denominator *big.Int) error {
	var poll task.Poll
	var product, quotient, common, rest big.Int
	shared, work := big.NewInt(1), 1+len(denominator.Bits())*(1+len(denominator.Bits())/16)
	for _, n := range numerators {
		if quotient.QuoRem(n, denominator, &rest); rest.Sign() != 0 {
			quotient.QuoRem(product.Mul(shared, &rest), denominator, shared)
		}
		if err := poll.Step(ctx, work); err != nil {
			return err
		}
	}
	shared.GCD(nil, nil, shared, denominator)
	fractions := make([]big.Rat, len(numerators))
	for i, n := range numerators {
		d := denominator
		if quotient.QuoRem(n, d, &rest); rest.Sign() == 0 {
			n, d = n.Set(&quotient), one
		} else if common.GCD(nil, nil, &rest, shared).Cmp(one) != 0 {
			n, d = n.Quo(n, &common), new(big.Int).Quo(d, &common)
		}
		elements[i] = lowestTerms(&fractions[i], n, d)
		if err := poll.Step(ctx, work); err != nil {
			return err
		}
	}
	return nil
}

var one = big.NewInt(1)

// lowestTerms is r.SetFrac for coprime numbers, without its greatest common divisor and its copies.
func lowestTerms(r *big.Rat, n, d *big.Int) field.Element {
	r.SetInt64(0) // makes Denom a reference
	r.Denom().SetBits(d.Bits())
	if r.Num().SetBits(n.Bits()); n.Sign() < 0 {
		r.Num().Neg(r.Num())
	}
	a, _ := field.QQ.FromRat(r) // fails only modulo a prime
	return a
}
