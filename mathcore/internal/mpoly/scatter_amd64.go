//go:build !purego

package mpoly

// The kernels check no bounds, and have the processor's signed product of two words.

//go:noescape
func scatterWords(cells []int64, offsets, places []uint32, xs, ys []int64)

//go:noescape
func scatterWide(cells []wide, offsets, places []uint32, xs, ys []int64)
