package engine

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/leks/engine/internal/graphtest"
	"example.com/leks/engine/internal/verify"
)

func idsOf(t testing.TB, g *Graph, names []string) []NodeID {
	nodes, err := g.queryNodes(names)
	if err != nil {
		t.Fatal(err)
	}
	return nodes
}

func randomCase(seed, nodes int) (*Graph, Query) {
	rng := graphtest.Seeded(seed)
	g := newGraph(graphtest.Random(rng, 2+rng.IntN(nodes-1)), Info{})
	return g, Query{K: 1 + rng.IntN(4), Nodes: g.names(graphtest.Query(rng, g.graph, 4)), Score: []string{"max", "sum", "mean"}[rng.IntN(3)]}
}

func TestEveryMethodFindsAMinimalGroupExactlyWhenOneExists(t *testing.T) {
	found := 0
	for seed := range 1500 {
		g, q := randomCase(seed, 13)
		query := idsOf(t, g, q.Nodes)
		groups := graphtest.MinimalGroups(g.graph, q.K, query)
		for _, method := range Methods() {
			q.Method = method.Name
			result, err := g.Search(t.Context(), q, nil)
			if err != nil || result.Found != (len(groups) > 0) {
				t.Fatalf("seed %d: %+v, %v; brute force finds %d groups", seed, result, err, len(groups))
			}
			if !result.Found {
				continue
			}
			found++
			if got := (graphtest.Group{Members: graphtest.Mask(idsOf(t, g, result.Members)), Weight: result.Weight}); !slices.Contains(groups, got) {
				t.Fatalf("seed %d: %+v is no minimal group", seed, result)
			}
		}
		if maxK, _ := g.MaxK(q.Nodes); len(graphtest.MinimalGroups(g.graph, maxK+1, query)) > 0 || maxK > 0 && len(graphtest.MinimalGroups(g.graph, maxK, query)) == 0 {
			t.Fatalf("seed %d: the largest k is not %d", seed, maxK)
		}
	}
	if found < 2000 {
		t.Fatalf("only %d searches had a group", found)
	}
}

// replay rebuilds a search from its events alone.
type replay struct {
	t                  *testing.T
	g                  *Graph
	present, protected map[NodeID]bool
	types              []EventType
}

func (r *replay) hear(e Event) {
	r.types = append(r.types, e.Type)
	switch e.Type {
	case EventResult:
		return
	case EventCandidate:
		if len(r.present) > 0 && slices.ContainsFunc(e.Nodes, func(v NodeID) bool { return !r.present[v] }) {
			r.t.Fatal("the candidate reaches outside the layers")
		}
		clear(r.present)
	}
	for _, v := range e.Nodes {
		if r.present[v] != (e.Type == EventRefine) || e.Type == EventRefine && r.protected[v] {
			r.t.Fatalf("%s %d may not name node %d", e.Type, e.Round, v)
		}
		if r.present[v] = true; e.Type == EventRefine {
			delete(r.present, v)
		}
	}
	for _, v := range e.Protected {
		r.protected[v] = true
	}
	ties, weight := 0, 0.0
	for v := range r.present {
		for tie := range r.g.Ties(v) {
			if v < tie.To && r.present[tie.To] {
				ties, weight = ties+1, weight+tie.Distance
			}
		}
	}
	weighed := e.Type == EventCandidate || e.Type == EventRefine
	if e.Size != len(r.present) || weighed && (e.Ties != ties || math.Abs(e.Weight-weight) > 1e-9) {
		r.t.Fatalf("%+v, but there are %d nodes and %d ties of weight %v", e, len(r.present), ties, weight)
	}
}

func TestEventsRebuildTheResult(t *testing.T) {
	for seed := range 200 {
		g, q := randomCase(seed, 70)
		for _, q.Method = range []string{"leks-path", "leks-tree", "leks-wc", "icg-m", "icg-s"} {
			r := replay{t: t, g: g, present: map[NodeID]bool{}, protected: map[NodeID]bool{}}
			result, err := g.Search(t.Context(), q, r.hear)
			if err != nil || r.types[len(r.types)-1] != EventResult {
				t.Fatalf("seed %d: %v after %v", seed, err, r.types)
			}
			if !result.Found {
				continue
			}
			members := idsOf(t, g, result.Members)
			if !slices.Equal(slices.Sorted(maps.Keys(r.present)), slices.Sorted(slices.Values(members))) || !maps.Equal(r.present, r.protected) {
				t.Fatalf("seed %d, %s: events leave %v and protect %v, but the result is %v", seed, q.Method, r.present, r.protected, members)
			}
			if err := verify.Minimal(g.graph, q.K, members[:len(q.Nodes)], members); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, q.Method, err)
			}
			if unheard, _ := g.Search(t.Context(), q, nil); !slices.Equal(unheard.Members, result.Members) {
				t.Fatalf("seed %d, %s: a listener changed the answer", seed, q.Method)
			}
		}
	}
}

