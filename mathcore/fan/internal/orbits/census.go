package orbits

import (
	"errors"
	"math"
	"math/big"

	"github.com/starbar-kernel/starbar/mathcore/fan/internal/search"
)

var errTooMany = errors.New("the fan has 2^62 bases or edges, or more: too many for a report")

// Census counts orbits, and all the bases in them.
type Census struct {
	Orbits int64
	Shapes map[search.Shape]int64
	// Flips counts each edge from both its ends.
	Flips int64
}

// Bases returns the number of bases.
func (c *Census) Bases() (count int64) {
	for _, n := range c.Shapes {
		count += n
	}
	return count
}

// addOrbit counts an orbit whose bases each have so many flips.
func (c *Census) addOrbit(shape search.Shape, size *big.Int, flips int) error {
	if !size.IsInt64() || size.Int64() > (math.MaxInt64-c.Flips)/int64(max(flips, 1)) {
		return errTooMany
	}
	c.Orbits, c.Flips = c.Orbits+1, c.Flips+size.Int64()*int64(flips)
	c.addBases(shape, size.Int64())
	return nil
}

// addBases cannot overflow before Flips does, as the graph is connected.
func (c *Census) addBases(shape search.Shape, count int64) {
	if c.Shapes == nil {
		c.Shapes = map[search.Shape]int64{}
	}
	c.Shapes[shape] += count
}

func (c *Census) add(other Census) error {
	if other.Flips > math.MaxInt64-c.Flips {
		return errTooMany
	}
	c.Orbits, c.Flips = c.Orbits+other.Orbits, c.Flips+other.Flips
	for shape, count := range other.Shapes {
		c.addBases(shape, count)
	}
	return nil
}
