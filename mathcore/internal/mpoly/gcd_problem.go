package mpoly

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// problem is a gcd g of a and b, set up for interpolation from its images in one main
// variable. Those images come out monic. Multiplied by the image of γ, the gcd of the leading
// coefficients of a and b, they are the images of one polynomial, γ·g/lc(g): the solution.
type problem[C any] struct {
	Ring[C]
	shape
	variables []int  // those that occur, the main one first
	coeffs    [3][]C // of a, b and γ, in the order of their tries
}

// shape is the part of a problem that is the same modulo every prime.
type shape struct {
	tries  [3]trie
	bounds []int32 // on the solution's degrees; that in the main variable falls as images show it to be lower
	random *rand.Rand
}

func lexAxes(n int) *packed.Axes {
	axes := packed.NewAxes(monomial.Descending(n), monomial.Lex)
	return &axes
}

func (r Ring[C]) newProblem(a, b Poly[C], bounds monomial.Term, random *rand.Rand) *problem[C] {
	p := &problem[C]{Ring: r, shape: shape{random: random}}
	// A short leading coefficient keeps γ, and so the solution, small.
	leadLengths, degreesA, degreesB := make([]int, len(bounds)), r.Degrees(a), r.Degrees(b)
	for v, bound := range bounds {
		if bound > 0 {
			p.variables = append(p.variables, v)
			leadLengths[v] = min(r.leadIn(a, v, degreesA[v]).Len(), r.leadIn(b, v, degreesB[v]).Len())
		}
	}
	main := slices.MinFunc(p.variables, func(v, w int) int {
		return cmp.Or(cmp.Compare(leadLengths[v], leadLengths[w]), cmp.Compare(bounds[w], bounds[v]))
	})
	p.variables = slices.Insert(slices.DeleteFunc(p.variables, func(v int) bool { return v == main }), 0, main)

	gamma := r.GCD(r.leadIn(a, main, degreesA[main]), r.leadIn(b, main, degreesB[main]))
	degreesGamma := r.Degrees(gamma)
	for _, v := range p.variables {
		p.bounds = append(p.bounds, int32(min(int64(bounds[v])+int64(degreesGamma[v]), int64(min(degreesA[v], degreesB[v])))))
	}
	lex := Ring[C]{r.Domain, lexAxes(len(p.variables)), r.Meter}
	for k, f := range [3]Poly[C]{a, b, gamma} {
		exponents := make([]int32, 0, f.Len()*len(p.variables))
		for i := range f.Coeffs {
			for _, v := range p.variables {
				exponents = append(exponents, r.Term(f, i)[v])
			}
		}
		f = lex.Collect(Poly[C]{exponents, f.Coeffs})
		p.tries[k], p.coeffs[k] = newTrie(r.Meter, f.Exponents, len(p.variables)), f.Coeffs
	}
	return p
}

// leadIn returns the coefficient of v^degree.
func (r Ring[C]) leadIn(a Poly[C], v int, degree int32) (lead Poly[C]) {
	for i, c := range a.Coeffs {
		if t := r.Term(a, i); t[v] == degree {
			lead.push(c, t)
			r.Term(lead, lead.Len()-1)[v] = 0
		}
	}
	r.Step(a.Len())
	return lead
}

// restore takes a solution back to the variables and the order of the ring.
func (p *problem[C]) restore(solution Poly[C]) Poly[C] {
	n := p.Axes.NumVars()
	exponents := make([]int32, solution.Len()*n)
	for i, e := range solution.Exponents {
		exponents[i/len(p.variables)*n+p.variables[i%len(p.variables)]] = e
	}
	return p.Collect(Poly[C]{exponents, solution.Coeffs})
}
