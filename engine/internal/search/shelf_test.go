package search

import (
	"testing"
	"testing/synctest"
	"time"

	"example.com/leks/engine/internal/parallel"
)

func TestAShelfKeepsAFewWorkspacesForAWhile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var shelf Shelf
		kept := func() int {
			shelf.mu.Lock()
			defer shelf.mu.Unlock()
			return len(shelf.idle)
		}
		w := shelf.Take(1)
		shelf.Put(w)
		if shelf.Take(1) != w || shelf.Take(1) == w {
			t.Error("a workspace must be lent again, and to one search only")
		}
		for range 3 + parallel.Cores() {
			shelf.Put(NewWorkspace(1))
		}
		if kept() != max(3, parallel.Cores()) {
			t.Errorf("%d are kept", kept())
		}
		time.Sleep(2 * shelfLife)
		if shelf.Put(w); kept() != 1 {
			t.Errorf("%d outlived the pause", kept()-1)
		}
	})
}
