//go:build !purego

package zp

import "golang.org/x/sys/cpu"

// Accumulate adds the multiples to sum, lane by lane. Each Source must be an index of sources.
func (f *Field) Accumulate(sum *Block, sources []Block, multiples []Multiple) {
	switch {
	case cpu.X86.HasAVX512F:
		accumulateAVX512(f, sum, sources, multiples)
	case cpu.X86.HasAVX2:
		accumulateAVX2(f, sum, sources, multiples)
	default:
		accumulateGo(f, sum, sources, multiples)
	}
}

func scatter(f *Field, blocks []Block, targets []uint32, sources []Block, factors [][]uint32) {
	switch {
	case cpu.X86.HasAVX512F:
		scatterAVX512(f, blocks, targets, sources, factors)
	case cpu.X86.HasAVX2:
		scatterAVX2(f, blocks, targets, sources, factors)
	default:
		scatterGo(f, blocks, targets, sources, factors)
	}
}

//go:noescape
func scatterAVX2(f *Field, blocks []Block, targets []uint32, sources []Block, factors [][]uint32)

//go:noescape
func scatterAVX512(f *Field, blocks []Block, targets []uint32, sources []Block, factors [][]uint32)

//go:noescape
func accumulateAVX2(f *Field, sum *Block, sources []Block, multiples []Multiple)

//go:noescape
func accumulateAVX512(f *Field, sum *Block, sources []Block, multiples []Multiple)
