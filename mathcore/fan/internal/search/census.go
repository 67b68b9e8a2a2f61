package search

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// ErrPaths says that some paths cannot be what a search left.
var ErrPaths = errors.New("the branches overlap, or are not those of this fan")

// Census counts bases by their shape, and the edges that descend from them.
type Census struct {
	Shapes map[Shape]int64
	Edges  int64
	// Left leads to the subtrees for which there was no time.
	Left []Path
}

// Task is a part of a fan to count.
type Task struct {
	// Part is the number of a share, out of Parts.
	Part, Parts int
	// Paths, unless nil, take the place of the share. They are some that a Census left.
	Paths []Path
	// Time, unless 0, is how long to search after planning. It is the budget of Avis and Jordan's mplrs (2018).
	Time time.Duration
}

// Count takes the census of a task. Its memory grows with the depth of the tree
// and with the number of parts, but not with the number of bases.
func Count(ctx context.Context, g Graph, tree Tree, t Task) (Census, error) {
	own, err := t.territory(ctx, g, tree)
	if err != nil {
		return Census{}, err
	}
	var late atomic.Bool
	if t.Time > 0 {
		defer time.AfterFunc(t.Time, func() { late.Store(true) }).Stop()
	}
	counters := make([]*counter, parallel.Workers())
	visitors := make([]visitor, len(counters))
	for i := range counters {
		counters[i] = &counter{tree: tree, territory: own, late: &late, Census: Census{Shapes: map[Shape]int64{}}}
		visitors[i] = counters[i]
	}
	if err := reverseSearch(ctx, g, tree, visitors); err != nil {
		return Census{}, err
	}
	total, limbs := Census{Shapes: map[Shape]int64{}}, 0
	for _, c := range counters {
		total.Edges, total.Left, limbs = total.Edges+c.Edges, append(total.Left, c.Left...), limbs+c.limbs
		for shape, count := range c.Shapes {
			total.Shapes[shape] += count
		}
	}
	if t.Paths != nil && limbs != len(t.Paths) {
		return Census{}, ErrPaths
	}
	slices.SortFunc(total.Left, slices.Compare)
	return total, nil
}

// territory is a trunk, and those of its nodes and limbs that a task counts.
type territory struct {
	trunk   *plan
	hasNode func(node int) bool
	hasLimb func(node, facet int) bool
}

func (t Task) territory(ctx context.Context, g Graph, tree Tree) (territory, error) {
	if t.Paths == nil {
		p, err := planShares(ctx, g, tree, t.Parts)
		return territory{p, func(node int) bool { return p.nodeOwner(node) == t.Part }, func(node, facet int) bool { return p.limbOwner(node, facet) == t.Part }}, err
	}
	trunk, limbs := &plan{children: map[[2]int32]int32{}}, map[[2]int]bool{}
	for _, path := range t.Paths {
		if len(path) == 0 {
			return territory{}, ErrPaths
		}
		node := int32(0)
		for _, facet := range path[:len(path)-1] {
			node = trunk.grow(node, int32(facet))
		}
		limbs[[2]int{int(node), path[len(path)-1]}] = true
	}
	return territory{trunk, func(int) bool { return false }, func(node, facet int) bool { return limbs[[2]int{node, facet}] }}, nil
}

// counter's tags are the nodes of the trunk, and offTrunk for the rest.
type counter struct {
	territory
	tree  Tree
	late  *atomic.Bool
	limbs int // that it has met
	Census
	_ [64]byte // keeps two workers' counts off one cache line
}

func (c *counter) wants(tag, i int) bool {
	if tag == offTrunk || c.trunk.child(tag, i) != offTrunk {
		return true
	}
	if !c.hasLimb(tag, i) {
		return false
	}
	c.limbs++
	return true
}

func (c *counter) child(tag, i int) int { return c.trunk.child(tag, i) }

// postpones finishes the trunk, so that what is left needs no plan. It counts some basis first, so that every task gets further.
func (c *counter) postpones(tag, i int) bool {
	return c.late.Load() && len(c.Shapes) > 0 && c.child(tag, i) == offTrunk
}

func (c *counter) postpone(path Path) { c.Left = append(c.Left, path) }

func (c *counter) enter(_ context.Context, tag int, b Basis, facets [][]int32) error {
	if tag != offTrunk && !c.hasNode(tag) {
		return nil
	}
	c.Shapes[ShapeOf(b, facets)]++
	for _, normal := range facets {
		if c.tree.descends(normal) {
			c.Edges++
		}
	}
	return nil
}
