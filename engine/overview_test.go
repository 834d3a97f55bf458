package engine

import (
	"slices"
	"testing"

	"example.com/leks/engine/internal/graphtest"
)

func TestOverviewIsTrueAndItsSearchesWork(t *testing.T) {
	for seed := range 200 {
		g, _ := randomCase(seed, 300)
		if seed%10 == 0 {
			g = newGraph(graphtest.Coauthors(graphtest.Seeded(seed), 400), Info{})
		}
		o := g.Overview()
		var degrees, coreness, numbers []float64
		inCore := 0
		for v := range NodeID(g.graph.NodeCount()) {
			degrees, coreness = append(degrees, float64(g.Degree(v))), append(coreness, float64(g.Coreness(v)))
			for tie := range g.Ties(v) {
				if tie.To > v {
					numbers = append(numbers, tie.Number)
				}
			}
			if g.Coreness(v) >= o.Map.K {
				inCore++
			}
		}
		checkBins(t, o.Degrees, degrees)
		checkBins(t, o.Coreness, coreness)
		checkBins(t, o.Numbers, numbers)
		if float64(o.BestConnected[0].Ties) != slices.Max(degrees) || o.Map.CoreSize != inCore || len(o.Map.Members) != min(100, inCore) {
			t.Fatalf("seed %d: %+v", seed, o)
		}
		checkMap(t, g, o.Map)
		if (len(o.Searches) > 0) != (len(numbers) > 0) {
			t.Fatalf("seed %d: %d searches for %d ties", seed, len(o.Searches), len(numbers))
		}
		for _, e := range o.Searches {
			if result, err := g.Search(t.Context(), Query{K: e.K, Nodes: e.Query, Method: "leks-path"}, nil); err != nil || !result.Found {
				t.Fatalf("seed %d: %+v gives %+v, %v", seed, e, result, err)
			}
		}
	}
}

func checkBins(t *testing.T, bins []Bin, values []float64) {
	t.Helper()
	rest := slices.Sorted(slices.Values(values))
	for _, bin := range bins {
		if bin.Count > len(rest) || rest[0] != bin.From || rest[bin.Count-1] != bin.To || slices.Contains(rest[bin.Count:], bin.To) {
			t.Fatalf("%v do not count %v", bins, values)
		}
		rest = rest[bin.Count:]
	}
	if len(rest) > 0 || len(bins) > 11 {
		t.Fatalf("%v leave out %v", bins, rest)
	}
}

func checkMap(t *testing.T, g *Graph, m Map) {
	t.Helper()
	distances := map[[2]string]float64{}
	for _, member := range m.Members {
		v, _ := g.Find(member.Name)
		if member.MaxK < m.K {
			t.Fatalf("%+v is outside the %d-core", member, m.K)
		}
		for tie := range g.Ties(v) {
			if to := g.Name(tie.To); slices.ContainsFunc(m.Members, func(s Suggestion) bool { return s.Name == to }) {
				distances[[2]string{member.Name, to}] = tie.Distance
			}
		}
	}
	if len(distances) != 2*m.Ties {
		t.Fatalf("the map counts %d ties of %d", m.Ties, len(distances)/2)
	}
	for i, drawn := range m.Distances {
		ends := [2]string{m.Members[m.Edges[2*i]].Name, m.Members[m.Edges[2*i+1]].Name}
		if distance, tied := distances[ends]; !tied || distance != drawn {
			t.Fatalf("%q have no tie of distance %v", ends, drawn)
		}
	}
}
