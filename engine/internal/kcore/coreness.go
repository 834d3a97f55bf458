// Package kcore indexes the nested k-cores of a graph. The k-core is the largest subgraph in
// which every node has at least k neighbours.
package kcore

import (
	"slices"

	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/graph"
)

// Coreness gives each node the largest k whose k-core holds it, and lists the nodes by ascending
// coreness. This is Algorithm 1 of Sun et al. (2019). It peels one level at a time from a queue,
// which needs no sorting and touches one word an arc. O(n + m).
func Coreness(g *graph.Graph) (coreness []int32, order []graph.Node) {
	n := g.NodeCount()
	// A node's degree goes on falling after it is peeled, but passes each value only once.
	degree, left := bulk.Make[int32](n), bulk.Make[graph.Node](n)
	for v := range left {
		left[v] = graph.Node(v)
		degree[v] = int32(g.Degree(graph.Node(v)))
	}
	order = bulk.Make[graph.Node](n + 1) // a node is written to the end before it is known to belong there
	var ahead lookahead
	var ends []int // of each level in order
	for k, size := int32(0), 0; size < n; k++ {
		next := size
		// A node is rescanned once for each level below its coreness, so at most degree times.
		stay := 0
		for _, v := range left {
			order[size], left[stay] = v, v
			size += one(degree[v] == k)
			stay += one(degree[v] > k)
		}
		left = left[:stay]
		for next < size && size < n {
			lists := ahead.neighbors(g, order[next:size])
			next += len(lists)
			size = peel(lists, degree, k, order, size)
		}
		ends = append(ends, size)
	}
	bulk.Free(&left)
	start := 0
	for k, end := range ends {
		for _, v := range order[start:end] {
			degree[v] = int32(k)
		}
		start = end
	}
	return degree, slices.Clip(order[:n])
}

// peel lowers the degree at the end of each arc, and queues the nodes that fall to k.
// With no branch on a degree, the processor can wait for many at once.
func peel(lists [][]graph.Arc, degree []int32, k int32, queue []graph.Node, size int) int {
	for _, arcs := range lists {
		for _, arc := range arcs {
			d := degree[arc.To] - 1
			degree[arc.To] = d
			queue[size] = arc.To
			size += one(d == k)
		}
	}
	return size
}

// one compiles without a branch.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// lookahead fetches the arcs of several nodes together, so that their cache misses overlap.
type lookahead struct {
	lists [64][]graph.Arc
	// touched keeps the compiler from dropping the loads.
	touched graph.Node
}

// neighbors returns the arcs of the first few nodes.
func (l *lookahead) neighbors(g *graph.Graph, nodes []graph.Node) [][]graph.Arc {
	lists := l.lists[:min(len(nodes), len(l.lists))]
	for i := range lists {
		lists[i] = g.Neighbors(nodes[i])
	}
	var touched graph.Node
	for _, arcs := range lists {
		if len(arcs) > 0 {
			touched += arcs[0].To + arcs[len(arcs)/2].To + arcs[len(arcs)-1].To
		}
	}
	l.touched = touched
	return lists
}
