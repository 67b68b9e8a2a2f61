package code

import (
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
)

// alphabet is the field GF(q) of characteristic p, on the entries of words.
type alphabet struct {
	field *gf.Field
	p, q  int64
}

func newAlphabet(q int64) (alphabet, error) {
	if q >= 1<<31 {
		return alphabet{}, fmt.Errorf("GF(%d): the prime must be below 2^31", q)
	}
	if q < 2 || len(gf.PrimeDivisors(uint32(q))) != 1 {
		return alphabet{}, fmt.Errorf("GF(%d): %d is not a prime or a power of one", q, q)
	}
	p := gf.PrimeDivisors(uint32(q))[0]
	f, degree := alphabet{gf.Prime(p), int64(p), q}, 1
	for size := f.p; size < q; size *= f.p {
		degree++
	}
	if degree > 1 && q > gf.MaxTabulated {
		return alphabet{}, fmt.Errorf("GF(%d): a field that is not prime can have at most 2^20 elements", q)
	}
	f.field = f.field.Extend(degree)
	return f, nil
}

// entry returns the element that any integer stands for.
func (f alphabet) entry(a int64) int64 {
	if 0 <= a && a < f.q {
		return a
	}
	return (a%f.p + f.p) % f.p
}

func (f alphabet) setEntries(to, from []int64) {
	for j, a := range from {
		to[j] = f.entry(a)
	}
}

func (f alphabet) negative(a int64) int64 { return int64(f.field.Neg(uint32(a))) }

func (f alphabet) inverse(a int64) int64 {
	if a == 1 {
		return 1
	}
	return int64(f.field.Inv(uint32(a)))
}

func (f alphabet) product(a, b int64) int64 { return int64(f.field.Mul(uint32(a), uint32(b))) }

// increment returns the difference of the elements a + 1 and a.
func (f alphabet) increment(a int64) int64 { return int64(f.field.Sub(uint32(a+1), uint32(a))) }

func (f alphabet) scale(u []int64, k int64) {
	if k != 1 {
		for j, a := range u {
			u[j] = f.product(a, k)
		}
	}
}

// addMultiple sets sum to u + k·v. Entries are below 2^31, so nothing overflows.
func (f alphabet) addMultiple(sum, u []int64, k int64, v []int64) {
	switch p := f.p; {
	case p == 2 && k == 1:
		for j, b := range v {
			sum[j] = u[j] ^ b
		}
	case f.q != p:
		for j, b := range v {
			sum[j] = int64(f.field.Add(uint32(u[j]), f.field.Mul(uint32(k), uint32(b))))
		}
	case k == 1:
		for j, b := range v {
			a := u[j] + b - p
			sum[j] = a + a>>63&p
		}
	default:
		for j, b := range v {
			sum[j] = (u[j] + k*b) % p
		}
	}
}
