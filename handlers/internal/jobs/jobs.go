// Package jobs admits the server's long work, searches and imports, and stops it at shutdown.
package jobs

import (
	"context"
	"errors"
	"sync"
)

// ErrClosed is the answer to work that comes after [Runner.Close].
var ErrClosed = errors.New("the server is shutting down")

// Runner is the one gate that all long work passes. The zero value is ready to use.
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

// Close refuses new jobs, cancels the running ones and waits for them.
func (r *Runner) Close() {
	r.mu.Lock()
	r.closed = true
	for _, cancel := range r.cancels {
		cancel()
	}
	r.mu.Unlock()
	r.running.Wait()
}
