package kcore

import "example.com/leks/engine/internal/graph"

// WellFormed tells whether arrays from outside can be used as an index of g: they form a tree of
// nested components, and no coreness passes its node's degree. Whether it is g's true index could
// be told only by building that again.
func (x *Index) WellFormed(g *graph.Graph) bool {
	if len(x.Coreness) != g.NodeCount() || len(x.Home) != g.NodeCount() || len(x.Parent) != len(x.Level) {
		return false
	}
	for c, parent := range x.Parent {
		if x.Level[c] < 0 || c > 0 && x.Level[c] > x.Level[c-1] {
			return false
		}
		if parent != -1 && (int(parent) <= c || int(parent) >= len(x.Parent) || x.Level[parent] >= x.Level[c]) {
			return false
		}
	}
	for v, home := range x.Home {
		if uint(home) >= uint(len(x.Level)) || x.Level[home] != x.Coreness[v] || int(x.Coreness[v]) > g.Degree(graph.Node(v)) {
			return false
		}
	}
	return true
}
