package marked

import (
	"context"
	"math/bits"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
	"github.com/starbar-kernel/starbar/mathcore/internal/permgroup"
	"github.com/starbar-kernel/starbar/mathcore/internal/simplex"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// inequality says that a marked term weighs no less than another: vector·w ≥ 0.
type inequality struct {
	vector []int32 // primitive
	hash   uint64  // linear in the vector
}

type inequalities []inequality

// facetFinder finds the facets among the inequalities of a basis. Most of those
// follow from one or two others, which is far cheaper to see than a linear program.
type facetFinder struct {
	space      search.WeightSpace
	candidates inequalities
	slots      []int32 // by hash: one more than a candidate's place, or 0. A collision only hides a candidate.
	implied    []bool
	solver     simplex.Solver
	poll       task.Poll
}

// inequalities returns those of a polynomial, whose other terms lie one after another in tail. It keeps that slice.
func (f *facetFinder) inequalities(ctx context.Context, lead, tail []int32) (list inequalities, err error) {
	for vector := range slices.Chunk(tail, len(lead)) {
		if atMost(vector, lead) {
			continue
		}
		for k, exponent := range lead {
			vector[k] = exponent - vector[k]
		}
		if list, err = f.insert(ctx, list, inequality{vector: vector}); err != nil {
			return nil, err
		}
	}
	for i, a := range list {
		simplex.MakePrimitive(a.vector)
		for k, entry := range a.vector {
			list[i].hash += uint64(entry) * permgroup.Mix(uint64(k))
		}
	}
	return list, nil
}

// insert adds an inequality. In the orthant it drops those that are at least another in every entry.
func (f *facetFinder) insert(ctx context.Context, list inequalities, a inequality) (inequalities, error) {
	if f.space.Domain == simplex.Space {
		return append(list, a), f.poll.Step(ctx, 1)
	}
	if !slices.ContainsFunc(list, func(b inequality) bool { return atMost(b.vector, a.vector) }) {
		list = append(slices.DeleteFunc(list, func(b inequality) bool { return atMost(a.vector, b.vector) }), a)
	}
	return list, f.poll.Step(ctx, len(list))
}

func atMost(u, v []int32) bool {
	for k, entry := range u {
		if entry > v[k] {
			return false
		}
	}
	return true
}

func (f *facetFinder) reset() { f.candidates = f.candidates[:0] }

func (f *facetFinder) add(ctx context.Context, list inequalities) (err error) {
	for i := 0; i < len(list) && err == nil; i++ {
		f.candidates, err = f.insert(ctx, f.candidates, list[i])
	}
	return err
}

// find reports whether some facet is wanted, and if none is, lists them all.
func (f *facetFinder) find(ctx context.Context, wanted func(normal []int32) bool, n int, facets *search.Facets) (bool, error) {
	if err := f.dropSums(ctx); err != nil {
		return false, err
	}
	if err := f.space.Pose(ctx, &f.solver, len(f.candidates), func(i int) []int32 { return f.candidates[i].vector }); err != nil {
		return false, err
	}
	for i, a := range f.candidates {
		if wanted(a.vector) {
			if needed, err := f.solver.Needs(ctx, i); needed || err != nil {
				return needed, err
			}
		}
	}
	facets.Reset(n, len(f.candidates))
	for i, a := range f.candidates {
		if needed, err := f.solver.Needs(ctx, i); err != nil {
			return false, err
		} else if needed {
			copy(facets.Add(n), a.vector)
		}
	}
	slices.SortFunc(facets.Normals, slices.Compare)
	facets.Known = true
	return false, nil
}

// dropSums drops the candidates that repeat another or are the sum of two. None
// of the sums is a facet, since two primitive vectors with a primitive sum are not parallel.
func (f *facetFinder) dropSums(ctx context.Context) error {
	size := 16 << bits.Len(uint(len(f.candidates)))
	f.slots = append(f.slots[:0], make([]int32, size)...)
	shift := 64 - bits.TrailingZeros(uint(size))
	distinct := f.candidates[:0]
	for _, a := range f.candidates {
		if slot := &f.slots[a.hash>>shift]; *slot == 0 || !slices.Equal(distinct[*slot-1].vector, a.vector) {
			distinct = append(distinct, a)
			*slot = int32(len(distinct))
		}
	}
	f.implied = f.implied[:0]
	for _, sum := range distinct {
		f.implied = append(f.implied, slices.ContainsFunc(distinct, func(a inequality) bool {
			other := f.slots[(sum.hash-a.hash)>>(shift&63)]
			return other != 0 && distinct[other-1].hash == sum.hash-a.hash && addUpTo(a.vector, distinct[other-1].vector, sum.vector)
		}))
		if err := f.poll.Step(ctx, len(distinct)); err != nil {
			return err
		}
	}
	f.candidates = distinct[:0]
	for i, a := range distinct {
		if !f.implied[i] {
			f.candidates = append(f.candidates, a)
		}
	}
	return nil
}

func addUpTo(u, v, sum []int32) bool {
	for k, entry := range sum {
		if int64(u[k])+int64(v[k]) != int64(entry) {
			return false
		}
	}
	return true
}
