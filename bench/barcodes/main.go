// Barcodes times the Bar Code, all non-multiplicative powers and the completeness
// test of a million terms in 8 variables beside sorting those terms, and counts
// orderings of many variables. It prints Markdown.
package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/metrics"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

const variables = 8

var ranking = monomial.Ascending(variables)

func main() {
	if err := run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "barcodes:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	fmt.Println("| 10^6 terms in 8 variables | sorting | Bar Code, powers, completeness | over sorting | over 10^5 terms |")
	fmt.Println("| --- | --: | --: | --: | --: |")
	for _, kind := range []struct {
		name  string
		terms func(count int) []monomial.Term
	}{
		{"random, exponents below 10", func(count int) []monomial.Term { return randomTerms(count, 10) }},
		{"random, exponents below 2^31", func(count int) []monomial.Term { return randomTerms(count, monomial.MaxExponent) }},
		{"complete", completeTerms},
	} {
		_, tenth, err := measure(ctx, kind.terms(100_000), 9)
		if err != nil {
			return err
		}
		sorting, whole, err := measure(ctx, kind.terms(1_000_000), 3)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.3f s | %.3f s | %.2f | %.1f |\n", kind.name, sorting, whole, whole/sorting, whole/tenth)
	}
	taken := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(taken)
	fmt.Printf("\nThe process took at most %d MB, its input included.\n\n", taken[0].Value.Uint64()/1e6)
	return countOrderings(ctx)
}

// measure returns the best times, in seconds, of sorting the terms and of reading their Bar Code.
func measure(ctx context.Context, terms []monomial.Term, runs int) (sorting, reading float64, err error) {
	sortings, readings := make([]float64, runs), make([]float64, runs)
	for i := range runs {
		sorted := slices.Clone(terms)
		runtime.GC()
		start := time.Now()
		slices.SortFunc(sorted, ranking.CompareLex)
		sortings[i] = time.Since(start).Seconds()

		runtime.GC()
		start = time.Now()
		if err := readBarCode(ctx, terms); err != nil {
			return 0, 0, err
		}
		readings[i] = time.Since(start).Seconds()
	}
	return slices.Min(sortings), slices.Min(readings), nil
}

// readBarCode looks for the divisor of every product, and does not stop at the first that has none.
func readBarCode(ctx context.Context, terms []monomial.Term) error {
	code, err := barcode.New(ctx, terms, ranking)
	if err != nil {
		return err
	}
	table, err := involutive.NewTable(ctx, code, involutive.JanetLike)
	if err != nil {
		return err
	}
	powers := 0
	for cone := range table.Cones() {
		for _, e := range cone.Powers {
			powers += int(min(e, 1))
		}
	}
	if table.Unmatched > powers {
		return fmt.Errorf("%d of only %d products have no divisor", table.Unmatched, powers)
	}
	return nil
}

func randomTerms(count int, below int32) []monomial.Term {
	random, terms := rand.New(rand.NewPCG(1, 1)), make([]monomial.Term, count)
	for k := range terms {
		terms[k] = make(monomial.Term, variables)
		for v := range variables {
			terms[k][v] = random.Int32N(below)
		}
	}
	return terms
}

// completeTerms returns, shuffled, the largest terms of one degree in lex order.
// They generate a stable ideal and so are complete.
func completeTerms(count int) []monomial.Term {
	const degree = 22
	terms, t := make([]monomial.Term, 0, count), make(monomial.Term, variables)
	var fill func(v int, left int32)
	fill = func(v int, left int32) {
		if v == 0 {
			t[0] = left
			terms = append(terms, slices.Clone(t))
			return
		}
		for t[v] = left; t[v] >= 0 && len(terms) < count; t[v]-- {
			fill(v-1, left-t[v])
		}
	}
	fill(variables-1, degree)
	rand.New(rand.NewPCG(1, 1)).Shuffle(count, func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
	return terms
}

func countOrderings(ctx context.Context) error {
	fmt.Println("| count_orderings | orderings | time |")
	fmt.Println("| --- | --: | --: |")
	for _, set := range []struct {
		name       string
		n          int
		neighbours bool
	}{
		{"{x1, …, x20}", 20, false},
		{"{x1, …, x18} and each x_i·x_(i+1): no symmetry, so all 2^18 subsets", 18, true},
	} {
		var terms []monomial.Term
		for v := range set.n {
			terms = append(terms, monomial.Variable(set.n, v))
			if set.neighbours && v > 0 {
				terms = append(terms, monomial.Variable(set.n, v).LCM(monomial.Variable(set.n, v-1)))
			}
		}
		start := time.Now()
		code, err := barcode.New(ctx, terms, monomial.Ascending(set.n))
		if err != nil {
			return err
		}
		count, err := involutive.CountOrderings(ctx, code)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %v | %v |\n", set.name, count, time.Since(start).Round(time.Microsecond))
	}
	return nil
}
