// Package f4 computes reduced Gröbner bases.
//
// Faugère's F4 (1999) takes all the pairs of the lowest degree at once. Symbolic
// preprocessing gathers every multiple of the basis that their reduction can
// need into one matrix, and linear algebra does the rest. Only that last part
// sees coefficients: residues modulo a prime, or elements of any field.
//
// F4 is at its best for grevlex. strategy.go chooses how to reach another order.
//
// A computation modulo a prime can leave a Trace, which repeats it for other
// primes without the symbolic work and without the rows that reduced to zero.
package f4

import (
	"iter"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Space is the variables and their term order.
type Space struct {
	Ranking monomial.Ranking
	Order   monomial.Order
}

func (s Space) layout() *packed.Layout { return packed.NewLayout(s.Ranking, s.Order) }

func (s Space) graded() bool { return s.Order.Equal(monomial.GRevLex) || s.Order.Equal(monomial.GrLex) }

// Support is the exponents of a polynomial's terms, one term after another.
type Support []int32

// Terms yields the terms in n variables.
func (s Support) Terms(n int) iter.Seq[monomial.Term] { return slices.Chunk(monomial.Term(s), n) }

// Degree returns the largest degree of a term in n variables.
func (s Support) Degree(n int) int64 {
	var degree int64
	for t := range s.Terms(n) {
		degree = max(degree, t.Degree())
	}
	return degree
}

// Select returns the support that has the terms of first, and then those of s at the places.
func (s Support) Select(n int, first Support, places []uint32) Support {
	selected := append(make(Support, 0, len(first)+n*len(places)), first...)
	for start := 0; start < len(places); {
		end := start + 1
		for end < len(places) && places[end] == places[end-1]+1 {
			end++
		}
		selected = append(selected, s[n*int(places[start]):n*int(places[end-1]+1)]...)
		start = end
	}
	return selected
}

// SystemOf is a list of polynomials, none of them zero. In a basis each is monic
// and has its terms from the largest down, and the leading terms increase.
type SystemOf[C any] struct {
	Supports []Support
	Coeffs   [][]C
}

// System has residues as its coefficients.
type System = SystemOf[uint32]

// Leading returns the first term, in n variables, of each support.
func Leading(supports []Support, n int) []monomial.Term {
	terms := make([]monomial.Term, len(supports))
	for i, s := range supports {
		terms[i] = monomial.Term(s[:n:n])
	}
	return terms
}
