// Package draw picks random queries that are sure to have a group.
package draw

import (
	"math/rand/v2"
	"slices"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/kcore"
)

// Urn holds the nodes that can be in a query of one size at one k.
type Urn struct {
	core *kcore.Core
	size int
	// nodes lie in components of the k-core that have at least size nodes.
	nodes []graph.Node
	// companions gives a node's whole component.
	companions func(graph.Node) []graph.Node
}

// NewUrn reads the components from the index, in O(n). It returns nil if no such query has a group.
func NewUrn(g *graph.Graph, index *kcore.Index, k, size int) *Urn {
	if k > index.Degeneracy() {
		return nil
	}
	outermost := make([]int32, len(index.Parent))
	for c, parent := range slices.Backward(index.Parent) {
		outermost[c] = int32(c)
		if parent >= 0 && int(index.Level[parent]) >= k {
			outermost[c] = outermost[parent]
		}
	}
	members := make([][]graph.Node, len(outermost))
	for v, home := range index.Home {
		if int(index.Coreness[v]) >= k {
			members[outermost[home]] = append(members[outermost[home]], graph.Node(v))
		}
	}
	u := &Urn{core: index.Core(g, k), size: size}
	u.companions = func(v graph.Node) []graph.Node { return members[outermost[index.Home[v]]] }
	for v := range graph.Node(len(index.Home)) {
		if len(u.companions(v)) >= size {
			u.nodes = append(u.nodes, v)
		}
	}
	if len(u.nodes) == 0 {
		return nil
	}
	return u
}

// Anywhere draws one node uniformly, and the rest uniformly from its component.
func (u *Urn) Anywhere(random *rand.Rand) []graph.Node {
	query := []graph.Node{pick(random, u.nodes)}
	for component := u.companions(query[0]); len(query) < u.size; {
		if v := pick(random, component); !slices.Contains(query, v) {
			query = append(query, v)
		}
	}
	return query
}

// Nearby draws one node uniformly, and each further one along a random tie of those drawn so far.
func (u *Urn) Nearby(random *rand.Rand) []graph.Node {
	query := []graph.Node{pick(random, u.nodes)}
	var frontier []graph.Node
	for len(query) < u.size {
		for _, arc := range u.core.Graph.Neighbors(query[len(query)-1]) {
			frontier = append(frontier, arc.To)
		}
		frontier = slices.DeleteFunc(frontier, func(v graph.Node) bool { return !u.core.Has(v) || slices.Contains(query, v) })
		query = append(query, pick(random, frontier))
	}
	return query
}

func pick(random *rand.Rand, nodes []graph.Node) graph.Node { return nodes[random.IntN(len(nodes))] }
