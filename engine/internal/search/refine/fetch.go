package refine

import "example.com/leks/engine/internal/graph"

// A large candidate outgrows the cache, and a loop full of branches waits for one miss at a time.
// These loops only load what will soon be needed, so that the misses overlap.

// fetchRun is how many nodes are fetched together.
const fetchRun = 32

// fetchAhead is called for each index of a list in turn, and now and then fetches the next nodes.
func (r *Refiner) fetchAhead(nodes []graph.Node, i int) {
	if i%fetchRun == 0 {
		r.fetch(nodes[i:])
	}
}

func (r *Refiner) fetch(nodes []graph.Node) {
	var touched int32
	for _, v := range nodes[:min(len(nodes), fetchRun)] {
		first, last := r.g.Offsets[v], r.nodes[v].end-1
		touched += r.g.Arcs[first].To + r.g.Arcs[last].To + r.tree.branches[v].parent
	}
	r.touched = touched
}

// fetchLastArcs serves the nodes that have lost their farthest neighbour.
func (r *Refiner) fetchLastArcs(nodes []graph.Node) {
	var touched int32
	for _, v := range nodes[:min(len(nodes), fetchRun)] {
		touched += r.g.Arcs[(r.nodes[v].end-1)*uint32(r.flags[r.farthest[v].To]&gone/gone)].To
	}
	r.touched = touched
}
