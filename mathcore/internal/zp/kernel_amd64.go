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

//go:noescape
func accumulateAVX2(f *Field, sum *Block, sources []Block, multiples []Multiple)

//go:noescape
func accumulateAVX512(f *Field, sum *Block, sources []Block, multiples []Multiple)
