package lift

import (
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// productTree solves simultaneous congruences. With M the product of the primes,
// the number with the residues r(p) is the sum of (r(p)·w(p) mod p)·M/p, where
// the weight w(p) is the inverse of M/p; the tree forms that sum by halves.
type productTree struct {
	fields      []*zp.Field
	product     big.Int
	left, right *productTree // nil for one or two primes, whose sum fits a word
}

func newProductTree(fields []*zp.Field) *productTree {
	t := &productTree{fields: fields}
	if len(fields) <= 2 {
		product := uint64(1)
		for _, f := range fields {
			product *= uint64(f.Prime())
		}
		t.product.SetUint64(product)
		return t
	}
	half := (len(fields) + 2) / 4 * 2
	t.left, t.right = newProductTree(fields[:half]), newProductTree(fields[half:])
	t.product.Mul(&t.left.product, &t.right.product)
	return t
}

// appendWeights takes the product of the primes outside t.
func (t *productTree) appendWeights(weights []uint32, outside *big.Int) []uint32 {
	if t.left == nil {
		for _, f := range t.fields {
			other := f.Reduce(t.product.Uint64() / uint64(f.Prime()))
			weights = append(weights, f.Inverse(f.Mul(residue(f, outside), other)))
		}
		return weights
	}
	outside = new(big.Int).Mod(outside, &t.product)
	weights = t.left.appendWeights(weights, new(big.Int).Mul(outside, &t.right.product))
	return t.right.appendWeights(weights, new(big.Int).Mul(outside, &t.left.product))
}

// sum sets scratch[0] to the sum of weighted[i]·product/p[i]. It needs two more numbers for each level below.
func (t *productTree) sum(weighted []uint32, scratch []big.Int) *big.Int {
	if t.left == nil {
		if len(weighted) == 1 {
			return scratch[0].SetUint64(uint64(weighted[0]))
		}
		return scratch[0].SetUint64(uint64(weighted[0])*uint64(t.fields[1].Prime()) + uint64(weighted[1])*uint64(t.fields[0].Prime()))
	}
	half := len(t.left.fields)
	scratch[0].Mul(t.left.sum(weighted[:half], scratch[2:]), &t.right.product)
	scratch[1].Mul(t.right.sum(weighted[half:], scratch[2:]), &t.left.product)
	return scratch[0].Add(&scratch[0], &scratch[1])
}
