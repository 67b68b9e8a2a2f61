package search

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// ByReverseSearch returns the atlas of a graph. The workers share no list of
// bases: each notes its own, with the fingerprints of their downhill neighbours.
//
// That is exact. Every neighbour is one of the bases, so its fingerprint names it
// once the bases' fingerprints are seen to differ. Should two be equal, breadth-first
// search takes over, which compares whole bases.
//
// The atlas has the given tree, but the search descends the one of lex, in which
// most facets need not be tried.
func ByReverseSearch(ctx context.Context, g Graph, tree Tree) (*Atlas, error) {
	var count atomic.Int64
	collectors := make([]*collector, parallel.Workers())
	visitors := make([]visitor, len(collectors))
	for i := range collectors {
		collectors[i] = &collector{tree: tree, count: &count}
		visitors[i] = collectors[i]
	}
	if err := reverseSearch(ctx, g, Tree{Graded: tree.Graded}, visitors); err != nil {
		return nil, err
	}
	records, err := link(ctx, collectors, int(count.Load()))
	if errors.Is(err, errCollision) {
		return ByBreadthFirst(ctx, g, tree)
	} else if err != nil {
		return nil, err
	}
	return newAtlas(ctx, records)
}

var errCollision = errors.New("two bases have one fingerprint")

// finding is a record with its own fingerprint, followed by those of its downhill neighbours.
type finding struct {
	*Record
	fingerprints []uint64
}

type collector struct {
	Packer
	tree     Tree
	count    *atomic.Int64
	findings [][]finding // in batches, so that growth copies little

	scratch      []uint64
	records      arena[Record]
	codes        arena[byte]
	fingerprints arena[uint64]
	_            [64]byte // keeps two workers off one cache line
}

func (*collector) wants(_, _ int) bool { return true }

func (*collector) child(_, _ int) int { return 0 }

func (c *collector) enter(ctx context.Context, _ int, b Basis, facets [][]int32) error {
	c.scratch = append(c.scratch[:0], b.Fingerprint())
	for i, normal := range facets {
		if c.tree.descends(normal) {
			fingerprint, err := b.FingerprintBeyond(ctx, i)
			if err != nil {
				return err
			}
			c.scratch = append(c.scratch, fingerprint)
		}
	}
	r := &c.records.take(1)[0]
	r.Elements = c.codes.clone(c.Pack(b))
	r.describe(b, facets)
	const batchSize = 1 << 9
	if len(c.findings) == 0 || len(c.findings[len(c.findings)-1]) == batchSize {
		c.findings = append(c.findings, make([]finding, 0, batchSize))
	}
	batch := &c.findings[len(c.findings)-1]
	*batch = append(*batch, finding{r, c.fingerprints.clone(c.scratch)})
	return checkRoom(ctx, c.count.Add(1))
}

// link lists the records, and turns their neighbours' fingerprints into places in that list.
func link(ctx context.Context, collectors []*collector, count int) ([]*Record, error) {
	var batches [][]finding
	for _, c := range collectors {
		batches = append(batches, c.findings...)
	}
	var poll task.Poll
	records, places := make([]*Record, 0, count), make(map[uint64]int32, count)
	for _, batch := range batches {
		for _, f := range batch {
			places[f.fingerprints[0]] = int32(len(records))
			if records = append(records, f.Record); len(places) < len(records) {
				return nil, errCollision
			}
		}
		if err := poll.Step(ctx, len(batch)); err != nil {
			return nil, err
		}
	}
	return records, parallel.For(ctx, len(batches), func(_ context.Context, _, i int) error {
		var lists arena[int32]
		for _, f := range batches[i] {
			f.downhill = lists.take(len(f.fingerprints) - 1)
			for k, fingerprint := range f.fingerprints[1:] {
				f.downhill[k] = places[fingerprint]
			}
		}
		return nil
	})
}
