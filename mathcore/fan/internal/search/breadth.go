package search

import (
	"context"
	"sync"

	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
)

// ByBreadthFirst returns the atlas of a graph by Algorithm 4 of Rembold's
// thesis: flip every facet of each basis in the queue, and queue the neighbours
// that have not been seen. The workers take one level at a time.
func ByBreadthFirst(ctx context.Context, g Graph, tree Tree) (*Atlas, error) {
	seen, progress := &register{places: map[string]int32{}}, newProgress()
	expanders := make([]*expander, parallel.Workers())
	for i := range expanders {
		walker := g.NewWalker()
		expanders[i] = &expander{seen: seen, tree: tree, basis: walker.NewBasis(), neighbour: walker.NewBasis(), meter: progress.meter()}
	}
	if _, err := seen.place(ctx, expanders[0].Pack(expanders[0].basis)); err != nil {
		return nil, err
	}
	for done := 0; done < len(seen.records); {
		level := seen.records[done:]
		err := parallel.For(ctx, len(level), func(ctx context.Context, worker, i int) error {
			return expanders[worker].expand(ctx, level[i])
		})
		if err != nil {
			return nil, err
		}
		done += len(level)
	}
	seen.places = nil
	return newAtlas(ctx, seen.records)
}

// register has the bases that have been seen; the last ones are the queue.
type register struct {
	mutex   sync.Mutex
	places  map[string]int32
	records []*Record
	codes   arena[byte]
}

// place returns the place of a packed basis, adding it if it is new.
func (r *register) place(ctx context.Context, code []byte) (int32, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if place, found := r.places[string(code)]; found {
		return place, nil
	}
	place := int32(len(r.records))
	r.places[string(code)] = place
	r.records = append(r.records, &Record{Elements: r.codes.clone(code)})
	return place, checkRoom(ctx, int64(len(r.records)))
}

type expander struct {
	Packer
	seen             *register
	tree             Tree
	basis, neighbour Basis
	meter            meter
	downhill         []int32
	lists            arena[int32]
}

// expand visits all the neighbours of a basis, and completes its record.
func (s *expander) expand(ctx context.Context, r *Record) error {
	s.Unpack(r.Elements, s.basis)
	facets, err := s.basis.Facets(ctx)
	if err != nil {
		return err
	}
	s.downhill = s.downhill[:0]
	for i, normal := range facets {
		if !s.tree.Crosses(normal) {
			continue
		}
		if err := s.basis.Flip(ctx, i, s.neighbour); err != nil {
			return err
		}
		place, err := s.seen.place(ctx, s.Pack(s.neighbour))
		if err != nil {
			return err
		}
		if s.tree.descends(normal) {
			s.downhill = append(s.downhill, place)
		}
	}
	r.describe(s.basis, facets)
	r.downhill = s.lists.clone(s.downhill)
	s.meter.count(ctx)
	return nil
}
