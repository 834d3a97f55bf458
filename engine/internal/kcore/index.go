package kcore

import (
	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/graph"
)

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
	x := &Index{Coreness: coreness, Home: bulk.Make[int32](len(order))}
	sortShells(order, coreness)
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
	bulk.Free(&order)
	bulk.Free(&sets.link)
	bulk.Free(&sets.component)
	return x
}

// sortShells puts the nodes of each coreness in their own order, which is that of their arcs in memory.
func sortShells(order []graph.Node, coreness []int32) {
	var next []int
	for _, k := range coreness {
		for int(k) >= len(next) {
			next = append(next, 0)
		}
		next[k]++
	}
	start := 0
	for k, count := range next {
		next[k], start = start, start+count
	}
	for v, k := range coreness {
		order[next[k]] = graph.Node(v)
		next[k]++
	}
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
