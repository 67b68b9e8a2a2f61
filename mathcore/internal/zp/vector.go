package zp

// Each operation on vectors gives whole groups of vectorLanes to a kernel, where the
// processor has one, and the rest to its plain twin.
const vectorLanes = 8

// Shoup returns ⌊c·2^32/p⌋, with which a product by c needs no division.
func (f *Field) Shoup(c uint32) uint32 { return uint32(uint64(c) << 32 / f.p) }

func mulShoup(a, c, shoup, p uint32) uint32 {
	r := a*c - uint32(uint64(a)*uint64(shoup)>>32)*p
	return min(r, r-p)
}

// AddMul adds c·v to the first len(v) entries of sum.
func (f *Field) AddMul(sum, v []uint32, c uint32) {
	sum, n, shoup := sum[:len(v)], kernelLength(len(v)), f.Shoup(c)
	if n > 0 {
		addMulKernel(sum, v[:n], c, shoup, f.Prime())
	}
	addMulGo(sum[n:], v[n:], c, shoup, f.Prime())
}

func addMulGo(sum, v []uint32, c, shoup, p uint32) {
	for i, a := range v {
		r := mulShoup(a, c, shoup, p) + sum[i]
		sum[i] = min(r, r-p)
	}
}

// MulEach multiplies each entry of v by that of factors, whose Shoup quotients are given, and returns the sum of the products.
func (f *Field) MulEach(v, factors, shoups []uint32) uint32 {
	factors, shoups, n := factors[:len(v)], shoups[:len(v)], kernelLength(len(v))
	sum := mulEachGo(v[n:], factors[n:], shoups[n:], f.Prime())
	if n > 0 {
		sum += mulEachKernel(v[:n], factors, shoups, f.Prime())
	}
	return f.Reduce(sum)
}

func mulEachGo(v, factors, shoups []uint32, p uint32) (sum uint64) {
	for i, a := range v {
		v[i] = mulShoup(a, factors[i], shoups[i], p)
		sum += uint64(v[i])
	}
	return sum
}

// Dot returns the sum of u[i]·v[i] over the entries of u, of which there are fewer than 2^31.
func (f *Field) Dot(u, v []uint32) uint32 {
	v, n := v[:len(u)], kernelLength(len(u))
	high, low := dotGo(u[n:], v[n:])
	if n > 0 {
		moreHigh, moreLow := dotKernel(u[:n], v)
		high, low = high+moreHigh, low+moreLow
	}
	if high>>30 != 0 {
		high = uint64(f.Reduce(high))
	}
	return f.Reduce(high<<32 + low)
}

// dotGo returns the sum as high·2^32 + low.
func dotGo(u, v []uint32) (high, low uint64) {
	for i, a := range u {
		product := uint64(a) * uint64(v[i])
		high, low = high+product>>32, low+product&(1<<32-1)
	}
	return high, low
}

// ReduceWide returns high·2^64 + low mod p.
func (f *Field) ReduceWide(high, low uint64) uint32 {
	if high == 0 {
		return f.Reduce(low)
	}
	return f.Reduce(uint64(f.Reduce(uint64(f.Reduce(high))<<32|low>>32))<<32 | low&(1<<32-1))
}
