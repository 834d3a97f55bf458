// Package parallel shares numbered pieces of work among the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// MaxWorkers is the most goroutines that one call uses. Work on large arrays is bound by memory,
// which a few cores keep busy.
const MaxWorkers = 8

// Workers is how many goroutines a call would use now.
func Workers() int { return min(Cores(), MaxWorkers) }

// Cores is how many goroutines can truly work at once. A server runs more threads than that.
func Cores() int { return min(runtime.GOMAXPROCS(0), runtime.NumCPU()) }

// Each does pieces 0 to count-1. No two calls at one time have the same worker, which is below
// [MaxWorkers] and lets each keep scratch space. A panic in work is raised again in the caller.
func Each(count int, work func(worker, piece int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	run := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				failure.Store(&cause)
			}
		}()
		for piece := next.Add(1) - 1; piece < int64(count); piece = next.Add(1) - 1 {
			work(worker, int(piece))
		}
	}
	var wg sync.WaitGroup
	for worker := 1; worker < min(Workers(), count); worker++ {
		wg.Go(func() { run(worker) })
	}
	run(0)
	wg.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}

// All tells whether a test holds for each of the pieces 0 to count-1.
func All(count int, holds func(piece int) bool) bool {
	var failed atomic.Bool
	Each(count, func(_, piece int) {
		if !failed.Load() && !holds(piece) {
			failed.Store(true)
		}
	})
	return !failed.Load()
}
