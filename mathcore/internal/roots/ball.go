// Package roots isolates the real and complex roots of a polynomial over the
// integers, and encloses them as tightly as asked.
//
// A root is isolated by an interval or a disk that holds no other. All numbers
// are dyadic and every rounding error is bounded, so an enclosure is a proof.
// A cancelled call unwinds to the caller's abort.Recover.
package roots

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Ball is an immutable disk in the complex plane. Its centre and radius count units of 2^Exp.
type Ball struct {
	Re, Im, Radius *big.Int
	Exp            int
}

var zero, one = new(big.Int), big.NewInt(1)

func point(re, im *big.Int, exp int) Ball { return Ball{re, im, zero, exp} }

// Around returns a ball about r with a radius of at most 2^−precision.
func Around(r *big.Rat, precision int) Ball {
	centre := new(big.Int).Lsh(r.Num(), uint(precision))
	return Ball{centre.Quo(centre, r.Denom()), zero, one, -precision}
}

// shift sets z to ⌊x·2^n⌋.
func shift(z, x *big.Int, n int) *big.Int {
	if n >= 0 {
		return z.Lsh(x, uint(n))
	}
	return z.Rsh(x, uint(-n))
}

func shifted(x *big.Int, n int) *big.Int { return shift(new(big.Int), x, n) }

// Rat returns x·2^Exp.
func (b Ball) Rat(x *big.Int) *big.Rat {
	return new(big.Rat).SetFrac(shifted(x, max(b.Exp, 0)), shifted(one, max(-b.Exp, 0)))
}

// Precision returns an n for which the radius is at most 2^−n.
func (b Ball) Precision() int { return -b.Exp - b.Radius.BitLen() }

// Accuracy returns how many leading bits of the centre are certain. If it is positive, the ball does not hold zero.
func (b Ball) Accuracy() int { return b.centreBits() - 1 - b.Radius.BitLen() }

func (b Ball) centreBits() int { return max(b.Re.BitLen(), b.Im.BitLen()) }

// Conjugate returns the mirror image in the real axis.
func (b Ball) Conjugate() Ball { return Ball{b.Re, new(big.Int).Neg(b.Im), b.Radius, b.Exp} }

// MeetsRealAxis reports whether b holds a real number.
func (b Ball) MeetsRealAxis() bool { return b.Im.CmpAbs(b.Radius) <= 0 }

// Sub returns a ball that holds every difference of a member of b and one of c.
func (b Ball) Sub(c Ball) Ball {
	exp := min(b.Exp, c.Exp)
	combine := func(op func(z, x, y *big.Int) *big.Int, x, y *big.Int) *big.Int {
		x = shifted(x, b.Exp-exp)
		return op(x, x, shifted(y, c.Exp-exp))
	}
	return Ball{combine((*big.Int).Sub, b.Re, c.Re), combine((*big.Int).Sub, b.Im, c.Im), combine((*big.Int).Add, b.Radius, c.Radius), exp}
}

// Apart reports whether the squares around the balls are disjoint.
func (b Ball) Apart(c Ball) bool {
	d := b.Sub(c)
	return d.Re.CmpAbs(d.Radius) > 0 || d.Im.CmpAbs(d.Radius) > 0
}

// size returns a bound on the absolute values in b, in its units.
func (b Ball) size() *big.Int {
	sum := new(big.Int).Abs(b.Re)
	return sum.Add(sum, new(big.Int).Abs(b.Im)).Add(sum, b.Radius)
}

// Div returns a ball that holds every quotient of a member of b by one of c, whose Accuracy must exceed 1.
func (b Ball) Div(c Ball) Ball {
	const spare = 4
	scale := max(0, c.centreBits()+spare-b.Radius.BitLen())
	var t, norm big.Int
	norm.Add(norm.Mul(c.Re, c.Re), t.Mul(c.Im, c.Im))
	re, im := new(big.Int).Mul(b.Re, c.Re), new(big.Int).Mul(b.Im, c.Re)
	re.Add(re, t.Mul(b.Im, c.Im)).Lsh(re, uint(scale)).Quo(re, &norm)
	im.Sub(im, t.Mul(b.Re, c.Im)).Lsh(im, uint(scale)).Quo(im, &norm)

	// With q the quotient of the centres, the error is at most (r_b + |q|·r_c)/(|c| − r_c), and |c| − r_c ≥ 2^(bits − 2).
	rounding := big.NewInt(3)
	radius := Ball{re, im, rounding, 0}.size()
	radius.Mul(radius, c.Radius).Add(radius, t.Lsh(b.Radius, uint(scale)))
	shift(radius, radius, 2-c.centreBits()).Add(radius, rounding)
	return Ball{re, im, radius, b.Exp - c.Exp - scale}
}

