package search

import (
	"context"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// Census counts bases by their shape, and the edges that descend from them.
type Census struct {
	Shapes map[Shape]int64
	Edges  int64
}

// Count takes the census of share number part out of parts. Its memory grows
// with the depth of the tree and with parts, but not with the number of bases.
func Count(ctx context.Context, g Graph, tree Tree, part, parts int) (Census, error) {
	plan, err := planShares(ctx, g, tree, parts)
	if err != nil {
		return Census{}, err
	}
	counters := make([]*counter, parallel.Workers())
	visitors := make([]visitor, len(counters))
	for i := range counters {
		counters[i] = &counter{tree: tree, plan: plan, part: part, Census: Census{Shapes: map[Shape]int64{}}}
		visitors[i] = counters[i]
	}
	if err := reverseSearch(ctx, g, tree, visitors); err != nil {
		return Census{}, err
	}
	total := Census{Shapes: map[Shape]int64{}}
	for _, c := range counters {
		total.Edges += c.Edges
		for shape, count := range c.Shapes {
			total.Shapes[shape] += count
		}
	}
	return total, nil
}

// counter's tags are the nodes of the plan's trunk, and offTrunk for the rest.
type counter struct {
	tree Tree
	plan *plan
	part int
	Census
	_ [64]byte // keeps two workers' counts off one cache line
}

func (c *counter) wants(tag, i int) bool {
	return tag == offTrunk || c.plan.child(tag, i) != offTrunk || c.plan.limbOwner(tag, i) == c.part
}

func (c *counter) child(tag, i int) int { return c.plan.child(tag, i) }

func (c *counter) enter(_ context.Context, tag int, b Basis, facets [][]int32) error {
	if tag != offTrunk && c.plan.nodeOwner(tag) != c.part {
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
