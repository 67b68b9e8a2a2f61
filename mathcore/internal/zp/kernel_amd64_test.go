//go:build !purego

package zp

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		kernels["AVX2"], scatters["AVX2"] = accumulateAVX2, scatterAVX2
	}
	if cpu.X86.HasAVX512F {
		kernels["AVX-512"], scatters["AVX-512"] = accumulateAVX512, scatterAVX512
	}
}
