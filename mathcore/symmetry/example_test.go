package symmetry_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/code"
	"github.com/starbar-kernel/starbar/mathcore/symmetry"
)

func ExampleOfCode() {
	ctx := context.Background()
	golay, _ := code.Golay(ctx, 2, false)
	G, _ := symmetry.OfCode(ctx, golay)
	fmt.Println(G.Order())
	// Output: 10200960
}

func ExampleGroup_CanonicalImage() {
	ctx := context.Background()
	rotations, _ := symmetry.NewGroup(ctx, 4, []symmetry.Permutation{{Images: []int{1, 2, 3, 0}}})
	first, size, _ := rotations.CanonicalImage(ctx, [][]int32{{2, 0, 1, 0}, {1, 0, 2, 0}})
	second, _, _ := rotations.CanonicalImage(ctx, [][]int32{{0, 1, 0, 2}, {0, 2, 0, 1}})
	fmt.Println(fmt.Sprint(first) == fmt.Sprint(second), size)
	// Output: true 2
}
