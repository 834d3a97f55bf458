package kcore

import "example.com/leks/engine/internal/graph"

// Core is a view of the k-core of a graph.
type Core struct {
	Graph    *graph.Graph
	K        int32
	coreness []int32
}

// Core views the k-core of g, which must be the graph that x indexes. O(1).
func (x *Index) Core(g *graph.Graph, k int) *Core {
	return &Core{Graph: g, K: int32(k), coreness: x.Coreness}
}

// Has tells whether v is in the core.
func (c *Core) Has(v graph.Node) bool { return c.coreness[v] >= c.K }

// Tight tells whether v has no more than k neighbours in the core, and so needs them all.
func (c *Core) Tight(v graph.Node) bool {
	spare := -c.K
	for _, arc := range c.Graph.Neighbors(v) {
		if c.Has(arc.To) {
			if spare++; spare > 0 {
				return false
			}
		}
	}
	return true
}
