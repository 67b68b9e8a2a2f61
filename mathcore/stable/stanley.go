package stable

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/involutive"
	"github.com/starbar-kernel/starbar/mathcore/monideal"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// NoDepth is the Stanley depth where there are no terms to decompose, which is infinite.
const NoDepth = math.MaxInt

// Stanley is a Stanley decomposition of the largest depth.
type Stanley struct {
	// Depth is the Stanley depth, or NoDepth.
	Depth int

	box       *box
	intervals []interval
}

// StanleyDepth searches for a best decomposition of the terms outside I, or of those in it. The time can be exponential in the
// size of the box below the lcm of the generators: the decompositions come from the partitions of that into intervals (Herzog, Vladoiu and Zheng, 2009).
func StanleyDepth(ctx context.Context, I *monideal.Ideal, outside bool) (*Stanley, error) {
	b, err := newBox(ctx, I, outside)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(b.member, true) {
		return &Stanley{Depth: NoDepth, box: b}, nil
	}
	most, err := b.hilbertDepth(ctx)
	if err != nil {
		return nil, err
	}
	best := &Stanley{box: b}
	for best.Depth < most {
		task.Report(ctx, "Stanley depth: from %d to %d", best.Depth, most)
		intervals, found, err := b.partition(ctx, best.Depth+1)
		if !found {
			return best, err
		}
		best.Depth, best.intervals = best.Depth+1, intervals
	}
	return best, nil
}

// box is the terms up to the lcm of the generators. Exponents between those that the generators have are
// alike, so a point has only the place of each among them. A point at the top of an axis stands for all higher exponents too.
type box struct {
	levels  [][]int32 // for each variable, 0 and the generators' exponents
	strides []int
	member  []bool  // by point
	free    []uint8 // by point, the number of axes that have a choice and on which it is at the top
	absent  int     // the axes without a choice
}

func newBox(ctx context.Context, I *monideal.Ideal, outside bool) (*box, error) {
	const bytesPerPoint = 64 // with those of the search
	code, size := I.Code(), 1
	b := &box{levels: make([][]int32, code.Rows()), strides: make([]int, code.Rows())}
	for v := range b.levels {
		levels := []int32{0}
		for k := range code.Len() {
			levels = append(levels, code.Term(k)[v])
		}
		if err := task.Sort(ctx, levels, func(a, b int32) int { return int(a - b) }); err != nil {
			return nil, err
		}
		if b.levels[v], b.strides[v] = slices.Compact(levels), size; len(b.levels[v]) == 1 {
			b.absent++
		}
		if int64(size)*int64(len(b.levels[v])) > math.MaxInt32 {
			return nil, fmt.Errorf("%w: the search for a Stanley depth needs a box of more than 2^31 terms", task.ErrMemory)
		}
		size *= len(b.levels[v])
	}
	if err := task.Reserve(ctx, int64(size)*bytesPerPoint); err != nil {
		return nil, err
	}
	b.member, b.free = make([]bool, size), make([]uint8, size)
	t := make(monomial.Term, code.Rows())
	var poll task.Poll
	for point := range size {
		for v := range t {
			if t[v] = b.levels[v][b.place(point, v)]; t[v] > 0 && b.atTop(point, v) {
				b.free[point]++
			}
		}
		b.member[point] = I.Contains(t) != outside
		if err := poll.Step(ctx, len(t)+code.Len()/16); err != nil {
			return nil, err
		}
	}
	return b, nil
}

func (b *box) place(point, v int) int { return point / b.strides[v] % len(b.levels[v]) }

func (b *box) atTop(point, v int) bool { return b.place(point, v) == len(b.levels[v])-1 }

// dimension is the number of variables in the cone of a point alone.
func (b *box) dimension(point int) int { return b.absent + int(b.free[point]) }

func (b *box) degree(point int) (degree int) {
	for v := range b.levels {
		degree += b.place(point, v)
	}
	return degree
}

// hilbertDepth bounds the depth: for a decomposition of depth k, (1 − t)^k times the Hilbert series has no negative coefficient.
func (b *box) hilbertDepth(ctx context.Context) (int, error) {
	n, length := len(b.levels), b.degree(len(b.member)-1)+len(b.levels)+1
	counts := map[[2]int]int64{}
	var poll task.Poll
	for point, member := range b.member {
		if member {
			counts[[2]int{b.dimension(point), b.degree(point)}]++
		}
		if err := poll.Step(ctx, n); err != nil {
			return 0, err
		}
	}
	series := make([]big.Int, length)
	for dimension := n; dimension >= 0; dimension-- {
		for d := range series {
			series[d].Add(&series[d], big.NewInt(counts[[2]int{dimension, d}]))
			if dimension > 0 && d > 0 {
				series[d].Add(&series[d], &series[d-1])
			}
		}
		if err := poll.Step(ctx, length); err != nil {
			return 0, err
		}
	}
	for depth := range n {
		for d := length - 1; d > 0; d-- {
			if series[d].Sub(&series[d], &series[d-1]).Sign() < 0 {
				return depth, nil
			}
		}
		if err := poll.Step(ctx, length); err != nil {
			return 0, err
		}
	}
	return n, nil
}

// Cones returns the decomposition. A power is 0 for a variable of its cone, and 1 for any other.
func (s *Stanley) Cones(ctx context.Context) (cones []involutive.Cone, err error) {
	b, covered := s.box, make([]bool, len(s.box.member))
	for _, i := range s.intervals {
		for _, point := range i.points {
			covered[point] = true
		}
		if cones, err = b.appendCones(ctx, cones, int(i.points[0]), int(i.points[len(i.points)-1])); err != nil {
			return nil, err
		}
	}
	for point, member := range b.member {
		if member && !covered[point] {
			if cones, err = b.appendCones(ctx, cones, point, point); err != nil {
				return nil, err
			}
		}
	}
	return cones, nil
}

// appendCones adds a cone for each choice of the exponents that the bottom stands for, on the axes where the interval is bounded.
func (b *box) appendCones(ctx context.Context, cones []involutive.Cone, bottom, top int) ([]involutive.Cone, error) {
	const bytesPerCone = 96
	first := involutive.Cone{Vertex: make(monomial.Term, len(b.levels)), Powers: make([]int32, len(b.levels))}
	start := len(cones)
	cones = append(cones, first)
	for v, levels := range b.levels {
		if first.Vertex[v] = levels[b.place(bottom, v)]; !b.atTop(top, v) {
			first.Powers[v] = 1
		}
	}
	var poll task.Poll
	for v, levels := range b.levels {
		if first.Powers[v] == 0 {
			continue
		}
		made, end := cones[start:], levels[b.place(bottom, v)+1]
		if err := task.Reserve(ctx, int64(len(made))*int64(end-first.Vertex[v])*int64(bytesPerCone+4*len(b.levels))); err != nil {
			return nil, err
		}
		for e := first.Vertex[v] + 1; e < end; e++ {
			for _, cone := range made {
				cone.Vertex = slices.Clone(cone.Vertex)
				cone.Vertex[v] = e
				cones = append(cones, cone)
				if err := poll.Step(ctx, len(b.levels)); err != nil {
					return nil, err
				}
			}
		}
	}
	return cones, context.Cause(ctx)
}
