package search

import (
	"context"
	"errors"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// A reverse search tree is lopsided: cut at any depth, a few subtrees hold most
// of it. So the shares first agree on a trunk, the paths to the root from bases
// that a fixed pseudo-random walk meets. A limb that hangs off the trunk holds
// none of those samples, so it is unlikely to be large. The nodes of the trunk
// and the limbs are then dealt out. Luck affects only how even the shares are:
// whatever the trunk, each basis is in it or in exactly one limb.
//
// Users store finished shares, so which share a basis falls to must never change.
const (
	samplesPerShare = 32
	fewestSamples   = 512
	mostSamples     = 1 << 15
	stepsPerSample  = 6
	// So many samples in a row in the trunk suggest a small fan. If it has no more
	// than smallFan bases, all of them go into the trunk, and the shares are equal.
	saturated = 16
	smallFan  = 2048

	offTrunk = -1
)

// plan is the trunk, with node 0 at the root.
type plan struct {
	parts    int
	children map[[2]int32]int32 // by node and facet
}

func (p *plan) child(node, facet int) int {
	if node != offTrunk {
		if child, found := p.children[[2]int32{int32(node), int32(facet)}]; found {
			return int(child)
		}
	}
	return offTrunk
}

func (p *plan) nodeOwner(node int) int { return node % p.parts }

func (p *plan) limbOwner(node, facet int) int {
	return int(permgroup.Mix(uint64(node)<<32|uint64(facet)) % uint64(p.parts))
}

// coneHash hashes a cone, whatever represents its basis.
func coneHash(facets [][]int32) (hash uint64) {
	for _, normal := range facets {
		for _, entry := range normal {
			hash = hash*0x9e3779b97f4a7c15 + uint64(entry)
		}
		hash = permgroup.Mix(hash)
	}
	return hash
}

type planner struct {
	plan
	tree           Tree
	nodes          map[uint64]int32 // by coneHash
	climber, spare Basis
}

func planShares(ctx context.Context, g Graph, tree Tree, parts int) (*plan, error) {
	p := &planner{plan: plan{parts: parts, children: map[[2]int32]int32{}}, tree: tree}
	if parts == 1 {
		return &p.plan, nil
	}
	walker := g.NewWalker()
	root, err := tree.root(ctx, walker)
	if err != nil {
		return nil, err
	}
	walk := randomWalk{tree: tree, at: root, spare: walker.NewBasis()}
	p.nodes, p.climber, p.spare = map[uint64]int32{}, walker.NewBasis(), walker.NewBasis()
	samples := max(fewestSamples, min(parts, mostSamples/samplesPerShare)*samplesPerShare)
	for i, repeats, swept := 0, 0, false; i < samples; i++ {
		if i%64 == 0 {
			task.Report(ctx, "dividing the fan into %d shares: %d%%", parts, 100*i/samples)
		}
		size := len(p.children)
		if err := p.graft(ctx, walk.at); err != nil {
			return nil, err
		}
		if repeats++; len(p.children) > size {
			repeats = 0
		}
		if repeats == saturated && !swept {
			swept = true
			if whole, err := p.sweep(ctx, walker); whole || err != nil {
				return &p.plan, err
			}
		}
		for range stepsPerSample {
			if err := walk.step(ctx); err != nil {
				return nil, err
			}
		}
	}
	return &p.plan, nil
}

// graft adds to the trunk the path from a basis towards the root.
func (p *planner) graft(ctx context.Context, sample Basis) error {
	type step struct {
		hash  uint64
		facet int32 // of the parent
	}
	var steps []step
	p.climber.Set(sample)
	facets, err := p.climber.Facets(ctx)
	if err != nil {
		return err
	}
	node, found := p.nodes[coneHash(facets)]
	for parent := p.tree.parent(facets); !found && parent >= 0; parent = p.tree.parent(facets) {
		if err := p.climber.Flip(ctx, parent, p.spare); err != nil {
			return err
		}
		above, err := p.spare.Facets(ctx)
		if err != nil {
			return err
		}
		back := slices.IndexFunc(above, func(normal []int32) bool { return opposite(normal, facets[parent]) })
		steps = append(steps, step{coneHash(facets), int32(back)})
		p.climber, p.spare, facets = p.spare, p.climber, above
		node, found = p.nodes[coneHash(facets)]
	}
	for _, s := range slices.Backward(steps) {
		node = p.grow(node, s.facet)
		p.nodes[s.hash] = node
	}
	return nil
}

// grow returns the child of a node across a facet, which it adds to the trunk if need be.
func (p *plan) grow(node, facet int32) int32 {
	child, found := p.children[[2]int32{node, facet}]
	if !found {
		child = int32(len(p.children) + 1)
		p.children[[2]int32{node, facet}] = child
	}
	return child
}

// sweep adds the first smallFan bases of the tree to the trunk, and reports whether those were all.
func (p *planner) sweep(ctx context.Context, walker Walker) (whole bool, err error) {
	root, err := p.tree.root(ctx, walker)
	if err != nil {
		return false, err
	}
	facets, err := root.Facets(ctx)
	if err != nil {
		return false, err
	}
	w := newWorker(&team{tree: p.tree, progress: newProgress()}, walker, &sweeper{plan: &p.plan})
	if err = w.explore(ctx, branch{basis: root, end: len(facets)}); errors.Is(err, errNotSmall) {
		return false, nil
	}
	return err == nil, err
}

var errNotSmall = errors.New("the fan is not small")

// sweeper is a visitor whose tags are nodes of the trunk.
type sweeper struct {
	plan    *plan
	entered int
}

func (*sweeper) wants(_, _ int) bool     { return true }
func (s *sweeper) child(node, i int) int { return int(s.plan.grow(int32(node), int32(i))) }

func (s *sweeper) enter(context.Context, int, Basis, [][]int32) error {
	if s.entered++; s.entered == smallFan {
		return errNotSmall
	}
	return nil
}
