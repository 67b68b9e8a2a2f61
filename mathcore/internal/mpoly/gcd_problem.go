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
	gamma     Poly[C]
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

func (r Ring[C]) newProblem(a, b Poly[C], degreesA, degreesB, bounds monomial.Term, random *rand.Rand) *problem[C] {
	p := &problem[C]{Ring: r, shape: shape{random: random}}
	// A short leading coefficient keeps γ, and so the solution, small.
	leadsA, leadsB := r.leadLengths(a, degreesA), r.leadLengths(b, degreesB)
	for v, bound := range bounds {
		if bound > 0 {
			p.variables = append(p.variables, v)
		}
	}
	main := slices.MinFunc(p.variables, func(v, w int) int {
		return cmp.Or(cmp.Compare(min(leadsA[v], leadsB[v]), min(leadsA[w], leadsB[w])), cmp.Compare(bounds[w], bounds[v]))
	})
	p.variables = slices.Insert(slices.DeleteFunc(p.variables, func(v int) bool { return v == main }), 0, main)

	p.gamma = r.GCD(r.leadIn(a, main, degreesA[main]), r.leadIn(b, main, degreesB[main]))
	degreesGamma := r.Degrees(p.gamma)
	for _, v := range p.variables {
		p.bounds = append(p.bounds, int32(min(int64(bounds[v])+int64(degreesGamma[v]), int64(min(degreesA[v], degreesB[v])))))
	}
	lex := Ring[C]{r.Domain, lexAxes(len(p.variables)), r.Meter}
	room := make([]int32, max(a.Len(), b.Len(), p.gamma.Len())*len(p.variables))
	for k, f := range [3]Poly[C]{a, b, p.gamma} {
		// The terms are written twice, to be sorted and then in their order, which spares a second array.
		exponents := room[:f.Len()*len(p.variables)]
		write := func(to, from int) {
			term, row := r.Term(f, from), exponents[to*len(p.variables):]
			for j, v := range p.variables {
				row[j] = term[v]
			}
		}
		for i := range f.Coeffs {
			write(i, i)
		}
		places, _ := lex.sortTerms(exponents)
		p.coeffs[k] = make([]C, f.Len())
		for i, place := range places {
			write(i, int(place.row))
			p.coeffs[k][i] = f.Coeffs[place.row]
			r.Step(1)
		}
		p.tries[k] = newTrie(r.Meter, exponents, len(p.variables))
	}
	return p
}

// leadLengths returns the number of terms of the leading coefficient in each variable.
func (r Ring[C]) leadLengths(a Poly[C], degrees monomial.Term) []int {
	lengths := make([]int, len(degrees))
	for i := range a.Coeffs {
		for v, e := range r.Term(a, i) {
			if e == degrees[v] {
				lengths[v]++
			}
		}
	}
	r.Step(a.Len())
	return lengths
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
