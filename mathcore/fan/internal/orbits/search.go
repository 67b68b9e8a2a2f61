// Package orbits searches a flip graph up to a group of symmetries of the ideal.
//
// It is breadth-first search on the orbits of the bases. Each orbit keeps the
// first basis that was met in it, and is recognised by a certificate: the
// canonical image of that basis's initial ideal. So no polynomial is ever
// permuted, and a neighbour's marked terms are all that is computed of it unless
// its orbit is new. The neighbours of a level lie in it, in the level before and
// in the level after; only those three are kept.
package orbits

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// step says how an orbit was first reached: from which orbit of the level before, across which of its facets.
type step struct{ parent, facet int32 }

func (s step) compare(t step) int {
	return cmp.Or(cmp.Compare(s.parent, t.parent), cmp.Compare(s.facet, t.facet))
}

type orbit struct {
	step
	certificate string
	basis       search.Packed // nil until it is needed, if the orbit came from a checkpoint
	// backward has the normals, one after another and under the canonical
	// labelling, of facets that are known to lead to the level before.
	backward []int32
	expanded bool

	// These are for an atlas only.
	record     *search.Record
	neighbours []*orbit
	number     int32
}

// Search is a search in progress.
type Search struct {
	tree      search.Tree
	group     *permgroup.Chain
	order     *big.Int
	expanders []*expander
	root      search.Packed
	keeps     bool // it is to give an atlas

	steps             [][]step // of each level so far, in increasing order
	previous, current []*orbit
	known             map[string]*orbit // those two levels, by certificate
	finished          Census            // of the levels before the current one

	mutex   sync.Mutex // guards what follows
	next    map[string]*orbit
	partial Census // of the expanded orbits of the current level
}

// New starts a search from the graph's own basis. Of the tree, only Graded matters.
func New(ctx context.Context, g search.Graph, tree search.Tree, group *permgroup.Chain) (*Search, error) {
	s := &Search{tree: tree, group: group, order: group.Order(), next: map[string]*orbit{}}
	for range parallel.Workers() {
		s.expanders = append(s.expanders, newExpander(s, g.NewWalker()))
	}
	first := s.expanders[0]
	if err := first.label(ctx, first.basis.AppendLeads(nil)); err != nil {
		return nil, err
	}
	s.root = slices.Clone(first.Pack(first.basis))
	s.reach(first.labeller.Certificate(), step{})
	return s, s.nextLevel(ctx)
}

// Waiting returns the number of orbits in the current level. At 0 the search is over.
func (s *Search) Waiting() int { return len(s.current) }

// Census counts the levels that are finished.
func (s *Search) Census() Census { return s.finished }

// FinishLevel expands what is left of the current level, and goes on to the
// next. From time to time it calls pause, which may take a Checkpoint.
func (s *Search) FinishLevel(ctx context.Context, pause func() error) error {
	if err := s.expandRange(ctx, 0, len(s.current), pause); err != nil {
		return err
	}
	return s.nextLevel(ctx)
}

func (s *Search) expandRange(ctx context.Context, from, to int, pause func() error) error {
	var places []int32
	for place := from; place < to; place++ {
		if !s.current[place].expanded {
			places = append(places, int32(place))
		}
	}
	if err := s.recoverBases(ctx, places); err != nil {
		return err
	}
	const batchTime = 50 * time.Millisecond
	for size := len(s.expanders); len(places) > 0; {
		batch, start := places[:min(size, len(places))], time.Now()
		err := parallel.For(ctx, len(batch), func(ctx context.Context, worker, i int) error {
			return s.expanders[worker].expand(ctx, batch[i])
		})
		if err != nil {
			return err
		}
		if places = places[len(batch):]; time.Since(start) < batchTime {
			size *= 2
		}
		task.Report(ctx, "%d orbits with %d bases; %d orbits wait",
			s.finished.Orbits+s.partial.Orbits, s.finished.Bases()+s.partial.Bases(), len(places)+len(s.next))
		if err := pause(); err != nil {
			return err
		}
	}
	return nil
}

// nextLevel orders the new orbits by their steps, which do not depend on how the work was divided.
func (s *Search) nextLevel(ctx context.Context) error {
	level := s.found()
	if err := task.Sort(ctx, level, func(a, b *orbit) int { return a.compare(b.step) }); err != nil {
		return err
	}
	if err := s.finished.add(s.partial); err != nil {
		return err
	}
	steps := make([]step, len(level))
	for place, o := range level {
		steps[place], o.number = o.step, int32(s.finished.Orbits)+int32(place)
	}
	s.steps, s.next, s.partial = append(s.steps, steps), map[string]*orbit{}, Census{}
	return s.setLevels(ctx, s.current, level)
}

func (s *Search) found() []*orbit {
	level := make([]*orbit, 0, len(s.next))
	for _, o := range s.next {
		level = append(level, o)
	}
	return level
}

func (s *Search) setLevels(ctx context.Context, previous, current []*orbit) error {
	s.previous, s.current, s.known = previous, current, make(map[string]*orbit, len(previous)+len(current))
	var poll task.Poll
	for _, o := range slices.Concat(previous, current) {
		s.known[o.certificate] = o
		if err := poll.Step(ctx, 8); err != nil {
			return err
		}
	}
	return nil
}

// Atlas runs a new search to its end, and returns a record of each orbit, level by
// level. Two orbits have an edge when a flip joins a basis of each.
func (s *Search) Atlas(ctx context.Context) (*search.Atlas, error) {
	s.keeps = true
	atlas := new(search.Atlas)
	for s.Waiting() > 0 {
		parents, level := s.previous, s.current
		if err := s.FinishLevel(ctx, func() error { return nil }); err != nil {
			return nil, err
		}
		for _, o := range level {
			if o.record.Parent = -1; len(parents) > 0 {
				o.record.Parent = parents[o.parent].number
			}
			atlas.Bases, atlas.Edges = append(atlas.Bases, o.record), append(atlas.Edges, o.takeEdges()...)
		}
	}
	return atlas, nil
}

// takeEdges returns the edges to later orbits, in order, and lets go of the neighbours.
func (o *orbit) takeEdges() (edges [][2]int32) {
	for _, neighbour := range o.neighbours {
		if neighbour.number > o.number {
			edges = append(edges, [2]int32{o.number, neighbour.number})
		}
	}
	o.neighbours = nil
	slices.SortFunc(edges, func(a, b [2]int32) int { return cmp.Compare(a[1], b[1]) })
	return slices.Compact(edges)
}
