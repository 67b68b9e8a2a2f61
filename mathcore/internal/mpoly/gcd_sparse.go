package mpoly

import (
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
)

// vandermonde is Zippel's linear system for a solution whose terms are known. At the
// j-th power of a point, the coefficient of one power of the main variable is the sum of
// cᵢ·nodeᵢ^j over its terms, where the nodes are the terms' values at the point.
type vandermonde struct {
	terms    []int32
	width    int     // of a term
	powers   []int32 // of the main variable, by group of terms
	groups   []*upoly.Vandermonde
	images   int // one more than the largest group needs, to notice a term that is missing
	operands [3]spread
}

// sparseWork estimates what an image with these terms costs.
func (s *interpolator) sparseWork(k int, terms []int32) (work int) {
	largest := 0
	for first, end := 0, 0; first < len(terms); first = end {
		for end < len(terms) && terms[end] == terms[first] {
			end += k + 1
		}
		size := (end - first) / (k + 1)
		largest, work = max(largest, size), work+4*size*size
	}
	return work + (largest+1)*(s.nodesAt(k)/4+s.univariateWork())
}

// newVandermonde returns nil if it finds no point at which the nodes of each group differ.
func (s *interpolator) newVandermonde(k int, terms []int32) *vandermonde {
	const attempts = 8
	known, powers := newTrie(s.Meter, terms, k+1), make([][]uint32, k+1)
	for range attempts {
		for v := 1; v <= k; v++ {
			powers[v] = s.Powers(powers[v], 1+s.random.Uint32N(s.Field.Size()-1), int(s.degreeIn(v))+1)
		}
		system := &vandermonde{terms: terms, powers: known[0].exponents, width: k + 1}
		if system.prepare(s.Ring, known.spreadAt(s.Meter, s.Field, powers)) {
			for i, t := range s.tries {
				system.operands[i] = t[:k+1].spreadAt(s.Meter, s.Field, powers)
				s.count(len(system.operands[i].values))
			}
			return system
		}
	}
	if s.canGrow {
		s.crowded, s.hopeless = true, true
	}
	return nil
}

func (s spread) group(i int) []uint32 { return s.values[s.first[i]:s.first[i+1]] }

func (v *vandermonde) prepare(r upoly.Ring, nodes spread) (distinct bool) {
	for i := range v.powers {
		if !upoly.Distinct(nodes.group(i)) {
			return false
		}
	}
	for i := range v.powers {
		v.groups, v.images = append(v.groups, r.Vandermonde(nodes.group(i))), max(v.images, len(nodes.group(i))+1)
	}
	return true
}

// powerSums returns the numbers of an operand in the main variable, at each of the first
// powers of the point in turn. It takes the terms in portions that stay in the cache.
func (s *interpolator) powerSums(values []uint32, operand spread, images int) []uint32 {
	const portion = 2048
	nodes := len(operand.first) - 1
	s.Reserve(images*nodes, 4)
	sums, summands := make([]uint32, images*nodes), make([]uint32, 0, min(portion, len(values)))
	for node := range nodes {
		for first, end := operand.first[node], operand.first[node+1]; first < end; first += portion {
			summands = append(summands[:0], values[first:min(first+portion, end)]...)
			for j := range images {
				sum := &sums[j*nodes+node]
				*sum = s.Field.Add(*sum, s.Field.MulEach(summands, operand.values[first:], operand.hints[first:]))
				s.count(4 + len(summands)/4)
			}
		}
	}
	return sums
}

// sumsOf returns the power sums of all the operands.
func (s *interpolator) sumsOf(values operands, v *vandermonde) (all operands) {
	for i, operand := range v.operands {
		all[i] = s.powerSums(values[i], operand, v.images)
	}
	return all
}

// isSparseIn reports whether the operands have many terms for each power of the main variable and the
// variable k, but few for each term in the variables before k. Then sumsByPower is worth its table.
func (s *shape) isSparseIn(k int) bool {
	const leastGroup = 16
	cells := int64(s.nodesAt(0)) * (int64(s.degreeIn(k)) + 1)
	return leastGroup*cells <= int64(s.nodesAt(k)) && 2*int64(s.nodesAt(k)) <= int64(s.nodesAt(k-1))*int64(s.bounds[k])
}

// sumsByPower is sumsOf for each power of the variable k, which the system lacks. One pass over the terms then serves all its values.
func (s *interpolator) sumsByPower(k int, values operands, v *vandermonde) (table operands) {
	for i, operand := range v.operands {
		grouped, numbers := operand.splitBy(s.tries[i][k], values[i])
		s.count(4 * len(numbers))
		table[i] = s.powerSums(numbers, grouped, v.images)
	}
	return table
}

// sumsAt gives the variable k of sumsByPower the value whose powers s has.
func (s *interpolator) sumsAt(k int, table operands, v *vandermonde) (all operands) {
	for i, rest := range table {
		nodes := len(v.operands[i].first) - 1
		all[i] = make([]uint32, v.images*nodes)
		for j := range v.images {
			for _, power := range s.powers[:s.tries[i][k].degree+1] {
				s.Field.AddMul(all[i][j*nodes:], rest[:nodes], power)
				rest = rest[nodes:]
			}
		}
		s.count(len(table[i]))
	}
	return all
}

// sparse returns the solution from the power sums, unless a point is unlucky or it has other terms than those expected.
func (s *interpolator) sparse(all operands, v *vandermonde) (solution Poly[uint32], ok bool) {
	var sums operands
	series := make([]uint32, len(v.powers)*v.images) // by group and then by image
	for j := range v.images {
		for i, operand := range v.operands {
			sums[i] = all[i][j*(len(operand.first)-1):]
		}
		g := s.univariate(sums)
		if g == nil || int(v.powers[0]) != g.Degree() {
			return solution, false
		}
		for i, e := range v.powers {
			series[i*v.images+j], g[e] = g[e], 0
		}
		if len(upoly.Trim(g)) > 0 {
			return solution, false
		}
	}
	terms := v.terms
	for i, group := range v.groups {
		coeffs := s.Solve(group, series[i*v.images:][:v.images])
		if coeffs == nil {
			return solution, false
		}
		for _, c := range coeffs {
			if c != 0 {
				solution.push(c, terms[:v.width])
			}
			terms = terms[v.width:]
		}
		s.count(4 * len(coeffs) * len(coeffs))
	}
	return solution, true
}
