package zp

import (
	"slices"
	"unsafe"
)

// Lanes is the number of residues in a Block.
const Lanes = 32

// Block is the unit that the kernels work on.
type Block [Lanes]uint32

// BlockBytes is the size of a Block.
const BlockBytes = 4 * Lanes

// BlocksFor returns how many blocks hold n residues.
func BlocksFor(n int) int { return (n + Lanes - 1) / Lanes }

// Residues returns the same memory as one vector.
func Residues(blocks []Block) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(blocks))), len(blocks)*Lanes)
}

// Multiple is a residue times the block with the index Source.
type Multiple struct{ Source, Factor uint32 }

// accumulateGo is the plain twin of the assembly kernels, and the kernel of wasm. Like them
// it keeps its sums in registers, here eight lanes at a time, and delays reduction: a sum is only
// kept below p·2^32, which leaves room for two more products.
func accumulateGo(f *Field, sum *Block, sources []Block, multiples []Multiple) {
	// The sources of a part stay in the first-level cache while its lanes take their turns.
	const partLength = 128
	for part := range slices.Chunk(multiples, partLength) {
		for lane := 0; lane < Lanes; lane += 8 {
			if uint64(len(part)) <= f.oneShoup {
				accumulateSmall(f, sum, sources, part, lane)
			} else {
				accumulateFolding(f, sum, sources, part, lane)
				accumulateFolding(f, sum, sources, part, lane+4)
			}
		}
	}
}

// accumulateSmall is for eight lanes whose sums cannot overflow.
func accumulateSmall(f *Field, sum *Block, sources []Block, multiples []Multiple, lane int) {
	lane &= Lanes - 8 // spares the checks of bounds
	s := (*[8]uint32)(sum[lane:])
	s0, s1, s2, s3, s4, s5, s6, s7 := uint64(s[0]), uint64(s[1]), uint64(s[2]), uint64(s[3]), uint64(s[4]), uint64(s[5]), uint64(s[6]), uint64(s[7])
	for _, m := range multiples {
		a, x := uint64(m.Factor), (*[8]uint32)(sources[m.Source][lane:])
		s0 += a * uint64(x[0])
		s1 += a * uint64(x[1])
		s2 += a * uint64(x[2])
		s3 += a * uint64(x[3])
		s4 += a * uint64(x[4])
		s5 += a * uint64(x[5])
		s6 += a * uint64(x[6])
		s7 += a * uint64(x[7])
	}
	*s = [8]uint32{f.Reduce(s0), f.Reduce(s1), f.Reduce(s2), f.Reduce(s3), f.Reduce(s4), f.Reduce(s5), f.Reduce(s6), f.Reduce(s7)}
}

// accumulateFolding is for four lanes and any prime.
func accumulateFolding(f *Field, sum *Block, sources []Block, multiples []Multiple, lane int) {
	lane &= Lanes - 4
	s, bound := (*[4]uint32)(sum[lane:]), f.p<<32
	s0, s1, s2, s3 := uint64(s[0]), uint64(s[1]), uint64(s[2]), uint64(s[3])
	for ; len(multiples) >= 2; multiples = multiples[2:] {
		a, x := uint64(multiples[0].Factor), (*[4]uint32)(sources[multiples[0].Source][lane:])
		b, y := uint64(multiples[1].Factor), (*[4]uint32)(sources[multiples[1].Source][lane:])
		s0 += a*uint64(x[0]) + b*uint64(y[0])
		s1 += a*uint64(x[1]) + b*uint64(y[1])
		s2 += a*uint64(x[2]) + b*uint64(y[2])
		s3 += a*uint64(x[3]) + b*uint64(y[3])
		s0, s1, s2, s3 = min(s0, s0-bound), min(s1, s1-bound), min(s2, s2-bound), min(s3, s3-bound)
	}
	for _, m := range multiples {
		a, x := uint64(m.Factor), (*[4]uint32)(sources[m.Source][lane:])
		s0, s1, s2, s3 = s0+a*uint64(x[0]), s1+a*uint64(x[1]), s2+a*uint64(x[2]), s3+a*uint64(x[3])
	}
	*s = [4]uint32{f.Reduce(s0), f.Reduce(s1), f.Reduce(s2), f.Reduce(s3)}
}

// MostScattered is the most sources that Scatter takes. So many stay in the first-level cache.
const MostScattered = 64

// Scatter adds to blocks[targets[j]] the sum of factors[i][j]·sources[i] over i. It is a product
// of dense matrices. There is at least one source and one target, and each target is an index of blocks.
func (f *Field) Scatter(blocks []Block, targets []uint32, sources []Block, factors [][]uint32) {
	scatter(f, blocks, targets, sources, factors)
}

func scatterGo(f *Field, blocks []Block, targets []uint32, sources []Block, factors [][]uint32) {
	var multiples [MostScattered]Multiple
	for j, target := range targets {
		for i, row := range factors {
			multiples[i] = Multiple{uint32(i), row[j]}
		}
		f.Accumulate(&blocks[target], sources, multiples[:len(factors)])
	}
}
