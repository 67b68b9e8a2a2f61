package resolution_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/resolution"
)

// The variables are resolved by the Koszul complex.
func ExampleOf() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.QQ, []string{"x", "y", "z"}, poly.Descending, monomial.GRevLex)
	I := groebner.NewIdeal(ring, []poly.Poly{ring.Variable(0), ring.Variable(1), ring.Variable(2)})
	C, _ := resolution.Of(ctx, module.OfIdeal(I), nil)
	last, _ := C.Map(ctx, 2)
	fmt.Println(C.Ranks(), last.Column(0))
	// Output: [1 3 3 1] [z -y x]
}

func ExampleBetti() {
	ring, _ := poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	I := groebner.NewIdeal(ring, []poly.Poly{ring.FromTerm(monomial.Term{2, 0}), ring.FromTerm(monomial.Term{0, 3})})
	table, _ := resolution.Betti(context.Background(), module.OfIdeal(I), nil)
	fmt.Printf("%+v\n", table[len(table)-1])
	// Output: {Index:2 Degree:5 Count:1}
}
