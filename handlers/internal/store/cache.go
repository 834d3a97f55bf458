package store

import (
	"context"
	"fmt"
	"sync"
	"time"

	"example.com/leks/engine"
)

// cache holds the open graphs. It loads each once, however many ask at the same time, and
// closes one only when it has been forgotten or evicted, and its last user is done.
type cache struct {
	load func(ctx context.Context, id string) (opened, error)
	room int64 // bytes for the stored graphs that stay open; 0 for no bound

	mu      sync.Mutex
	closed  bool
	entries map[string]*entry
	loading sync.WaitGroup
}

type entry struct {
	ready chan struct{} // closed once graph or err is set
	opened
	published  bool // then it cannot be loaded again, and is never evicted
	used       time.Time
	err        error
	cancel     context.CancelCauseFunc // stops the load; nil if there was none
	users      int                     // counts the cache itself and the loader too
	afterwards func()                  // runs when the last user has left; may be nil
}

func newCache(load func(context.Context, string) (opened, error)) *cache {
	return &cache{load: load, entries: map[string]*entry{}}
}

// put takes over a graph that is already open.
func (c *cache) put(id string, g *engine.Graph) {
	e := &entry{ready: make(chan struct{}), opened: opened{graph: g}, published: true, users: 1}
	close(e.ready)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries[id] = e
}

func (c *cache) acquire(ctx context.Context, id string) (*engine.Graph, func(), error) {
	c.mu.Lock()
	if c.closed {
		c.mu.Unlock()
		return nil, nil, context.Canceled
	}
	e := c.entries[id]
	if e == nil || e.changed() {
		c.remove(id, context.Canceled)
		e = c.startLoading(id)
	}
	e.users++
	e.used = time.Now()
	c.mu.Unlock()

	release := sync.OnceFunc(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		e.leave()
		c.evict()
	})
	select {
	case <-ctx.Done():
		release()
		return nil, nil, ctx.Err()
	case <-e.ready:
	}
	if e.err != nil {
		release()
		return nil, nil, e.err
	}
	return e.graph, release, nil
}

// startLoading loads in the background, so that the first visitor may leave without failing
// the others. The caller holds c.mu.
func (c *cache) startLoading(id string) *entry {
	ctx, cancel := context.WithCancelCause(context.Background())
	e := &entry{ready: make(chan struct{}), cancel: cancel, users: 2}
	c.entries[id] = e
	c.loading.Go(func() {
		g, err := c.loadSafely(ctx, id)
		c.mu.Lock()
		defer c.mu.Unlock()
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		e.opened, e.err = g, err
		close(e.ready)
		if err != nil && c.entries[id] == e {
			c.remove(id, err) // the next visitor tries again
		}
		e.leave()
		c.evict()
	})
	return e
}

// loadSafely keeps a panic, which no request's recovery would catch here, from ending the server.
func (c *cache) loadSafely(ctx context.Context, id string) (g opened, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("panic while opening a graph: %v", p)
		}
	}()
	return c.load(ctx, id)
}

// forget drops a deleted graph. Those who hold it keep it; those who wait for it are refused.
// If the graph was open or loading, forget says so, and afterwards runs once it is closed.
func (c *cache) forget(id string, afterwards func()) (wasOpen bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e := c.entries[id]
	if e != nil {
		e.afterwards = afterwards
		c.remove(id, ErrNotFound)
	}
	return e != nil
}

func (c *cache) close() {
	c.mu.Lock()
	c.closed = true
	for id := range c.entries {
		c.remove(id, context.Canceled)
	}
	c.mu.Unlock()
	c.loading.Wait()
}

// remove gives up the cache's own hold on a graph. The caller holds c.mu.
func (c *cache) remove(id string, why error) {
	e := c.entries[id]
	if e == nil {
		return
	}
	delete(c.entries, id)
	if e.cancel != nil {
		e.cancel(why)
	}
	e.leave()
}

// leave ends one hold on the graph. The caller holds the cache's lock.
func (e *entry) leave() {
	if e.users--; e.users > 0 {
		return
	}
	if e.graph != nil {
		closeGraph(e.graph)
	}
	if e.afterwards != nil {
		e.afterwards()
	}
}