// leading returns the centre as m·2^exp, with m of size about 1.
func (b Ball) leading() (m complex128, exp int) {
	const kept = 60
	drop := b.centreBits() - kept
	part := func(x *big.Int) float64 { return math.Ldexp(float64(shifted(x, -drop).Int64()), -kept) }
	return complex(part(b.Re), part(b.Im)), b.Exp + drop + kept
}

// log2Size returns a bound on log₂|z| for the members of b, which must not be the point zero.
func (b Ball) log2Size() float64 {
	const rounding = 1e-9
	m, exp := b.leading()
	centre := math.Log2(math.Hypot(real(m), imag(m))) + float64(exp)
	if b.Radius.Sign() == 0 {
		return centre + rounding
	}
	radius := float64(-b.Precision())
	return max(centre, radius) + math.Log2(1+math.Exp2(-math.Abs(centre-radius))) + rounding
}

// Evaluate returns a ball that holds p's values on z. It is Horner's rule in fixed point,
// which keeps about precision bits of the largest term a_i·z^i and so of no smaller sum.
func Evaluate(ctx context.Context, p zpoly.Poly, z Ball, precision int) Ball {
	if len(p) == 0 {
		return point(zero, zero, 0)
	}
	if len(p) == 1 || z.centreBits() == 0 && z.Radius.Sign() == 0 {
		return point(shifted(p[0], precision), zero, -precision)
	}
	slope, top := z.log2Size(), math.Inf(-1)
	for i, a := range p {
		if a.Sign() != 0 {
			top = max(top, float64(a.BitLen())+float64(i)*slope)
		}
	}
	var re, im, s, t, u big.Int
	var poll task.Poll
	unit, isReal := 0, z.Im.Sign() == 0
	for i, a := range slices.Backward(p) {
		next := int(math.Floor(top-float64(i)*slope)) - precision // z^i times this unit is at most the last one, doubled
		s.Mul(&re, z.Re)
		if !isReal {
			s.Sub(&s, t.Mul(&im, z.Im))
			shift(&im, u.Add(u.Mul(&im, z.Re), t.Mul(&re, z.Im)), unit+z.Exp-next)
		}
		re.Add(shift(&s, &s, unit+z.Exp-next), shift(&t, a, -next))
		unit = next
		abort.On(poll.Step(ctx, 1+len(s.Bits())))
	}
	radius := big.NewInt(8 * int64(len(p)))
	if z.Radius.Sign() != 0 {
		// On z the derivative is at most len(p)²·2^(top − slope).
		spread := int(math.Ceil(top-slope)) + 2*bits.Len(uint(len(p))) - z.Precision()
		radius.Add(radius, shifted(one, max(0, spread-unit)))
	}
	return Ball{&re, &im, radius, unit}
}

// evaluator finds a polynomial's values at points to a relative accuracy.
// It remembers how many bits the last one lost to cancellation.
type evaluator struct {
	p    zpoly.Poly
	lost int
}

// at returns the value at a point with that Accuracy, or else the best that a precision of limit gives.
func (e *evaluator) at(ctx context.Context, z Ball, accuracy, limit int) Ball {
	const spare = 48
	for {
		precision := min(e.lost+accuracy+spare, limit)
		value := Evaluate(ctx, e.p, z, precision)
		if value.Accuracy() > 0 {
			e.lost = max(0, precision-value.Accuracy())
		} else {
			e.lost = min(2*precision, limit)
		}
		if value.Accuracy() >= accuracy || precision == limit {
			return value
		}
	}
}

// atReal is at for c·2^exp, which must not be a root.
func (e *evaluator) atReal(ctx context.Context, c *big.Int, exp, accuracy int) Ball {
	return e.at(ctx, point(c, zero, exp), accuracy, math.MaxInt)
}
