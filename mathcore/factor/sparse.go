package factor

import (
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/mpoly"
	"github.com/starbar-kernel/starbar/mathcore/internal/upoly"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// sparse is a polynomial over a finite field in n variables, the main variable x first. Its order is lex.
type sparse struct {
	mpoly.Poly[uint32]
	n int
}

func (s *sparse) term(i int) []int32 { return s.Exponents[i*s.n : (i+1)*s.n] }

func (s *sparse) degree(variable int) int {
	var degree int32
	for i := range s.Coeffs {
		degree = max(degree, s.Exponents[i*s.n+variable])
	}
	return int(degree)
}

func fromDense(a upoly.Poly) *sparse {
	s := &sparse{n: 1}
	for e, c := range slices.Backward(a) {
		if c != 0 {
			s.Exponents, s.Coeffs = append(s.Exponents, int32(e)), append(s.Coeffs, c)
		}
	}
	return s
}

// lifter recovers the factors of a polynomial from those of its image in x, one variable after another.
//
// It is Chen and Monagan's sparse Hensel lifting (2020, 2023). At a random point no term vanishes, so the factors in
// one variable more have the same terms in the old ones. Their coefficients are found from lifts in x and the new
// variable alone, at the powers of another random point, by solving Vandermonde systems.
type lifter struct {
	upoly.Ring
	random *rand.Rand
	point  []uint32  // its first entry is not used
	images []*sparse // images[j] has the point's values for the variables after j
}

func newLifter(r upoly.Ring, random *rand.Rand, f *sparse, point []uint32) *lifter {
	l := &lifter{r, random, point, make([]*sparse, f.n)}
	l.images[f.n-1] = f
	for j := f.n - 1; j > 0; j-- {
		l.images[j-1] = l.withLast(l.images[j], point[j])
	}
	return l
}

// withLast gives the last variable a value.
func (l *lifter) withLast(f *sparse, value uint32) *sparse {
	l.Reserve(len(f.Coeffs), 4*f.n)
	image, powers := &sparse{n: f.n - 1}, l.Powers(nil, value, f.degree(f.n-1)+1)
	var sum uint32
	for i, c := range f.Coeffs {
		t := f.term(i)
		sum = l.Field.Add(sum, l.Field.Mul(c, powers[t[image.n]]))
		if sum != 0 && (i == len(f.Coeffs)-1 || !slices.Equal(t[:image.n], f.term(i + 1)[:image.n])) {
			image.Exponents, image.Coeffs, sum = append(image.Exponents, t[:image.n]...), append(image.Coeffs, sum), 0
		}
		l.Step(1)
	}
	return image
}

// univariate returns the image in x, or nil unless it keeps its degree.
func (l *lifter) univariate() upoly.Poly {
	image := l.images[0]
	if image.degree(0) < l.images[len(l.images)-1].degree(0) {
		return nil
	}
	return l.progression(image, nil).inX(l)
}

// inTwoVariables returns the image in x and the next variable.
func (l *lifter) inTwoVariables() *bivariate {
	f := l.images[1]
	return newBivariate(l.Ring, l.progression(f, nil).inXAndLast(l, f.degree(1)), l.point[1])
}

// lift returns the factors, each monic, whose images in x are given; or nil if the point is a bad one.
func (l *lifter) lift(images []upoly.Poly) []*sparse {
	const draws = 4
	var factors []*sparse
	for _, image := range images {
		factors = append(factors, fromDense(image))
	}
	for j := 1; j < len(l.images); j++ {
		task.Report(l.Context(), "lifting %d factors to variable %d of %d", len(factors), j+1, len(l.images))
		var lifted []*sparse
		for draw := 0; lifted == nil; draw++ {
			if draw == draws || draw > 0 && j == 1 {
				return nil
			}
			lifted = l.addVariable(factors, j)
		}
		factors = lifted
	}
	for _, g := range factors {
		l.Field.Scale(g.Coeffs, l.Field.Inv(g.Coeffs[0]))
	}
	return factors
}

// progression evaluates a polynomial's middle variables at a point, then at its square, and so on.
type progression struct {
	*sparse
	ratios, values []uint32 // for each term: its monomial's value, and its own at the present power
	hints          []uint32
}

// progression takes values for the variables 1, 2, ….
func (l *lifter) progression(f *sparse, point []uint32) *progression {
	p := &progression{f, slices.Repeat([]uint32{1}, len(f.Coeffs)), slices.Clone(f.Coeffs), nil}
	for v, a := range point {
		powers := l.Powers(nil, a, f.degree(v+1)+1)
		for i := range p.ratios {
			p.ratios[i] = l.Field.Mul(p.ratios[i], powers[f.Exponents[i*f.n+v+1]])
		}
		l.Step(len(p.ratios))
	}
	p.hints = l.Field.Hints(p.ratios)
	return p
}

// inX moves to the next power, and returns the image in x.
func (p *progression) inX(l *lifter) upoly.Poly {
	l.Field.MulEach(p.values, p.ratios, p.hints)
	l.Reserve(int(p.term(0)[0]), 4)
	image := make([]uint32, p.term(0)[0]+1)
	for i, c := range p.values {
		e := p.Exponents[i*p.n]
		image[e] = l.Field.Add(image[e], c)
	}
	l.Step(len(p.values))
	return upoly.Trim(image)
}

// inXAndLast moves to the next power, and returns the coefficients of x as polynomials in the last variable.
func (p *progression) inXAndLast(l *lifter, lastDegree int) series {
	l.Field.MulEach(p.values, p.ratios, p.hints)
	height, width := int(p.term(0)[0])+1, lastDegree+1
	l.Reserve(height, 4*width)
	table := make(upoly.Poly, height*width)
	for i, c := range p.values {
		place := int(p.Exponents[i*p.n])*width + int(p.Exponents[i*p.n+p.n-1])
		table[place] = l.Field.Add(table[place], c)
	}
	l.Step(len(p.values))
	return series(slices.Collect(slices.Chunk(table, width))).mapped(func(a upoly.Poly) upoly.Poly { return upoly.Trim(a) })
}

// runs yields where the terms of each coefficient of x start and end.
func (s *sparse) runs(yield func(start, end int) bool) {
	for start, end := 0, 0; start < s.Len(); start = end {
		for end < s.Len() && s.term(end)[0] == s.term(start)[0] {
			end++
		}
		if !yield(start, end) {
			return
		}
	}
}

// separating draws a point at which the monomials of each coefficient of x differ, and returns it with the size of the longest.
func (l *lifter) separating(factors []*sparse) (point []uint32, known []*progression, longest int) {
	const draws = 50
draw:
	for range draws {
		point, known = randomPoint(l.random, factors[0].n-1, l.Field.Size()), nil
		for _, g := range factors {
			p := l.progression(g, point)
			for start, end := range g.runs {
				if !upoly.Distinct(p.ratios[start:end]) {
					continue draw
				}
				longest = max(longest, end-start)
			}
			known = append(known, p)
		}
		return point, known, longest
	}
	return nil, nil, 0
}

func randomPoint(random *rand.Rand, n int, below uint32) []uint32 {
	point := make([]uint32, n)
	for i := range point {
		point[i] = 1 + random.Uint32N(below-1)
	}
	return point
}

// addVariable takes the factors of images[j − 1] to those of images[j], or returns nil.
func (l *lifter) addVariable(factors []*sparse, j int) []*sparse {
	point, known, count := l.separating(factors)
	if known == nil {
		return nil
	}
	if j > 1 {
		count++ // one more image than unknowns shows whether a term is missing
	}
	f := l.progression(l.images[j], point)
	degree, lastDegree := f.degree(0), f.degree(j)
	l.Reserve(count*(degree+len(factors)), 4*lastDegree+32)
	samples, starts := make([][]series, len(factors)), make([]upoly.Poly, len(factors))
	for range count {
		for i, g := range known {
			if starts[i] = g.inX(l); starts[i].Degree() < int(g.term(0)[0]) {
				return nil
			}
		}
		b := newBivariate(l.Ring, f.inXAndLast(l, lastDegree), l.point[j])
		lifted := b.polynomials(b.lift(starts, b.degree+1))
		if lifted == nil {
			return nil
		}
		for i, g := range lifted {
			scale := l.Field.Mul(starts[i].Lead(), l.Field.Inv(l.Eval(g[len(g)-1], l.point[j])))
			for _, a := range g {
				l.Field.Scale(a, scale)
			}
			samples[i] = append(samples[i], g)
		}
	}
	grown := make([]*sparse, len(factors))
	for i, g := range known {
		if grown[i] = l.interpolate(g, samples[i]); grown[i] == nil {
			return nil
		}
	}
	return grown
}

// interpolate returns the polynomial with g's terms, times powers of a new variable, that gives the samples; or nil.
func (l *lifter) interpolate(g *progression, samples []series) *sparse {
	result := &sparse{n: g.n + 1}
	for start, end := range g.runs {
		system, byPower := l.Vandermonde(g.ratios[start:end]), make(series, len(samples))
		for k, sample := range samples {
			byPower[k] = sample[g.term(start)[0]]
		}
		byPower = byPower.transposed()
		for power, sums := range byPower {
			if len(sums) == 0 {
				continue
			}
			if byPower[power] = l.Solve(system, append(sums, make([]uint32, len(samples)-len(sums))...)); byPower[power] == nil {
				return nil
			}
		}
		for t := range end - start {
			for power, solution := range slices.Backward(byPower) {
				if len(solution) > 0 && solution[t] != 0 {
					result.Exponents = append(append(result.Exponents, g.term(start+t)...), int32(power))
					result.Coeffs = append(result.Coeffs, solution[t])
				}
			}
		}
	}
	return result
}
