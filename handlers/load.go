package handlers

import (
	"cmp"
	"context"
	"net/http"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/jobs"
)

// DefaultQueue applies where a [Load] sets no length of its own.
const DefaultQueue = 256

// Load says how much work a [Server] takes on, and what it tells of it.
type Load struct {
	Workers     int  // searches at one time; one for each core unless set
	Queue       int  // jobs that may wait in each lane
	Metrics     bool // serve /metrics
	LogRequests bool
}

func (l Load) newQueue() *jobs.Queue {
	cores := min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	return jobs.NewQueue(cmp.Or(l.Workers, cores), cmp.Or(l.Queue, DefaultQueue))
}

// maxSockets leaves room, beyond three full lines of searches, for readers who are slow to take their results.
func (l Load) maxSockets() int { return 256 + 3*cmp.Or(l.Queue, DefaultQueue) }

// Past these, work takes longer than people expect a click to.
const (
	longBatchEdges  = 1_000_000
	longSingleEdges = 5_000
	largeUpload     = 4 << 20
)

// searchLane guesses from the slowest of a job's methods how long it will take.
func searchLane(edges int, queries []engine.Query) jobs.Lane {
	lane := jobs.Quick
	for _, q := range queries {
		switch {
		case q.Method == "icg-m" && edges > longBatchEdges,
			q.Method == "icg-s" && edges > longSingleEdges,
			q.Method == "best" && q.Time > engine.DefaultTime:
			return jobs.LongSearch
		case q.Method == "best", q.Method == "icg-m", q.Method == "icg-s":
			lane = jobs.Search
		}
	}
	return lane
}

func importLane(bytes int64) jobs.Lane {
	if bytes > largeUpload {
		return jobs.LargeImport
	}
	return jobs.Import
}

func busy(retryAfter time.Duration) *problem {
	seconds := int(retryAfter.Seconds())
	p := newProblem(http.StatusTooManyRequests, codeBusy, "The server is busy, and its queue is full. Try again in %d s.", seconds)
	p.RetryAfter = seconds
	return p
}

// Drain lets the work under way finish until grace ends, and then cancels it. Work that is new or
// still waits is refused, and experiments stop at once with what they have. Close must follow.
func (s *Server) Drain(grace context.Context) {
	var draining sync.WaitGroup
	draining.Go(func() { s.jobs.Drain(grace) })
	draining.Go(func() { s.sockets.Drain(grace) })
	for _, run := range s.experiments.Range {
		run.(*experimentRun).stop()
	}
	draining.Wait()
}

// releaseIdleMemory hands memory back to the system after a burst of work, which Go would take
// many minutes over. The second collection comes after the engine has let go of its scratch space.
func (s *Server) releaseIdleMemory() (stop func()) {
	const tick, first, second = 2 * time.Second, 1, 32
	ticker, stopped := time.NewTicker(tick), make(chan struct{})
	go func() {
		defer ticker.Stop()
		var ended uint64
		for idle := 0; ; {
			select {
			case <-stopped:
				return
			case <-ticker.C:
			}
			idle++
			if now := s.jobs.Ended(); now != ended || s.jobs.Running() > 0 {
				ended, idle = now, 0
			}
			if idle == first || idle == second {
				debug.FreeOSMemory()
			}
		}
	}()
	return sync.OnceFunc(func() { close(stopped) })
}
