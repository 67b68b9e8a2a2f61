package pages

import "golang.org/x/sys/unix"

func populate(memory []byte) { advise(memory, unix.MADV_POPULATE_WRITE) }
func discard(memory []byte)  { advise(memory, unix.MADV_DONTNEED) }

func advise(memory []byte, advice int) {
	if memory != nil {
		_ = unix.Madvise(memory, advice) // an old kernel refuses, and then pages fault as usual
	}
}
