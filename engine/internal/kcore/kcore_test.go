package kcore

import (
	"slices"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/graphtest"
)

func gonumCopy(g *graph.Graph, keep func(graph.Node) bool) *simple.UndirectedGraph {
	other := simple.NewUndirectedGraph()
	for v := range graph.Node(g.NodeCount()) {
		if keep(v) {
			other.AddNode(simple.Node(v))
		}
	}
	for v := range graph.Node(g.NodeCount()) {
		for _, arc := range g.Neighbors(v) {
			if keep(v) && keep(arc.To) {
				other.SetEdge(simple.Edge{F: simple.Node(v), T: simple.Node(arc.To)})
			}
		}
	}
	return other
}

func TestCorenessAgreesWithGonum(t *testing.T) {
	for seed := range 300 {
		g := graphtest.Random(graphtest.Seeded(seed), 1+seed%60)
		index := Build(g)
		_, shells := topo.DegeneracyOrdering(gonumCopy(g, func(graph.Node) bool { return true }))
		for k, shell := range shells {
			for _, v := range shell {
				if got := index.Coreness[v.ID()]; int(got) != k {
					t.Fatalf("seed %d: node %d has coreness %d, want %d", seed, v.ID(), got, k)
				}
			}
		}
		if want := slices.Max(index.Coreness); index.Degeneracy() != int(want) {
			t.Fatalf("seed %d: degeneracy %d, want %d", seed, index.Degeneracy(), want)
		}
	}
}

func TestMaxKAgreesWithComponents(t *testing.T) {
	for seed := range 300 {
		rng := graphtest.Seeded(seed)
		g := graphtest.Random(rng, 1+seed%60)
		index := Build(g)
		var components [][][]gonum.Node
		for k := range index.Degeneracy() + 1 {
			components = append(components, topo.ConnectedComponents(gonumCopy(g, index.Core(g, k).Has)))
		}
		for range 20 {
			query, want := graphtest.Query(rng, g, 4), 0
			for k := range components {
				for _, part := range components[k] {
					if !slices.ContainsFunc(query, func(q graph.Node) bool { return !slices.Contains(part, gonum.Node(simple.Node(q))) }) {
						want = k
					}
				}
			}
			if got := index.MaxK(query...); got != want {
				t.Fatalf("seed %d: MaxK(%v) = %d, want %d", seed, query, got, want)
			}
		}
	}
}

// Degrees and coreness on both sides of 256, and many components beside a giant one.
func TestALargerGraphAgreesWithGonum(t *testing.T) {
	const nodes = 3000
	rng := graphtest.Seeded(1)
	var b graph.Builder
	for u := range graph.Node(nodes) {
		for v := range u {
			if v >= nodes-290 && rng.IntN(20) > 0 || v < 3 && rng.IntN(6) == 0 || u/8 == v/8 && u/8%2 == 0 || rng.IntN(3*nodes) == 0 {
				b.Add(u, v, 1)
			}
		}
	}
	g, _, err := b.Group(nodes).Build(t.Context(), graph.Names{}, false)
	if err != nil {
		t.Fatal(err)
	}
	index := Build(g)
	if index.Degeneracy() < 256 || !index.WellFormed(g) {
		t.Fatalf("the index is ill formed, or too shallow at %d", index.Degeneracy())
	}
	_, shells := topo.DegeneracyOrdering(gonumCopy(g, func(graph.Node) bool { return true }))
	for k, shell := range shells {
		for _, v := range shell {
			if got := index.Coreness[v.ID()]; int(got) != k {
				t.Fatalf("node %d has coreness %d, want %d", v.ID(), got, k)
			}
		}
		if len(shell) == 0 {
			continue
		}
		parts := topo.ConnectedComponents(gonumCopy(g, index.Core(g, k).Has))
		for i, part := range parts {
			first := graph.Node(part[0].ID())
			if slices.ContainsFunc(part, func(v gonum.Node) bool { return index.MaxK(first, graph.Node(v.ID())) < k }) {
				t.Fatalf("a component of the %d-core is split", k)
			}
			if k > 0 && slices.ContainsFunc(parts[:i], func(other []gonum.Node) bool { return index.MaxK(first, graph.Node(other[0].ID())) >= k }) {
				t.Fatalf("two components of the %d-core are joined", k)
			}
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	g := graphtest.Coauthors(graphtest.Seeded(1), 100_000)
	for b.Loop() {
		Build(g)
	}
}
