package integer

import (
	"math/big"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/internal/abort"
	"github.com/starbar-kernel/starbar/mathcore/internal/ntt"
)

// Convolve multiplies two dense polynomials, neither empty. It cuts large
// coefficients into digits, and leaves a gap after each for the digits of the products.
func Convolve(m *abort.Meter, a, b []Int) []Int {
	product := make([]Int, len(a)+len(b)-1)
	bitsA, bitsB, summands := MostBits(a), MostBits(b), bits.Len(uint(min(len(a), len(b))))
	stride := Stride(bitsA, bitsB)
	m.Reserve(len(product)*stride, 16)
	if stride == 1 {
		ntt.Convolve(m, digitsOf(a, 1), digitsOf(b, 1), bitsA+bitsB+summands, func(i int, high int64, low uint64) {
			product[i] = FromWide(high, low)
		})
		return product
	}
	var words []big.Word
	var carryHigh int64
	var carryLow uint64
	var top big.Int
	size := 2*digitBits + summands + bits.Len(uint(stride))
	ntt.Convolve(m, digitsOf(a, stride), digitsOf(b, stride), size, func(i int, high int64, low uint64) {
		coefficient, place := i/stride, i%stride*digitBits
		if coefficient == len(product) {
			return
		}
		if place == 0 {
			words, carryHigh, carryLow = make([]big.Word, (stride*digitBits+128)/bits.UintSize+2), 0, 0
		}
		low, carry := bits.Add64(low, carryLow, 0)
		high += carryHigh + int64(carry)
		words[place/bits.UintSize] |= big.Word(uint32(low)) << (place % bits.UintSize)
		carryHigh, carryLow = high>>digitBits, uint64(high)<<(64-digitBits)|low>>digitBits
		if i%stride == stride-1 {
			sum := new(big.Int).SetBits(words)
			product[coefficient] = FromBig(sum.Add(sum, top.Lsh(FromWide(carryHigh, carryLow).Big(), uint(stride*digitBits))))
		}
	})
	return product
}

const (
	digitBits = 32
	// uncutBits is the size of the products that the transforms take whole, in sums of up to 2^30.
	uncutBits = 90
)

// Stride returns how many entries of a transform Convolve needs for each coefficient.
func Stride(bitsA, bitsB int) int {
	if bitsA+bitsB <= uncutBits && max(bitsA, bitsB) < 60 {
		return 1
	}
	return bitsA/digitBits + bitsB/digitBits + 1
}

// MostBits returns the length of the longest of the numbers.
func MostBits(numbers []Int) int {
	most := 0
	for _, n := range numbers {
		most = max(most, n.Bits())
	}
	return most
}

func digitsOf(numbers []Int, stride int) []int64 {
	digits := make([]int64, len(numbers)*stride)
	var room big.Int
	for i, n := range numbers {
		if stride == 1 {
			digits[i] = n.small
			continue
		}
		words, sign := n.View(&room).Bits(), int64(n.Sign())
		for place := 0; place < n.Bits(); place += digitBits {
			digits[i*stride+place/digitBits] = sign * int64(uint32(words[place/bits.UintSize]>>(place%bits.UintSize)))
		}
	}
	return digits
}
