package main

import (
	"fmt"
	"strconv"
	"strings"
)

func init() {
	add(
		comparison{name: "fan of the 3x3 minors of a 4x4 matrix, 289 orbits", programs: func() (ours, peer program) {
			I, group := cubicMinors(), rowAndColumnPermutations()
			script := I.write("ring QQ[%s]\nI = ideal(%s)\n") + "for G in groebner_fan(I, symmetry=[" + group + "]):\n" +
				"    print(len(G), 0, max(degree(g) for g in G), 1)\n"
			return starbar(script).answering(censusOfReport),
				gfan(I.write("Q[%s]{%s}\n")+"{"+group+"}\n", "_bases", "--symmetry").answering(censusOfGfan)
		}},
		besidePlainCount("fan of a [10,5] code with over a million bases, by orbits", codeIdeal(code105)),
		besidePlainCount("fan of the 3x3 minors of a 4x4 matrix, 163,032 bases, by orbits", cubicMinors()),
		besidePlainCount("fan of Gr(2,6), 752,400 bases, by orbits", pluckerIdeal(6)),
		comparison{name: "fan of the [9,1] code, 34,448,225,389 bases in 175,428 orbits", long: true, programs: func() (ours, peer program) {
			ours = fanReport(codeIdeal("111111111"), "fan_statistics(I, symmetry=True)")
			return ours, ours.onOneThread()
		}},
		besideMarkov("Markov basis of 3x3x5 tables", tableMargins(3, 3, 5)),
		besideMarkov("Markov basis of 3x4x4 tables", tableMargins(3, 4, 4)),
	)
}

// cubicMinors has the 3×3 minors of the 4×4 matrix of the first variables.
func cubicMinors() fanIdeal {
	I, triples := fanIdeal{n: 16}, [][3]int{{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}}
	for _, rows := range triples {
		for _, columns := range triples {
			minor := ""
			for k, p := range [][3]int{{0, 1, 2}, {1, 0, 2}, {1, 2, 0}, {2, 1, 0}, {2, 0, 1}, {0, 2, 1}} {
				entry := func(i int) byte { return fanVariables[4*rows[i]+columns[p[i]]] }
				minor += fmt.Sprintf("%c%c*%c*%c", "+-"[k%2], entry(0), entry(1), entry(2))
			}
			I.generators = append(I.generators, minor[1:])
		}
	}
	return I
}

func rowAndColumnPermutations() string {
	var generators []string
	for _, p := range [][4]int{{1, 0, 2, 3}, {1, 2, 3, 0}} {
		var byRows, byColumns []string
		for x := range 16 {
			byRows, byColumns = append(byRows, fmt.Sprint(4*p[x/4]+x%4)), append(byColumns, fmt.Sprint(x/4*4+p[x%4]))
		}
		generators = append(generators, "("+strings.Join(byRows, ",")+")", "("+strings.Join(byColumns, ",")+")")
	}
	return strings.Join(generators, ",")
}

func besidePlainCount(name string, I fanIdeal) comparison {
	return comparison{name: name, long: true, programs: func() (ours, peer program) {
		return fanReport(I, "fan_statistics(I, symmetry=True)"),
			fanReport(I, "fan_statistics(I)").labelled("Starbar, every basis")
	}}
}

// besideMarkov compares the numbers of moves of each degree, as a minimal basis need not be unique.
func besideMarkov(name string, A [][]int) comparison {
	return comparison{name: name, programs: func() (ours, peer program) {
		script := fmt.Sprintf("for g in markov_basis(%s):\n    print(g)\n", matrixLiteral(A))
		ours = starbar(script).answering(func(output string) string { return degreesOfVectors(vectorsOfBinomials(output, len(A[0]))) })
		return ours, fourTiTwo("markov", A).reading("a.mar").
			answering(func(output string) string { return degreesOfVectors(vectorsOfMatrix(output)) })
	}}
}

func degreesOfVectors(vectors []string) string {
	counts := map[int]int{}
	for _, vector := range vectors {
		degree := 0
		for word := range strings.FieldsSeq(strings.Trim(vector, "[]")) {
			entry, _ := strconv.Atoi(word) // anything else shows as a disagreement
			degree += max(entry, 0)
		}
		counts[degree]++
	}
	return fmt.Sprint(counts)
}
