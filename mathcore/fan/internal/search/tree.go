package search

import (
	"context"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Tree is a reverse search tree (Avis and Fukuda, 1996; Huber and Thomas, 2000).
// A target order directs every edge of the graph towards its own basis, the
// root. A facet that leads towards the root is mismarked, and the parent of a
// basis lies across the first mismarked facet. Written as the target marks it,
// that facet's binomial is the lexicographically largest.
type Tree struct {
	// Mismarked reports whether the target order puts x^(normal⁻) above x^(normal⁺).
	// Nil stands for lex in the order of the coordinates, after the degree if Graded.
	Mismarked func(normal []int32) bool
	// Graded keeps the search to the cones that contain (1, …, 1). The target
	// order and the graph's own basis must then be graded.
	Graded bool
}

// Crosses reports whether the facet is an edge of the part that is searched.
func (t Tree) Crosses(normal []int32) bool { return !t.Graded || degree(normal) == 0 }

// descends reports whether the facet is an edge that leads towards the root.
func (t Tree) descends(normal []int32) bool {
	if t.Mismarked != nil {
		return t.Crosses(normal) && t.Mismarked(normal)
	}
	return normal[level(normal)] < 0 && t.Crosses(normal)
}

// ascends reports whether the facet is an edge that leads away from the root.
func (t Tree) ascends(normal []int32) bool { return t.Crosses(normal) && !t.descends(normal) }

// parent returns the index of the facet that leads to the parent, or −1 at the root.
func (t Tree) parent(facets [][]int32) int { return slices.IndexFunc(facets, t.descends) }

// mayLeadToChild rules out facets of the tree of lex without flipping them. A child
// across a facet of level k has no mismarked facet of a lower level, so its cone
// contains e₁ + εe₂ + … up to the coordinate before k. That point lies on the
// facet, hence in this cone too, and this cone has no such facet either.
func (t Tree) mayLeadToChild(facets [][]int32, parent, i int) bool {
	return t.ascends(facets[i]) && (parent < 0 || level(facets[i]) <= level(facets[parent]))
}

// root returns the root as a new basis of the walker.
func (t Tree) root(ctx context.Context, walker Walker) (Basis, error) {
	b, next := walker.NewBasis(), walker.NewBasis()
	reported := time.Now()
	for flips := 0; ; flips++ {
		if time.Since(reported) > reportEvery {
			reported = time.Now()
			task.Report(ctx, "walking to the root of the search: %d flips", flips)
		}
		facets, err := b.Facets(ctx)
		if err != nil {
			return nil, err
		}
		parent := t.parent(facets)
		if parent < 0 {
			return b, nil
		}
		if err := b.Flip(ctx, parent, next); err != nil {
			return nil, err
		}
		b, next = next, b
	}
}

// level returns the index of a normal's first non-zero entry.
func level(normal []int32) int {
	k := 0
	for normal[k] == 0 {
		k++
	}
	return k
}

func degree(normal []int32) (sum int64) {
	for _, entry := range normal {
		sum += int64(entry)
	}
	return sum
}

// precedesOpposite reports whether u comes before −v in lexicographic order.
func precedesOpposite(u, v []int32) bool {
	for k := range u {
		if u[k] != -v[k] {
			return u[k] < -v[k]
		}
	}
	return false
}

func opposite(u, v []int32) bool {
	for k := range u {
		if u[k] != -v[k] {
			return false
		}
	}
	return true
}
