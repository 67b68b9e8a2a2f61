package ntt

import (
	"math"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
)

// Quotient returns a/b over the integers, for polynomials with 0 < len(b) ≤ len(a) and
// entries below 2^60 in size. It divides their values modulo one prime, and so returns nil not only if
// there is a remainder, but also if b has a root there or the quotient is too large to be proved right.
func Quotient(m *abort.Meter, a, b []int64) []int64 {
	q, n := primes[0], Length(len(a))
	m.Reserve(n, 32)
	roots := q.rootsFor(m, max(1, n/2))
	u, v := transform(m, q, a, n, roots), transform(m, q, b, n, roots)
	if !q.divideEach(m, u, v) {
		return nil
	}
	q.transposed(m, u, roots, 0)
	quotient := make([]int64, len(a)-len(b)+1)
	for i := range n {
		r := u[-i&(n-1)]
		switch r = min(r, r-q.p); {
		case i >= len(quotient):
			if r != 0 {
				return nil
			}
		case r > q.p/2:
			quotient[i] = int64(r - q.p)
		default:
			quotient[i] = int64(r)
		}
	}
	// Now b·quotient ≡ a, and they are equal if both are below half the prime (Cauchy–Schwarz).
	if norm(b)*norm(quotient) >= 1<<onePrimeBits {
		return nil
	}
	return quotient
}

// divideEach divides each entry of u by len(u) times that of v, with a single inversion. It fails if one is zero.
func (q *prime) divideEach(m *abort.Meter, u, v []uint64) bool {
	p, before := q.p, uint64(1)
	for i := range v {
		v[i] = min(v[i], v[i]-2*p)
		u[i], before = montgomery(min(u[i], u[i]-2*p), before, p), montgomery(before, v[i], p)
		m.Step(1)
	}
	if before %= p; before == 0 {
		return false
	}
	// The powers of 2^64 cancel but for one, which the scale undoes.
	inverse := q.mul(q.pow(before, p-2), q.scale(len(u)))
	for i := len(u) - 1; i >= 0; i-- {
		u[i], inverse = montgomery(u[i], inverse, p), montgomery(inverse, v[i], p)
		m.Step(1)
	}
	return true
}

func norm(entries []int64) float64 {
	squares := 0.0
	for _, e := range entries {
		squares += float64(e) * float64(e)
	}
	return math.Sqrt(squares)
}
