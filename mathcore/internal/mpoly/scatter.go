package mpoly

import (
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/internal/integer"
)

// scatter is the inner loop of the array method: it adds xs[i]·ys[j] to cells[offsets[i] + places[j]].
// Both lists descend, so their first entries decide whether all the cells exist.
func scatter[T any](kernel func(cells []T, offsets, places []uint32, xs, ys []int64), cells []T, offsets, places []uint32, xs, ys []int64) {
	if len(offsets) > len(places) {
		offsets, xs, places, ys = places, ys, offsets, xs
	}
	kernel(cells[:offsets[0]+places[0]+1], offsets, places, xs[:len(offsets)], ys[:len(places)])
}

// scatterWordsGo and scatterWideGo are the plain twins of the assembly kernels.
func scatterWordsGo(cells []int64, offsets, places []uint32, xs, ys []int64) {
	for i, offset := range offsets {
		row, x := cells[offset:], xs[i]
		for j, y := range ys[:len(places)] {
			row[places[j]] += x * y
		}
	}
}

func scatterWideGo(cells []wide, offsets, places []uint32, xs, ys []int64) {
	for i, offset := range offsets {
		row, x := cells[offset:], xs[i]
		for j, y := range ys[:len(places)] {
			row[places[j]].addProduct(x, y)
		}
	}
}

// wide is a signed integer of two words.
type wide struct{ low, high uint64 }

func (w *wide) addProduct(x, y int64) {
	high, low := integer.MulWide(x, y)
	low, carry := bits.Add64(w.low, low, 0)
	w.high, _ = bits.Add64(w.high, uint64(high), carry)
	w.low = low
}
