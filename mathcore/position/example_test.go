package position_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/position"
)

func ExampleQuasiStable() {
	ring, _ := poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	I := groebner.NewIdeal(ring, []poly.Poly{ring.FromTerm(monomial.Term{1, 1})})
	J, images, _ := position.QuasiStable(context.Background(), I, monomial.GRevLex)
	fmt.Println(J.Generators(), images)
	// Output: [x^2 + x*y] [x x + y]
}

func ExampleGeneric() {
	ring, _ := poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	I := groebner.NewIdeal(ring, []poly.Poly{ring.FromTerm(monomial.Term{2, 0}), ring.FromTerm(monomial.Term{0, 2})})
	terms, _ := position.Generic(context.Background(), I, monomial.GRevLex, 0)
	for _, t := range terms {
		fmt.Println(t.Format(ring.Names()))
	}
	// Output:
	// y^3
	// x*y
	// x^2
}
