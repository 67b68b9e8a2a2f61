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
		graverRow("the row 1, 2, …, 13", [][]int{{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}}),
		graverRow("the rational normal curve of degree 12", [][]int{slices.Repeat([]int{1}, 13), {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}}),
		graverRow("3x3x4 tables", tableMargins(3, 3, 4)),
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
		n := len(A[0])
		script := fmt.Sprintf("ring QQ[x1 < .. < x%d]\nfor g in groebner(toric_ideal(%s)):\n    print(g)\n", n, matrixLiteral(A))
		peer = fourTiTwo("groebner", A).reading("a.gro").answering(digestOfMatrix)
		if !homogeneous {
			peer = peer.withFile("a.cost", fmt.Sprintln(1, n)+strings.Repeat("1 ", n)+"\n")
		}
		return starbar(script).answering(func(output string) string { return digestOfVectors(vectorsOfBinomials(output, n)) }), peer
	}}
}

func matrixLiteral(A [][]int) string { return strings.ReplaceAll(fmt.Sprint(A), " ", ",") }

// fourTiTwo runs a command of 4ti2 on a matrix.
func fourTiTwo(name string, A [][]int, options ...string) program {
	file := fmt.Sprintln(len(A), len(A[0])) + strings.NewReplacer("[", "", "]", "\n").Replace(fmt.Sprint(A))
	return command("4ti2-"+name, append(options, "-q", "a")...).withFile("a.mat", file).labelled(strings.Join(append([]string{"4ti2"}, options...), " "))
}

// graverRow compares the vectors up to sign.
func graverRow(name string, A [][]int) comparison {
	digest := func(vectors []string) string {
		for i, v := range vectors {
			if strings.HasPrefix(strings.TrimLeft(v, "[0 "), "-") {
				vectors[i] = strings.NewReplacer("[0", "[0", " 0", " 0", "[-", "[", " -", " ", "[", "[-", " ", " -").Replace(v)
			}
		}
		return digestOfVectors(vectors)
	}
	return comparison{name: "Graver basis of " + name, programs: func() (ours, peer program) {
		ours = starbar(fmt.Sprintf("for g in graver_basis(%s):\n    print(g)\n", matrixLiteral(A)))
		mode := func(precision string) program {
			return fourTiTwo("graver", A, precision).reading("a.gra").answering(func(output string) string { return digest(vectorsOfMatrix(output)) })
		}
		return ours.answering(func(output string) string { return digest(vectorsOfBinomials(output, len(A[0]))) }), mode("-p32").or(mode("-p64"))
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
