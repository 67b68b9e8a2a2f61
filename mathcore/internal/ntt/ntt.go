// Package ntt convolves vectors of integers exactly, by number-theoretic
// transforms modulo one or two primes of 62 bits.
package ntt

import (
	"math/bits"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
)

// prime is below 2^62, so that butterflies may leave values up to four times as
// large unreduced (Harvey, "Faster arithmetic for number-theoretic transforms").
type prime struct {
	p, generator uint64
	roots        atomic.Pointer[[]factor] // of unity, in bit-reversed order: a longer table extends a shorter one
}

var primes = [2]*prime{{p: 29<<57 + 1, generator: 3}, {p: 69<<55 + 1, generator: 5}}

// onePrimeBits is the size of the largest results that the first prime determines, sign apart.
const onePrimeBits = 60

// mostKeptRoots bounds the table that stays in memory between calls.
const mostKeptRoots = 1 << 18

// factor is a multiplier w with ⌊w·2^64/p⌋, for Shoup's multiplication.
type factor struct{ w, quotient uint64 }

func (q *prime) factor(w uint64) factor {
	quotient, _ := bits.Div64(w, 0, q.p)
	return factor{w, quotient}
}

// times returns a·w modulo p, below 2p.
func (f factor) times(a, p uint64) uint64 {
	estimate, _ := bits.Mul64(a, f.quotient)
	return a*f.w - estimate*p
}

func (q *prime) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, r := bits.Div64(high, low, q.p)
	return r
}

func (q *prime) pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, a = n>>1, q.mul(a, a) {
		if n&1 == 1 {
			power = q.mul(power, a)
		}
	}
	return power
}

func (q *prime) rootsFor(m *abort.Meter, n int) []factor {
	if known := q.roots.Load(); known != nil && len(*known) >= n {
		return *known
	}
	roots := append(make([]factor, 0, n), q.factor(1))
	for len(roots) < n {
		primitive := q.pow(q.generator, (q.p-1)/uint64(4*len(roots)))
		for _, r := range roots {
			roots = append(roots, q.factor(q.mul(r.w, primitive)))
			m.Step(1)
		}
	}
	if n <= mostKeptRoots {
		q.roots.Store(&roots)
	}
	return roots
}

// cachedLength is the longest transform that is done layer by layer; longer ones recurse to stay in the cache.
const cachedLength = 1 << 11

// forward splits a polynomial modulo x^len(v) − roots[node]² into its values.
func (q *prime) forward(m *abort.Meter, v []uint64, roots []factor, node int) {
	m.Step(len(v))
	for half := len(v) / 2; half > 0; half, node = half/2, 2*node {
		forwardLayer(v, half, roots[node:], q.p)
		if len(v) > cachedLength {
			q.forward(m, v[:half], roots, 2*node)
			q.forward(m, v[half:], roots, 2*node+1)
			return
		}
	}
}

func forwardLayer(v []uint64, half int, roots []factor, p uint64) {
	for block := 0; len(v) > 0; block, v = block+1, v[2*half:] {
		root, low, high := roots[block], v[:half], v[half:][:half]
		for i, a := range low {
			a, b := min(a, a-2*p), root.times(high[i], p)
			low[i], high[i] = a+b, a-b+2*p
		}
	}
}

// transposed is the transpose of forward. It inverts it, but for the factor len(v) and the order x^i ↔ x^−i.
func (q *prime) transposed(m *abort.Meter, v []uint64, roots []factor, node int) {
	m.Step(len(v))
	half := 1
	if len(v) > cachedLength {
		half = len(v) / 2
		q.transposed(m, v[:half], roots, 2*node)
		q.transposed(m, v[half:], roots, 2*node+1)
	}
	for ; half < len(v); half *= 2 {
		transposedLayer(v, half, roots[node*(len(v)/(2*half)):], q.p)
	}
}

func transposedLayer(v []uint64, half int, roots []factor, p uint64) {
	for block := 0; len(v) > 0; block, v = block+1, v[2*half:] {
		root, low, high := roots[block], v[:half], v[half:][:half]
		for i, a := range low {
			b := high[i]
			low[i], high[i] = min(a+b, a+b-2*p), root.times(a-b+2*p, p)
		}
	}
}

// Entry is what can be convolved. An int64 must be below 2^60 in size.
type Entry interface{ uint32 | int64 }

func transform[E Entry](m *abort.Meter, q *prime, entries []E, n int, roots []factor) []uint64 {
	v := make([]uint64, n)
	for i, e := range entries {
		v[i] = uint64(e) + q.p
	}
	q.forward(m, v, roots, 0)
	return v
}

// montgomery returns a·b/2^64 modulo p. All three are below 2p. The
// inverse of p modulo 2^64 is 2 − p, because p − 1 is a multiple of 2^32.
func montgomery(a, b, p uint64) uint64 {
	high, low := bits.Mul64(a, b)
	correction, _ := bits.Mul64(low*(2-p), p)
	return high - correction + p
}

// scale returns 2^64/n, which undoes the factors of one such product and of transforms of length n.
func (q *prime) scale(n int) uint64 { return q.mul(-q.p%q.p, q.p-(q.p-1)/uint64(n)) }

// convolve returns the cyclic convolution of length n, modulo q, with entry i at −i.
func convolve[E Entry](m *abort.Meter, q *prime, a, b []E, n int) []uint64 {
	roots := q.rootsFor(m, max(1, n/2))
	u := transform(m, q, a, n, roots)
	v := u
	if &a[0] != &b[0] || len(a) != len(b) {
		v = transform(m, q, b, n, roots)
	}
	p, scale := q.p, q.factor(q.scale(n))
	for i, x := range u {
		u[i] = scale.times(montgomery(min(x, x-2*p), min(v[i], v[i]-2*p), p), p)
	}
	q.transposed(m, u, roots, 0)
	return u
}

// Length returns the length of the transforms for a result of n entries.
func Length(n int) int { return 1 << bits.Len(uint(n-1)) }

// garner is the inverse of the first prime modulo the second.
var garner = primes[1].factor(primes[1].pow(primes[0].p%primes[1].p, primes[1].p-2))

// Convolve calls emit with each coefficient, high·2^64 + low, of the product of two
// non-empty polynomials, in order. They must be below 2^size in size, for a size up to 120.
func Convolve[E Entry](m *abort.Meter, a, b []E, size int, emit func(i int, high int64, low uint64)) {
	count := len(a) + len(b) - 1
	n, p, q := Length(count), primes[0].p, primes[1].p
	m.Reserve(n, 32)
	first := convolve(m, primes[0], a, b, n)
	var second []uint64
	if size > onePrimeBits {
		second = convolve(m, primes[1], a, b, n)
	}
	for i := range count {
		m.Step(1)
		r := first[-i&(n-1)]
		r = min(r, r-p)
		// The result is r + p·t, with t in the symmetric range modulo q.
		var t uint64
		if second != nil {
			t = garner.times(second[-i&(n-1)]+2*q-r, q)
			t = min(t, t-q)
		} else if r > p/2 {
			t = q - 1
		}
		negative := t > q/2
		if negative {
			t -= q
		}
		high, low := bits.Mul64(t, p)
		if negative {
			high -= p
		}
		low, carry := bits.Add64(low, r, 0)
		emit(i, int64(high+carry), low)
	}
}
