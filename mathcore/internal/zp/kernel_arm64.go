//go:build !purego

package zp

// Accumulate adds the multiples to sum, lane by lane. Each Source must be an index of sources.
func (f *Field) Accumulate(sum *Block, sources []Block, multiples []Multiple) {
	accumulateNEON(f, sum, sources, multiples)
}

var scatter = scatterGo

func kernelLength(n int) int { return n &^ (vectorLanes - 1) }

//go:noescape
func accumulateNEON(f *Field, sum *Block, sources []Block, multiples []Multiple)

//go:noescape
func addMulKernel(sum, v []uint32, c, shoup, p uint32)

//go:noescape
func mulEachKernel(v, factors, shoups []uint32, p uint32) (sum uint64)

//go:noescape
func dotKernel(u, v []uint32) (high, low uint64)
