package roots

import (
	"context"
	"math/big"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/zpoly"
)

// Root is one simple, irrational root of a polynomial. It is safe for concurrent use.
type Root struct {
	lock   sync.Mutex
	values evaluator
	ball   Ball // the best enclosure so far

	interval interval // of a real root: the same enclosure
	leap     int      // by how many bits its next step tries to narrow

	derivative *evaluator // of a root that is not real
	conjugate  *Root
}

func newReal(values evaluator, v interval) *Root {
	return &Root{values: values, ball: v.ball(), interval: v, leap: 2}
}

// IsReal reports whether the root is real.
func (r *Root) IsReal() bool { return r.conjugate == nil }

// Conjugate returns the complex conjugate, which is a root of the same polynomial.
func (r *Root) Conjugate() *Root {
	if r.IsReal() {
		return r
	}
	return r.conjugate
}

// Enclose returns a ball about the root with at least that Precision. Its centre is real if the root is.
func (r *Root) Enclose(ctx context.Context, precision int) Ball {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.IsReal() {
		r.narrow(ctx, precision)
	}
	for r.ball.Precision() < precision {
		r.newton(ctx, precision)
	}
	return r.ball
}

// narrow is Abbott's quadratic interval refinement: the secant names one of 2^leap parts, and the signs
// at its ends tell whether the root is there. The leap doubles after a success and halves after a failure.
func (r *Root) narrow(ctx context.Context, precision int) {
	const spare = 8
	var low, high Ball
	for r.ball.Precision() < precision {
		v, leap := r.interval, min(r.leap, precision-r.ball.Precision())
		next := max(1, min(2*leap, precision-r.ball.Precision()-leap))
		at := func(k *big.Int, accuracy int) Ball {
			end := v.part(k, leap)
			return r.values.atReal(ctx, end.low, end.exp, accuracy+spare)
		}
		if low.Re == nil {
			low, high = at(zero, leap), at(shifted(one, leap), leap)
		}
		k := secant(low, high, leap)
		r.values.lost += leap // the values there are that much smaller
		left, right := at(k, next), at(new(big.Int).Add(k, one), next)
		if leap == 1 && left.Re.Sign() == right.Re.Sign() { // then it is the other half
			k.Sub(one, k)
			left, right = at(k, next), at(new(big.Int).Add(k, one), next)
		}
		if left.Re.Sign() == right.Re.Sign() {
			r.leap = leap / 2
			continue
		}
		r.interval, r.leap, low, high = v.part(k, leap), 2*leap, left, right
		r.ball = r.interval.ball()
	}
}

// secant returns in which of 2^depth parts the line through two values of opposite signs is zero.
func secant(low, high Ball, depth int) *big.Int {
	fall := low.Sub(high)
	k := shifted(low.Re, low.Exp-fall.Exp+depth)
	if k.Quo(k, fall.Re); k.BitLen() > depth {
		k.Sub(k, one)
	}
	return k
}

// newton takes one step of Newton's method. Complex leaves a root so far from the others that each step gains.
func (r *Root) newton(ctx context.Context, precision int) {
	const spare = 32
	known := r.ball.Precision()
	exp := -min(max(2*known, known+spare), precision) - 2*spare
	step := newtonStep(ctx, &r.values, r.derivative, point(r.ball.Re, r.ball.Im, r.ball.Exp), exp)
	z := r.ball.Sub(step)
	z = point(shifted(z.Re, z.Exp-exp), shifted(z.Im, z.Exp-exp), exp)
	r.ball = newtonDisk(z, newtonStep(ctx, &r.values, r.derivative, z, exp), r.values.p)
}

// newtonStep returns p(z)/p′(z) with a radius of at most 2^exp, or a ball with no centre if p′(z) seems to be zero.
func newtonStep(ctx context.Context, values, derivative *evaluator, z Ball, exp int) Ball {
	const spare = 64
	limit := spare + len(values.p)*(z.centreBits()+max(z.Exp, -z.Exp)+2) + maxBits(values.p) // enough for exact values
	slope := derivative.at(ctx, z, spare, limit)
	if slope.Accuracy() < spare {
		return Ball{}
	}
	for precision := derivative.lost + max(0, z.centreBits()+z.Exp-exp) + spare; ; precision += precision / 2 {
		step := Evaluate(ctx, values.p, z, precision).Div(slope)
		if step.Precision() >= -exp {
			return step
		}
		if step.Accuracy() > slope.Accuracy()-spare/2 {
			slope = Evaluate(ctx, derivative.p, z, precision)
		}
	}
}

// newtonDisk returns a ball about z that holds a root: one lies within degree·|p(z)/p′(z)|.
func newtonDisk(z, step Ball, p zpoly.Poly) Ball {
	radius := step.size()
	shift(radius, radius.Mul(radius, big.NewInt(int64(len(p)-1))), step.Exp-z.Exp)
	return Ball{z.Re, z.Im, radius.Add(radius, one), z.Exp}
}

func maxBits(p zpoly.Poly) int {
	most := 0
	for _, a := range p {
		most = max(most, a.BitLen())
	}
	return most
}
