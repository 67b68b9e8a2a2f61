package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/bench/internal/digest"
)

const (
	smallPrime = 32003
	largePrime = 1<<31 - 1
)

func init() {
	for _, s := range []system{cyclic(8), katsura(10), katsura(11), eco(12), noon(8)} {
		add(leadingRow(s, smallPrime, false), leadingRow(s, largePrime, false))
	}
	for _, s := range []system{cyclic(9), katsura(12), eco(13), noon(9)} {
		add(leadingRow(s, smallPrime, true), leadingRow(s, largePrime, true))
	}
	add(printedRow(cyclic(8), smallPrime), printedRow(katsura(10), smallPrime))
	for _, s := range []system{cyclic(7), katsura(8), katsura(9), eco(10), noon(7)} {
		add(printedRow(s, 0))
	}
	add(lexRow(extendedCyclic(6), 0, "std", "slimgb"), lexRow(katsura(8), smallPrime, "stdfglm", "std"))
	for _, s := range []system{cyclic(7), katsura(8)} {
		add(janetRow(s))
	}
}

// system is some polynomials in x1, …, xn, expanded so that every program reads them.
type system struct {
	name      string
	n         int
	equations []string
}

// joinOver writes part(first), …, part(last) with a separator.
func joinOver(separator string, first, last int, part func(i int) string) string {
	var parts []string
	for i := first; i <= last; i++ {
		parts = append(parts, part(i))
	}
	return strings.Join(parts, separator)
}

func unknown(i int) string { return "x" + strconv.Itoa(i) }

func cyclic(n int) system {
	s := system{name: fmt.Sprint("cyclic-", n), n: n}
	for length := 1; length < n; length++ {
		s.equations = append(s.equations, joinOver("+", 0, n-1, func(start int) string {
			return joinOver("*", start, start+length-1, func(i int) string { return unknown(i%n + 1) })
		}))
	}
	s.equations = append(s.equations, joinOver("*", 1, n, unknown)+"-1")
	return s
}

// extendedCyclic is cyclic-n with new variables for each further factor: sparse, and of high dimension.
func extendedCyclic(n int) system {
	s := system{name: fmt.Sprint("ecyclic-", n), n: n*(n-1) + 1}
	product := func(column, length int) string {
		return joinOver("*", 0, length-1, func(row int) string { return unknown(row*n + column) })
	}
	for length := 1; length < n; length++ {
		s.equations = append(s.equations, joinOver("+", 1, n, func(column int) string { return product(column, length) }))
	}
	s.equations = append(s.equations, product(1, n)+"-1")
	return s
}

// katsura has n + 1 variables and 2^n solutions.
func katsura(n int) system {
	u := func(i int) string { return unknown(max(i, -i) + 1) }
	linear := u(0) + joinOver("", 1, n, func(i int) string { return "+2*" + u(i) }) + "-1"
	s := system{fmt.Sprint("katsura-", n), n + 1, []string{linear}}
	for m := range n {
		s.equations = append(s.equations, joinOver("+", (m+1)/2, n, func(i int) string {
			if 2*i == m {
				return u(i) + "^2"
			}
			if m == 0 {
				return "2*" + u(i) + "^2"
			}
			return "2*" + u(i) + "*" + u(m-i)
		})+"-"+u(m))
	}
	return s
}

func eco(n int) system {
	s := system{fmt.Sprint("eco-", n), n, []string{joinOver("+", 1, n-1, unknown) + "+1"}}
	for k := 1; k < n; k++ {
		products := joinOver("", 1, n-k-1, func(i int) string { return fmt.Sprintf("+x%d*x%d*x%d", i, i+k, n) })
		s.equations = append(s.equations, fmt.Sprintf("x%d*x%d%s-%d", k, n, products, k))
	}
	return s
}

func noon(n int) system {
	s := system{name: fmt.Sprint("noon-", n), n: n}
	for i := 1; i <= n; i++ {
		squares := joinOver("+", i, i+n-2, func(j int) string { return fmt.Sprintf("10*x%d*x%d^2", i, j%n+1) })
		s.equations = append(s.equations, fmt.Sprintf("%s-11*x%d+10", squares, i))
	}
	return s
}

