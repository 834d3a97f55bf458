package bulk

import (
	"os"
	"syscall"
	"unsafe"
)

func useHugePages(memory []byte) { advise(memory, syscall.MADV_HUGEPAGE) }

func release(memory []byte) { advise(memory, syscall.MADV_DONTNEED) }

// advise covers only the pages that lie wholly within memory.
func advise(memory []byte, advice int) {
	page := os.Getpagesize()
	memory = memory[-uintptr(unsafe.Pointer(&memory[0]))%uintptr(page):]
	_ = syscall.Madvise(memory[:len(memory)/page*page], advice) // refused advice costs only speed
}
