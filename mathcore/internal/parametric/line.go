package parametric

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
)

// mostLinePoints bounds the points on a line, and so the degrees that can be interpolated.
const mostLinePoints = 512

// lines finds denominators along the lines through one random origin s. Towards a point x, a
// coefficient N/D of degree d is the function of τ at s + (x − s)/τ. That is finite at τ = ∞, and
// its monic denominator is τ^d·D(s + (x − s)/τ)/D(s), which at τ = 1 is D(x) up to a factor that is the same on every line.
type lines struct {
	prime
	box    blackBox
	origin point
	nodes  []uint32   // values of τ
	rows   [][]uint32 // τ^k/M′(τ) at each node, where M has the nodes as roots
}

// setNodes keeps the nodes that there are, up to n of them.
func (l *lines) setNodes(n int) {
	for l.nodes = l.nodes[:min(n, len(l.nodes))]; len(l.nodes) < n; {
		if node := l.draw(1)[0]; !slices.Contains(l.nodes, node) {
			l.nodes = append(l.nodes, node)
		}
	}
	derivative := l.Derivative(l.FromRoots(l.nodes))
	l.rows = make([][]uint32, n-1)
	for _, node := range l.nodes {
		entry := l.Field.Inv(l.Eval(derivative, node))
		for k := range l.rows {
			l.rows[k], entry = append(l.rows[k], entry), l.Field.Mul(entry, node)
		}
	}
}

func (l *lines) pointsTowards(x point, nodes []uint32) (points []point) {
	for _, node := range nodes {
		y, t := slices.Clone(l.origin), l.Field.Inv(node)
		l.Field.AddMul(y, x, t)
		l.Field.AddMul(y, l.origin, l.Field.Neg(t))
		points = append(points, y)
	}
	return points
}

// denominator returns that of one coefficient, given all at the nodes, which must be more than twice its degree.
// The rows annihilate polynomials of low degree, so their products with the values obey the denominator's recurrence.
func (l *lines) denominator(values [][]uint32, coefficient int) upoly.Poly {
	column, sequence := make([]uint32, len(values)), make([]uint32, len(l.rows))
	for i, vector := range values {
		column[i] = vector[coefficient]
	}
	for k, row := range l.rows {
		sequence[k] = l.Field.Dot(row, column)
	}
	l.Step(len(column))
	return l.MinimalPolynomial(sequence)
}

func withoutZeroRoots(d upoly.Poly) upoly.Poly {
	return d[slices.IndexFunc(d, func(c uint32) bool { return c != 0 }):]
}

// shape is what one line tells about the coefficients. Their denominators are products of the same coprime factors.
type shape struct {
	degree        int     // the largest of a numerator or a denominator
	factorDegrees []int   // by factor
	powers        [][]int // by coefficient and factor
	witnesses     []int   // the coefficients whose denominators, in this order, tell all the factors apart
	witnessDegree int
}

// explore takes ever more points on one line, until every coefficient is determined with some to spare.
func (l *lines) explore() (s shape) {
	x := l.draw(l.parameters)
	var values [][]uint32
	var denominators []upoly.Poly
	for n := 10; len(values) < 2*s.degree+4; n += n / 2 {
		if n > mostLinePoints {
			abort.On(ErrUnsuited)
		}
		l.setNodes(n)
		more := l.box(l.pointsTowards(x, l.nodes[len(values):]))
		if more == nil {
			abort.On(errUnlucky)
		}
		values, denominators, s.degree = append(values, more...), nil, 0
		for j := 0; j < len(values[0]) && n >= 2*s.degree+4; j++ {
			denominators = append(denominators, l.denominator(values, j))
			s.degree = max(s.degree, denominators[j].Degree())
		}
	}
	order := make([]int, len(denominators))
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(i, j int) int { return len(denominators[i]) - len(denominators[j]) })
	var factors []upoly.Poly
	for _, j := range order {
		known := len(factors)
		if factors = l.refine(factors, withoutZeroRoots(denominators[j])); len(factors) > known {
			s.witnesses, s.witnessDegree = append(s.witnesses, j), denominators[j].Degree()
		}
	}
	s.powers = make([][]int, len(denominators))
	for _, factor := range factors {
		s.factorDegrees = append(s.factorDegrees, factor.Degree())
		for j := range denominators {
			power := 0
			for quotient, rest := l.DivMod(denominators[j], factor); len(rest) == 0; quotient, rest = l.DivMod(quotient, factor) {
				power, denominators[j] = power+1, quotient
			}
			s.powers[j] = append(s.powers[j], power)
		}
	}
	return s
}

