package stable_test

import (
	"context"
	"fmt"

	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/stable"
)

// In two variables these are the partitions of 100 into distinct parts.
func ExampleCount() {
	count, _ := stable.Count(context.Background(), 2, 100, stable.Stable)
	fmt.Println(count)
	// Output: 444793
}

func ExampleEnumerate() {
	e := stable.Enumerate(monomial.Descending(2), 3, stable.Stable)
	for more, _ := e.Next(context.Background()); more; more, _ = e.Next(context.Background()) {
		var generators []string
		for _, t := range e.Generators() {
			generators = append(generators, t.Format([]string{"x", "y"}))
		}
		fmt.Println(generators)
	}
	// Output:
	// [y^2 x*y x^2]
	// [x y^3]
}
