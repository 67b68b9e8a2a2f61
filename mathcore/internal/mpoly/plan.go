package mpoly

import (
	"math"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
	"github.com/starbar-kernel/starbar/mathcore/internal/ntt"
	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
)

// method is a way to form a product.
type method int

const (
	byHeap      method = iota // merge the rows: for any terms
	byArray                   // add each product to the cell of its term
	byTransform               // convolve the whole box as one dense polynomial
)

// Costs are in nanoseconds, roughly, beside productCost.
const (
	heapLevelCost = 6    // for a product and a level of the heap
	rowCost       = 3    // to start a term of one factor on a run of the other
	runPairCost   = 80   // to sort a pair of runs into its block
	cellCost      = 3    // to allocate a cell, or to look at one
	markCost      = 1    // to mark a product's cell in a bitmap, which then spares looking at the others
	transformCost = 8    // for an entry and a layer, all transforms together
	threadWork    = 1e6  // the least that is worth several threads
	reportWork    = 1e8  // and a line of progress
	trivialWork   = 2000 // what is not worth comparing plans for
)

// mostCells bounds an array.
const mostCells = 1 << 22

// product is a multiplication with its plan. The result is found in blocks of terms
// that share their leading digits. Blocks keep an array in the cache and a heap
// shallow, and threads take them in any order without changing the result.
type product[C any] struct {
	box            packed.Box
	a, b           *factor[C]
	termsA, termsB []uint64
	precision      precision

	method    method
	blockSize uint64
	marked    bool // whether a bitmap tells the array's cells that were used
	cost      float64

	placesA, placesB []uint32 // for the array: the cell of each term within its block
}

// planProduct is where the method of a product is chosen. The first factor is the shorter.
func (r Ring[C]) planProduct(a, b Poly[C]) *product[C] {
	boundsA, boundsB := r.Axes.Bounds(a.Exponents), r.Axes.Bounds(b.Exponents)
	p := &product[C]{box: packed.NewBox(r.Axes, boundsA.Plus(boundsB, 1)), cost: math.Inf(1)}
	r.Step(b.Len())
	p.termsA, p.termsB = p.box.Pack(a.Exponents, boundsA), p.box.Pack(b.Exponents, boundsB)
	r.Step(b.Len())
	p.a, p.b = newFactor(r.Domain, a.Coeffs), newFactor(r.Domain, b.Coeffs)
	p.precision = precisionFor(p.a, p.b)

	consider := func(m method, blockSize uint64, marked bool, cost float64) {
		if cost < p.cost {
			p.method, p.blockSize, p.marked, p.cost = m, blockSize, marked, cost
		}
	}
	words, volume := p.box.Words(), p.box.Volume()
	products := float64(a.Len()) * float64(b.Len())
	arithmetic := products * productCost(p.precision, p.a, p.b)
	for _, size := range p.box.Blocks() {
		r.Step(b.Len())
		runsA, runsB := float64(countRuns(p.termsA, words, size)), float64(countRuns(p.termsB, words, size))
		blocks, rows := min(runsA*runsB, float64(volume/size)), float64(a.Len())*runsB
		common := arithmetic + runsA*runsB*runPairCost + rows*rowCost
		if runsA*runsB > mostCells || common > p.cost || p.cost < trivialWork {
			break
		}
		if blocks == 1 && common > threadWork {
			common *= 1.5 // it would keep to one thread
		}
		consider(byHeap, size, false, common+products*heapLevelCost*math.Log2(2+rows/blocks))
		if cells := float64(size); words == 1 && size <= mostCells {
			common += cells*cellCost + products*cacheMissCost(size)
			consider(byArray, size, false, common+blocks*cells*cellCost)
			consider(byArray, size, true, common+blocks*cells/64+products*markCost)
		}
	}
	if stride := integer.Stride(p.a.bits, p.b.bits); words == 1 && p.precision != anyCoefficients && float64(volume)*float64(stride) < 1<<28 {
		consider(byTransform, volume, false, costOfTransforms(int(p.termsA[0]+p.termsB[0]+2)*stride))
	}
	return p
}

func costOfTransforms(entries int) float64 {
	n := ntt.Length(entries)
	return trivialWork + float64(n)*float64(bits.Len(uint(n)))*transformCost
}

// cacheMissCost is the time that a product loses in an array of so many cells.
func cacheMissCost(cells uint64) float64 { return max(0, float64(bits.Len64(cells)-12)/4) }

// run is the terms of a factor that lie in one block.
type run struct {
	block      uint64
	first, end int
}

func runsOf(terms []uint64, words int, blockSize uint64) func(yield func(run) bool) {
	return func(yield func(run) bool) {
		for first, end := 0, 0; first*words < len(terms); first = end {
			block := terms[first*words] / blockSize
			for end*words < len(terms) && terms[end*words] >= block*blockSize {
				end++
			}
			if !yield(run{block, first, end}) {
				return
			}
		}
	}
}

func countRuns(terms []uint64, words int, blockSize uint64) (count int) {
	for range runsOf(terms, words, blockSize) {
		count++
	}
	return count
}
