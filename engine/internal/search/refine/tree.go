package refine

import (
	"cmp"
	"slices"

	"example.com/leks/engine/internal/graph"
)

// tree spans the candidate from the first query node. It finds what a round has cut off by
// visiting only the nodes whose way to the root was lost, after Even and Shiloach (1981).
type tree struct {
	branches []branch
	lost     []graph.Node
	front    []graph.Node
}

type branch struct {
	parent graph.Node
	// depth is greater than the parent's, so taking a shallower parent can close no cycle.
	depth int64
}

func (r *Refiner) plantTree() {
	t := &r.tree
	t.branches = resized(t.branches, len(r.nodes))
	for v := range r.flags {
		r.flags[v] |= detached
	}
	root := r.query[0]
	r.flags[root] &^= detached
	t.branches[root] = branch{parent: root}
	r.growTree(append(t.front[:0], root))
}

// growTree attaches, breadth first, every detached node that the given ones lead to.
func (r *Refiner) growTree(front []graph.Node) {
	t := &r.tree
	for i := 0; i < len(front); i++ {
		v := front[i]
		for _, arc := range r.arcs(v) {
			if r.flags[arc.To]&(gone|detached) == detached {
				r.flags[arc.To] &^= detached
				t.branches[arc.To] = branch{v, t.branches[v].depth + 1}
				front = append(front, arc.To)
			}
		}
	}
	t.front = front
}

// shallowestNeighbor is the attached neighbour of v nearest the root, or -1.
func (r *Refiner) shallowestNeighbor(v graph.Node) graph.Node {
	best := graph.Node(-1)
	for _, arc := range r.arcs(v) {
		if r.flags[arc.To]&(gone|detached) == 0 && (best < 0 || r.tree.branches[arc.To].depth < r.tree.branches[best].depth) {
			best = arc.To
		}
	}
	return best
}

// reparent gives v a parent shallower than itself, or else detaches it.
func (r *Refiner) reparent(v graph.Node) {
	t := &r.tree
	for _, arc := range r.arcs(v) {
		if r.flags[arc.To]&(gone|detached) == 0 && t.branches[arc.To].depth < t.branches[v].depth {
			t.branches[v].parent = arc.To
			return
		}
	}
	r.flags[v] |= detached
	t.lost = append(t.lost, v)
}

// dropCutOff removes what no longer leads to the query.
func (r *Refiner) dropCutOff() {
	t := &r.tree
	t.lost = t.lost[:0]
	for _, v := range r.changed {
		if r.flags[v]&gone == 0 && r.flags[t.branches[v].parent]&gone != 0 {
			r.reparent(v)
		}
	}
	for i := 0; i < len(t.lost); i++ {
		v := t.lost[i]
		for _, arc := range r.arcs(v) {
			if r.flags[arc.To]&(gone|detached) == 0 && t.branches[arc.To].parent == v {
				r.reparent(arc.To)
			}
		}
	}

	front := t.front[:0]
	for _, v := range t.lost {
		if parent := r.shallowestNeighbor(v); parent >= 0 {
			t.branches[v] = branch{parent, t.branches[parent].depth + 1}
			front = append(front, v)
		}
	}
	for _, v := range front {
		r.flags[v] &^= detached
	}
	slices.SortFunc(front, func(a, b graph.Node) int { return cmp.Compare(t.branches[a].depth, t.branches[b].depth) })
	r.growTree(front)

	first := len(r.round.Removed)
	for _, v := range t.lost {
		if r.flags[v]&detached != 0 {
			r.condemn(v)
		}
	}
	for _, v := range r.round.Removed[first:] {
		r.remove(v)
	}
}
