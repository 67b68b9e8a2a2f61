// Package sample makes inputs for the tests of views.
package sample

import (
	"math/rand/v2"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
)

// Terms are random, the same in every run, and have exponents below a bound.
func Terms(count, variables int, below int32) []monomial.Term {
	random := rand.New(rand.NewPCG(1, 2))
	terms := make([]monomial.Term, count)
	for i := range terms {
		for range variables {
			terms[i] = append(terms[i], random.Int32N(below))
		}
	}
	return terms
}
