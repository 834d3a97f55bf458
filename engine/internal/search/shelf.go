package search

import (
	"sync"
	"time"

	"example.com/leks/engine/internal/parallel"
)

// shelfLife outlasts a person's pause between two searches.
const shelfLife = time.Minute

// Shelf keeps one graph's idle workspaces. A [sync.Pool] would keep one for each thread, and each
// is as large as the graph. The zero value is ready to use.
type Shelf struct {
	mu     sync.Mutex
	idle   []*Workspace
	expiry *time.Timer
}

// Take gives the workspace that was used last, or a new one for so many nodes.
func (s *Shelf) Take(nodes int) *Workspace {
	s.mu.Lock()
	last := len(s.idle) - 1
	if last < 0 {
		s.mu.Unlock()
		return NewWorkspace(nodes)
	}
	defer s.mu.Unlock()
	w := s.idle[last]
	s.idle[last], s.idle = nil, s.idle[:last]
	return w
}

// Put keeps a workspace for a while, if there is room: enough for every core, and for three methods side by side.
func (s *Shelf) Put(w *Workspace) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.idle) < max(3, parallel.Cores()) {
		s.idle = append(s.idle, w)
	}
	if s.expiry == nil {
		s.expiry = time.AfterFunc(shelfLife, s.Clear)
	} else {
		s.expiry.Reset(shelfLife)
	}
}

// Clear lets go of the idle workspaces.
func (s *Shelf) Clear() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.expiry != nil {
		s.expiry.Stop()
	}
	s.idle, s.expiry = nil, nil
}
