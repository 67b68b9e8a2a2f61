package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

func init() {
	for _, s := range []system{katsura(8), katsura(9), eco(10)} {
		add(solvingBesideMsolve(s))
	}
	const fateman = "((1+x1+x2+x3+x4)^12+1)*((1+x1+x2+x3+x4)^12+2)"
	sparse := func() string { return randomProduct(3, 30, 8, 6) }
	for _, c := range []struct {
		name       string
		p          int64
		n          int
		polynomial func() string
	}{
		{"the Swinnerton-Dyer polynomial of degree 128", 0, 1, func() string { return swinnertonDyer(7) }},
		{"the Swinnerton-Dyer polynomial of degree 256", 0, 1, func() string { return swinnertonDyer(8) }},
		{"a product of degree 600 in one variable", 0, 1, func() string { return randomProduct(3, 400, 1, 200) }},
		{"a polynomial of degree 1,000 in one variable", smallPrime, 1, func() string { return randomProduct(1, 2000, 1, 1000) }},
		{"a polynomial of degree 4,000 in one variable", smallPrime, 1, func() string { return randomProduct(1, 8000, 1, 4000) }},
		{"a polynomial of degree 2,000 in one variable", 2, 1, func() string { return randomProduct(1, 4000, 1, 2000) }},
		{"a dense product of degree 80 in each of two variables", smallPrime, 2, func() string { return randomProduct(2, 2000, 2, 40) }},
		{"a dense product of degree 80 in each of two variables", 2, 2, func() string { return randomProduct(2, 2000, 2, 40) }},
		{"Fateman's product of degree 24 in four variables", 0, 4, func() string { return fateman }},
		{"Fateman's product of degree 24 in four variables", smallPrime, 4, func() string { return fateman }},
		{"a sparse product in eight variables", 0, 8, sparse},
		{"a sparse product in eight variables", smallPrime, 8, sparse},
	} {
		add(comparison{name: fmt.Sprintf("factors of %s over %s", c.name, fieldName(c.p)), programs: func() (ours, peer program) {
			return factorPrograms(c.p, c.n, c.polynomial())
		}})
	}
}

// solvingBesideMsolve compares the first coordinates of the real solutions, to six places.
func solvingBesideMsolve(s system) comparison {
	return comparison{name: fmt.Sprintf("real solutions of %s over QQ", s.name), programs: func() (ours, peer program) {
		const script = "ring QQ[x1..x%d]\nfor point in solve(ideal(%s)):\n    print(*[round(a, 20) for a in point])\n"
		ours = starbar(fmt.Sprintf(script, s.n, strings.Join(s.equations, ", "))).answering(func(output string) string {
			return firstCoordinates(strings.Fields(output), s.n)
		})
		input := fmt.Sprintf("%s\n0\n%s\n", joinOver(",", 1, s.n, unknown), strings.Join(s.equations, ",\n"))
		return ours, msolve(input, "-p", "64").answering(func(output string) string {
			_, list, _ := strings.Cut(output, "[1,")
			return firstCoordinates(regexp.MustCompile(`-?\d+( / 2\^\d+)?`).FindAllString(list, -1), 2*s.n)
		})
	}}
}

// firstCoordinates takes fractions, whose denominators may be written as powers of 2.
func firstCoordinates(numbers []string, perPoint int) string {
	var first []string
	for point := range slices.Chunk(numbers, perPoint) {
		numerator, exponent, _ := strings.Cut(point[0], " / 2^")
		x, ok := new(big.Rat).SetString(numerator)
		if !ok {
			return point[0]
		}
		bits, _ := strconv.Atoi(exponent)
		first = append(first, x.Quo(x, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(bits)))).FloatString(6))
	}
	slices.Sort(first)
	return strings.Join(first, " ")
}

// factorPrograms have both sides expand the polynomial, and print its monic factors.
func factorPrograms(p int64, n int, polynomial string) (ours, peer program) {
	const ourScript = "ring %s[x1..x%d]\nfor f, power in factor(%s):\n    print(f)\n"
	const peerScript = "ring R = %d, (%s), dp; short = 0; string(factorize(%s, 1));"
	return starbar(fmt.Sprintf(ourScript, fieldName(p), n, polynomial)).answering(polynomialDigest(p)),
		singularWithFLINT(p, fmt.Sprintf(peerScript, p, joinOver(",", 1, n, unknown), polynomial)).answering(polynomialDigest(p))
}

// randomProduct draws the terms of its factors with repetition, each exponent up to top.
func randomProduct(factors, terms, n, top int) string {
	random := rand.New(rand.NewPCG(uint64(terms), uint64(top)))
	return joinOver("*", 1, factors, func(int) string {
		return "(1+" + joinOver("+", 1, terms, func(int) string {
			return strconv.Itoa(1+random.IntN(999)) + joinOver("", 1, n, func(i int) string { return fmt.Sprintf("*x%d^%d", i, random.IntN(top+1)) })
		}) + ")"
	})
}

// swinnertonDyer has the roots ±√2 ± √3 ± … for the first primes.
func swinnertonDyer(count int) string {
	f := []*big.Int{new(big.Int), big.NewInt(1)}
	for _, p := range []int64{2, 3, 5, 7, 11, 13, 17, 19}[:count] {
		// f(x + √p) is the sum of parts[k][i]·√p^k·x^i, and the next polynomial is its norm.
		parts, next := [2][]big.Int{make([]big.Int, len(f)), make([]big.Int, len(f))}, make([]*big.Int, 2*len(f)-1)
		for e, c := range f {
			for k := 0; k <= e; k++ {
				term := new(big.Int).Exp(big.NewInt(p), big.NewInt(int64(k/2)), nil)
				term.Mul(term, c).Mul(term, new(big.Int).Binomial(int64(e), int64(k)))
				parts[k%2][e-k].Add(&parts[k%2][e-k], term)
			}
		}
		for e := range next {
			next[e] = new(big.Int)
			for i := max(0, e-len(f)+1); i <= min(e, len(f)-1); i++ {
				odd := new(big.Int).Mul(&parts[1][i], &parts[1][e-i])
				next[e].Add(next[e], new(big.Int).Mul(&parts[0][i], &parts[0][e-i])).Sub(next[e], odd.Mul(odd, big.NewInt(p)))
			}
		}
		f = next
	}
	return joinOver("", 0, len(f)-1, func(e int) string { return fmt.Sprintf("%+d*x1^%d", f[e], e) })[1:]
}
