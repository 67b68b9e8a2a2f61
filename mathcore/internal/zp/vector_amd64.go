//go:build !purego

package zp

import "golang.org/x/sys/cpu"

// kernelLength returns how many of n entries the kernels take.
func kernelLength(n int) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	return n &^ (vectorLanes - 1)
}

func addMulKernel(sum, v []uint32, c, shoup, p uint32) {
	if n := len(v) &^ (2*vectorLanes - 1); n > 0 && cpu.X86.HasAVX512F {
		addMulAVX512(sum, v[:n], c, shoup, p)
		sum, v = sum[n:], v[n:]
	}
	if len(v) > 0 {
		addMulAVX2(sum, v, c, shoup, p)
	}
}

//go:noescape
func addMulAVX2(sum, v []uint32, c, shoup, p uint32)

//go:noescape
func addMulAVX512(sum, v []uint32, c, shoup, p uint32)

//go:noescape
func mulEachKernel(v, factors, shoups []uint32, p uint32) (sum uint64)

//go:noescape
func dotKernel(u, v []uint32) (high, low uint64)
