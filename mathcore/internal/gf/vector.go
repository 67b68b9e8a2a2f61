package gf

import "math/bits"

// The operations on vectors ask once what kind of field it is, and not for each entry.

// Scale multiplies each entry by c.
func (f *Field) Scale(v []uint32, c uint32) {
	if f.base == nil {
		f.residues.Scale(v, c)
		return
	}
	for i, a := range v {
		v[i] = f.Mul(a, c)
	}
}

// AddMul adds c·v to the first len(v) entries of sum.
func (f *Field) AddMul(sum, v []uint32, c uint32) {
	sum = sum[:len(v)]
	if f.base != nil {
		for i, a := range v {
			sum[i] = f.Add(sum[i], f.Mul(a, c))
		}
		return
	}
	p := f.size
	shoup := uint64(c) << 32 / uint64(p)
	for i, a := range v {
		r := a*c - uint32(uint64(a)*shoup>>32)*p
		r = min(r, r-p) + sum[i]
		sum[i] = min(r, r-p)
	}
}

// MulEach multiplies each entry of v by that of factors, and returns the sum of the products.
func (f *Field) MulEach(v, factors []uint32) (sum uint32) {
	factors = factors[:len(v)]
	if f.base != nil {
		for i, a := range v {
			v[i] = f.Mul(a, factors[i])
			sum = f.Add(sum, v[i])
		}
		return sum
	}
	var total uint64
	for i, a := range v {
		v[i] = f.residues.Mul(a, factors[i])
		total += uint64(v[i])
	}
	return f.residues.Reduce(total)
}

// Dot returns the sum of u[i]·v[i] over the entries of u.
func (f *Field) Dot(u, v []uint32) uint32 {
	v = v[:len(u)]
	if f.base != nil {
		var sum uint32
		for i, a := range u {
			sum = f.Add(sum, f.Mul(a, v[i]))
		}
		return sum
	}
	var high, low, carry uint64
	for i, a := range u {
		low, carry = bits.Add64(low, uint64(a)*uint64(v[i]), 0)
		high += carry
	}
	return f.ReduceWide(high, low)
}

// Gather returns the sum of u[i]·v[places[i]].
func (f *Field) Gather(u, v []uint32, places []int32) uint32 {
	places = places[:len(u)]
	if f.base != nil {
		var sum uint32
		for i, a := range u {
			sum = f.Add(sum, f.Mul(a, v[places[i]]))
		}
		return sum
	}
	var high, low, carry uint64
	for i, a := range u {
		low, carry = bits.Add64(low, uint64(a)*uint64(v[places[i]]), 0)
		high += carry
	}
	return f.ReduceWide(high, low)
}

// ReduceWide returns the image of high·2^64 + low.
func (f *Field) ReduceWide(high, low uint64) uint32 {
	if high == 0 {
		return f.residues.Reduce(low)
	}
	r := f.residues.Reduce(uint64(f.residues.Reduce(high))<<32 | low>>32)
	return f.residues.Reduce(uint64(r)<<32 | low&(1<<32-1))
}

// Eval returns the value at x of the polynomial with the coefficients v, the constant first.
func (f *Field) Eval(v []uint32, x uint32) uint32 {
	var value uint32
	for i := len(v) - 1; i >= 0; i-- {
		if f.base == nil {
			value = f.residues.Reduce(uint64(value)*uint64(x) + uint64(v[i]))
		} else {
			value = f.Add(f.Mul(value, x), v[i])
		}
	}
	return value
}
