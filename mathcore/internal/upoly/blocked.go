package upoly

import (
	"slices"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// toeplitz is the memory of a blocked product.
type toeplitz struct {
	windows   []zp.Block
	multiples []zp.Multiple
}

var spareToeplitz = sync.Pool{New: func() any { return new(toeplitz) }}

// blocked sets part to the coefficients of a·b from that of x^from on, over a prime field. It is the
// schoolbook method on zp.Accumulate: a block of the product is a combination of windows on b.
func (r Ring) blocked(part []uint32, a, b Poly, from int) {
	t := spareToeplitz.Get().(*toeplitz)
	defer spareToeplitz.Put(t)
	// Window len(a) + j ends with b[j]. Those before only keep the indices positive, and are never read.
	count := len(a) + len(b) + zp.Lanes - 1
	t.windows, t.multiples = slices.Grow(t.windows[:0], count)[:count], t.multiples[:0]
	padded := slices.Concat(make(Poly, zp.Lanes-1), b, make(Poly, zp.Lanes-1))
	for j := range count - len(a) {
		t.windows[len(a)+j] = zp.Block(padded[j:])
	}
	for i, c := range a {
		t.multiples = append(t.multiples, zp.Multiple{Source: uint32(len(a) - i), Factor: c})
	}
	for start := 0; start < len(part); start += zp.Lanes {
		var sum zp.Block
		last := from + start + zp.Lanes - 1
		r.Field.Residues().Accumulate(&sum, t.windows[last:], t.multiples[max(0, last-len(b)-zp.Lanes+2):min(len(a), last+1)])
		copy(part[start:], sum[:])
		r.Step(len(a))
	}
}

// blockedRem is division by a known inverse, with only the half of each product that it needs.
func (m *Modulus) blockedRem(a Poly) Poly {
	r, n := m.ring, len(a)-m.Degree()
	quotient, multiple := make(Poly, n), make(Poly, m.Degree())
	r.blocked(quotient, a.High(m.Degree()), reversed(m.inverse[:n]), n-1)
	r.blocked(multiple, quotient, m.Poly, 0)
	return r.Sub(a.Low(m.Degree()), Trim(multiple))
}
