package upoly

import "slices"

// Powers returns 1, a, …, a^(n−1), in the memory of room if it is large enough.
func (r Ring) Powers(room []uint32, a uint32, n int) []uint32 {
	r.Reserve(n, 4)
	powers, power := slices.Grow(room[:0], n), uint32(1)
	for range n {
		powers, power = append(powers, power), r.Field.Mul(power, a)
		r.Step(1)
	}
	return powers
}

// MinimalPolynomial returns the monic m of least degree with Σ mᵢ·s[k + i] = 0 for all k, by Berlekamp
// and Massey's algorithm. It is that of the whole sequence if s has twice as many terms as its degree.
func (r Ring) MinimalPolynomial(s []uint32) Poly {
	reversed := slices.Clone(s)
	slices.Reverse(reversed)
	current, previous, spare := make([]uint32, len(s)+1), []uint32{1}, []uint32(nil)
	current[0] = 1
	length, gap, inverse := 0, 1, uint32(1)
	for k := range s {
		r.Step(1 + length/2)
		discrepancy := r.Field.Dot(current[:length+1], reversed[len(s)-1-k:])
		if discrepancy != 0 && 2*length <= k {
			spare = append(spare[:0], current[:length+1]...)
		}
		if discrepancy != 0 {
			r.Field.AddMul(current[gap:], previous, r.Field.Neg(r.Field.Mul(discrepancy, inverse)))
		}
		if gap++; discrepancy != 0 && 2*length <= k {
			previous, spare, length, gap, inverse = spare, previous, k+1-length, 1, r.Field.Inv(discrepancy)
		}
	}
	slices.Reverse(current[:length+1])
	return current[:length+1]
}

// Numerator returns m·Σ s[k]/x^(k+1), which is a polynomial if the sequence obeys m. It reads as many terms as m's degree.
func (r Ring) Numerator(m Poly, s []uint32) Poly {
	reversed := slices.Clone(s[:m.Degree()])
	slices.Reverse(reversed)
	return Trim(r.Mul(m, reversed).High(m.Degree()))
}

// Vandermonde recovers the cᵢ from the sums Σ cᵢ·nodeᵢ^k for k = 1, 2, … (Zippel, 1990).
type Vandermonde struct {
	nodes  []uint32
	master Poly     // with the nodes as its roots
	scales []uint32 // 1/(node·master′(node))
}

// Distinct reports whether no node repeats.
func Distinct(nodes []uint32) bool {
	sorted := slices.Clone(nodes)
	slices.Sort(sorted)
	return len(slices.Compact(sorted)) == len(nodes)
}

// Vandermonde takes distinct nodes, none of them zero.
func (r Ring) Vandermonde(nodes []uint32) *Vandermonde {
	v := &Vandermonde{nodes: nodes, master: r.FromRoots(nodes)}
	derivative := r.Derivative(v.master)
	for _, node := range nodes {
		v.scales = append(v.scales, r.Field.Inv(r.Field.Mul(node, r.Eval(derivative, node))))
	}
	return v
}

// Solve returns the cᵢ. Given one more sum than there are nodes, it returns nil if they come from other nodes too.
func (r Ring) Solve(v *Vandermonde, sums []uint32) []uint32 {
	if len(sums) > len(v.nodes) && r.Field.Dot(v.master, sums) != 0 {
		return nil
	}
	numerator, c := r.Numerator(v.master, sums), make([]uint32, len(v.nodes))
	for i, node := range v.nodes {
		c[i] = r.Field.Mul(r.Eval(numerator, node), v.scales[i])
	}
	return c
}
