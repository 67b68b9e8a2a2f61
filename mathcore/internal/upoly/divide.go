package upoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// DivMod returns the quotient and the remainder of a by b ≠ 0.
func (r Ring) DivMod(a, b Poly) (quotient, remainder Poly) {
	n := len(a) - len(b) + 1
	switch {
	case n <= 0:
		return nil, a
	case min(n, len(b)) >= r.from().newton:
		return r.divideByInverse(a, b, r.InverseSeries(reversed(b), n))
	}
	rest := slices.Clone(a)
	remainder = r.divideInPlace(rest, b)
	return rest[len(b)-1:], slices.Clip(remainder)
}

// Quo returns the quotient of a by b ≠ 0.
func (r Ring) Quo(a, b Poly) Poly {
	irrelevant := max(0, 2*len(b)-len(a)-1)
	if irrelevant >= len(b) {
		return nil
	}
	quotient, _ := r.DivMod(a[irrelevant:], b[irrelevant:])
	return quotient
}

// Rem returns the remainder of a by b ≠ 0.
func (r Ring) Rem(a, b Poly) Poly {
	_, remainder := r.DivMod(a, b)
	return remainder
}

// divideInPlace overwrites a with the remainder, which it returns, and then from deg b on with the quotient.
func (r Ring) divideInPlace(a, b Poly) Poly {
	f, degree := r.Field, b.Degree()
	inverse := f.Inv(b.Lead())
	for i := len(a) - 1; i >= degree; i-- {
		if a[i] != 0 {
			a[i] = f.Mul(a[i], inverse)
			f.AddMul(a[i-degree:], b[:degree], f.Neg(a[i]))
			r.Step(1 + degree/8)
		}
	}
	return a.Low(degree)
}

func reversed(a Poly) Poly {
	a = slices.Clone(a)
	slices.Reverse(a)
	return a
}

// InverseSeries returns the first n ≥ 1 coefficients of 1/a, zeros included. The constant of a must not be zero.
func (r Ring) InverseSeries(a Poly, n int) []uint32 {
	inverse := make([]uint32, n)
	if n == 1 {
		inverse[0] = r.Field.Inv(a[0])
		return inverse
	}
	half := (n + 1) / 2
	copy(inverse, r.InverseSeries(a, half))
	excess := r.Mul(a.Low(n), inverse[:half]).Low(n).High(half)
	r.Field.AddMul(inverse[half:], r.Mul(excess, inverse[:half]).Low(n-half), r.Field.Neg(1))
	return inverse
}

// divideByInverse takes the inverse series of b reversed, at least as long as the quotient.
func (r Ring) divideByInverse(a, b Poly, inverse []uint32) (quotient, remainder Poly) {
	degree := b.Degree()
	n := len(a) - degree
	quotient = reversed(r.Mul(reversed(a[degree:]), inverse[:n])[:n])
	return quotient, r.Sub(a[:degree], r.Mul(quotient.Low(degree), b.Low(degree)).Low(degree))
}

// Modulus is the arithmetic modulo one polynomial, for the goroutine of its ring.
type Modulus struct {
	Poly
	ring    Ring
	inverse []uint32
}

// Modulus prepares many reductions modulo g ≠ 0.
func (r Ring) Modulus(g Poly) *Modulus {
	m := &Modulus{Poly: g, ring: r}
	if len(g) >= r.from().modulus {
		m.inverse = r.InverseSeries(reversed(g), len(g))
	}
	return m
}

// Product returns the remainder of the product of so many factors. If they are long, each thread takes some.
func (m *Modulus) Product(count int, factor func(r Ring, i int) Poly) Poly {
	const leastSharedDegree = 300
	parts := []Poly{{1}}
	if m.Degree() >= leastSharedDegree {
		parts = slices.Repeat(parts, parallel.Workers())
	}
	abort.On(parallel.Run(m.ring.Context(), len(parts), func(ctx context.Context, worker int) (err error) {
		defer abort.Recover(&err)
		own := Modulus{m.Poly, NewRing(ctx, m.ring.Field), m.inverse}
		for i := worker; i < count; i += len(parts) {
			parts[worker] = own.Mul(parts[worker], factor(own.ring, i))
		}
		return nil
	}))
	for _, part := range parts[1:] {
		parts[0] = m.Mul(parts[0], part)
	}
	m.ring.Step(count * m.Degree())
	return parts[0]
}

// Rem returns the remainder of a.
func (m *Modulus) Rem(a Poly) Poly {
	if n := len(a) - m.Degree(); n < m.ring.from().modulus/2 || n > len(m.inverse) {
		return m.ring.Rem(a, m.Poly)
	}
	if m.ring.Field.Degree() == 1 && (m.Degree() < m.ring.from().blockedRem || m.Degree() < 2*m.ring.from().ntt && !m.ring.hasToomPoints(m.Poly, m.Poly)) {
		return m.blockedRem(a)
	}
	_, remainder := m.ring.divideByInverse(a, m.Poly, m.inverse)
	return remainder
}

// Mul returns the remainder of a·b.
func (m *Modulus) Mul(a, b Poly) Poly { return m.Rem(m.ring.Mul(a, b)) }

// Pow returns the remainder of a^n, for n ≥ 0.
func (m *Modulus) Pow(a Poly, n *big.Int) Poly {
	a, power := m.Rem(a), m.Rem(Poly{1})
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		if power = m.Mul(power, power); n.Bit(bit) == 1 {
			power = m.Mul(power, a)
		}
	}
	return power
}
