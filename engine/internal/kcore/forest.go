package kcore

import (
	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/graph"
)

// inner is a finished component that a later shell has grown around.
type inner struct {
	component int32
	member    graph.Node
}

// forest is a union-find over the nodes added so far. In most networks nearly all of them soon
// lie in one giant set, so marks of two bits, which stay in the cache, settle most arcs.
type forest struct {
	// link is a node's parent, or minus the set's size at a root.
	link []int32
	// component is the finished component of a root, or -1 while its set is growing.
	component []int32
	marks     []uint8
	// giant is a member of the first set to grow large, or -1.
	giant graph.Node
	ahead graph.Lookahead
}

// The marks. A node in the giant set is marked so once that is noticed.
const (
	unplaced = 1 // added, and not known to be in the giant set
	inGiant  = 2
)

func newForest(n int) *forest {
	f := &forest{link: bulk.Make[int32](n), component: bulk.Make[int32](n), marks: make([]uint8, n/4+1), giant: -1}
	for v := range f.link {
		f.link[v], f.component[v] = -1, -1
	}
	return f
}

func (f *forest) mark(v graph.Node) uint8 { return f.marks[v>>2] >> (v & 3 * 2) & 3 }

func (f *forest) setMark(v graph.Node, mark uint8) {
	f.marks[v>>2] = f.marks[v>>2]&^(3<<(v&3*2)) | mark<<(v&3*2)
}

func (f *forest) find(v graph.Node) graph.Node {
	for f.link[v] >= 0 {
		if above := f.link[f.link[v]]; above >= 0 {
			f.link[v] = above
		}
		v = f.link[v]
	}
	return v
}

// join adds a shell of nodes, and appends the finished components that it touches.
func (f *forest) join(g *graph.Graph, shell []graph.Node, touched []inner) []inner {
	for len(shell) > 0 {
		lists := f.ahead.Neighbors(g, shell)
		for i, arcs := range lists {
			touched = f.add(shell[i], arcs, touched)
		}
		shell = shell[len(lists):]
	}
	return touched
}

func (f *forest) add(v graph.Node, arcs []graph.Arc, touched []inner) []inner {
	var seen uint8
	for _, arc := range arcs {
		seen |= f.mark(arc.To)
	}
	root := v
	if seen&inGiant != 0 {
		root, touched = f.unite(root, f.giant, touched)
	}
	if seen&unplaced != 0 {
		for _, arc := range arcs {
			if f.mark(arc.To) == unplaced {
				if root, touched = f.unite(root, arc.To, touched); seen&inGiant != 0 {
					f.setMark(arc.To, inGiant)
				}
			}
		}
	}
	if f.giant < 0 && int(-f.link[root]) > 2+len(f.link)/256 {
		f.giant = root
	}
	if f.giant >= 0 && f.find(f.giant) == root {
		f.setMark(v, inGiant)
	} else {
		f.setMark(v, unplaced)
	}
	return touched
}

// unite joins a growing set, given by its root, with the set of v, and returns the new root.
func (f *forest) unite(root, v graph.Node, touched []inner) (graph.Node, []inner) {
	other := f.find(v)
	if other == root {
		return root, touched
	}
	if c := f.component[other]; c >= 0 {
		touched = append(touched, inner{c, other})
		f.component[other] = -1
	}
	if f.link[other] < f.link[root] {
		root, other = other, root
	}
	f.link[root] += f.link[other]
	f.link[other] = root
	return root, touched
}
