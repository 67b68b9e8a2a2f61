package main

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

func init() {
	add(
		beside4ti2("toric Gröbner basis of 3x3x5 tables", tableMargins(3, 3, 5), true),
		beside4ti2("toric Gröbner basis of 3x4x4 tables", tableMargins(3, 4, 4), true),
		beside4ti2("toric Gröbner basis of a knapsack with 10 weights",
			[][]int{{12223, 12224, 36674, 61119, 85569, 20601, 40429, 45415, 53725, 64470}}, false),
	)
}

// tableMargins is the matrix of all two-way margins of a×b×c tables.
func tableMargins(a, b, c int) [][]int {
	rows := make([][]int, a*b+a*c+b*c)
	for r := range rows {
		rows[r] = make([]int, a*b*c)
	}
	for x := range a * b * c {
		i, j, k := x/(b*c), x/c%b, x%c
		rows[i*b+j][x], rows[a*b+i*c+k][x], rows[a*b+a*c+j*c+k][x] = 1, 1, 1
	}
	return rows
}

// beside4ti2 compares whole bases, for grevlex with x1 < … < xn. That is 4ti2's own order if
// the ideal is homogeneous; for any other it must be given the degree as a cost.
func beside4ti2(name string, A [][]int, homogeneous bool) comparison {
	return comparison{name: name, programs: func() (ours, peer program) {
		n, matrix := len(A[0]), fmt.Sprint(A)
		script := fmt.Sprintf("ring QQ[x1 < .. < x%d]\nfor g in groebner(toric_ideal(%s)):\n    print(g)\n", n, strings.ReplaceAll(matrix, " ", ","))
		file := fmt.Sprintln(len(A), n) + strings.NewReplacer("[", "", "]", "\n").Replace(matrix)
		peer = command("4ti2-groebner", "-q", "a").withFile("a.mat", file).reading("a.gro").labelled("4ti2").answering(digestOfMatrix)
		if !homogeneous {
			peer = peer.withFile("a.cost", fmt.Sprintln(1, n)+strings.Repeat("1 ", n)+"\n")
		}
		return starbar(script).answering(func(output string) string { return digestOfVectors(vectorsOfBinomials(output, n)) }), peer
	}}
}

// vectorsOfBinomials reads lines such as "x1^2*x4 - x3" as vectors of length n.
func vectorsOfBinomials(output string, n int) (vectors []string) {
	for line := range strings.Lines(output) {
		vector, sign := make([]int, n+1), 1
		for side := range strings.SplitSeq(line, " - ") {
			for factor := range strings.SplitSeq(side, "*") {
				variable, exponent := 0, 1
				_, _ = fmt.Sscanf(factor, "x%d^%d", &variable, &exponent) // either may be absent
				vector[variable] = sign * exponent
			}
			sign = -1
		}
		vectors = append(vectors, fmt.Sprint(vector[1:]))
	}
	return vectors
}

func digestOfMatrix(output string) string { return digestOfVectors(vectorsOfMatrix(output)) }

func vectorsOfMatrix(output string) (vectors []string) {
	_, rows, _ := strings.Cut(output, "\n")
	for row := range strings.Lines(rows) {
		vectors = append(vectors, fmt.Sprint(strings.Fields(row)))
	}
	return vectors
}

func digestOfVectors(vectors []string) string {
	slices.Sort(vectors)
	return fmt.Sprintf("%d binomials, SHA-256 %x", len(vectors), sha256.Sum256([]byte(strings.Join(vectors, ""))))
}
