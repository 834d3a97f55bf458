package graph

// Lookahead fetches the arcs of several nodes together, so that their cache misses overlap.
type Lookahead struct {
	lists [64][]Arc
	// touched keeps the compiler from dropping the loads.
	touched Node
}

// Neighbors returns the arcs of the first few nodes.
func (l *Lookahead) Neighbors(g *Graph, nodes []Node) [][]Arc {
	lists := l.lists[:min(len(nodes), len(l.lists))]
	for i := range lists {
		lists[i] = g.Neighbors(nodes[i])
	}
	var touched Node
	for _, arcs := range lists {
		if len(arcs) > 0 {
			touched += arcs[0].To + arcs[len(arcs)/2].To + arcs[len(arcs)-1].To
		}
	}
	l.touched = touched
	return lists
}
