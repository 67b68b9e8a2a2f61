// Package pages tells the system how large slices will be used. It is only advice, and does nothing but on Linux.
package pages

import (
	"os"
	"unsafe"
)

const fewestBytes = 1 << 19

// Populate maps the pages of a new slice at once, which is several times as fast as a fault for each.
// With pointers it is more: the collector reads the pages first, and each then faults twice.
func Populate[T any](s []T) { populate(whole(s)) }

// Discard gives back the pages of a slice without pointers, up to its capacity; its contents are lost.
// Go would keep them for seconds after the slice has died, though a larger one cannot use the gap.
func Discard[T any](s []T) { discard(whole(s[:cap(s)])) }

// whole returns the whole pages of a slice, or nil if they are few.
func whole[T any](s []T) []byte {
	var item T
	size, page := len(s)*int(unsafe.Sizeof(item)), os.Getpagesize()
	if size < fewestBytes {
		return nil
	}
	start := unsafe.Pointer(unsafe.SliceData(s))
	skip := int(-uintptr(start) % uintptr(page))
	return unsafe.Slice((*byte)(start), size)[skip : skip+(size-skip)/page*page]
}
