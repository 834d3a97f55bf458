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
// which needs no sorting and touches one byte an arc. O(n + m).
func Coreness(g *graph.Graph) (coreness []int32, order []graph.Node) {
	n := g.NodeCount()
	// A node's degree goes on falling after it is peeled, but passes each value only once.
	degree, left := degrees{bulk.Make[uint8](n), bulk.Make[int32](n)}, bulk.Make[graph.Node](n)
	for v := range left {
		left[v] = graph.Node(v)
		d := g.Degree(graph.Node(v))
		degree.low[v], degree.high[v] = uint8(d), int32(d>>8)
	}
	order = bulk.Make[graph.Node](n + 1) // a node is written to the end before it is known to belong there
	var ahead graph.Lookahead
	var ends []int // of each level in order
	for k, size := int32(0), 0; size < n; k++ {
		next := size
		// A node is rescanned once for each level below its coreness, so at most degree times.
		stay := 0
		for _, v := range left {
			order[size], left[stay] = v, v
			d := degree.of(v)
			size += one(d == k)
			stay += one(d > k)
		}
		left = left[:stay]
		for next < size && size < n {
			lists := ahead.Neighbors(g, order[next:size])
			next += len(lists)
			size = degree.peel(lists, k, order, size)
		}
		ends = append(ends, size)
	}
	bulk.Free(&left)
	bulk.Free(&degree.low)
	coreness = degree.high
	start := 0
	for k, end := range ends {
		for _, v := range order[start:end] {
			coreness[v] = int32(k)
		}
		start = end
	}
	return coreness, slices.Clip(order[:n])
}

// degrees keeps the last byte of each degree apart. Peeling seldom needs more, and a byte a node
// stays in the cache for four times as many nodes.
type degrees struct {
	low  []uint8
	high []int32
}

func (d degrees) of(v graph.Node) int32 { return d.high[v]<<8 | int32(d.low[v]) }

// peel lowers the degree at the end of each arc, and queues the nodes that fall to k.
func (d degrees) peel(lists [][]graph.Arc, k int32, queue []graph.Node, size int) int {
	for _, arcs := range lists {
		for _, arc := range arcs {
			low := d.low[arc.To] - 1
			if d.low[arc.To] = low; low == 255 {
				d.high[arc.To]--
			}
			if low == uint8(k) && d.high[arc.To] == k>>8 {
				queue[size] = arc.To
				size++
			}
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
