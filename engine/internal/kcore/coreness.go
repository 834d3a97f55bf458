// Package kcore indexes the nested k-cores of a graph. The k-core is the largest subgraph in
// which every node has at least k neighbours.
package kcore

import "example.com/leks/engine/internal/graph"

// Coreness gives each node the largest k whose k-core holds it, and lists the nodes by ascending
// coreness. This is Algorithm 1 of Sun et al. (2019). It peels one level at a time from a queue,
// which needs no sorting and touches one word an arc. O(n + m).
func Coreness(g *graph.Graph) (coreness []int32, order []graph.Node) {
	n := g.NodeCount()
	degree := make([]int32, n)
	left := make([]graph.Node, n)
	for v := range left {
		left[v] = graph.Node(v)
		degree[v] = int32(g.Degree(graph.Node(v)))
	}
	order = make([]graph.Node, 0, n)
	for k := int32(0); len(order) < n; k++ {
		next := len(order)
		// A node is rescanned once for each level below its coreness, so at most degree times.
		stay := left[:0]
		for _, v := range left {
			if degree[v] == k {
				order = append(order, v)
			} else if degree[v] > k {
				stay = append(stay, v)
			}
		}
		left = stay
		for ; next < len(order); next++ {
			for _, arc := range g.Neighbors(order[next]) {
				if d := degree[arc.To]; d > k {
					degree[arc.To] = d - 1
					if d-1 == k {
						order = append(order, arc.To)
					}
				}
			}
		}
	}
	return degree, order
}
