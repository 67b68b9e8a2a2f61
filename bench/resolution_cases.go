package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

func init() {
	for _, s := range []system{pluecker(7), randomQuadrics(12, 9), twoByTwoMinors(3, 6)} {
		add(bettiBesideMacaulay2(s))
	}
	larger := bettiBesideMacaulay2(twoByTwoMinors(4, 5))
	larger.long = true
	add(larger)
	for _, s := range []system{randomQuadrics(7, 6), twoByTwoMinors(3, 6)} {
		add(resolutionRow(s))
	}
}

// pluecker is the ideal of the Grassmannian of planes in n dimensions.
func pluecker(n int) system {
	s := system{name: fmt.Sprintf("Gr(2,%d)", n), n: n * (n - 1) / 2}
	p := func(i, j int) string { return unknown(i*(2*n-i-1)/2 + j - i) }
	for d := range n {
		for c := range d {
			for b := range c {
				for a := range b {
					s.equations = append(s.equations, fmt.Sprintf("%s*%s-%s*%s+%s*%s", p(a, b), p(c, d), p(a, c), p(b, d), p(a, d), p(b, c)))
				}
			}
		}
	}
	return s
}

func randomQuadrics(count, n int) system {
	s, random := system{name: fmt.Sprintf("%d random quadrics in %d variables", count, n), n: n}, rand.New(rand.NewPCG(1, 0))
	for range count {
		s.equations = append(s.equations, joinOver("+", 1, n, func(i int) string {
			return joinOver("+", 1, i, func(j int) string { return fmt.Sprintf("%d*x%d*x%d", 1+random.IntN(smallPrime-1), j, i) })
		}))
	}
	return s
}

func twoByTwoMinors(rows, columns int) system {
	s := system{name: fmt.Sprintf("the 2×2 minors of a %d×%d matrix", rows, columns), n: rows * columns}
	for last := range s.n {
		for first := range last - last%columns {
			if across := last%columns - first%columns; across > 0 {
				s.equations = append(s.equations, fmt.Sprintf("%s*%s-%s*%s", unknown(first+1), unknown(last+1), unknown(first+across+1), unknown(last-across+1)))
			}
		}
	}
	return s
}

func (s system) withMacaulay2(function, commands string) program {
	const script = "R = ZZ/%d[%s]; I = ideal(%s);\n%s"
	return macaulay2(fmt.Sprintf(script, smallPrime, joinOver(",", 1, s.n, unknown), strings.Join(s.equations, ","), commands)).labelled("Macaulay2 " + function)
}

func (s system) withStarbar(commands string) program {
	return starbar(fmt.Sprintf("ring GF(%d)[x1..x%d]\nI = ideal(%s)\n%s\n", smallPrime, s.n, strings.Join(s.equations, ", "), commands))
}

func bettiBesideMacaulay2(s system) comparison {
	return comparison{name: "Betti table of " + s.name, programs: func() (ours, peer program) {
		return s.withStarbar("for (i, j), count in betti(I).entries.items():\n    print(i, j, count)"),
			s.withMacaulay2("minimalBetti", `B = minimalBetti I; scan(sort keys B, k -> print(k#0 | " " | k#2 | " " | B#k));`)
	}}
}

// resolutionRow has each side compute all maps, in its own sparse form, and print only the ranks.
func resolutionRow(s system) comparison {
	return comparison{name: "minimal resolution of " + s.name, programs: func() (program, program) {
		return s.withStarbar("for r in resolution(I).ranks[1:]:\n    print(r)"), s.forMacaulay2Res().or(s.forSingularMres())
	}}
}

func (s system) forMacaulay2Res() program {
	return s.withMacaulay2("res", "C = res I; scan(1..length C, i -> print rank C_i);")
}

func (s system) forSingularMres() program {
	const script = "ring R = %d, (%s), dp; ideal I = %s; list L = mres(I, 0); for (int i = 1; i <= size(L); i++) { if (size(L[i]) == 0) { break; } ncols(L[i]); }"
	return singular(fmt.Sprintf(script, smallPrime, joinOver(",", 1, s.n, unknown), strings.Join(s.equations, ","))).labelled("Singular mres")
}
