package jobs

import (
	"context"
	"errors"
	"sync"
)

// ErrClosed is the answer to work that comes, or still waits, when the server shuts down.
var ErrClosed = errors.New("the server is shutting down")

// Runner keeps track of work, so that it can be waited for or stopped. The zero value is ready to use.
type Runner struct {
	mu      sync.Mutex
	closed  bool
	cancels map[context.Context]context.CancelFunc
	running sync.WaitGroup
}

// Run calls job with a context that ends when ctx does or the runner closes.
func (r *Runner) Run(ctx context.Context, job func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if !r.admit(ctx, cancel) {
		return ErrClosed
	}
	defer r.finish(ctx)
	return job(ctx)
}

func (r *Runner) admit(ctx context.Context, cancel context.CancelFunc) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return false
	}
	if r.cancels == nil {
		r.cancels = map[context.Context]context.CancelFunc{}
	}
	r.cancels[ctx] = cancel
	r.running.Add(1)
	return true
}

func (r *Runner) finish(ctx context.Context) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.cancels, ctx)
	r.running.Done()
}

// Running counts the jobs under way.
func (r *Runner) Running() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return len(r.cancels)
}

// Drain refuses new jobs and waits for the running ones, which it cancels once grace ends.
func (r *Runner) Drain(grace context.Context) {
	r.mu.Lock()
	r.closed = true
	r.mu.Unlock()
	defer context.AfterFunc(grace, r.cancelAll)()
	r.running.Wait()
}

// Close refuses new jobs, cancels the running ones and waits for them.
func (r *Runner) Close() {
	noGrace, cancel := context.WithCancel(context.Background())
	cancel()
	r.Drain(noGrace)
}

func (r *Runner) cancelAll() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, cancel := range r.cancels {
		cancel()
	}
}
