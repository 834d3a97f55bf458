package engine

import (
	"maps"
	"slices"
	"testing"

	"example.com/leks/engine/internal/graphtest"
)

func tiesAmong(g *Graph, v NodeID, members []NodeID) (n int) {
	for tie := range g.Ties(v) {
		if slices.Contains(members, tie.To) {
			n++
		}
	}
	return n
}

// slowCore drops one member at a time, counting all ties afresh.
func slowCore(g *Graph, k int, members []NodeID) []NodeID {
	for i, v := range members {
		if tiesAmong(g, v, members) < k {
			return slowCore(g, k, slices.Delete(slices.Clone(members), i, i+1))
		}
	}
	return members
}

func slowComponent(g *Graph, v NodeID, members []NodeID) []NodeID {
	part := []NodeID{v}
	for range members {
		for _, u := range members {
			if !slices.Contains(part, u) && tiesAmong(g, u, part) > 0 {
				part = append(part, u)
			}
		}
	}
	return part
}

func TestALossIsWhatRemovingTheMemberDoes(t *testing.T) {
	kinds := map[string]int{}
	for seed := range 1500 {
		g, q := randomCase(seed, 13)
		q.Method = "leks-path"
		minimal, err := g.Search(t.Context(), q, nil)
		if err != nil {
			t.Fatal(err)
		}
		if !minimal.Found {
			continue
		}
		var everyone []NodeID
		for v := range g.graph.NodeCount() {
			everyone = append(everyone, NodeID(v))
		}
		query, whole := idsOf(t, g, q.Nodes), minimal
		whole.Members = g.names(slowComponent(g, query[0], slowCore(g, q.K, everyone)))
		for i, group := range []Result{minimal, whole} {
			members := idsOf(t, g, group.Members)
			for _, v := range everyone {
				e, err := g.Explain(group, g.Name(v))
				member := slices.Contains(members, v)
				if err != nil || e.Member != member || len(e.Ties) != tiesAmong(g, v, members) ||
					len(e.Ties)+len(e.Outsiders) != g.Degree(v) || (e.Loss != nil) != (member && !slices.Contains(query, v)) {
					t.Fatalf("seed %d: %+v, %v", seed, e, err)
				}
				if e.Loss == nil {
					continue
				}
				want, kind := slowLoss(g, q.K, query, slices.DeleteFunc(slices.Clone(members), func(u NodeID) bool { return u == v }))
				kinds[kind]++
				if got := *e.Loss; !slices.Equal(slices.Sorted(slices.Values(got.Short)), want.Short) || !slices.Equal(got.Dropped, want.Dropped) ||
					!slices.Equal(got.Parted, want.Parted) || got.Remaining != want.Remaining || i == 0 && got.Remaining > 0 {
					t.Fatalf("seed %d, without %d: got %+v, want %+v", seed, v, got, want)
				}
			}
		}
	}
	if len(kinds) < 3 || slices.Min(slices.Collect(maps.Values(kinds))) < 20 {
		t.Fatalf("too few of some kind: %v", kinds)
	}
}

func slowLoss(g *Graph, k int, query, rest []NodeID) (loss Loss, kind string) {
	for _, v := range rest {
		if tiesAmong(g, v, rest) == k-1 {
			loss.Short = append(loss.Short, g.Name(v))
		}
	}
	slices.Sort(loss.Short)
	core := slowCore(g, k, rest)
	for _, v := range query {
		if !slices.Contains(core, v) {
			loss.Dropped = append(loss.Dropped, g.Name(v))
		}
	}
	if loss.Dropped != nil {
		return loss, "dropped"
	}
	part := slowComponent(g, query[0], core)
	for _, v := range query {
		if !slices.Contains(part, v) {
			loss.Parted = g.names([]NodeID{query[0], v})
			return loss, "parted"
		}
	}
	loss.Remaining = len(part)
	return loss, "spare"
}

func TestOnlyTheClosestOutsidersAreListed(t *testing.T) {
	var spokes []graphtest.Edge
	for v := range NodeID(30) {
		spokes = append(spokes, graphtest.Edge{V: v + 1, Distance: float64(30 - v)})
	}
	g := newGraph(graphtest.Build(31, spokes), Info{})
	e, err := g.Explain(Result{K: 1, Query: []string{"0"}, Members: []string{"0", "30"}}, "0")
	if err != nil || len(e.Outsiders) != 12 || e.Outsiders[0].Name != "29" || e.Outsiders[11].Name != "18" ||
		!slices.Equal(e.Outsiders[0].Ties, []Link{{Name: "0", Number: 2, Distance: 2}}) {
		t.Errorf("got %+v, %v", e, err)
	}
}

func TestEveryStepFromTheCandidateOnCanBeExplained(t *testing.T) {
	steps := 0
	for seed := range 300 {
		g, q := randomCase(seed, 16)
		for _, method := range Methods() {
			q.Method = method.Name
			var members []NodeID
			_, err := g.Search(t.Context(), q, func(e Event) {
				switch e.Type {
				case EventCandidate, EventImprove:
					members = slices.Clone(e.Nodes)
				case EventRefine:
					members = slices.DeleteFunc(members, func(v NodeID) bool { return slices.Contains(e.Nodes, v) })
				default:
					return
				}
				steps++
				if _, err := g.Explain(Result{K: q.K, Query: q.Nodes, Members: g.names(members)}, q.Nodes[0]); err != nil {
					t.Errorf("seed %d, %s, %s: %v", seed, q.Method, e.Type, err)
				}
			})
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	if steps < 1000 {
		t.Fatalf("only %d steps", steps)
	}
}
