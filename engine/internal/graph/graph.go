// Package graph holds an immutable, simple, undirected graph in compressed sparse rows.
package graph

// Node numbers the nodes of one graph from 0.
type Node = int32

// Arc is one direction of an edge.
type Arc struct {
	To Node
	// Level indexes the graph's Distances and Numbers. A smaller level is a closer tie.
	Level uint32
}

// Graph is safe for concurrent use. Nothing may change its slices once it is built.
type Graph struct {
	// Offsets has one entry a node and one more; see Neighbors.
	Offsets []uint32
	Arcs    []Arc
	// Distances holds the distance of each level, ascending.
	Distances []float64
	// Numbers holds the user's own number for each level.
	Numbers []float64
	Names   Names
}

// NodeCount is the number of nodes.
func (g *Graph) NodeCount() int { return len(g.Offsets) - 1 }

// EdgeCount is the number of undirected edges.
func (g *Graph) EdgeCount() int { return len(g.Arcs) / 2 }

// Neighbors lists the arcs of v, closest first, and by node number within a level.
func (g *Graph) Neighbors(v Node) []Arc { return g.Arcs[g.Offsets[v]:g.Offsets[v+1]] }

// Degree is the number of v's neighbours.
func (g *Graph) Degree(v Node) int { return int(g.Offsets[v+1] - g.Offsets[v]) }

// Distance is the length of an arc.
func (g *Graph) Distance(a Arc) float64 { return g.Distances[a.Level] }
