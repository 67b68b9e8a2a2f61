package polymatrix_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/field"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
	"github.com/starbar-kernel/starbar/mathcore/polymatrix"
)

// The 2×2 minors of this matrix define the twisted cubic.
func ExampleMatrix_Minors() {
	ring, _ := poly.NewRing(field.QQ, []string{"a", "b", "c", "d"}, poly.Descending, monomial.GRevLex)
	m, _ := polymatrix.Tabulate(context.Background(), ring, 2, 3, func(i, j int) (poly.Poly, error) { return ring.Variable(i + j), nil })
	minors, _ := m.Minors(context.Background(), 2)
	rank, _ := m.Rank(context.Background())
	fmt.Println(minors, rank)
	// Output: [-b^2 + a*c -b*c + a*d -c^2 + b*d] 2
}
