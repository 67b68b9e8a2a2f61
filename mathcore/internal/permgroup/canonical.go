package permgroup

import (
	"bytes"
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Labeller finds canonical images of structures by individualisation and
// refinement (McKay and Piperno, Practical graph isomorphism II, 2014), among all
// permutations or within a group. Each goroutine needs its own. Its results
// last until its next search, which reuses their memory.
//
// A node of the search tree has singled out some points, and refined the
// colours by them. Its children single out each point of one colour, the target
// cell. A leaf determines a permutation. The tree depends on the structure only
// up to isomorphism, so its least leaf is canonical, and two leaves with the same
// image differ by an automorphism, which shows that whole subtrees are alike.
type Labeller struct {
	group     *Chain
	structure *Structure
	nodes     []*node // by depth
	path      []int   // the points singled out on the way to the current node

	traces        []uint64 // of the nodes above the least leaf so far
	least, leaf   leaf
	automorphisms [][]int

	certifier
	sums, sorted []uint64
	poll         task.Poll
}

type node struct {
	colors []uint64
	cell   []int
	// Within a group, the leaves below are a coset of the chain's subgroup at
	// level: those that take the earlier base points where this element does.
	element []int
	level   int
	orbits  partition
}

type leaf struct {
	found       bool
	path        []int
	images      []int
	certificate []byte
}

// NewLabeller returns a labeller for a group, or for all permutations if that is nil.
func NewLabeller(group *Chain) *Labeller { return &Labeller{group: group} }

// Search finds the canonical image of a structure.
func (l *Labeller) Search(ctx context.Context, s *Structure) error {
	l.structure, l.traces, l.path, l.automorphisms, l.least.found = s, l.traces[:0], l.path[:0], l.automorphisms[:0], false
	l.sums = resized(l.sums, s.points)
	root := l.node(0)
	for point := range s.points {
		root.colors[point], root.element[point] = 1, point
	}
	root.level = 0
	_, err := l.visit(ctx, 0)
	return err
}

// Certificate is the same for two structures exactly when the group takes one to the other.
func (l *Labeller) Certificate() []byte { return l.least.certificate }

// Labelling returns an element of the group that takes the structure to its canonical image.
func (l *Labeller) Labelling() []int { return l.least.images }

// Automorphisms returns generators of the structure's stabiliser in the group.
func (l *Labeller) Automorphisms() [][]int { return l.automorphisms }

// StabiliserOrder returns the order of the group that the Automorphisms generate.
func (l *Labeller) StabiliserOrder() *big.Int {
	order := big.NewInt(1)
	var orbits partition
	for depth, point := range l.least.path {
		orbits.reset(l.structure.points)
		orbits.merge(l.automorphisms, l.least.path[:depth])
		order.Mul(order, big.NewInt(int64(orbits.size(point))))
	}
	return order
}

func resized[T any](items []T, n int) []T { return slices.Grow(items[:0], n)[:n] }

func (l *Labeller) node(depth int) *node {
	if depth == len(l.nodes) {
		l.nodes = append(l.nodes, new(node))
	}
	v := l.nodes[depth]
	v.colors, v.element = resized(v.colors, l.structure.points), resized(v.element, l.structure.points)
	return v
}

// visit searches below a node, and returns the depth at which the search goes on.
func (l *Labeller) visit(ctx context.Context, depth int) (resume int, err error) {
	v := l.nodes[depth]
	if err := l.refine(ctx, v); err != nil {
		return 0, err
	}
	if !l.mayBeLeast(depth, l.findTarget(v)) {
		return depth, nil
	}
	if len(v.cell) == 0 {
		return l.visitLeaf(v), nil
	}
	v.orbits.reset(l.structure.points)
	for _, point := range v.cell {
		// The cell is in increasing order, so each orbit is tried at its least point.
		if v.orbits.merge(l.automorphisms, l.path[:depth]); v.orbits.least(point) != point {
			continue
		}
		l.individualise(depth, point)
		if resume, err := l.visit(ctx, depth+1); err != nil || resume < depth {
			return resume, err
		}
	}
	return depth, nil
}

// refine recolours until no colour splits, and leaves the colours in sorted.
func (l *Labeller) refine(ctx context.Context, v *node) error {
	for before := l.countColors(v); before < len(v.colors); {
		l.structure.recolor(v.colors, l.sums)
		after := l.countColors(v)
		if err := l.poll.Step(ctx, len(l.structure.incidences)+8*len(v.colors)); err != nil || after <= before {
			return err
		}
		before = after
	}
	return nil
}

func (l *Labeller) countColors(v *node) (count int) {
	l.sorted = append(l.sorted[:0], v.colors...)
	slices.Sort(l.sorted)
	for i, color := range l.sorted {
		if i == 0 || color != l.sorted[i-1] {
			count++
		}
	}
	return count
}

// findTarget sets the node's target cell, which is empty at a leaf. It returns the
// node's trace: a hash that isomorphisms keep, whose last bit tells the leaves.
func (l *Labeller) findTarget(v *node) (trace uint64) {
	for _, color := range l.sorted {
		trace += color
	}
	if v.cell = v.cell[:0]; l.group == nil {
		l.findLargestCell(v)
	} else {
		trace += l.descendChain(v)
	}
	return trace<<1 | uint64(min(len(v.cell), 1))
}

func (l *Labeller) findLargestCell(v *node) {
	var target uint64
	largest, start := 1, 0
	for i, color := range l.sorted {
		if color != l.sorted[start] {
			start = i
		}
		if i-start >= largest {
			largest, target = i-start+1, color
		}
	}
	for point, color := range v.colors {
		if largest > 1 && color == target {
			v.cell = append(v.cell, point)
		}
	}
}

// descendChain takes each base point to the point of least colour that the
// group allows, until several tie. It returns a hash of the colours allowed.
func (l *Labeller) descendChain(v *node) (hash uint64) {
	for ; v.level < len(v.element); v.level++ {
		orbit := l.group.levels[v.level].orbit
		if len(orbit) == 1 {
			continue
		}
		least := ^uint64(0)
		for _, position := range orbit {
			point := v.element[position]
			if hash += v.colors[point]; v.colors[point] < least {
				least, v.cell = v.colors[point], v.cell[:0]
			}
			if v.colors[point] == least {
				v.cell = append(v.cell, point)
			}
		}
		if hash = Mix(hash); len(v.cell) > 1 {
			slices.Sort(v.cell)
			break
		}
		l.leaf.images = resized(l.leaf.images, len(v.element)) // free until the next leaf
		l.narrowCoset(l.leaf.images, v, v.cell[0])
		v.element, l.leaf.images, v.cell = l.leaf.images, v.element, v.cell[:0]
	}
	return hash
}

// narrowCoset writes an element of the node's coset that takes its base point to the given point.
func (l *Labeller) narrowCoset(into []int, v *node, point int) {
	copy(into, v.element)
	for position, image := range l.group.levels[v.level].transversal[slices.Index(v.element, point)] {
		into[position] = v.element[image]
	}
}

func (l *Labeller) individualise(depth, point int) {
	v, child := l.nodes[depth], l.node(depth+1)
	l.path = append(l.path[:depth], point)
	copy(child.colors, v.colors)
	child.colors[point] = Mix(^v.colors[point] + uint64(depth))
	if child.level = v.level + 1; l.group != nil {
		l.narrowCoset(child.element, v, point)
	}
}

// mayBeLeast compares a node, whose ancestors tie with those of the least leaf, by its trace.
func (l *Labeller) mayBeLeast(depth int, trace uint64) bool {
	if depth == len(l.traces) || trace < l.traces[depth] {
		l.traces, l.least.found = append(l.traces[:depth], trace), false
	}
	return trace == l.traces[depth]
}

func (l *Labeller) visitLeaf(v *node) (resume int) {
	if l.group == nil {
		l.orderPoints(v)
	}
	l.leaf.found, l.leaf.path = true, append(l.leaf.path[:0], l.path...)
	l.leaf.images = resized(l.leaf.images, len(v.element))
	for position, point := range v.element {
		l.leaf.images[point] = position
	}
	l.leaf.certificate = l.appendImage(l.leaf.certificate[:0], l.structure, l.leaf.images)
	switch order := bytes.Compare(l.leaf.certificate, l.least.certificate); {
	case order < 0 || !l.least.found:
		l.least, l.leaf = l.leaf, l.least
	case order == 0:
		// Below the last common ancestor, this branch is the image of one that is finished.
		l.automorphisms = append(l.automorphisms, Compose(v.element, l.least.images))
		for l.path[resume] == l.least.path[resume] {
			resume++
		}
		return resume
	}
	return len(l.path)
}

// orderPoints lists the path, and then the other points by their colours, which all differ.
func (l *Labeller) orderPoints(v *node) {
	v.element = append(v.element[:0], l.path...)
	for point := range v.colors {
		if !slices.Contains(l.path, point) {
			v.element = append(v.element, point)
		}
	}
	slices.SortFunc(v.element[len(l.path):], func(p, q int) int { return cmp.Compare(v.colors[p], v.colors[q]) })
}
