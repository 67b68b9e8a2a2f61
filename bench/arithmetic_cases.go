package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

func init() {
	for _, p := range []int64{0, smallPrime} {
		add(
			productBesideSingular("Fateman's dense product, exponent 20", p, "(1+x+y+z+t)^20", "f+1"),
			productBesideSingular("Pearce's sparse product, exponent 12", p, "(1+x+y+2*z^2+3*t^3+5*u^5)^12", "(1+u+t+2*z^2+3*y^3+5*x^5)^12"),
			gcdBesideSingular("gcd in one variable, degree 10,000", p, func() [3]string { return randomFactors(1, 5001, 5000) }),
			gcdBesideSingular("dense gcd in four variables, degree 30", p, func() [3]string {
				return [3]string{"(1+x+y+z+t)^15+x*y", "(1-x+2*y-z+3*t)^15+z", "(2+x-y-3*z+t)^15+t"}
			}),
			gcdBesideSingular("sparse gcd in eight variables, 90,000 terms", p, func() [3]string { return randomFactors(8, 300, 10) }),
		)
	}
	add(gcdBesideSingular("gcd in one variable, degree 1,000", smallPrime, func() [3]string { return randomFactors(1, 501, 500) }))
	add(gcdBesideSingular("sparse gcd in six variables, 10,000 terms", 2, func() [3]string { return randomFactors(6, 100, 10) }))
}

var arithmeticVariables = []string{"x", "y", "z", "t", "u", "v", "w", "s"}

// arithmeticRings declares the variables up to the last that occurs in the text.
func arithmeticRings(p int64, text string) (ours, peer string) {
	n := len(arithmeticVariables)
	for !strings.Contains(text, arithmeticVariables[n-1]) {
		n--
	}
	names := strings.Join(arithmeticVariables[:n], ", ")
	return fmt.Sprintf("ring %s[%s]\n", fieldName(p), names), fmt.Sprintf("ring R = %d, (%s), dp; short = 0;\n", p, names)
}

// productBesideSingular compares one coefficient of f·g, as printing all would take longer than finding them.
func productBesideSingular(name string, p int64, f, g string) comparison {
	return comparison{name: fmt.Sprintf("%s, over %s", name, fieldName(p)), programs: func() (ours, peer program) {
		const term = "x^5*y^3*z^4*t^3"
		ourRing, peerRing := arithmeticRings(p, f)
		return starbar(ourRing + fmt.Sprintf("f = %s\nprint(coefficient(f*(%s), %s))", f, g, term)),
			singularWithFLINT(p, peerRing+fmt.Sprintf("poly f = %s; jet(jet(f*(%s), 15)/(%s), 0);", f, g, term))
	}}
}

// gcdBesideSingular has both sides multiply a common factor by two cofactors, and find it again.
func gcdBesideSingular(name string, p int64, factors func() [3]string) comparison {
	return comparison{name: fmt.Sprintf("%s, over %s", name, fieldName(p)), programs: func() (ours, peer program) {
		f := factors()
		ourRing, peerRing := arithmeticRings(p, f[0])
		return starbar(ourRing + fmt.Sprintf("g = %s\nprint(gcd(g*(%s), g*(%s))*lc(g) == g)", f[0], f[1], f[2])).answering(strings.NewReplacer("True", "1").Replace),
			singularWithFLINT(p, peerRing+fmt.Sprintf("poly g = %s; simplify(gcd(g*(%s), g*(%s)), 1)*leadcoef(g) == g;", f[0], f[1], f[2]))
	}}
}

// randomFactors returns three polynomials with odd coefficients and a constant term. In one variable they are dense.
func randomFactors(variables, terms, degree int) (factors [3]string) {
	random := rand.New(rand.NewPCG(1, uint64(variables)))
	for k := range factors {
		summands := []string{"1"}
		for i := 1; i < terms; i++ {
			summand := fmt.Sprint(1 + 2*random.IntN(500))
			for _, name := range arithmeticVariables[:variables] {
				exponent := random.IntN(degree + 1)
				if variables == 1 {
					exponent = i
				}
				summand += fmt.Sprintf("*%s^%d", name, exponent)
			}
			summands = append(summands, summand)
		}
		factors[k] = strings.Join(summands, "+")
	}
	return factors
}
