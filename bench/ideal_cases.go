package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

func init() {
	for _, build := range []func(inputs) operation{
		inputs.surface, inputs.curve, inputs.lowRank, inputs.twoDeterminantal, inputs.link, inputs.socle, inputs.embeddedPoint, inputs.blowUp,
	} {
		o := build(inputs{rand.New(rand.NewPCG(1, 11))})
		add(comparison{name: o.function + ": " + o.name, programs: func() (ours, peer program) {
			return o.forStarbar(), o.forMacaulay2().or(o.forSingular())
		}})
	}
}

// operation applies a function to two ideals in x1, …, xn over GF(smallPrime); for elimination the
// second lists the variables. Each program prints the leading terms of the result's grevlex basis.
type operation struct {
	function, name string
	n              int
	first, second  []string
	degrees        []int // of the variables, which Macaulay2 needs to see that the input is homogeneous
}

func (o operation) forStarbar() program {
	const script = "ring GF(%d)[x1..x%d]\nfor t in groebner(%s(ideal(%s), [%s])).leading:\n    print(t)\n"
	return starbar(fmt.Sprintf(script, smallPrime, o.n, o.function, strings.Join(o.first, ","), strings.Join(o.second, ","))).answering(polynomialDigest(smallPrime))
}

func (o operation) forSingular() program {
	const script = `LIB "elim.lib"; ring R = %d, (%s), dp; short = 0; ideal I = %s; ideal J = %s; list K = %s; string(lead(std(K[1])));`
	call := o.function + "(I, J)"
	switch o.function {
	case "eliminate":
		call = "eliminate(I, " + strings.Join(o.second, "*") + ")"
	case "saturate":
		call = "sat(I, J)"
	}
	return singular(fmt.Sprintf(script, smallPrime, joinOver(",", 1, o.n, unknown), strings.Join(o.first, ","), strings.Join(o.second, ","), call)).answering(polynomialDigest(smallPrime))
}

func (o operation) forMacaulay2() program {
	const script = "R = ZZ/%d[%s, Degrees => {%s}]; I = ideal(%s); J = ideal(%s);\nscan(flatten entries leadTerm %s, t -> print toString t)"
	call, degrees := o.function+"(I, J)", joinOver(",", 0, o.n-1, func(v int) string {
		if o.degrees == nil {
			return "1"
		}
		return strconv.Itoa(o.degrees[v])
	})
	if o.function == "eliminate" {
		call = "eliminate(J_*, I)"
	}
	return macaulay2(fmt.Sprintf(script, smallPrime, joinOver(",", 1, o.n, unknown), degrees, strings.Join(o.first, ","), strings.Join(o.second, ","), call)).answering(polynomialDigest(smallPrime))
}

// inputs makes seeded examples.
type inputs struct{ *rand.Rand }

func (r inputs) surface() operation {
	return implicitisation("a surface from 4 ternary quartics", 3, 4, r.forms(4, 3, 4))
}

func (r inputs) curve() operation {
	return implicitisation("a space curve of degree 32", 2, 32, r.forms(4, 2, 32))
}

// lowRank writes a 4×5 matrix as the product of a 4×2 and a 2×5 one.
func (inputs) lowRank() operation {
	var entries []string
	for i := range 4 {
		for j := range 5 {
			entries = append(entries, fmt.Sprintf("(x%d*x%d+x%d*x%d)", 1+2*i, 9+j, 2+2*i, 14+j))
		}
	}
	return implicitisation("4x5 matrices of rank 2", 18, 2, entries)
}

func implicitisation(name string, parameters, degree int, images []string) operation {
	o := operation{function: "eliminate", name: name, n: parameters + len(images), second: unknowns(1, parameters)}
	o.degrees = slices.Concat(slices.Repeat([]int{1}, parameters), slices.Repeat([]int{degree}, len(images)))
	for i, f := range images {
		o.first = append(o.first, unknown(parameters+1+i)+"-"+f)
	}
	return o
}

func (r inputs) twoDeterminantal() operation {
	return operation{"intersect", "the 2x2 minors of two 3x6 matrices of linear forms", 12, r.linearMinors(3, 6, 12), r.linearMinors(3, 6, 12), nil}
}

func (r inputs) link() operation {
	minors := r.linearMinors(3, 4, 8)
	var combinations []string
	for range 6 {
		combinations = append(combinations, joinOver("+", 0, len(minors)-1, func(i int) string { return r.multiple(minors[i]) }))
	}
	return operation{"quotient", "6 combinations of the 2x2 minors of a 3x4 matrix, by all", 8, combinations, minors, nil}
}

func (r inputs) socle() operation {
	return operation{"quotient", "8 quadrics in 8 variables, by the maximal ideal", 8, r.forms(8, 8, 2), unknowns(1, 8), nil}
}

func (r inputs) embeddedPoint() operation {
	var multiples []string
	for _, minor := range r.linearMinors(3, 4, 8) {
		for _, form := range r.forms(2, 8, 1) {
			multiples = append(multiples, minor+"*"+form)
		}
	}
	return operation{"saturate", "multiples of the 2x2 minors of a 3x4 matrix, by the maximal ideal", 8, multiples, unknowns(1, 8), nil}
}

func (r inputs) blowUp() operation {
	forms := r.forms(4, 3, 4)
	return operation{"saturate", "the Rees ideal of 4 ternary quartics", 7, smallMinors([][]string{forms, unknowns(4, 7)}), forms[:1], nil}
}

func unknowns(first, last int) []string { return strings.Fields(joinOver(" ", first, last, unknown)) }

func (r inputs) multiple(f string) string { return strconv.Itoa(1+r.IntN(99)) + "*" + f }

// forms returns dense homogeneous polynomials in x1, …, xn, each in parentheses.
func (r inputs) forms(count, n, degree int) (forms []string) {
	terms := termsOfDegree(n, degree)
	for range count {
		forms = append(forms, "("+joinOver("+", 0, len(terms)-1, func(i int) string { return r.multiple(terms[i]) })+")")
	}
	return forms
}

func termsOfDegree(n, degree int) (terms []string) {
	if n == 1 {
		return []string{"x1^" + strconv.Itoa(degree)}
	}
	for e := range degree + 1 {
		for _, t := range termsOfDegree(n-1, degree-e) {
			if e > 0 {
				t += fmt.Sprintf("*x%d^%d", n, e)
			}
			terms = append(terms, strings.TrimPrefix(t, "x1^0*"))
		}
	}
	return terms
}

func (r inputs) linearMinors(rows, columns, n int) []string {
	return smallMinors(slices.Collect(slices.Chunk(r.forms(rows*columns, n, 1), columns)))
}

// smallMinors returns the 2×2 minors.
func smallMinors(m [][]string) (minors []string) {
	for i, lower := range m {
		for _, upper := range m[:i] {
			for j := range lower {
				for k := range j {
					minors = append(minors, fmt.Sprintf("(%s*%s-%s*%s)", upper[k], lower[j], upper[j], lower[k]))
				}
			}
		}
	}
	return minors
}
