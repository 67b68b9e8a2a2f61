package display

import (
	"math/big"

	"github.com/starbar-kernel/starbar/display/internal/barcodes"
	"github.com/starbar-kernel/starbar/mathcore/barcode"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/poly"
)

// JanetTree is the picture of a Bar Code with its Janet tree.
func JanetTree(r *poly.Ring, b *barcode.BarCode) View { return page(barcodes.JanetTree(r, b)) }

// StableCount is the number of stable or strongly stable ideals of a colength, with the first of them.
type StableCount struct {
	Ring       *poly.Ring
	Colength   int
	Strongly   bool
	Count      *big.Int
	Generators [][]monomial.Term
	Escaliers  []*barcode.BarCode // of the terms outside each ideal
}

// ExplainStableCount draws each ideal's Bar Code with its integer or plane partition.
func ExplainStableCount(s StableCount) View {
	return page(barcodes.ExplainCount(barcodes.StableCount(s)))
}
