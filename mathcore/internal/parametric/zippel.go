package parametric

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// mostUnlucky is how often one step may meet an unlucky point.
const mostUnlucky = 8

// vectorPoly is a vector of polynomials in the parameters, as one polynomial with vectors as its coefficients.
type vectorPoly struct {
	terms  []monomial.Term
	coeffs [][]uint32
}

func (p prime) termsAt(terms []monomial.Term, x point) []uint32 {
	values := make([]uint32, len(terms))
	for i, t := range terms {
		values[i] = residuePoly{t, []uint32{1}}.at(p.Field, x)
	}
	p.Step(len(terms))
	return values
}

func (p prime) valuesAt(v vectorPoly, x point) (values []uint32) {
	for t, value := range p.termsAt(v.terms, x) {
		values = append(values, make([]uint32, len(v.coeffs[t])-len(values))...)
		p.Field.AddMul(values, v.coeffs[t], value)
	}
	return values
}

// ratioFor returns a point at which the terms have different values, and those.
func (p prime) ratioFor(terms []monomial.Term) (ratio point, nodes []uint32) {
	for range 4 * mostUnlucky {
		if ratio = p.draw(p.parameters); upoly.Distinct(p.termsAt(terms, ratio)) {
			return ratio, p.termsAt(terms, ratio)
		}
	}
	abort.On(ErrUnsuited)
	return nil, nil
}

// progression returns the first n powers of the ratio, with the fixed values in place of its last coordinates.
func (p prime) progression(ratio point, fixed []uint32, n int) []point {
	points, x := make([]point, n), slices.Repeat(point{1}, len(ratio)-len(fixed))
	for i := range points {
		for v := range x {
			x[v] = p.Field.Mul(x[v], ratio[v])
		}
		points[i] = slices.Concat(x, fixed)
	}
	return points
}

func (p prime) transpose(rows [][]uint32) [][]uint32 {
	p.Reserve(len(rows)*len(rows[0]), 8)
	columns := make([][]uint32, len(rows[0]))
	for j := range columns {
		columns[j] = make([]uint32, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
		p.Step(len(rows))
	}
	return columns
}

// solve returns the vectors cᵢ from the sums Σ cᵢ·nodeᵢ^k for k = 1, 2, …. Unlike upoly.Vandermonde
// it writes out each row of the inverse matrix, which pays when the vectors are long.
func (p prime) solve(nodes []uint32, sums [][]uint32) [][]uint32 {
	f, master, columns := p.Field, p.FromRoots(nodes), p.transpose(sums)
	solution := make([][]uint32, len(nodes))
	p.each(len(nodes), len(nodes)*(8+len(columns)/8), func(p prime, i int) {
		row := p.Lagrange(master, nodes[i])
		solution[i] = make([]uint32, len(columns))
		for j, column := range columns {
			solution[i][j] = f.Dot(row, column)
		}
		f.Scale(solution[i], f.Inv(nodes[i]))
	})
	return solution
}

// subtract removes from such sums the summands that are known.
func (p prime) subtract(sums [][]uint32, nodes []uint32, known [][]uint32) {
	if len(nodes) == 0 {
		return
	}
	f, columns := p.Field, p.transpose(known)
	powers, hints := slices.Repeat([]uint32{1}, len(nodes)), f.Hints(nodes)
	for _, sum := range sums {
		f.MulEach(powers, nodes, hints)
		for j, column := range columns {
			sum[j] = f.Sub(sum[j], f.Dot(powers, column))
		}
		p.Step(len(nodes) * (1 + len(columns)/32))
	}
}

// fit interpolates a black box whose terms are known.
func (p prime) fit(box blackBox, terms []monomial.Term) vectorPoly {
	for range mostUnlucky {
		ratio, nodes := p.ratioFor(terms)
		if sums := box(p.progression(ratio, nil, len(terms))); sums != nil {
			return vectorPoly{terms, p.solve(nodes, sums)}
		}
	}
	abort.On(errUnlucky)
	return vectorPoly{}
}

// interpolate finds a black box of at most that degree, a parameter at a time, while the later ones keep random values (Zippel, 1979).
func (p prime) interpolate(box blackBox, degree int) vectorPoly {
	anchor := p.draw(p.parameters)
	known := vectorPoly{[]monomial.Term{make(monomial.Term, p.parameters)}, box([]point{anchor})}
	if known.coeffs == nil {
		abort.On(errUnlucky)
	}
	for v := range anchor {
		known = p.extend(box, known, anchor, v, degree)
	}
	return known
}

func isZero(vector []uint32) bool { return len(upoly.Trim(vector)) == 0 }

// extend takes the polynomial in the parameters before v to that with v too. The coefficient of each
// term grows in Newton's form, and the term leaves the linear systems once a new value changes nothing.
func (p prime) extend(box blackBox, known vectorPoly, anchor point, v, degree int) vectorPoly {
	f, values := p.Field, []uint32{anchor[v]}
	ratio, nodes := p.ratioFor(known.terms)
	differences := make([][][]uint32, len(known.terms)) // by term and then by value of v
	for i, c := range known.coeffs {
		differences[i] = [][]uint32{c}
	}
	for unlucky := 0; ; {
		value := p.draw(1)[0]
		if slices.Contains(values, value) {
			continue
		}
		basis := []uint32{1}
		for k, earlier := range values {
			basis = append(basis, f.Mul(basis[k], f.Sub(value, earlier)))
		}
		var open []int
		var openNodes, closedNodes []uint32
		var predicted, closed [][]uint32
		for i, t := range known.terms {
			vector := make([]uint32, len(known.coeffs[i]))
			for k, difference := range differences[i] {
				f.AddMul(vector, difference, basis[k])
				p.Step(1 + len(vector)/8)
			}
			if len(differences[i]) == len(values) && int(t.Degree())+len(values) <= degree {
				open, openNodes, predicted = append(open, i), append(openNodes, nodes[i]), append(predicted, vector)
			} else {
				closedNodes, closed = append(closedNodes, nodes[i]), append(closed, vector)
			}
		}
		if len(open) == 0 {
			return p.expand(known.terms, differences, values, v)
		}
		sums := box(p.progression(ratio, append([]uint32{value}, anchor[v+1:]...), len(open)))
		if sums == nil {
			if unlucky++; unlucky > mostUnlucky {
				abort.On(errUnlucky)
			}
			continue
		}
		p.subtract(sums, closedNodes, closed)
		for k, difference := range p.solve(openNodes, sums) {
			if f.AddMul(difference, predicted[k], f.Neg(1)); !isZero(difference) {
				f.Scale(difference, f.Inv(basis[len(values)]))
				differences[open[k]] = append(differences[open[k]], difference)
			}
		}
		values, unlucky = append(values, value), 0
	}
}

// expand turns Newton's forms into powers of the parameter v.
func (p prime) expand(terms []monomial.Term, differences [][][]uint32, values []uint32, v int) (expanded vectorPoly) {
	for i, c := range differences {
		for k := len(c) - 2; k >= 0; k-- {
			for j := k; j < len(c)-1; j++ {
				p.Field.AddMul(c[j], c[j+1], p.Field.Neg(values[k]))
				p.Step(1 + len(c[j])/8)
			}
		}
		for e, vector := range c {
			if !isZero(vector) {
				t := slices.Clone(terms[i])
				t[v] = int32(e)
				expanded.terms, expanded.coeffs = append(expanded.terms, t), append(expanded.coeffs, vector)
			}
		}
	}
	return expanded
}
