package kcore

import "example.com/leks/engine/internal/graph"

// Index holds each node's coreness and the tree of nested k-core components.
// Its slices are flat so that a snapshot can hold them as they are.
type Index struct {
	Coreness []int32
	// Home is the smallest component that holds each node.
	Home []int32
	// Parent is the next larger component around each component, or -1. A parent's number is
	// larger than its child's.
	Parent []int32
	// Level is the largest k at which each component is a component of the k-core.
	Level []int32
}

// Build indexes g, joining nodes by union-find from the innermost core outwards. O(m α(n)).
func Build(g *graph.Graph) *Index {
	coreness, order := Coreness(g)
	x := &Index{Coreness: coreness, Home: make([]int32, len(order))}
	sets := newForest(len(order))
	var swallowed []inner
	for end := len(order); end > 0; {
		k := coreness[order[end-1]]
		start := end
		for start > 0 && coreness[order[start-1]] == k {
			start--
		}
		shell := order[start:end]
		swallowed = sets.join(g, shell, swallowed[:0])
		for _, v := range shell {
			root := sets.find(v)
			if sets.component[root] < 0 {
				sets.component[root] = int32(len(x.Parent))
				x.Parent = append(x.Parent, -1)
				x.Level = append(x.Level, k)
			}
			x.Home[v] = sets.component[root]
		}
		for _, child := range swallowed {
			x.Parent[child.component] = sets.component[sets.find(child.member)]
		}
		end = start
	}
	return x
}

// Degeneracy is the largest coreness of any node.
func (x *Index) Degeneracy() int {
	if len(x.Level) == 0 {
		return 0
	}
	return int(x.Level[0])
}

// MaxK is the largest k at which the nodes lie in one component of the k-core, or 0.
func (x *Index) MaxK(nodes ...graph.Node) int {
	common := x.Home[nodes[0]]
	for _, v := range nodes[1:] {
		for other := x.Home[v]; other != common; {
			if other > common {
				other, common = common, other
			}
			if other = x.Parent[other]; other < 0 {
				return 0
			}
		}
	}
	return int(x.Level[common])
}

// inner is a finished component that a later shell has grown around.
type inner struct {
	component int32
	member    graph.Node
}

type forest struct {
	// link is a node's parent, minus the set's size at a root, or absent.
	link []int32
	// component is the finished component of a root, or -1 while its set is growing.
	component []int32
}

const absent = -1 << 31

func newForest(n int) *forest {
	f := &forest{link: make([]int32, n), component: make([]int32, n)}
	for v := range f.link {
		f.link[v], f.component[v] = absent, -1
	}
	return f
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
	for _, v := range shell {
		f.link[v] = -1
		root := v
		for _, arc := range g.Neighbors(v) {
			if link := f.link[arc.To]; link == absent || link == root {
				continue
			}
			other := f.find(arc.To)
			if other == root {
				continue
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
		}
	}
	return touched
}
