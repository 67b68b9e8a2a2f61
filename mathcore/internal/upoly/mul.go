package upoly

import (
	"math"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/ntt"
)

// crossovers are the lengths from which each fast method beats the classical one (BenchmarkCrossovers).
type crossovers struct {
	blocked    int // of the shorter factor
	karatsuba  int // likewise
	toom       int // likewise
	toomEnd    int // of both factors together, from which the transform is the faster
	ntt        int // likewise, for each prime that the transform needs
	newton     int // of both the quotient and the divisor
	blockedRem int // of a modulus, up to which half products are the faster
	modulus    int // likewise, when the inverse is known
	halfGCD    int
}

// Over a prime field the classical methods run on vector kernels, and so hold out long.
var (
	overPrimes     = crossovers{blocked: 24, karatsuba: 1500, toom: 700, toomEnd: 200_000, blockedRem: 1500, ntt: 2200, newton: 2200, modulus: 64, halfGCD: 60000}
	overExtensions = crossovers{blocked: 32, karatsuba: 32, ntt: math.MaxInt32 / 2, newton: 700, modulus: 300, halfGCD: 3000}
)

func (r Ring) from() *crossovers {
	if r.Field.Degree() == 1 {
		return &overPrimes
	}
	return &overExtensions
}

// Mul returns a·b. It also takes factors that end in zeros, and then trims nothing.
func (r Ring) Mul(a, b Poly) Poly {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(a) == 0 {
		return nil
	}
	product := make(Poly, len(a)+len(b)-1)
	size := 2*bits.Len32(r.Field.Size()-1) + bits.Len(uint(len(a)))
	switch {
	case len(a) < r.from().blocked:
		r.schoolbook(product, a, b)
	case len(a) >= r.from().toom && len(b) <= 4*len(a) && len(product) < r.from().toomEnd && r.hasToomPoints(a, b):
		r.toom(product, a, b)
	case len(a) < r.from().karatsuba && len(b) < 2*r.from().karatsuba:
		r.blocked(product, a, b, 0)
	case len(a) >= r.from().ntt*(1+size/61):
		ntt.Convolve(r.Meter, a, b, size, func(i int, high int64, low uint64) {
			product[i] = r.Field.Residues().ReduceWide(uint64(high), low)
		})
	default:
		r.karatsuba(product, a, b)
	}
	return product
}

// schoolbook finds each coefficient as a dot product, which needs one reduction.
func (r Ring) schoolbook(product, short, long Poly) {
	var room [64]uint32
	reversed := append(room[:0], short...)
	slices.Reverse(reversed)
	for k := range product {
		start := k + 1 - len(short)
		product[k] = r.Field.Dot(long[max(start, 0):min(k+1, len(long))], reversed[max(-start, 0):])
		r.Step(1 + len(short)/16)
	}
}

func (r Ring) karatsuba(product, short, long Poly) {
	f, half := r.Field, (len(long)+1)/2
	if len(short) <= half {
		copy(product, r.Mul(short, long[:half]))
		f.AddMul(product[half:], r.Mul(short, long[half:]), 1)
		return
	}
	low, high := r.Mul(short[:half], long[:half]), r.Mul(short[half:], long[half:])
	middle := r.Mul(r.Add(short[:half], short[half:]), r.Add(long[:half], long[half:]))
	copy(product, low)
	copy(product[2*half:], high)
	f.AddMul(product[half:], r.Sub(r.Sub(middle, low), high), 1)
}
