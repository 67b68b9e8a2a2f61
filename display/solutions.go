package display

import (
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/layout"
	"github.com/starbar-kernel/starbar/display/internal/solutions"
)

// Factors is the view of a unit times count powers, as a product.
func Factors(unit View, count int, power func(i int) (base View, exponent int64)) View {
	return formula(solutions.Product(unit.inLine, count, func(i int) (layout.Formula, int64) {
		base, exponent := power(i)
		return base.inLine, exponent
	}))
}

// Approximate is the view of a non-zero number near re + im·i: ten digits, marked as approximate.
func Approximate(re, im *big.Rat) View { return formula(solutions.Approximate(re, im)) }
