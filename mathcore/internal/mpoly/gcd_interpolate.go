package mpoly

import (
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/gf"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// interpolator solves a problem over one finite field, a variable at a time. The solution in
// the variables up to k comes by Newton's interpolation from its images at values of variable k. The first of
// those is found recursively. The others are too (Brown, 1971), or else they are taken to have the
// same terms as the first, whose coefficients a linear system gives (Zippel, 1979).
//
// A point is unlucky if γ vanishes or the cofactors gain a common factor there. Its image is discarded.
type interpolator struct {
	*shape
	upoly.Ring

	degrees  []int32 // of the solution, by variable, once an interpolation has shown them
	levels   []operands
	powers   []uint32
	x, y     []uint32 // room for two polynomials in the main variable
	work     int      // so far, in products
	unlucky  int      // how many images in a row were discarded
	hopeless bool     // the attempt must end
	crowded  bool     // the field has too few elements for it
	canGrow  bool     // there is a larger field to try
}

// operands has the numbers of a, b and γ at one level of their tries.
type operands [3][]uint32

// mostUnlucky is how many unlucky points in a row show that something else is wrong.
const mostUnlucky = 12

func newInterpolator(m *abort.Meter, s *shape, f *gf.Field) *interpolator {
	n := len(s.bounds)
	m.Reserve(int(s.highestDegree()), 16)
	return &interpolator{
		shape: s, Ring: upoly.Ring{Field: f, Meter: m}, degrees: slices.Repeat([]int32{-1}, n), levels: make([]operands, n),
		x: make([]uint32, s.tries[0][0].degree+1), y: make([]uint32, s.tries[1][0].degree+1),
	}
}

func (s *shape) degreeIn(k int) int32 { return max(s.tries[0][k].degree, s.tries[1][k].degree) }

func (s *shape) nodesAt(k int) int {
	return len(s.tries[0][k].exponents) + len(s.tries[1][k].exponents)
}

func (s *shape) highestDegree() (degree int32) {
	for k := range s.bounds {
		degree = max(degree, s.degreeIn(k))
	}
	return degree
}

func (s *interpolator) count(work int) {
	s.work += work
	s.Step(1 + work/8)
}

// univariate returns the solution in the main variable alone, until the next call; or nil.
func (s *interpolator) univariate(values operands) upoly.Poly {
	for k, dense := range [2][]uint32{s.x, s.y} {
		clear(dense)
		for i, e := range s.tries[k][0].exponents {
			dense[e] = values[k][i]
		}
	}
	s.count(s.univariateWork())
	if gamma := values[2][0]; gamma != 0 {
		g := s.GCDInPlace(upoly.Trim(s.x), upoly.Trim(s.y))
		if degree := int32(g.Degree()); degree == s.bounds[0] || len(s.bounds) == 1 && degree >= 0 && degree < s.bounds[0] {
			s.Field.Scale(g, gamma)
			s.bounds[0], s.unlucky = degree, 0
			return g
		} else if degree >= 0 && degree < s.bounds[0] { // every earlier image was unlucky
			s.bounds[0], s.hopeless = degree, true
		}
	}
	if s.unlucky++; s.unlucky > mostUnlucky {
		s.hopeless = true
	}
	return nil
}

func (s *interpolator) univariateWork() int { return 100 + (len(s.x)+16)*len(s.y) }

// precedent is what the images so far say about the next one in the same variables.
type precedent struct {
	terms     []int32 // all that they had
	denseWork int     // what the last recursion took
	system    *vandermonde
	byPower   operands // the system's sumsByPower, once they are needed
}

// image returns the solution in the variables up to k, by whichever method is cheaper.
func (s *interpolator) image(k int, values operands, p *precedent) (solution Poly[uint32], ok bool) {
	if k == 0 {
		g := s.univariate(values)
		solution = Poly[uint32]{make([]int32, 0, len(g)), make([]uint32, 0, len(g))}
		for e, c := range slices.Backward(g) {
			if c != 0 {
				solution.Exponents, solution.Coeffs = append(solution.Exponents, int32(e)), append(solution.Coeffs, c)
			}
		}
		return solution, g != nil
	}
	if s.prefersSystem(k, p) {
		if solution, ok = s.sparse(s.sumsOf(values, p.system), p.system); ok {
			return solution, true
		}
		p.system = nil
	}
	if s.hopeless {
		return solution, false
	}
	before := s.work
	if solution, ok = s.dense(k, values); ok {
		p.denseWork, p.terms = s.work-before, union(p.terms, solution.Exponents, k+1)
	}
	return solution, ok
}

// prefersSystem reports whether p has a system for the variables up to k, after making one if that is cheaper than recursion.
func (s *interpolator) prefersSystem(k int, p *precedent) bool {
	if p.terms != nil && p.system == nil && s.sparseWork(k, p.terms) < p.denseWork {
		p.system, p.byPower = s.newVandermonde(k, p.terms), operands{}
	}
	return p.system != nil
}

// imageAt returns the image in the variables before k, where that has the value whose powers s has.
func (s *interpolator) imageAt(k int, values operands, p *precedent) (Poly[uint32], bool) {
	if s.isSparseIn(k) && s.prefersSystem(k-1, p) {
		if p.byPower[0] == nil {
			p.byPower = s.sumsByPower(k, values, p.system)
		}
		if solution, ok := s.sparse(s.sumsAt(k, p.byPower, p.system), p.system); ok {
			return solution, true
		}
	}
	below := &s.levels[k-1]
	for i, t := range s.tries {
		below[i] = t.evaluate(below[i], s.Field, k, values[i], s.powers)
		s.count(2 * len(values[i]))
	}
	return s.image(k-1, *below, p)
}

// dense interpolates in the variable k.
func (s *interpolator) dense(k int, values operands) (Poly[uint32], bool) {
	var p precedent
	table := newton{field: s.Field, width: k}
	for {
		point := s.random.Uint32N(s.Field.Size())
		if slices.Contains(table.points, point) {
			continue
		}
		s.powers = s.Powers(s.powers, point, int(s.degreeIn(k))+1)
		image, ok := s.imageAt(k, values, &p)
		if !ok {
			if s.hopeless || len(table.points) == 0 { // the fault may lie with the later variables' values
				return Poly[uint32]{}, false
			}
			continue
		}
		changed := table.add(s.Meter, point, image)
		s.count(len(table.points) * image.Len())
		degree := int32(len(table.points) - 1)
		if k == len(s.bounds)-1 && s.work > reportWork {
			task.Report(s.Context(), "gcd: %d of at most %d images", degree+1, s.bounds[k]+1)
		}
		if s.degrees[k] < 0 && !changed {
			s.degrees[k] = degree - 1
		} else if degree == s.bounds[k] && s.degrees[k] < 0 {
			s.degrees[k] = degree
		}
		if s.degrees[k] >= 0 && degree >= s.degrees[k] {
			return table.expand(s.Meter), true
		}
	}
}

// union merges two descending lists of terms with n exponents each.
func union(a, b []int32, n int) []int32 {
	if len(a) == 0 || slices.Equal(a, b) {
		return b
	}
	both := make([]int32, 0, max(len(a), len(b)))
	for len(a) > 0 && len(b) > 0 {
		order := slices.Compare(a[:n], b[:n])
		if order < 0 {
			a, b = b, a
		}
		if both, a = append(both, a[:n]...), a[n:]; order == 0 {
			b = b[n:]
		}
	}
	return append(append(both, a...), b...)
}

// align returns the coefficient of p at each of the terms, which include its own.
func align[C any](p Poly[C], terms []int32, n int) []C {
	if len(terms) == len(p.Exponents) {
		return p.Coeffs
	}
	coeffs := make([]C, len(terms)/n)
	for i, next := 0, 0; next < p.Len(); i++ {
		if slices.Equal(terms[i*n:(i+1)*n], p.Exponents[next*n:(next+1)*n]) {
			coeffs[i], next = p.Coeffs[next], next+1
		}
	}
	return coeffs
}

// newton is an interpolating polynomial in Newton's form, whose coefficients are polynomials in the earlier variables.
type newton struct {
	field       *gf.Field
	width       int // the number of those variables
	terms       []int32
	points      []uint32
	differences [][]uint32 // divided, by point and then by term
}

// add takes one more value, and reports whether the polynomial did not have it already.
func (n *newton) add(m *abort.Meter, point uint32, value Poly[uint32]) bool {
	f := n.field
	if terms := union(n.terms, value.Exponents, n.width); len(terms) > len(n.terms) {
		for i, d := range n.differences {
			n.differences[i] = align(Poly[uint32]{n.terms, d}, terms, n.width)
		}
		n.terms = terms
	}
	difference, basis := align(value, n.terms, n.width), uint32(1)
	for i, d := range n.differences {
		f.AddMul(difference, d, f.Neg(basis))
		basis = f.Mul(basis, f.Sub(point, n.points[i]))
		m.Step(1 + len(d)/8)
	}
	f.Scale(difference, f.Inv(basis))
	n.points, n.differences = append(n.points, point), append(n.differences, difference)
	return slices.ContainsFunc(difference, func(c uint32) bool { return c != 0 })
}

// expand spends the table on the polynomial in one more variable.
func (n *newton) expand(m *abort.Meter) Poly[uint32] {
	c := n.differences
	for i := len(c) - 2; i >= 0; i-- {
		for j := i; j < len(c)-1; j++ {
			n.field.AddMul(c[j], c[j+1], n.field.Neg(n.points[i]))
			m.Step(1 + len(c[j])/8)
		}
	}
	var p Poly[uint32]
	for i := range c[0] {
		for e := len(c) - 1; e >= 0; e-- {
			if c[e][i] != 0 {
				p.push(c[e][i], n.terms[i*n.width:(i+1)*n.width])
				p.Exponents = append(p.Exponents, int32(e))
			}
		}
		m.Step(len(c))
	}
	return p
}
