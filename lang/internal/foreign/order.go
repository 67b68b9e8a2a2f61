package foreign

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// mostVariables bounds the matrix of an order that advice spells out.
const mostVariables = 16

// block is a part of a term order, by Singular's name, with the numbers in its brackets.
type block struct {
	kind    string
	numbers []int
}

// count returns the number of variables, with runs such as x1..x4 and a..d spelt out, or 0 if it is unknown.
func count(variables []string) (n int) {
	for _, variable := range variables {
		first, last, isRun := strings.Cut(variable, "..")
		switch from, to := numbersIn(first), numbersIn(last); {
		case !isRun:
			n++
		case len(from) == 1 && len(to) == 1:
			n += to[0] - from[0] + 1
		case len(first) == 1 && len(last) == 1:
			n += int(last[0]) - int(first[0]) + 1
		default:
			return 0
		}
	}
	return n
}

// orderText writes an order on n variables by name if it has one, and otherwise as a matrix.
func orderText(blocks []block, n int) string {
	if len(blocks) == 0 {
		return ""
	}
	first := blocks[0]
	if name, named := orders[first.kind]; named && len(blocks) == 1 && (first.numbers == nil || first.numbers[0] >= n) {
		return name
	}
	if n <= 0 || n > mostVariables {
		return "matrix_order(rows)"
	}
	switch {
	case first.kind == "a":
		weights := listText(row(n, 0, first.numbers))
		return "weight(" + strings.TrimSuffix(weights+", "+orderText(blocks[1:], n), ", ") + ")"
	case first.kind == "Wp" && len(blocks) == 1:
		return "weight(" + listText(first.numbers) + ", lex)"
	}
	var rows [][]int
	at := 0
	for _, b := range append(blocks, block{kind: "dp"}) { // Macaulay2 ranks what is left by grevlex
		if at < n {
			rows, at = b.appendRows(rows, at, n)
		}
	}
	return "matrix_order(" + listText(rows) + ")"
}

// appendRows adds the rows of a block that starts at a variable, and returns where the next starts.
func (b block) appendRows(rows [][]int, at, n int) ([][]int, int) {
	size, weights := n-at, b.numbers
	switch b.kind {
	case "a":
		return append(rows, row(n, at, weights)), at
	case "M":
		size = max(1, int(math.Sqrt(float64(len(weights)))))
		for part := range slices.Chunk(weights, size) {
			rows = append(rows, row(n, at, part))
		}
		return rows, at + size
	case "wp", "Wp":
		size = min(size, len(weights))
	default:
		if len(b.numbers) > 0 {
			size = max(0, min(size, b.numbers[0]))
		}
		weights = slices.Repeat([]int{1}, size)
	}
	ties := size
	if b.kind != "lp" {
		rows, ties = append(rows, row(n, at, weights)), size-1
	}
	for i := range ties {
		if b.kind == "dp" || b.kind == "wp" {
			rows = append(rows, row(n, at+size-1-i, []int{-1}))
		} else {
			rows = append(rows, row(n, at+i, []int{1}))
		}
	}
	return rows, at + size
}

func row(n, at int, entries []int) []int {
	whole := make([]int, n)
	copy(whole[at:], entries)
	return whole
}

func listText(list any) string { return strings.ReplaceAll(fmt.Sprint(list), " ", ", ") }
