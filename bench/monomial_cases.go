package main

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

func init() {
	// The seeds give bases of 20,779 and 26,994 terms.
	fewVariables := besideSingularJanet(10, 4, 70, 1)
	fewVariables.long = true
	add(besideSingularJanet(30, 7, 8, 3), fewVariables)
	kinds := []monomialKind{
		{"3 variables, degree 3,000", 3, 3, 3000},
		{"4 variables, exponents up to 2·10^9", 4, 4, 2_000_000_000},
		{"5 variables, generic", 5, 5, 100_000},
		{"6 variables, degree 60", 6, 6, 60},
		{"10 variables, degree 16", 10, 10, 16},
		{"20 variables, squarefree of degree 8", 20, 8, 8},
		{"28 variables, squarefree of degree 4", 28, 4, 4},
	}
	for _, kind := range kinds {
		add(hilbertBesideFrobby(kind))
	}
	for _, kind := range kinds {
		add(componentsBesideFrobby(kind))
	}
	sections = append(sections, section{"Bar Codes of a million terms, and orderings", []string{"go", "run", "./bench/barcodes"}})
}

// monomials are rows of exponents.
type monomials [][]int

// String writes the terms with commas between them, in x1, x2, ….
func (m monomials) String() string {
	terms := make([]string, len(m))
	for k, row := range m {
		var factors []string
		for v, e := range row {
			if e == 1 {
				factors = append(factors, fmt.Sprintf("x%d", v+1))
			} else if e > 1 {
				factors = append(factors, fmt.Sprintf("x%d^%d", v+1, e))
			}
		}
		terms[k] = strings.Join(factors, "*")
	}
	return strings.Join(terms, ", ")
}

func (m monomials) script(last string) program {
	return starbar(fmt.Sprintf("ring QQ[x1..x%d]\nI = ideal(%v)\n%s\n", len(m[0]), m, last))
}

func (m monomials) variables() string {
	names := make([]string, len(m[0]))
	for v := range names {
		names[v] = fmt.Sprintf("x%d", v+1)
	}
	return strings.Join(names, ", ")
}

func (m monomials) forFrobby(args ...string) program {
	return frobby(fmt.Sprintf("R = QQ[%s];\nI = monomialIdeal(%v);\n", m.variables(), m), args...)
}

// besideSingularJanet compares the minimal Janet bases of an ideal of random terms.
func besideSingularJanet(count, n, top int, seed uint64) comparison {
	name := fmt.Sprintf("Janet basis of %d random terms in %d variables, exponents up to %d", count, n, top)
	return comparison{name: name, programs: func() (ours, peer program) {
		random, m := rand.New(rand.NewPCG(seed, 0)), make(monomials, count)
		for k := range m {
			for range n {
				m[k] = append(m[k], random.IntN(top+1))
			}
		}
		answer := func(output string) string { return digestOfTerms(strings.Split(output, ",")) }
		script := fmt.Sprintf("ring r = 0, (%s), dp;\nideal I = %v;\nstring(janet(I));", m.variables(), m)
		return m.script("print(completion(I))").answering(answer), singular(script).answering(func(output string) string {
			return answer(output[strings.LastIndexByte(strings.TrimSpace(output), '\n')+1:]) // after its report of lengths
		})
	}}
}

// monomialKind is a family of ideals: each generator has that many of the
// variables, and its exponents are a random partition of about the degree.
type monomialKind struct {
	name                       string
	variables, support, degree int
}

// ideal returns 1,000 minimal generators.
func (kind monomialKind) ideal() monomials {
	random, spare := rand.New(rand.NewPCG(1, 0)), kind.degree-kind.support
	var m monomials
	for len(m) < 1000 {
		cuts := []int{0, spare + random.IntN(spare/50+1)}
		for range kind.support - 1 {
			cuts = append(cuts, random.IntN(spare+1))
		}
		slices.Sort(cuts)
		row := make([]int, kind.variables)
		for at, v := range random.Perm(kind.variables)[:kind.support] {
			row[v] = 1 + cuts[at+1] - cuts[at]
		}
		if !slices.ContainsFunc(m, func(other []int) bool { return rowDivides(row, other) || rowDivides(other, row) }) {
			m = append(m, row)
		}
	}
	return m
}

func rowDivides(a, b []int) bool {
	for v, e := range a {
		if e > b[v] {
			return false
		}
	}
	return true
}

func hilbertBesideFrobby(kind monomialKind) comparison {
	return comparison{name: "Hilbert series of 1,000 generators: " + kind.name, programs: func() (ours, peer program) {
		m := kind.ideal()
		return m.script("print(hilbert_series(I, reduced=False).numerator)").answering(numeratorReader(`(-?\d+): (-?\d+)`, "$1:$2")),
			m.forFrobby("hilbert", "-univariate", "-oformat", "4ti2").answering(func(output string) string {
				_, rows, _ := strings.Cut(output, "\n")
				return numeratorReader(`(-?\d+) +(\d+)`, "$2:$1")(rows)
			})
	}}
}

// numeratorReader finds the terms by a pattern, and writes each as degree:coefficient.
func numeratorReader(pattern, template string) func(string) string {
	return func(output string) string {
		term := regexp.MustCompile(pattern)
		terms := term.FindAllString(output, -1)
		for i, text := range terms {
			terms[i] = term.ReplaceAllString(text, template)
		}
		return digestOfWords(terms)
	}
}

func componentsBesideFrobby(kind monomialKind) comparison {
	return comparison{name: "irreducible decomposition of 1,000 generators: " + kind.name, programs: func() (ours, peer program) {
		m := kind.ideal()
		return m.script("print(irreducible_decomposition(I))").answering(func(output string) string {
				return digestOfTerms(strings.Split(output, "ideal")[1:])
			}), m.forFrobby("irrdecom", "-encode").answering(func(output string) string {
				_, terms, _ := strings.Cut(output, "monomialIdeal")
				return digestOfTerms(strings.Split(terms, ","))
			})
	}}
}

// digestOfTerms keeps of each text only its powers of variables, in any order.
func digestOfTerms(texts []string) string {
	for i, text := range texts {
		powers := strings.FieldsFunc(text, func(r rune) bool { return r != 'x' && r != '^' && (r < '0' || r > '9') })
		slices.Sort(powers)
		texts[i] = strings.Join(powers, "*")
	}
	return digestOfWords(texts)
}

func digestOfWords(words []string) string {
	if len(words) == 0 {
		return ""
	}
	slices.Sort(words)
	return fmt.Sprintf("%d items, %.8x", len(words), sha256.Sum256([]byte(strings.Join(words, " "))))
}
