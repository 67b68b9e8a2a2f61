package numerator

import (
	"cmp"
	"slices"
)

// memo remembers the numerators of ideals that are met again, as the parts of
// paths, cycles, grids and other regular ideals are. Its keys are whole ideals, in any order of their generators.
type memo[T packed] struct {
	entries map[uint64]memoEntry[T]
	bytes   int
	// credit limits the entries that are kept to what the hits justify: each entry lowers it, and each hit
	// raises it by more. Where no ideal repeats, only one in memoPrice is kept.
	credit int
}

type memoEntry[T packed] struct {
	ideal     []T
	numerator []Term
}

// memoKey is an ideal to be kept. The zero key stands for none.
type memoKey[T packed] struct {
	hash  uint64
	ideal []T
}

const (
	memoGenerators = 8 // a smaller ideal is solved as quickly as it is looked up
	memoBytes      = 64 << 20
	memoTrial      = 1 << 12 // entries that are kept before any hit
	memoPrice      = 64      // an entry costs this much credit; a miss earns 1
	memoReward     = 8 * memoPrice
)

// find returns the ideal's numerator if that is known, and otherwise a key for keep.
func (m *memo[T]) find(ideal []T) (key memoKey[T], numerator []Term, found bool) {
	if len(ideal) < memoGenerators {
		return key, nil, false
	}
	hash := hashOf(ideal)
	if entry, ok := m.entries[hash]; ok && len(entry.ideal) == len(ideal) && slices.Equal(sortedCopy(entry.ideal), sortedCopy(ideal)) {
		m.credit += memoReward
		return key, entry.numerator, true
	}
	if m.credit++; m.credit > -memoTrial*memoPrice {
		m.credit -= memoPrice
		key = memoKey[T]{hash, slices.Clone(ideal)}
	}
	return key, nil, false
}

func (m *memo[T]) keep(key memoKey[T], numerator []Term) {
	if key.ideal == nil {
		return
	}
	size := 8*len(key.ideal)*len(key.ideal[0]) + 24*len(numerator) + 96
	if size > memoBytes/16 {
		return
	}
	if m.bytes += size; m.entries == nil || m.bytes > memoBytes {
		m.entries, m.bytes = map[uint64]memoEntry[T]{}, size
	}
	m.entries[key.hash] = memoEntry[T]{key.ideal, slices.Clone(numerator)}
}

// hashOf does not depend on the order of the generators.
func hashOf[T packed](ideal []T) (hash uint64) {
	for k := range ideal {
		h := uint64(0)
		for w := range len(ideal[k]) {
			h = (h + ideal[k][w] + 1) * 0x9e3779b97f4a7c15
			h ^= h >> 29
		}
		hash += h * h
	}
	return hash
}

func sortedCopy[T packed](ideal []T) []T {
	sorted := slices.Clone(ideal)
	slices.SortFunc(sorted, func(a, b T) int {
		for w := range len(a) {
			if a[w] != b[w] {
				return cmp.Compare(a[w], b[w])
			}
		}
		return 0
	})
	return sorted
}
