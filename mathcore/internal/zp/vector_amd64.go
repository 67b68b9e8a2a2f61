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

//go:noescape
func addMulKernel(sum, v []uint32, c, shoup, p uint32)

//go:noescape
func mulEachKernel(v, factors, shoups []uint32, p uint32) (sum uint64)

//go:noescape
func dotKernel(u, v []uint32) (high, low uint64)
