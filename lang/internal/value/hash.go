package value

import (
	"hash/maphash"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/field"
)

var seed = maphash.MakeSeed()

func hashText(text string) uint64 { return maphash.String(seed, text) }

func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a^0x9e3779b97f4a7c15, b^0xd1b54a32d192ed03)
	return high ^ low
}

// scalars says what a key holds. No hash can serve both kinds, since the
// residue 6 of GF(7) equals 6, −1 and 13, which differ.
type scalars uint8

const (
	numbers scalars = 1 << iota
	residues
)

// clashes reports whether keys of s can equal keys of t that hash otherwise.
func (s scalars) clashes(t scalars) bool {
	return s&numbers != 0 && t&residues != 0 || s&residues != 0 && t&numbers != 0
}

// Hash returns a hash of v, or stops the cell if v cannot be a member of a set.
func Hash(th *Thread, v Value) uint64 { return hash(th, v, new(scalars)) }

func hash(th *Thread, v Value, held *scalars) uint64 {
	switch v := v.(type) {
	case Number:
		*held |= numbers
		return hashElement(v.Element)
	case Bool:
		n, _ := AsNumber(v)
		return hash(th, n, held)
	case Poly:
		return hashPoly(v, held)
	case String:
		return hashText(string(v))
	case Tuple:
		return hashItems(th, v, held, func(prefix, h uint64) uint64 { return mix(prefix, 3) + h }) // (i, j + 1) lies next to (i, j)
	case *Set:
		return hashItems(th, present(v.members), held, func(sum, h uint64) uint64 { return sum + mix(h, 1) })
	case Hasher:
		return v.Hash(th)
	case *List:
		panic(Errorf(TypeError, "a list cannot be a member of a set or a key of a dict").WithHint("make it a tuple first: tuple(…)"))
	case Equaler:
		panic(Errorf(TypeError, "%s cannot be a member of a set or a key of a dict", Article(v)))
	}
	return maphash.Comparable(seed, v)
}

func hashItems(th *Thread, items []Value, held *scalars, combine func(a, b uint64) uint64) uint64 {
	h := uint64(len(items))
	for _, item := range items {
		if n, ok := Unbox(item); ok {
			*held |= numbers
			h = combine(h, uint64(n))
		} else {
			h = combine(h, hashWithin(th, item, held))
		}
	}
	return h
}

func hashWithin(th *Thread, item Value, held *scalars) uint64 {
	th.descend()
	defer th.ascend()
	return hash(th, item, held)
}

func hashElement(c field.Element) uint64 {
	if small, ok := c.Int64(); ok {
		return uint64(small)
	}
	if !c.IsNumber() {
		return hashText(c.String())
	}
	h := uint64(c.Rat().Sign())
	for _, word := range c.Rat().Num().Bits() {
		h = mix(h, uint64(word))
	}
	return mix(h, uint64(c.Rat().Denom().Bits()[0]))
}

// hashPoly ignores the term order, so that like polynomials of two rings meet and are reported.
func hashPoly(p Poly, held *scalars) uint64 {
	if c, constant := p.AsConstant(); constant && c.IsNumber() {
		if p.Ring().Field().Characteristic() == 0 {
			*held |= numbers
		} else {
			*held |= residues
		}
	}
	var sum uint64
	for i := range p.Len() {
		h := hashElement(p.Coeff(i))
		for variable, exponent := range p.Term(i) {
			if exponent != 0 {
				h = mix(h, uint64(variable)<<32|uint64(exponent))
			}
		}
		sum += h
	}
	return sum
}
