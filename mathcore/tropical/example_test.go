package tropical_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/tropical"
)

func ExampleVariety() {
	ring, _ := poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	line := ring.Variable(0).Add(ring.Variable(1)).Add(ring.Constant(field.QQ.FromInt(1)))
	T, _ := tropical.Variety(context.Background(), groebner.NewIdeal(ring, []poly.Poly{line}), nil)
	fmt.Println(T.Rays())
	// Output: [[-1 0] [0 -1] [1 1]]
}
