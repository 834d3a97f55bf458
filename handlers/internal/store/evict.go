package store

import (
	"context"
	"os"
	"time"

	"example.com/leks/engine"
)

// opened is a stored graph in memory.
type opened struct {
	graph    *engine.Graph
	path     string      // of its snapshot
	snapshot os.FileInfo // as it was when opened; nil if it could not be saved
}

func (o opened) bytes() int64 {
	info := o.graph.Info()
	size := int64(info.Edges) * importBytesPerEdge / 2
	if o.snapshot != nil {
		size = o.snapshot.Size()
	}
	return size + int64(info.Nodes)*openBytesPerNode + openBytesPerGraph
}

// changed tells whether the snapshot was written to while mapped. Its checksums then say nothing.
func (o opened) changed() bool {
	if o.snapshot == nil {
		return false
	}
	now, err := os.Stat(o.path)
	return err == nil && (now.Size() != o.snapshot.Size() || !now.ModTime().Equal(o.snapshot.ModTime()))
}

// evict closes idle graphs, the longest unused first, until the rest fit. The latest stays however
// large it is, or each keystroke would open it again. The caller holds c.mu.
func (c *cache) evict() {
	for c.room > 0 {
		var taken int64
		var latest, oldest time.Time
		victim := ""
		for id, e := range c.entries {
			if e.graph == nil || e.published {
				continue
			}
			taken += e.bytes()
			if e.used.After(latest) {
				latest = e.used
			}
			if e.users == 1 && (victim == "" || e.used.Before(oldest)) {
				victim, oldest = id, e.used
			}
		}
		if taken <= c.room || victim == "" || oldest.Equal(latest) {
			return
		}
		c.remove(victim, context.Canceled)
	}
}
