package field

import (
	"errors"
	"math"
	"math/big"
)

// ErrTooLarge says that a number would pass the limit of [CheckSize].
var ErrTooLarge = errors.New("the number is too large: integers may have about 630,000 digits, and fractions 78,000 above and below the line")

const (
	// maxSize keeps one product or quotient, which nothing can interrupt, to some tens of milliseconds.
	maxSize = 1 << 21
	// fractionWeight makes up for the greatest common divisor in each operation on fractions.
	fractionWeight = 8
)

// Size is about the binary logarithm of an integer, and more for a fraction. That of a
// product is at most the sum of its factors' sizes, and 0, 1 and −1 have none. An element
// that is not a number has the size of the largest integer in it.
func (a Element) Size() float64 {
	switch {
	case a.IsOne():
		return 0
	case a.large == nil:
		return math.Log2(max(1, math.Abs(float64(a.small))))
	case !a.IsNumber():
		_, largest := a.large.symbol.sizes()
		return float64(max(largest-1, 0))
	case a.large.IsInt():
		return logarithm(a.large.Num())
	}
	return fractionWeight * max(logarithm(a.large.Num()), logarithm(a.large.Denom()))
}

func logarithm(n *big.Int) float64 {
	if n.IsInt64() {
		return Element{small: n.Int64()}.Size()
	}
	return float64(n.BitLen())
}

// CheckSize returns ErrTooLarge if a number of that [Element.Size] should not be made.
func CheckSize(size float64) error {
	if size > maxSize {
		return ErrTooLarge
	}
	return nil
}
