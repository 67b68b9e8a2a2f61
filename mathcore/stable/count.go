package stable

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starbar-kernel/starbar/mathcore/internal/packed"
	"github.com/starbar-kernel/starbar/mathcore/monomial"
	"github.com/starbar-kernel/starbar/mathcore/task"
)

// Count returns the number of stable or strongly stable ideals of a colength in so many variables, without listing them.
//
// Cut the order ideal into slices by the exponent of the smallest variable; in three variables
// these are the level sets of the plane partition. The ideal is stable exactly when its first slice
// is, and each later slice is the one before less some of its maximal terms; it is strongly stable when
// all slices are too. So each slice has a generating function for what can stand on it, and few slices are small enough.
// Stable ideals in three variables have a determinantal formula, which reaches much further.
func Count(ctx context.Context, variables, colength int, kind Kind) (*big.Int, error) {
	if kind == Any || variables < 1 || colength < 0 {
		return nil, errors.New("only stable and strongly stable ideals can be counted, in at least one variable and for a colength that is not negative")
	}
	// With a variable outside the ideal, so are 1 and all smaller variables.
	variables = min(variables, colength-1)
	if variables <= 1 {
		return big.NewInt(1), nil
	}
	if variables == 3 && kind == Stable {
		return strictPlanePartitions(ctx, colength)
	}
	c, err := newCounter(variables-1, colength, kind)
	if err != nil {
		return nil, err
	}
	total, e := new(big.Int), Enumerate(c.ranking, 0, kind)
	for {
		if !e.push() {
			if !e.pop() {
				return total, nil
			}
			continue
		}
		first := c.slice(e.outside)
		if c.leastWeight(first) > colength {
			e.pop()
		} else if s, err := c.series(ctx, first); err != nil {
			return nil, err
		} else if len(s) > 0 {
			total.Add(total, &s[0])
		}
		if err := c.poll.Step(ctx, e.stepCost()+len(first)); err != nil {
			return nil, err
		}
	}
}

// series is a power series up to the colength, from that power down to its lowest.
type series []big.Int

// counter knows a slice by the increasing numbers of its terms.
type counter struct {
	ranking  monomial.Ranking
	colength int
	strongly bool

	terms    *packed.Table
	divisors [][]uint32 // of each term, by one variable
	sources  [][]uint32 // of each term, if the slices must be strongly stable
	scratch  []int      // by term; zero between uses
	known    map[string]series
	poll     task.Poll
}

func newCounter(variables, colength int, kind Kind) (c *counter, err error) {
	c = &counter{ranking: monomial.Ascending(variables), colength: colength, strongly: kind == StronglyStable, known: map[string]series{}}
	layout, largest := packed.NewLayout(c.ranking, monomial.GrLex), make(monomial.Term, variables)
	for largest[0] = int32(min(colength, monomial.MaxExponent)); !layout.Pack(layout.One(), largest); {
		if layout, err = layout.Wider(); err != nil {
			return nil, err
		}
	}
	c.terms = packed.NewTable(layout)
	return c, nil
}

// slice numbers the terms of an order ideal. They come after their divisors and sources, which so get lower numbers.
func (c *counter) slice(terms []monomial.Term) []uint32 {
	ids := make([]uint32, len(terms))
	for i, t := range terms {
		if ids[i] = c.terms.AddExponents(t); int(ids[i]) < len(c.divisors) {
			continue
		}
		var divisors, from []uint32
		for v, e := range t {
			if e > 0 {
				divisors = append(divisors, c.terms.AddExponents(t.Div(monomial.Variable(len(t), v))))
			}
		}
		if c.strongly {
			for _, source := range sources(t, c.ranking, StronglyStable) {
				from = append(from, c.terms.AddExponents(source))
			}
		}
		c.divisors, c.sources, c.scratch = append(c.divisors, divisors), append(c.sources, from), append(c.scratch, 0)
	}
	slices.Sort(ids)
	return ids
}

// heights returns, for each term of a slice, the length of the longest chain of its proper multiples there.
func (c *counter) heights(slice []uint32) []int {
	heights := make([]int, len(slice))
	for i, id := range slices.Backward(slice) {
		heights[i], c.scratch[id] = c.scratch[id], 0
		for _, divisor := range c.divisors[id] {
			c.scratch[divisor] = max(c.scratch[divisor], heights[i]+1)
		}
	}
	return heights
}

// leastWeight is the size of a slice with those that must follow it.
func (c *counter) leastWeight(slice []uint32) int {
	weight := len(slice)
	for _, height := range c.heights(slice) {
		weight += height
	}
	return weight
}

func keyOf(slice []uint32) string {
	bits := make([]byte, slice[len(slice)-1]/8+1)
	for _, id := range slice {
		bits[id/8] |= 1 << (id % 8)
	}
	return string(bits)
}

// series counts the sequences of slices that start with this one, by their total size.
func (c *counter) series(ctx context.Context, slice []uint32) (series, error) {
	const bytesPerCoefficient, slicesPerReport = 48, 1 << 10
	key := keyOf(slice)
	if s, known := c.known[key]; known {
		return s, nil
	}
	length := max(0, c.colength+1-c.leastWeight(slice))
	if err := task.Reserve(ctx, int64(length)*bytesPerCoefficient); err != nil {
		return nil, err
	}
	var maximal []uint32
	for i, height := range c.heights(slice) {
		if height == 0 {
			maximal = append(maximal, slice[i])
		}
	}
	s := make(series, length)
	if err := c.addSmaller(ctx, s, len(slice), slice, maximal); err != nil {
		return nil, err
	}
	// The slice may repeat.
	for i := length - 1 - len(slice); i >= 0; i-- {
		s[i].Add(&s[i], &s[i+len(slice)])
		if err := c.poll.Step(ctx, 1); err != nil {
			return nil, err
		}
	}
	if c.known[key] = s; len(c.known)%slicesPerReport == 0 {
		task.Report(ctx, "counting stable ideals: %d slices", len(c.known))
	}
	return s, nil
}

// addSmaller adds to sum, shifted, the series of each slice that lacks some of the removable terms, of which later ones go first.
func (c *counter) addSmaller(ctx context.Context, sum series, shift int, slice, removable []uint32) error {
	for k, id := range removable {
		if c.strongly && slices.ContainsFunc(slice, func(other uint32) bool { return slices.Contains(c.sources[other], id) }) {
			continue
		}
		place, _ := slices.BinarySearch(slice, id)
		smaller := slices.Concat(slice[:place], slice[place+1:])
		if len(smaller) == 0 {
			sum[len(sum)-1].SetInt64(1)
			continue
		}
		s, err := c.series(ctx, smaller)
		if err != nil {
			return err
		}
		for i := shift; i < len(s); i++ {
			sum[i-shift].Add(&sum[i-shift], &s[i])
			if err := c.poll.Step(ctx, 1); err != nil {
				return err
			}
		}
		if err := c.addSmaller(ctx, sum, shift, smaller, removable[:k]); err != nil {
			return err
		}
	}
	return c.poll.Step(ctx, len(slice))
}
