package zp

import "unsafe"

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

// accumulateGo is the plain twin of the assembly kernels. Like them it delays
// reduction: a sum is only kept below p·2^32, which leaves room for two more products.
func accumulateGo(f *Field, sum *Block, sources []Block, multiples []Multiple) {
	var wide [Lanes]uint64
	for i, a := range sum {
		wide[i] = uint64(a)
	}
	bound := f.p << 32
	for ; len(multiples) >= 2; multiples = multiples[2:] {
		a, x := uint64(multiples[0].Factor), &sources[multiples[0].Source]
		b, y := uint64(multiples[1].Factor), &sources[multiples[1].Source]
		for i := range wide {
			s := wide[i] + a*uint64(x[i]) + b*uint64(y[i])
			wide[i] = min(s, s-bound)
		}
	}
	for _, m := range multiples {
		for i, x := range &sources[m.Source] {
			wide[i] += uint64(m.Factor) * uint64(x)
		}
	}
	for i, s := range &wide {
		sum[i] = f.Reduce(s)
	}
}