func fieldName(p int64) string {
	if p == 0 {
		return "QQ"
	}
	return fmt.Sprintf("GF(%d)", p)
}

// printing prints each member of an expression in the system's ideal I.
func (s system) printing(p int64, expression string) program { return s.printingIn(p, "", expression) }

func (s system) printingIn(p int64, order, expression string) program {
	const script = "ring %s[x1..x%d]%s\nI = ideal(%s)\nfor f in %s:\n    print(f)\n"
	return starbar(fmt.Sprintf(script, fieldName(p), s.n, order, strings.Join(s.equations, ", "), expression)).answering(polynomialDigest(p))
}

// forSingular prints the result of each of the functions, as rivals.
func (s system) forSingular(p int64, order, printed string, functions ...string) program {
	const script = "%s option(redSB); ring R = %d, (%s), %s; short = 0; ideal I = %s; ideal G = %s(I); string(%s);"
	var modes []program
	for _, function := range functions {
		library := ""
		if function == "modStd" {
			library, function = `LIB "modstd.lib"; proc unproved(ideal I) { return(modStd(I, 0)); }`, "unproved"
		}
		text := fmt.Sprintf(script, library, p, joinOver(",", 1, s.n, unknown), order, strings.Join(s.equations, ","), function, printed)
		modes = append(modes, singular(text).labelled("Singular "+functions[len(modes)]).answering(polynomialDigest(p)))
	}
	return modes[0].or(modes[1:]...)
}

// forGiac only counts the elements, as giac is slow to print them.
func (s system) forGiac(p int64) program {
	ideal := "[" + strings.Join(s.equations, ",") + "]"
	if p != 0 {
		ideal += fmt.Sprint(" % ", p)
	}
	return giac(fmt.Sprintf("size(gbasis(%s,[%s],revlex))", ideal, joinOver(",", 1, s.n, unknown)))
}

// forMsolve prints the leading terms at level 1, and the whole basis at level 2. It reduces the basis at both.
func (s system) forMsolve(p int64, level string) program {
	input := fmt.Sprintf("%s\n%d\n%s\n", joinOver(",", 1, s.n, unknown), p, strings.Join(s.equations, ",\n"))
	return msolve(input, "-g", level).answering(polynomialDigest(p))
}

func leadingRow(s system, p int64, long bool) comparison {
	return comparison{name: fmt.Sprintf("basis of %s over %s", s.name, fieldName(p)), long: long, programs: func() (ours, peer program) {
		if peer = s.forMsolve(p, "1").or(s.forGiac(p)); !long { // Singular is tens of times slower on the others
			peer = peer.or(s.forSingular(p, "dp", "lead(G)", "std", "slimgb"))
		}
		return s.printing(p, "groebner(I).leading"), peer
	}}
}

// printedRow prints the basis; otherwise msolve would not lift it to QQ.
func printedRow(s system, p int64) comparison {
	return comparison{name: fmt.Sprintf("basis of %s over %s, printed", s.name, fieldName(p)), programs: func() (ours, peer program) {
		functions := []string{"std", "slimgb"}
		if p == 0 {
			functions = append(functions, "modStd")
		}
		return s.printing(p, "groebner(I)"), s.forMsolve(p, "2").or(s.forGiac(p), s.forSingular(p, "dp", "G", functions...))
	}}
}

func lexRow(s system, p int64, functions ...string) comparison {
	return comparison{name: fmt.Sprintf("lex basis of %s over %s, printed", s.name, fieldName(p)), programs: func() (ours, peer program) {
		return s.printingIn(p, " order lex", "groebner(I)"), s.forSingular(p, "lp", "G", functions...)
	}}
}

func janetRow(s system) comparison {
	return comparison{name: fmt.Sprintf("Janet basis of %s over %s, printed", s.name, fieldName(smallPrime)), programs: func() (ours, peer program) {
		return s.printing(smallPrime, "janet_basis(I)"), s.forSingular(smallPrime, "dp", "G", "janet")
	}}
}

func polynomialDigest(p int64) func(output string) string {
	return func(output string) string { return digest.Polynomials(p, output) }
}
