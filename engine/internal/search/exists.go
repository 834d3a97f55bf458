package search

import (
	"context"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/kcore"
)

// Obstacle returns a query node that is outside the core, or else one that has no path inside it
// to the first, or -1 if the query has a group. The index answers this at once, except when nodes
// are left out.
func (w *Workspace) Obstacle(ctx context.Context, core *kcore.Core, query []graph.Node) (graph.Node, error) {
	for _, q := range query {
		if !core.Has(q) {
			return q, nil
		}
	}
	for i := 1; i < len(query); i++ {
		if path, _, err := w.finder.Nearest(ctx, core, query[i], query[:i]); path == nil {
			return query[i], err
		}
	}
	return -1, nil
}
