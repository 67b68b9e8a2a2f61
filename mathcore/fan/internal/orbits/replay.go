package orbits

import (
	"context"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/parallel"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// recoverBases finds the bases that some orbits of the current level lack, by
// taking their steps again from the root. So a checkpoint holds no polynomials.
func (s *Search) recoverBases(ctx context.Context, places []int32) error {
	last := len(s.steps) - 1
	wanted := make([][]int32, last+1) // the places in each level, increasing
	wanted[last] = slices.DeleteFunc(slices.Clone(places), func(place int32) bool { return s.current[place].basis != nil })
	if len(wanted[last]) == 0 {
		return nil
	}
	for level := last; level > 0; level-- {
		for _, place := range wanted[level] {
			wanted[level-1] = append(wanted[level-1], s.steps[level][place].parent)
		}
		wanted[level-1] = slices.Compact(wanted[level-1])
	}
	bases := []search.Packed{s.root}
	for level := 1; level <= last; level++ {
		task.Report(ctx, "resuming the search: level %d of %d", level, last)
		parents := bases
		bases = make([]search.Packed, len(wanted[level]))
		err := parallel.For(ctx, len(bases), func(ctx context.Context, worker, i int) (err error) {
			by := s.steps[level][wanted[level][i]]
			parent, _ := slices.BinarySearch(wanted[level-1], by.parent)
			bases[i], err = s.expanders[worker].flip(ctx, parents[parent], int(by.facet))
			return err
		})
		if err != nil {
			return err
		}
	}
	for i, place := range wanted[last] {
		s.current[place].basis = bases[i]
	}
	return nil
}

func (e *expander) flip(ctx context.Context, basis search.Packed, facet int) (search.Packed, error) {
	e.Unpack(basis, e.basis)
	facets, err := e.basis.Facets(ctx)
	if err != nil {
		return nil, err
	}
	if facet >= len(facets) {
		return nil, errDamaged
	}
	if err := e.basis.Flip(ctx, facet, e.neighbour); err != nil {
		return nil, err
	}
	return slices.Clone(e.Pack(e.neighbour)), nil
}
