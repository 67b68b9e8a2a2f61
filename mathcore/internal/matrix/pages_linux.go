package matrix

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/starbar-kernel/starbar/mathcore/internal/zp"
)

// discard gives the pages of outgrown blocks back to the system. Go would keep them for
// seconds, though the next matrix, which is larger, cannot use the gap.
func discard(blocks []zp.Block) {
	const fewestBytes = 1 << 19
	size, page := cap(blocks)*zp.BlockBytes, os.Getpagesize()
	if size < fewestBytes {
		return
	}
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(blocks))), size)
	skip := int(-uintptr(unsafe.Pointer(&memory[0])) % uintptr(page))
	_ = unix.Madvise(memory[skip:skip+(size-skip)/page*page], unix.MADV_DONTNEED) // only advice
}
