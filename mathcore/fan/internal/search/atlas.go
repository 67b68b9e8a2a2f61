package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Atlas is a whole flip graph. Its bases are numbered level by level down the
// reverse search tree, and a basis's children by a hash of their cones, so the
// numbers depend neither on the search nor on the number of workers.
type Atlas struct {
	Bases []*Record
	Edges [][2]int32 // sorted, the smaller number first
}

// Record is what an atlas keeps of a basis.
type Record struct {
	Elements Packed
	cone     uint64 // orders the children of one parent
	// downhill has the neighbours across the facets that descend, the parent first.
	downhill []int32
	Shape    Shape
	// OrbitSize is the number of bases that this one stands for.
	OrbitSize int64
	Parent    int32 // −1 at the root
	// DegreeCompatible says that the cone contains (1, …, 1).
	DegreeCompatible bool
}

// NewRecord returns the record of a basis that has been packed already, but for its place in the graph.
func NewRecord(packed Packed, b Basis, facets [][]int32) *Record {
	r := &Record{Elements: packed}
	r.describe(b, facets)
	return r
}

func (r *Record) describe(b Basis, facets [][]int32) {
	r.Shape, r.cone, r.OrbitSize = ShapeOf(b, facets), coneHash(facets), 1
	r.DegreeCompatible = !slices.ContainsFunc(facets, func(normal []int32) bool { return degree(normal) < 0 })
}

// arena allocates short slices of large blocks, which are never moved.
type arena[T any] struct {
	free  []T
	block int
}

func (a *arena[T]) take(n int) []T {
	const smallest, largest = 1 << 6, 1 << 14
	if len(a.free) < n {
		a.block = min(max(2*a.block, smallest), largest)
		a.free = make([]T, max(n, a.block))
	}
	taken := a.free[:n:n]
	a.free = a.free[n:]
	return taken
}

func (a *arena[T]) clone(items []T) []T { return append(a.take(len(items))[:0], items...) }

// checkRoom asks, every so often, whether count records can still be made into an atlas.
func checkRoom(ctx context.Context, count int64) error {
	const (
		checkEvery    = 1 << 12
		bytesPerBasis = 160 // for looking it up, renumbering it and listing its edges
	)
	if count >= math.MaxInt32 {
		return fmt.Errorf("%w: the fan has 2^31 bases or more", task.ErrMemory)
	}
	if count%checkEvery != 0 {
		return nil
	}
	return task.Reserve(ctx, count*bytesPerBasis)
}

// newAtlas renumbers records whose downhill neighbours are places in their list.
func newAtlas(ctx context.Context, records []*Record) (*Atlas, error) {
	order, err := levelOrder(ctx, records)
	if err != nil {
		return nil, err
	}
	var poll task.Poll
	final := make([]int32, len(order))
	atlas := &Atlas{Bases: make([]*Record, len(order))}
	for number, place := range order {
		final[place], atlas.Bases[number] = int32(number), records[place]
		if err := poll.Step(ctx, 1); err != nil {
			return nil, err
		}
	}
	for _, r := range records {
		for k, place := range r.downhill {
			r.downhill[k] = final[place]
		}
		if r.Parent = -1; len(r.downhill) > 0 {
			r.Parent = r.downhill[0]
		}
		if err := poll.Step(ctx, 1); err != nil {
			return nil, err
		}
	}
	return atlas, atlas.listEdges(ctx)
}

// levelOrder lists the places of the records in their final order.
func levelOrder(ctx context.Context, records []*Record) ([]int32, error) {
	var poll task.Poll
	type link struct {
		firstChild, sibling int32 // one more than a place, or 0 at the end of a list
		cone                uint64
	}
	links, order := make([]link, len(records)), make([]int32, 1, len(records))
	for place, r := range records {
		if len(r.downhill) == 0 {
			order[0] = int32(place)
			continue
		}
		parent := &links[r.downhill[0]]
		links[place].cone, links[place].sibling, parent.firstChild = r.cone, parent.firstChild, int32(place+1)
		if err := poll.Step(ctx, 1); err != nil {
			return nil, err
		}
	}
	for next := 0; next < len(order); next++ {
		start := len(order)
		for child := links[order[next]].firstChild; child != 0; child = links[child-1].sibling {
			order = append(order, child-1)
		}
		slices.SortFunc(order[start:], func(a, b int32) int { return cmp.Compare(links[a].cone, links[b].cone) })
		if err := poll.Step(ctx, 1); err != nil {
			return nil, err
		}
	}
	return order, nil
}

// listEdges moves the records' downhill neighbours into Edges, by a counting sort on the smaller end.
func (a *Atlas) listEdges(ctx context.Context) error {
	var poll task.Poll
	next := make([]int, len(a.Bases)+1)
	for i, r := range a.Bases {
		for _, j := range r.downhill {
			next[min(int32(i), j)+1]++
		}
		if err := poll.Step(ctx, 1); err != nil {
			return err
		}
	}
	for i := range a.Bases {
		next[i+1] += next[i]
	}
	a.Edges = make([][2]int32, next[len(a.Bases)])
	for i, r := range a.Bases {
		for _, j := range r.downhill {
			edge := [2]int32{min(int32(i), j), max(int32(i), j)}
			at := next[edge[0]]
			for ; at > 0 && a.Edges[at-1][0] == edge[0] && a.Edges[at-1][1] > edge[1]; at-- {
				a.Edges[at] = a.Edges[at-1]
			}
			a.Edges[at] = edge
			next[edge[0]]++
		}
		r.downhill = nil
		if err := poll.Step(ctx, 1); err != nil {
			return err
		}
	}
	return nil
}
