package stable

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/task"
)

// interval is the points from one up to the top of some axes. The bottom comes first, and the top last.
type interval struct{ points []int32 }

// cover is the search for disjoint intervals that hold each member whose own cone is too small. It is enough
// to try those whose tops have exactly the wanted dimension, as a larger one splits into such.
type cover struct {
	*box
	depth     int
	needy     []int32 // by increasing degree
	intervals []interval

	through   [][]int32 // by point, the intervals that hold it
	available []int32   // by point, how many of those meet no chosen one
	conflicts []int32   // by interval, how many of its points are covered
	covered   []bool

	chosen []interval
	steps  int // left before the next restart
	poll   task.Poll
}

var errRestart = errors.New("the search has used its steps")

// partition looks for the intervals of a decomposition of at least some depth. A backtracking search that has
// gone wrong early wastes far more than it needs, so it starts again, in another order, with more steps.
func (b *box) partition(ctx context.Context, depth int) (intervals []interval, found bool, err error) {
	c := &cover{box: b, depth: depth, through: make([][]int32, len(b.member)), available: make([]int32, len(b.member)), covered: make([]bool, len(b.member))}
	for point, member := range b.member {
		if member && b.dimension(point) < depth {
			c.needy = append(c.needy, int32(point))
			if err = c.addIntervals(ctx, []int32{int32(point)}, 0); err == nil && c.available[point] == 0 {
				return nil, false, nil
			}
		}
		if err = cmp.Or(err, c.poll.Step(ctx, 1)); err != nil {
			return nil, false, err
		}
	}
	if err := task.Sort(ctx, c.needy, func(p, q int32) int { return cmp.Or(b.degree(int(p))-b.degree(int(q)), int(p-q)) }); err != nil {
		return nil, false, err
	}
	c.conflicts = make([]int32, len(c.intervals))
	random := rand.New(rand.NewPCG(0, 0))
	for steps := 2*len(c.needy) + 1; ; steps += steps / 2 {
		c.steps = steps
		if found, err = c.search(ctx); !errors.Is(err, errRestart) {
			return c.chosen, found, err
		}
		task.Report(ctx, "Stanley depth: trying %d, in %d steps", depth, steps)
		for _, list := range c.through {
			random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
			if err := c.poll.Step(ctx, 1+len(list)); err != nil {
				return nil, false, err
			}
		}
	}
}

// addIntervals stretches an interval along the axes from one on, in every way that stays among the members.
func (c *cover) addIntervals(ctx context.Context, points []int32, axis int) error {
	top := int(points[len(points)-1])
	if c.dimension(top) == c.depth {
		for _, point := range points {
			c.through[point] = append(c.through[point], int32(len(c.intervals)))
			c.available[point]++
		}
		c.intervals = append(c.intervals, interval{points})
		return nil
	}
	for v := axis; v < len(c.levels); v++ {
		rise := len(c.levels[v]) - 1 - c.place(top, v)
		if rise == 0 || !c.member[top+rise*c.strides[v]] {
			continue
		}
		stretched := make([]int32, 0, (rise+1)*len(points))
		for step := range rise + 1 {
			for _, point := range points {
				stretched = append(stretched, point+int32(step*c.strides[v]))
			}
		}
		if err := cmp.Or(c.poll.Step(ctx, len(stretched)), c.addIntervals(ctx, stretched, v+1)); err != nil {
			return err
		}
	}
	return nil
}

// search leaves the chosen intervals as they were, unless it finds a cover.
func (c *cover) search(ctx context.Context) (bool, error) {
	point := c.hardest()
	if point < 0 {
		return true, nil
	}
	if c.steps--; c.steps < 0 {
		return false, errRestart
	}
	if err := c.poll.Step(ctx, len(c.needy)); err != nil {
		return false, err
	}
	for _, i := range c.through[point] {
		if c.conflicts[i] > 0 {
			continue
		}
		if err := c.mark(ctx, c.intervals[i], 1); err != nil {
			return false, err
		}
		c.chosen = append(c.chosen, c.intervals[i])
		found, err := c.search(ctx)
		if found || err != nil && !errors.Is(err, errRestart) {
			return found, err
		}
		c.chosen = c.chosen[:len(c.chosen)-1]
		if err := cmp.Or(c.mark(ctx, c.intervals[i], -1), err); err != nil {
			return false, err
		}
	}
	return false, nil
}

// hardest returns a point with at most one interval left, or else the one with the fewest among those of
// the lowest degree, each of which must be a bottom. It is −1 if all are covered.
func (c *cover) hardest() int32 {
	first := slices.IndexFunc(c.needy, func(point int32) bool { return !c.covered[point] })
	if first < 0 {
		return -1
	}
	best, degree := c.needy[first], c.degree(int(c.needy[first]))
	lowest, _ := slices.BinarySearchFunc(c.needy, degree+1, func(point int32, degree int) int { return c.degree(int(point)) - degree })
	for k, point := range c.needy[first:] {
		if !c.covered[point] && c.available[point] < c.available[best] && (first+k < lowest || c.available[point] <= 1) {
			best = point
		}
	}
	return best
}

// mark covers the points of an interval if change is 1, and uncovers them if it is −1.
func (c *cover) mark(ctx context.Context, chosen interval, change int32) error {
	for _, point := range chosen.points {
		c.covered[point] = change > 0
		for _, i := range c.through[point] {
			work := 1
			if c.conflicts[i] += change; c.conflicts[i] == max(change, 0) {
				for _, other := range c.intervals[i].points {
					c.available[other] -= change
				}
				work += len(c.intervals[i].points) / 4
			}
			if err := c.poll.Step(ctx, work); err != nil {
				return err
			}
		}
	}
	return nil
}
