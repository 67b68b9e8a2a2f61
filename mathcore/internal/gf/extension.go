package gf

import (
	"math"
	"slices"
	"sync"
)

// MaxTabulated is the size of the largest extension that multiplies by tables of
// logarithms. Larger ones multiply polynomials, which takes ten times as long or more.
const MaxTabulated = 1 << 20

// maxDegree bounds the degree of an extension, as its codes have 32 bits.
const maxDegree = 32

type extensionKey struct {
	prime  uint32
	base   *Field // nil for a prime field, of which there can be many copies
	degree int
}

// extensions keeps each extension that was made, as a func() *Field.
var extensions sync.Map

// Extend returns the extension of degree k ≥ 1, or nil if it has 2^32 elements or more.
// That of a prime field is defined by the Conway polynomial, up to MaxTabulated elements.
func (f *Field) Extend(k int) *Field {
	size := math.Pow(float64(f.size), float64(k))
	switch {
	case k == 1:
		return f
	case size > math.MaxUint32:
		return nil
	}
	key := extensionKey{f.Characteristic(), f, k}
	if f.base == nil {
		key.base = nil
	}
	build, _ := extensions.LoadOrStore(key, sync.OnceValue(func() *Field {
		e := &Field{residues: f.residues, size: uint32(math.Round(size)), degree: f.degree * k, base: f, modulus: make([]uint32, k)}
		e.findModulus()
		if e.size <= MaxTabulated {
			e.tables = e.tabulate()
		}
		return e
	}))
	return build.(func() *Field)()
}

// Generator returns an element whose powers are all the others but zero: the
// class of x in an extension, and the least primitive root in a prime field.
func (f *Field) Generator() uint32 {
	if f.base != nil {
		return f.base.size
	}
	root, primes := uint32(1), PrimeDivisors(f.size-1)
	for !f.generates(root, primes) {
		root++
	}
	return root
}

// Modulus returns the minimal polynomial of an extension's Generator, the constant first.
func (f *Field) Modulus() []uint32 {
	modulus := slices.Clone(f.modulus)
	f.base.Scale(modulus, f.base.Neg(1))
	return append(modulus, 1)
}

// findModulus takes the first primitive x^k − a₁x^(k−1) + a₂x^(k−2) − … in the
// lexicographic order of a₁, a₂, …, whose root has as its norm the generator of the
// base. Conway's polynomial must meet that condition for every subfield.
func (f *Field) findModulus() {
	k, primes, norm := len(f.modulus), PrimeDivisors(f.size-1), f.base.Generator()
	var subfields []*Field
	if f.base.base == nil && f.size <= MaxTabulated {
		for _, r := range PrimeDivisors(uint32(k)) {
			if int(r) < k {
				subfields = append(subfields, f.base.Extend(k/int(r)))
			}
		}
	}
	for candidate := uint32(0); ; candidate++ {
		f.modulus[0] = norm
		f.split(f.modulus[1:], candidate)
		for i := k - 2; i >= 0; i -= 2 {
			f.modulus[i] = f.base.Neg(f.modulus[i])
		}
		if !slices.ContainsFunc(subfields, f.disagreesWith) && f.generates(f.Generator(), primes) {
			return
		}
	}
}

// disagreesWith reports whether the norm of x to a subfield is no root of that field's modulus.
func (f *Field) disagreesWith(subfield *Field) bool {
	norm := f.Pow(f.Generator(), uint64((f.size-1)/(subfield.size-1)))
	return f.Eval(subfield.Modulus(), norm) != 0
}

// generates reports whether a has the order size − 1, whose prime divisors are
// given. If so, f is a field whether or not its modulus was known to be irreducible.
func (f *Field) generates(a uint32, primes []uint32) bool {
	return f.Pow(a, uint64(f.size-1)) == 1 && !slices.ContainsFunc(primes, func(r uint32) bool {
		return f.Pow(a, uint64((f.size-1)/r)) == 1
	})
}

// PrimeDivisors returns the primes that divide n ≥ 1, from the least.
func PrimeDivisors(n uint32) []uint32 {
	var primes []uint32
	for r := uint32(2); r <= n/r; r++ {
		if n%r == 0 {
			primes = append(primes, r)
		}
		for n%r == 0 {
			n /= r
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

func (f *Field) split(coefficients []uint32, code uint32) {
	for i := range coefficients {
		code, coefficients[i] = code/f.base.size, code%f.base.size
	}
}

func (f *Field) join(coefficients []uint32) (code uint32) {
	for _, c := range slices.Backward(coefficients) {
		code = code*f.base.size + c
	}
	return code
}

func (f *Field) mulPolynomials(a, b uint32) uint32 {
	k := len(f.modulus)
	if p := f.size / f.base.size; k == 2 && f.base.base == nil { // the one that large primes need; p < 2^16
		a0, a1, b0, b1 := uint64(a%p), uint64(a/p), uint64(b%p), uint64(b/p)
		return f.residues.Reduce(a0*b0+a1*b1*uint64(f.modulus[0])) + p*f.residues.Reduce(a0*b1+a1*b0+a1*b1*uint64(f.modulus[1]))
	}
	var u, v [maxDegree]uint32
	var product [2 * maxDegree]uint32
	f.split(u[:k], a)
	f.split(v[:k], b)
	for i, c := range u[:k] {
		if c != 0 {
			f.base.AddMul(product[i:], v[:k], c)
		}
	}
	for i := k - 2; i >= 0; i-- {
		if c := product[i+k]; c != 0 {
			f.base.AddMul(product[i:], f.modulus, c)
		}
	}
	return f.join(product[:k])
}

// logarithms are to the base of the generator g, whose order is n.
type logarithms struct {
	log   []uint32 // by code
	power []uint32 // g^i for i < 2n, which spares sums of logarithms a reduction
	zech  []uint32 // the code of 1 + g^i; characteristic 2 does without
}

func (f *Field) tabulate() *logarithms {
	n, k := f.size-1, len(f.modulus)
	t := &logarithms{log: make([]uint32, f.size), power: make([]uint32, 2*n)}
	power := make([]uint32, k)
	power[0] = 1
	for i := range n {
		code := f.join(power)
		t.log[code], t.power[i], t.power[n+i] = i, code, code
		top := power[k-1]
		copy(power[1:], power)
		if power[0] = 0; top != 0 {
			f.base.AddMul(power, f.modulus, top)
		}
	}
	if p := f.Characteristic(); p != 2 {
		t.zech = make([]uint32, n)
		for i, code := range t.power[:n] {
			t.zech[i] = code - code%p + f.residues.Add(code%p, 1)
		}
	}
	return t
}

func (t *logarithms) mul(a, b uint32) uint32 {
	if a == 0 || b == 0 {
		return 0
	}
	return t.power[t.log[a]+t.log[b]]
}

func (t *logarithms) inverse(a uint32) uint32 { return t.power[uint32(len(t.log)-1)-t.log[a]] }

// add uses g^i + g^j = g^i·(1 + g^(j−i)).
func (t *logarithms) add(a, b uint32) uint32 {
	if a == 0 || b == 0 {
		return a | b
	}
	if t.log[a] > t.log[b] {
		a, b = b, a
	}
	return t.mul(a, t.zech[t.log[b]-t.log[a]])
}
