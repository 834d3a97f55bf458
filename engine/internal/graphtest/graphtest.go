// Package graphtest makes graphs for tests and benchmarks, and solves small ones by brute force.
package graphtest

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/leks/engine/internal/graph"
)

// Edge joins two nodes at a distance.
type Edge struct {
	U, V     graph.Node
	Distance float64
}

// Build makes a graph of n nodes, each named by its number. It keeps the first of repeated edges
// and drops loops.
func Build(n int, edges []Edge) *graph.Graph {
	g := &graph.Graph{Offsets: []uint32{0}}
	for _, e := range edges {
		g.Distances = append(g.Distances, e.Distance)
	}
	slices.Sort(g.Distances)
	g.Distances = slices.Compact(g.Distances)
	g.Numbers = g.Distances

	lists, seen := make([][]graph.Arc, n), map[[2]graph.Node]bool{}
	for _, e := range edges {
		if pair := [2]graph.Node{min(e.U, e.V), max(e.U, e.V)}; e.U != e.V && !seen[pair] {
			seen[pair] = true
			level, _ := slices.BinarySearch(g.Distances, e.Distance)
			lists[e.U] = append(lists[e.U], graph.Arc{To: e.V, Level: uint32(level)})
			lists[e.V] = append(lists[e.V], graph.Arc{To: e.U, Level: uint32(level)})
		}
	}
	names := make([]string, n)
	for v, list := range lists {
		slices.SortFunc(list, func(a, b graph.Arc) int { return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.To, b.To)) })
		g.Arcs = append(g.Arcs, list...)
		g.Offsets = append(g.Offsets, uint32(len(g.Arcs)))
		names[v] = strconv.Itoa(v)
	}
	g.Names = graph.NamesOf(names)
	return g
}
