package overview

import (
	"cmp"
	"math"
	"slices"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/kcore"
)

const (
	mapNodes = 100
	mapEdges = 300
	// closestEach is how many ties each node keeps when there are more than mapEdges.
	closestEach = 3
	// followed is how many of a node's closest ties may lead on, which bounds the work at a hub.
	followed = 200
)

// Part is a drawable part of the K-core, which has CoreSize nodes.
type Part struct {
	K, CoreSize int
	Nodes       []graph.Node
	Edges       []int // two places in Nodes for each
	Distances   []float64
	Ties        int // among Nodes, drawn or not
}

// Densest maps the deepest core that fills a map and holds a hundredth of the graph. The very
// deepest is often one large clique, such as the authors of one paper, and shows nothing.
func Densest(g *graph.Graph, x *kcore.Index) Part {
	shells := make([]int, x.Degeneracy()+1)
	for _, k := range x.Coreness {
		shells[k]++
	}
	p := Part{K: len(shells), Edges: []int{}, Distances: []float64{}}
	for p.K > 0 && p.CoreSize < min(g.NodeCount(), max(mapNodes, g.NodeCount()/100)) {
		p.K--
		p.CoreSize += shells[p.K]
	}
	p.grow(g, x.Core(g, p.K))
	p.link(g)
	return p
}

// grow starts at the best-connected node and takes, again and again, the one most closely tied to
// those taken. When a component is used up, it starts on the next.
func (p *Part) grow(g *graph.Graph, core *kcore.Core) {
	pull := map[graph.Node]float64{}
	better := func(a, b graph.Node) int { return cmp.Or(g.Degree(a)-g.Degree(b), int(b-a)) }
	for len(p.Nodes) < min(mapNodes, p.CoreSize) {
		next, strongest := graph.Node(-1), -1.0
		for v, force := range pull {
			if force > strongest || force == strongest && better(v, next) > 0 {
				next, strongest = v, force
			}
		}
		if next < 0 {
			for v := range graph.Node(g.NodeCount()) {
				if core.Has(v) && (next < 0 || better(v, next) > 0) && !slices.Contains(p.Nodes, v) {
					next = v
				}
			}
		}
		p.Nodes = append(p.Nodes, next)
		delete(pull, next)
		left := followed
		for _, arc := range g.Neighbors(next) {
			if left > 0 && core.Has(arc.To) && !slices.Contains(p.Nodes, arc.To) {
				pull[arc.To] += 1 / math.Abs(g.Distance(arc))
				left--
			}
		}
	}
}

func (p *Part) link(g *graph.Graph) {
	places := make(map[graph.Node]int, len(p.Nodes))
	for i, v := range p.Nodes {
		places[v] = i
	}
	inner := make([][]graph.Arc, len(p.Nodes))
	for i, v := range p.Nodes {
		for _, arc := range g.Neighbors(v) {
			if j, ok := places[arc.To]; ok {
				inner[i] = append(inner[i], graph.Arc{To: graph.Node(j), Level: arc.Level})
				p.Ties++
			}
		}
	}
	p.Ties /= 2
	drawn := map[[2]int]bool{}
	for i, arcs := range inner {
		if p.Ties > mapEdges {
			// Among equally close ties, those to the next places: else all would pick the same few.
			after := func(a graph.Arc) int { return (int(a.To) - i + len(inner)) % len(inner) }
			slices.SortFunc(arcs, func(a, b graph.Arc) int { return cmp.Or(cmp.Compare(a.Level, b.Level), after(a)-after(b)) })
			arcs = arcs[:min(len(arcs), closestEach)]
		}
		for _, arc := range arcs {
			if ends := [2]int{min(i, int(arc.To)), max(i, int(arc.To))}; !drawn[ends] {
				drawn[ends] = true
				p.Edges, p.Distances = append(p.Edges, ends[:]...), append(p.Distances, g.Distance(arc))
			}
		}
	}
}
