package gf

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
	if f.base == nil {
		f.residues.AddMul(sum, v, c)
		return
	}
	if t := f.tables; t != nil && c != 0 {
		t.addMul(sum, v, c)
		return
	}
	for i, a := range v {
		sum[i] = f.Add(sum[i], f.Mul(a, c))
	}
}

func (t *logarithms) addMul(sum, v []uint32, c uint32) {
	log, multiples := t.log, t.power[t.log[c]:]
	for i, a := range v {
		switch {
		case a == 0:
		case t.zech == nil:
			sum[i] ^= multiples[log[a]]
		default:
			sum[i] = t.add(sum[i], multiples[log[a]])
		}
	}
}

// Hints returns what MulEach needs beside the factors.
func (f *Field) Hints(factors []uint32) []uint32 {
	if f.base != nil {
		return factors
	}
	hints := make([]uint32, len(factors))
	for i, c := range factors {
		hints[i] = f.residues.Shoup(c)
	}
	return hints
}

// MulEach multiplies each entry of v by that of factors, and returns the sum of the products.
func (f *Field) MulEach(v, factors, hints []uint32) (sum uint32) {
	if f.base == nil {
		return f.residues.MulEach(v, factors, hints)
	}
	for i, a := range v {
		v[i] = f.Mul(a, factors[i])
		sum = f.Add(sum, v[i])
	}
	return sum
}

// Dot returns the sum of u[i]·v[i] over the entries of u.
func (f *Field) Dot(u, v []uint32) (sum uint32) {
	if f.base == nil {
		return f.residues.Dot(u, v)
	}
	if t := f.tables; t != nil && t.zech == nil {
		for i, a := range u {
			sum ^= t.mul(a, v[i])
		}
		return sum
	}
	for i, a := range u {
		sum = f.Add(sum, f.Mul(a, v[i]))
	}
	return sum
}

// AddSparse adds entries[k]·v[columns[k]] to sums[rows[k]] for each k: a sparse matrix times a vector.
func (f *Field) AddSparse(sums []uint32, rows, columns []int32, entries, v []uint32) {
	rows, columns = rows[:len(entries)], columns[:len(entries)]
	if f.base != nil {
		for k, a := range entries {
			sums[rows[k]] = f.Add(sums[rows[k]], f.Mul(a, v[columns[k]]))
		}
		return
	}
	residues := f.residues
	for k, a := range entries {
		sum := &sums[rows[k]]
		*sum = residues.Add(*sum, residues.Mul(a, v[columns[k]]))
	}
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
