package module_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/module"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

func ExampleModule_Syzygies() {
	ring, _ := poly.NewRing(field.QQ, []string{"x", "y"}, poly.Descending, monomial.GRevLex)
	x, y, zero := ring.Variable(0), ring.Variable(1), ring.Zero()
	M, _ := module.New(ring, 2, [][]poly.Poly{{x, zero}, {y, x}, {zero, y}})
	S, _ := M.Syzygies(context.Background())
	fmt.Println(S.Generators())
	// Output: [[-y^2 x*y -x^2]]
}
