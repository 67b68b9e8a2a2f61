package search

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// visitor is one worker's use of a reverse search. A tag is the visitor's own
// name for a basis, which the search passes back.
type visitor interface {
	// wants reports whether to look for a child across facet i.
	wants(tag, i int) bool
	// child returns the tag of the child across facet i.
	child(tag, i int) int
	// enter is called once for each basis of the tree, the root included.
	enter(ctx context.Context, tag int, b Basis, facets [][]int32) error
}

// postponer is a visitor that can leave work for a later search.
type postponer interface {
	// postpones is asked about each facet that it wants.
	postpones(tag, i int) bool
	postpone(Path)
}

// Path lists the facets to cross, from the root on. All but the last lead to a child.
type Path = []int

// branch is a basis with the range of its facets that are still to be tried.
type branch struct {
	basis     Basis
	tag       int
	next, end int
	entrance  int  // the facet of its parent
	above     Path // only of a branch that is given to a worker: the way to it
}

// team shares the tree among workers, by work stealing: one that is idle says so,
// and the next busy one to notice passes it the branch nearest to the root.
type team struct {
	tree     Tree
	progress *progress
	branches chan branch  // has room for one from every worker
	idle     atomic.Int32 // waiting workers for whom no branch is on its way
	pending  atomic.Int32 // branches given out and not finished
}

// reverseSearch shows every basis to exactly one of the visitors, going down a
// tree without Mismarked. The root has tag 0.
func reverseSearch(ctx context.Context, g Graph, tree Tree, visitors []visitor) error {
	root, err := tree.root(ctx, g.NewWalker())
	if err != nil {
		return err
	}
	facets, err := root.Facets(ctx)
	if err != nil {
		return err
	}
	if err := visitors[0].enter(ctx, 0, root, facets); err != nil {
		return err
	}
	t := &team{tree: tree, progress: newProgress(), branches: make(chan branch, len(visitors))}
	t.idle.Store(int32(len(visitors)) - 1)
	t.pending.Store(1)
	t.branches <- branch{basis: root, end: len(facets)}
	return parallel.Run(ctx, len(visitors), func(ctx context.Context, i int) error {
		return newWorker(t, g.NewWalker(), visitors[i]).serve(ctx)
	})
}

type worker struct {
	*team
	walker  Walker
	visitor visitor
	later   postponer // the visitor, or nil
	meter   meter
	path    []branch // from the top of the worker's subtree down; its bases are reused

	// isRival tells the facets that would lead to the parent before the one just crossed.
	// It is made once, so that a flip allocates nothing.
	isRival func(normal []int32) bool
	crossed []int32
}

func newWorker(t *team, walker Walker, v visitor) *worker {
	w := &worker{team: t, walker: walker, visitor: v, meter: t.progress.meter()}
	w.later, _ = v.(postponer)
	w.isRival = func(normal []int32) bool { return precedesOpposite(normal, w.crossed) && t.tree.descends(normal) }
	return w
}

func (w *worker) serve(ctx context.Context) error {
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case b, more := <-w.branches:
			if !more {
				return nil
			}
			if err := w.explore(ctx, b); err != nil {
				return err
			}
			if w.pending.Add(-1) == 0 {
				close(w.branches)
			}
			w.idle.Add(1)
		}
	}
}

func (w *worker) at(depth int) *branch {
	if depth == len(w.path) {
		w.path = append(w.path, branch{basis: w.walker.NewBasis()})
	}
	return &w.path[depth]
}

// explore searches depth first below a branch.
func (w *worker) explore(ctx context.Context, start branch) error {
	top := w.at(0)
	top.basis.Set(start.basis)
	top.tag, top.next, top.end, top.above = start.tag, start.next, start.end, start.above
	for depth := 0; depth >= 0; {
		if w.idle.Load() > 0 {
			w.share(depth)
		}
		found, err := w.nextChild(ctx, depth)
		switch {
		case err != nil:
			return err
		case found:
			depth++
			w.meter.count(ctx)
		default:
			depth--
		}
	}
	return nil
}

// pathTo returns the way to the branch at a depth.
func (w *worker) pathTo(depth int) Path {
	path := slices.Clone(w.path[0].above)
	for _, b := range w.path[1 : depth+1] {
		path = append(path, b.entrance)
	}
	return path
}

// nextChild tries the remaining facets of the branch at a depth until one leads to a child.
func (w *worker) nextChild(ctx context.Context, depth int) (bool, error) {
	child := w.at(depth + 1)
	b := &w.path[depth]
	facets, err := b.basis.Facets(ctx)
	if err != nil {
		return false, err
	}
	parent := w.tree.parent(facets)
	for b.next < b.end {
		i := b.next
		b.next++
		if !w.tree.mayLeadToChild(facets, parent, i) || !w.visitor.wants(b.tag, i) {
			continue
		}
		if w.later != nil && w.later.postpones(b.tag, i) {
			w.later.postpone(append(w.pathTo(depth), i))
			continue
		}
		if err := b.basis.Flip(ctx, i, child.basis); err != nil {
			return false, err
		}
		w.crossed = facets[i]
		if hasOtherParent, err := child.basis.HasFacet(ctx, w.isRival); err != nil {
			return false, err
		} else if hasOtherParent {
			continue
		}
		beyond, err := child.basis.Facets(ctx)
		if err != nil {
			return false, err
		}
		child.tag, child.next, child.end, child.entrance = w.visitor.child(b.tag, i), 0, len(beyond), i
		return true, w.visitor.enter(ctx, child.tag, child.basis, beyond)
	}
	return false, nil
}

// share gives a waiting worker the highest unfinished branch above depth.
func (w *worker) share(depth int) {
	for k := range depth {
		b := &w.path[k]
		if b.next == b.end {
			continue
		}
		if w.idle.Add(-1) < 0 {
			w.idle.Add(1)
			return
		}
		stolen := *b
		stolen.basis, stolen.above = w.walker.NewBasis(), w.pathTo(k)
		stolen.basis.Set(b.basis)
		b.next = b.end
		w.pending.Add(1)
		w.branches <- stolen
		return
	}
}
