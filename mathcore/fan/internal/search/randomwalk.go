package search

import (
	"context"
	"math/bits"

	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
)

// randomWalk is a fixed pseudo-random walk on the flip graph. A large fan of low
// dimension is hundreds of flips across, and single random steps would never leave
// one corner of it. So the walk keeps a heading for a while: for 2^k steps with
// probability about 2^-k, which spends equally long on each scale.
type randomWalk struct {
	tree      Tree
	at, spare Basis
	draws     uint64
	heading   []int64
	stepsLeft int
	ahead     []int // scratch
}

const longestFlight = 64

func (w *randomWalk) draw(below int) int {
	w.draws++
	return int(permgroup.Mix(w.draws) % uint64(below))
}

// step crosses a facet that lies ahead. If a few headings have none, it stays in place.
func (w *randomWalk) step(ctx context.Context) error {
	facets, err := w.at.Facets(ctx)
	if err != nil || len(facets) == 0 {
		return err
	}
	for range 8 {
		if w.stepsLeft == 0 {
			w.turn(len(facets[0]))
		}
		if w.findAhead(facets); len(w.ahead) > 0 {
			w.stepsLeft--
			w.at, w.spare = w.spare, w.at
			return w.spare.Flip(ctx, w.ahead[w.draw(len(w.ahead))], w.at)
		}
		w.stepsLeft = 0
	}
	return nil
}

func (w *randomWalk) turn(dimension int) {
	const largest = 1000
	w.heading = w.heading[:0]
	for range dimension {
		w.heading = append(w.heading, int64(w.draw(2*largest+1)-largest))
	}
	w.stepsLeft = 1 << bits.TrailingZeros(uint(w.draw(longestFlight)|longestFlight))
}

func (w *randomWalk) findAhead(facets [][]int32) {
	w.ahead = w.ahead[:0]
	for i, normal := range facets {
		var slope int64
		for k, entry := range normal {
			slope += int64(entry) * w.heading[k]
		}
		if slope < 0 && w.tree.Crosses(normal) {
			w.ahead = append(w.ahead, i)
		}
	}
}
