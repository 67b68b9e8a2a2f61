package mpoly

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
)

// vandermonde is Zippel's linear system for a solution whose terms are known. At the
// j-th power of a point, the coefficient of one power of the main variable is the sum of
// cᵢ·nodeᵢ^j over its terms, where the nodes are the terms' values at the point.
type vandermonde struct {
	terms    []int32
	powers   []int32 // of the main variable, by group of terms
	nodes    spread
	masters  []upoly.Poly // by group, the polynomial with its nodes as roots
	scales   []uint32     // by term, 1/(node·master′(node))
	images   int          // one more than the largest group needs, to notice a term that is missing
	operands [3]spread
}

// sparseWork estimates what an image with these terms costs.
func (s *interpolator) sparseWork(k int, values operands, terms []int32) (work int) {
	largest := 0
	for first, end := 0, 0; first < len(terms); first = end {
		for end < len(terms) && terms[end] == terms[first] {
			end += k + 1
		}
		size := (end - first) / (k + 1)
		largest, work = max(largest, size), work+4*size*size
	}
	return work + (largest+1)*((len(values[0])+len(values[1]))/4+s.univariateWork())
}

// newVandermonde returns nil if it finds no point at which the nodes of each group differ.
func (s *interpolator) newVandermonde(k int, terms []int32) *vandermonde {
	const attempts = 8
	known, powers := newTrie(s.Meter, terms, k+1), make([][]uint32, k+1)
	for range attempts {
		for v := 1; v <= k; v++ {
			powers[v] = powersOf(s.Meter, s.field, powers[v], 1+s.random.Uint32N(s.field.Size()-1), int(s.degreeIn(v))+1)
		}
		system := &vandermonde{terms: terms, powers: known[0].exponents, nodes: known.spreadAt(s.Meter, s.field, powers)}
		if system.prepare(upoly.Ring{Field: s.field, Meter: s.Meter}) {
			for i, t := range s.tries {
				system.operands[i] = t[:k+1].spreadAt(s.Meter, s.field, powers)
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

func (v *vandermonde) prepare(r upoly.Ring) (distinct bool) {
	for i := range v.powers {
		nodes := slices.Clone(v.nodes.group(i))
		if slices.Sort(nodes); len(slices.Compact(nodes)) < len(nodes) {
			return false
		}
	}
	for i := range v.powers {
		nodes := v.nodes.group(i)
		master := r.FromRoots(nodes)
		derivative := r.Derivative(master)
		for _, node := range nodes {
			v.scales = append(v.scales, r.Field.Inv(r.Field.Mul(node, r.Eval(derivative, node))))
		}
		v.masters, v.images = append(v.masters, master), max(v.images, len(nodes)+1)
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
				*sum = s.field.Add(*sum, s.field.MulEach(summands, operand.values[first:], operand.hints[first:]))
				s.count(4 + len(summands)/4)
			}
		}
	}
	return sums
}

// sparse returns the solution, unless a point is unlucky or it has other terms than those expected.
func (s *interpolator) sparse(values operands, v *vandermonde) (solution Poly[uint32], ok bool) {
	f := s.field
	var all, sums operands
	for i, operand := range v.operands {
		all[i] = s.powerSums(values[i], operand, v.images)
	}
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
	width := len(v.terms) / len(v.scales)
	solution = Poly[uint32]{make([]int32, 0, len(v.terms)), make([]uint32, 0, len(v.scales))}
	for i, master := range v.masters {
		sums := series[i*v.images:][:len(master)]
		if f.Dot(master, sums) != 0 { // power sums of the nodes obey the master's recurrence
			return solution, false
		}
		numerator := s.numeratorOf(f, master, sums)
		for term := v.nodes.first[i]; term < v.nodes.first[i+1]; term++ {
			if c := f.Mul(f.Eval(numerator, v.nodes.values[term]), v.scales[term]); c != 0 {
				solution.push(c, v.terms[term*width:(term+1)*width])
			}
			s.count(3 * len(master))
		}
	}
	return solution, true
}

// numeratorOf returns the polynomial part of master·Σ sums[j]/x^(j+1), which is master·Σ cᵢ·nodeᵢ/(x − nodeᵢ).
func (s *interpolator) numeratorOf(f *gf.Field, master upoly.Poly, sums []uint32) []uint32 {
	numerator := make([]uint32, master.Degree())
	for e := range numerator {
		numerator[e] = f.Dot(master[e+1:], sums)
		s.count(len(master) - e)
	}
	return numerator
}
