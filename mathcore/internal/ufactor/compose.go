package ufactor

import (
	"math"

	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
)

// composer substitutes one polynomial h into others, modulo a third (Brent and Kung, 1978).
type composer struct {
	ring    upoly.Ring
	modulus *upoly.Modulus
	count   int
	powers  []uint32   // the coefficient of x^j in h^i stands at j·count + i
	next    upoly.Poly // h^count
}

// newComposer keeps as many powers as suit that many uses.
func newComposer(r upoly.Ring, m *upoly.Modulus, h upoly.Poly, uses int) *composer {
	n := m.Degree()
	c := &composer{ring: r, modulus: m, count: max(1, min(n, int(math.Sqrt(float64(n)*float64(uses))))), next: upoly.Poly{1}}
	r.Reserve(n*c.count, 4)
	c.powers = make([]uint32, n*c.count)
	for i := range c.count {
		for j, a := range c.next {
			c.powers[j*c.count+i] = a
		}
		c.next = m.Mul(c.next, h)
	}
	return c
}

// compose returns g(h).
func (c *composer) compose(g upoly.Poly) upoly.Poly {
	var result upoly.Poly
	for start := (len(g) - 1) / c.count * c.count; start >= 0; start -= c.count {
		chunk, sum := g[start:min(start+c.count, len(g))], make([]uint32, c.modulus.Degree())
		for j := range sum {
			sum[j] = c.ring.Field.Dot(chunk, c.powers[j*c.count:])
		}
		c.ring.Step(len(sum) * len(chunk) / 8)
		result = c.ring.Add(c.modulus.Mul(result, c.next), upoly.Trim(sum))
	}
	return result
}