// dumbbell has the cliques 0-3 and 4-7, joined through 8, and apart from them the edge 9-10.
// Node 11 has three ties, two of them to the leaves 12 and 13.
func dumbbell() *Graph {
	var edges []graphtest.Edge
	for _, e := range [][2]NodeID{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {4, 5}, {4, 6}, {4, 7}, {5, 6}, {5, 7}, {6, 7},
		{3, 8}, {8, 4}, {9, 10}, {11, 0}, {11, 12}, {11, 13}} {
		edges = append(edges, graphtest.Edge{U: e[0], V: e[1], Distance: 1})
	}
	return newGraph(graphtest.Build(14, edges), Info{})
}

func TestNoGroupSaysWhy(t *testing.T) {
	for _, c := range []struct {
		k, maxK int
		nodes   []string
		want    string
	}{
		{3, 2, []string{"0", "8"}, "“8” has 2 ties in the whole network"},
		{3, 1, []string{"11"}, "“11” has 3 ties, but too few"},
		{3, 2, []string{"0", "1", "7"}, "from “0” to “7” passes through"},
		{1, 0, []string{"0", "9"}, "No chain of ties links “0” to “9”"},
	} {
		result, err := dumbbell().Search(t.Context(), Query{K: c.k, Nodes: c.nodes}, nil)
		if err != nil || result.Found || result.MaxK != c.maxK || !strings.Contains(result.Reason, c.want) {
			t.Errorf("%v: %+v, %v; want %q", c.nodes, result, err, c.want)
		}
		if text, _ := json.Marshal(result); strings.Contains(string(text), `"weight"`) || !strings.Contains(string(text), `"max_k"`) {
			t.Errorf("%v: %s", c.nodes, text)
		}
	}
}

func TestBadQueries(t *testing.T) {
	one := []string{"0"}
	for _, c := range []struct {
		q    Query
		want Code
	}{
		{Query{K: 0, Nodes: one}, CodeBadQuery},
		{Query{K: 1}, CodeBadQuery},
		{Query{K: 1, Nodes: one, Score: "median"}, CodeBadQuery},
		{Query{K: 1, Nodes: one, Epsilon: math.NaN()}, CodeBadQuery},
		{Query{K: 1, Nodes: one, Timeout: -1}, CodeBadQuery},
		{Query{K: 1, Nodes: []string{"nobody"}}, CodeUnknownNode},
		{Query{K: 1, Nodes: one, Method: "guess"}, CodeUnknownMethod},
		{Query{K: 1, Nodes: slices.Repeat(one, 101)}, CodeLimitExceeded},
	} {
		_, err := dumbbell().Search(t.Context(), c.q, nil)
		if problem, ok := errors.AsType[*Error](err); !ok || problem.Code != c.want {
			t.Errorf("%+v: got %v, want %s", c.q, err, c.want)
		}
	}
}

func TestCancellingAndTimingOut(t *testing.T) {
	g, q := dumbbell(), Query{K: 2, Nodes: []string{"0"}, Method: "icg-s"}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := g.Search(ctx, q, func(Event) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled at the first event, but: %v", err)
	}
	q.Timeout = time.Nanosecond
	if result, err := g.Search(t.Context(), q, nil); err != nil || result.Found || !result.TimedOut {
		t.Errorf("no time at all, but: %+v, %v", result, err)
	}
	q.Timeout = 0
	if result, err := g.Search(t.Context(), q, nil); err != nil || result.Weight != 3 {
		t.Errorf("after those, a search gave %+v, %v", result, err)
	}
}

func BenchmarkSearch(b *testing.B) {
	rng := graphtest.Seeded(1)
	g := newGraph(graphtest.Coauthors(rng, 50_000), Info{})
	var queries []Query
	for len(queries) < 16 {
		if nodes := graphtest.Query(rng, g.graph, 3); g.index.MaxK(nodes...) >= 4 {
			queries = append(queries, Query{K: 4, Nodes: g.names(nodes), Time: 50 * time.Millisecond})
		}
	}
	for _, method := range Methods() {
		b.Run(method.Name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				q := queries[i%len(queries)]
				q.Method = method.Name
				if _, err := g.Search(b.Context(), q, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
