package main

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Binary codes, by the rows of their generator matrices.
const (
	extendedHamming = "10001101 01001011 00101110 00010111"
	code96          = "100000110 010000101 001000011 000100111 000010110 000001101"
	code107         = "1000000011 0100000101 0010000110 0001000111 0000100011 0000010101 0000001110"
	code106         = "1000000011 0100001100 0010001111 0001000111 0000101000 0000010101" // the sample run of Rembold's thesis
	code94          = "100011010 010001101 001010111 000111100"
	code105         = "1000011100 0100011010 0010011001 0001010101 0000101111" // over a million bases
)

func init() {
	add(
		besideGfan("fan of the extended Hamming [8,4] code", false, codeIdeal(extendedHamming)),
		besideGfan("fan of a [9,6] code", false, codeIdeal(code96)),
		besideGfan("fan of a [10,7] code", false, codeIdeal(code107)),
		besideGfan("fan of a [10,6] code", true, codeIdeal(code106)),
		besideGfan("fan of the rational normal sextic", false, minorsIdeal(7, "abcdef", "bcdefg")),
		besideGfan("fan of 3x4 tables", false, minorsIdeal(12, "abcd", "efgh", "ijkl")),
		besideGfan("fan of three polynomials, 360 bases", false,
			fanIdeal{3, []string{"a^5+b^3+c^2-1", "a^2+b^2+c-1", "a^6+b^5+c^3-1"}}),
		besideGfan("fan of katsura-3", false,
			fanIdeal{4, []string{"a+2*b+2*c+2*d-1", "a^2+2*b^2+2*c^2+2*d^2-a", "2*a*b+2*b*c+2*c*d-b", "b^2+2*a*c+2*b*d-c"}}),
		besideOneThread("fan of a [9,4] code, every basis kept", "groebner_fan(I).statistics"),
		besideOneThread("fan of a [9,4] code, statistics", "fan_statistics(I)"),
		comparison{name: "fan of a [10,5] code with over a million bases, statistics", programs: func() (ours, peer program) {
			shares := "sum([fan_statistics(I, part=(i, 4)) for i in range(1, 4)], fan_statistics(I, part=(0, 4)))"
			return fanReport(codeIdeal(code105), "fan_statistics(I)"),
				fanReport(codeIdeal(permuted(code105, 7, 2, 9, 4, 0, 5, 3, 8, 1, 6)), shares).labelled("Starbar, permuted and in 4 shares")
		}},
	)
	sections = append(sections, section{"Time per cone as a fan grows", []string{"go", "run", "./bench/growth", code105}},
		section{"Time for a cone of general ideals", []string{"starbar", "run", "bench/cones.sb"}},
		section{"Workers of a cluster", []string{"python", "bench/cluster.py", "starbar"}})
}

// fanVariables are single letters, as gfan fails when one name starts another.
const fanVariables = "abcdefghijklmnopqrstuvwxyz"

// fanIdeal has generators in the first n of fanVariables.
type fanIdeal struct {
	n          int
	generators []string
}

func codeIdeal(matrix string) fanIdeal {
	rows := strings.Fields(matrix)
	I := fanIdeal{n: len(rows[0])}
	for _, name := range fanVariables[:I.n] {
		I.generators = append(I.generators, string(name)+"^2-1")
	}
	for _, row := range rows {
		var factors []string
		for k, digit := range row {
			if digit == '1' {
				factors = append(factors, fanVariables[k:k+1])
			}
		}
		I.generators = append(I.generators, strings.Join(factors, "*")+"-1")
	}
	return I
}

func permuted(matrix string, columns ...int) string {
	var rows []byte
	for row := range strings.FieldsSeq(matrix) {
		for _, column := range columns {
			rows = append(rows, row[column])
		}
		rows = append(rows, ' ')
	}
	return string(rows)
}

// minorsIdeal has the 2×2 minors of a matrix of variables.
func minorsIdeal(n int, rows ...string) fanIdeal {
	I := fanIdeal{n: n}
	for i, upper := range rows {
		for _, lower := range rows[:i] {
			for k := range upper {
				for l := range k {
					I.generators = append(I.generators, fmt.Sprintf("%c*%c-%c*%c", upper[k], lower[l], upper[l], lower[k]))
				}
			}
		}
	}
	return I
}

// write fills a pattern with the variables and the generators.
func (I fanIdeal) write(pattern string) string {
	return fmt.Sprintf(pattern, strings.Join(strings.Split(fanVariables[:I.n], ""), ","), strings.Join(I.generators, ","))
}

// fanReport prints the numbers of bases and edges, then a line "size facets degree bases" for each shape.
func fanReport(I fanIdeal, statistics string) program {
	return starbar(I.write("ring QQ[%s]\nI = ideal(%s)\n") + "report = " + statistics + `
print(report.count, report.edge_count)
shapes = report.shapes
for shape in sorted(shapes):
    print(shape[0], shape[1], shape[2], shapes[shape])
`)
}

func besideOneThread(name, statistics string) comparison {
	return comparison{name: name, programs: func() (ours, peer program) {
		ours = fanReport(codeIdeal(code94), statistics)
		peer = ours.onOneThread()
		ours.env = append(ours.env, "GOMAXPROCS=2")
		return ours, peer
	}}
}

// besideGfan has both programs list every basis. They must agree on how many there are of each size and degree.
func besideGfan(name string, long bool, I fanIdeal) comparison {
	return comparison{name: name, long: long, programs: func() (ours, peer program) {
		return fanReport(I, "groebner_fan(I).statistics").answering(censusOfReport),
			gfan(I.write("Q[%s]{%s}\n"), "_bases").answering(censusOfGfan)
	}}
}

// census counts bases by their size and degree.
type census map[[2]int]int

func (c census) String() string {
	total, lines := 0, ""
	for _, shape := range slices.SortedFunc(maps.Keys(c), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		total += c[shape]
		lines += fmt.Sprintln(shape, c[shape])
	}
	return fmt.Sprintln(total, "bases:", lines)
}

func censusOfReport(output string) string {
	c := census{}
	for line := range strings.Lines(output) {
		var size, facets, degree, count int
		if _, err := fmt.Sscan(line, &size, &facets, &degree, &count); err == nil {
			c[[2]int{size, degree}] += count
		}
	}
	return c.String()
}

var (
	gfanBasis = regexp.MustCompile(`\{([^{}]*)\}`)
	gfanTerm  = regexp.MustCompile(`[^-+,]+`)
	gfanPower = regexp.MustCompile(`[a-z]\^?(\d*)`)
)

func censusOfGfan(output string) string {
	c := census{}
	for _, basis := range gfanBasis.FindAllStringSubmatch(output, -1) {
		largest := 0
		for _, term := range gfanTerm.FindAllString(basis[1], -1) {
			degree := 0
			for _, power := range gfanPower.FindAllStringSubmatch(term, -1) {
				exponent, _ := strconv.Atoi(power[1]) // an absent one is 1
				degree += max(exponent, 1)
			}
			largest = max(largest, degree)
		}
		c[[2]int{strings.Count(basis[1], ",") + 1, largest}]++
	}
	return c.String()
}
