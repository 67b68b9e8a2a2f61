package f4

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// arena allocates rows from a few slabs, which the next matrix reuses.
type arena struct {
	slabs   [][]uint32
	current int
	total   int
}

const smallestSlab, largestSlab = 256, 1 << 18

func (a *arena) reset() {
	for i := range a.slabs {
		a.slabs[i] = a.slabs[i][:0]
	}
	a.current, a.total = 0, 0
}

func (a *arena) used() [][]uint32 { return a.slabs[:min(a.current+1, len(a.slabs))] }

func (a *arena) take(ctx context.Context, n int) ([]uint32, error) {
	a.total += n
	for ; ; a.current++ {
		if a.current == len(a.slabs) {
			size := max(n, smallestSlab, min(a.total, largestSlab))
			if err := task.Reserve(ctx, 4*int64(size)); err != nil {
				return nil, err
			}
			a.slabs = append(a.slabs, make([]uint32, 0, size))
		}
		if slab := a.slabs[a.current]; len(slab)+n <= cap(slab) {
			a.slabs[a.current] = slab[:len(slab)+n]
			return slab[len(slab) : len(slab)+n], nil
		}
	}
}
