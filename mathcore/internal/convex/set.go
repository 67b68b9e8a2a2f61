package convex

import (
	"iter"
	"math/bits"
	"slices"
)

// set is a set of small numbers. Words past its end are zero.
type set []uint64

func firstNumbers(n int) (s set) {
	for ; n >= 64; n -= 64 {
		s = append(s, ^uint64(0))
	}
	return append(s, 1<<n-1)
}

// with returns a copy that has i too.
func (s set) with(i int) set {
	t := make(set, max(len(s), i/64+1))
	copy(t, s)
	t[i/64] |= 1 << (i % 64)
	return t
}

// common writes the intersection of s and t over into.
func common(into, s, t set) set {
	into = append(into[:0], s[:min(len(s), len(t))]...)
	for k := range into {
		into[k] &= t[k]
	}
	return into
}

func (s set) size() (size int) {
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}

func (s set) within(t set) bool {
	for k, word := range s {
		if word != 0 && (k >= len(t) || word&^t[k] != 0) {
			return false
		}
	}
	return true
}

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*k + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// maximalProper returns the places of the maximal ones among the sets that are
// smaller than whole, of which they are subsets; of equal sets, the first.
func maximalProper(sets []set, whole set, step func(work int)) (places []int) {
	for i, s := range sets {
		step(len(places) * len(s))
		if whole.within(s) || slices.ContainsFunc(places, func(j int) bool { return s.within(sets[j]) }) {
			continue
		}
		places = append(slices.DeleteFunc(places, func(j int) bool { return sets[j].within(s) }), i)
	}
	return places
}