// refine splits and extends coprime squarefree factors until d is a product of their powers.
func (l *lines) refine(factors []upoly.Poly, d upoly.Poly) []upoly.Poly {
	for i := 0; len(d) > 1; i++ {
		if i == len(factors) {
			factors = append(factors, l.Quo(d, l.GCD(d, l.Derivative(d))))
		}
		for common := l.GCD(factors[i], d); len(common) > 1; common = l.GCD(common, d) {
			if len(common) < len(factors[i]) {
				factors = append(factors, l.Quo(factors[i], common))
				factors[i] = common
			}
			d = l.Quo(d, common)
		}
	}
	return factors
}

// factorsTowards returns the shape's factors on the line to x, as polynomials in τ; or nil.
func (l *lines) factorsTowards(x point, s shape) (factors []upoly.Poly) {
	values := l.box(l.pointsTowards(x, l.nodes))
	if values == nil {
		return nil
	}
	for _, j := range s.witnesses {
		factors = l.refine(factors, withoutZeroRoots(l.denominator(values, j)))
	}
	if !slices.EqualFunc(factors, s.factorDegrees, func(f upoly.Poly, degree int) bool { return f.Degree() == degree }) {
		return nil
	}
	return factors
}

// pointwise makes a black box of a function that returns nil at an unlucky point.
func pointwise(valuesAt func(point) []uint32) blackBox {
	return func(points []point) [][]uint32 {
		results := make([][]uint32, len(points))
		for i, x := range points {
			if results[i] = valuesAt(x); results[i] == nil {
				return nil
			}
		}
		return results
	}
}

// mostDenseParameters is the number up to which a dense polynomial in one parameter fewer has the fewer terms, as a rule.
const mostDenseParameters = 3

// factorsOf returns the black box of the shape's factors, each up to a constant. A point takes a whole line.
func (l *lines) factorsOf(s shape) blackBox {
	l.setNodes(2*s.witnessDegree + 1)
	if l.parameters <= mostDenseParameters && len(s.factorDegrees) > 0 {
		return l.factorsByComponents(s)
	}
	return pointwise(func(x point) (values []uint32) {
		for _, factor := range l.factorsTowards(x, s) {
			values = append(values, l.Eval(factor, 1))
		}
		return values
	})
}

// factorsByComponents uses that the coefficients of τ are the homogeneous components of a factor about
// the origin. They are dense, but are determined by the directions whose last coordinate is 1.
func (l *lines) factorsByComponents(s shape) blackBox {
	f, directions := l.Field, l.prime
	directions.parameters--
	components := directions.interpolate(pointwise(func(direction point) []uint32 {
		x := slices.Concat(direction, point{1})
		f.AddMul(x, l.origin, 1)
		return slices.Concat(l.factorsTowards(x, s)...)
	}), slices.Max(s.factorDegrees))
	return pointwise(func(x point) (values []uint32) {
		direction := slices.Clone(x)
		f.AddMul(direction, l.origin, f.Neg(1))
		length := direction[len(x)-1]
		if length == 0 {
			return nil
		}
		f.Scale(direction, f.Inv(length))
		all := l.valuesAt(components, direction[:len(x)-1])
		for _, degree := range s.factorDegrees {
			slices.Reverse(all[:degree+1])
			values, all = append(values, f.Eval(all[:degree+1], length)), all[degree+1:]
		}
		return values
	})
}
