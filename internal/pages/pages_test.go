package pages

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAdviceSparesTheNeighbours(t *testing.T) {
	const first, end = 1001, 900_001
	all := slices.Repeat([]uint32{7}, 1<<20)
	Populate(all[first:end])
	assert.NotContains(t, all, uint32(0))
	Discard(all[first:end:end])
	assert.NotContains(t, slices.Concat(all[:first], all[end:]), uint32(0))
}
