//go:build !linux

package bulk

import (
	"runtime"
	"sync/atomic"
)

func useHugePages([]byte) {}

var freedBytes atomic.Int64

// release collects now and then, so that the next large array can reuse the memory of the last.
func release(memory []byte) {
	if freedBytes.Add(int64(len(memory))) >= 16<<20 {
		freedBytes.Store(0)
		runtime.GC()
	}
}
