package overview

import (
	"slices"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/kcore"
)

// Example is a query that has a group.
type Example struct {
	Title string
	K     int
	Nodes []graph.Node
}

// Examples builds up to four different searches from the best-connected nodes, given in order.
// Their k is small enough for a group that can be read, and never above what the index allows.
func Examples(g *graph.Graph, x *kcore.Index, hubs []graph.Node) (examples []Example) {
	if len(hubs) == 0 {
		return nil
	}
	offer := func(title string, k int, nodes ...graph.Node) {
		k = min(k, x.MaxK(nodes...))
		repeats := slices.ContainsFunc(examples, func(e Example) bool {
			return len(e.Nodes) == len(nodes) && !slices.ContainsFunc(nodes, func(v graph.Node) bool { return !slices.Contains(e.Nodes, v) })
		})
		if k >= 1 && !repeats {
			examples = append(examples, Example{title, k, nodes})
		}
	}
	offer("The best-connected member", 4, hubs[0])
	if len(hubs) >= 3 {
		offer("The three best connected", 5, hubs[:3]...)
	}
	if a, b, ok := strangers(g, x, hubs[min(3, len(hubs)/4):]); ok {
		offer("Well connected, but not to each other", 3, a, b)
	}
	if a, b, ok := closePair(g, x, min(3, x.Degeneracy())); ok {
		title := "A very close pair"
		if len(g.Distances) == 1 {
			title = "Two who are tied"
		}
		offer(title, 3, a, b)
	}
	return examples
}

// strangers finds two hubs that have no tie, but share a group with more to it than a path.
func strangers(g *graph.Graph, x *kcore.Index, hubs []graph.Node) (a, b graph.Node, ok bool) {
	for i, b := range hubs {
		for _, a := range hubs[:i] {
			if x.MaxK(a, b) >= min(3, x.Degeneracy()) && !slices.ContainsFunc(g.Neighbors(b), func(arc graph.Arc) bool { return arc.To == a }) {
				return a, b, true
			}
		}
	}
	return 0, 0, false
}

// closePair finds the closest tie of the k-core.
func closePair(g *graph.Graph, x *kcore.Index, k int) (a, b graph.Node, ok bool) {
	core := x.Core(g, k)
	var closest graph.Arc
	for v := range graph.Node(g.NodeCount()) {
		if !core.Has(v) {
			continue
		}
		for _, arc := range g.Neighbors(v) {
			if ok && arc.Level >= closest.Level {
				break
			}
			if core.Has(arc.To) {
				a, closest, ok = v, arc, true
			}
		}
	}
	return a, closest.To, ok
}
