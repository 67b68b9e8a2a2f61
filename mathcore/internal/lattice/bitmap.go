package lattice

import "math/bits"

// bitset is a set of numbers of moves.
type bitset []uint64

func (b bitset) has(i int32) bool { return b[i>>6]>>(uint(i)&63)&1 != 0 }
func (b bitset) add(i int32)      { b[i>>6] |= 1 << (uint(i) & 63) }
func (b bitset) remove(i int32)   { b[i>>6] &^= 1 << (uint(i) & 63) }

// bitmapIndex is a range-encoded bitmap index of the leads, so that one instruction asks
// the same of 64 of them: sets[v][bin] holds those whose exponent of v reaches that bin.
type bitmapIndex struct {
	sets  [][]bitset
	empty bitset // as long as every other set
}

// The bins start at the exponents 1 to 16, and then there are eight to each doubling.
const exactBins = 16

// binBelow returns the highest bin that starts at n or below, from 0 for an exponent of 1.
func binBelow(n int64) int {
	if n <= exactBins {
		return int(n) - 1
	}
	shift := bits.Len64(uint64(n)) - 4
	return 8*shift + int(n>>shift) - 1
}

// binAbove returns the lowest bin that starts at n or above.
func binAbove(n int64) int { return binBelow(n-1) + 1 }

func (s *bitmapIndex) insert(lead []entry, number int32) {
	if words := len(s.empty); int(number) >= 64*words {
		more := make(bitset, max(words, 4))
		s.empty = append(s.empty, more...)
		for _, bins := range s.sets {
			for r := range bins {
				bins[r] = append(bins[r], more...)
			}
		}
	}
	for _, e := range lead {
		for r := range binBelow(e.n) + 1 {
			if r == len(s.sets[e.at]) {
				s.sets[e.at] = append(s.sets[e.at], make(bitset, len(s.empty)))
			}
			s.sets[e.at][r].add(number)
		}
	}
}

func (s *bitmapIndex) at(variable int32, bin int) bitset {
	if bin >= len(s.sets[variable]) {
		return s.empty
	}
	return s.sets[variable][bin]
}

// removeCommon takes from b the members of all the sets, of which there is at least one.
func (b bitset) removeCommon(sets []bitset) {
	last := len(sets) - 1
	first, second, third := sets[0][:len(b)], sets[min(1, last)][:len(b)], sets[min(2, last)][:len(b)]
	if last <= 2 {
		for w := range b {
			b[w] &^= first[w] & second[w] & third[w]
		}
		return
	}
	fourth, rest := sets[3][:len(b)], sets[4:]
	for w := range b {
		if common := b[w] & first[w] & second[w] & third[w] & fourth[w]; common != 0 {
			for _, set := range rest {
				common &= set[w]
			}
			b[w] &^= common
		}
	}
}
