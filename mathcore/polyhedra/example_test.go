package polyhedra_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/polyhedra"
)

func ExampleNewCone() {
	// x ≥ y ≥ z
	c, _ := polyhedra.NewCone(context.Background(), 3, [][]*big.Int{monomial.Weights(1, -1, 0), monomial.Weights(0, 1, -1)}, nil)
	fmt.Println(c.Lineality(), c.Rays())
	// Output: [[1 1 1]] [[1 1 -2] [2 -1 -1]]
}
