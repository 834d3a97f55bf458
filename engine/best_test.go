package engine

import (
	"slices"
	"testing"
	"time"

	"example.com/leks/engine/internal/graphtest"
)

func TestBestEqualsBruteForce(t *testing.T) {
	proved := 0
	for seed := range 8000 {
		g, q := randomCase(seed, 16)
		q.Time, q.Top = time.Minute, []int{0, 0, 3, 20}[seed%4]
		groups := graphtest.MinimalGroups(g.graph, q.K, idsOf(t, g, q.Nodes))
		if len(groups) == 0 {
			continue
		}
		proved++
		result, err := g.Search(t.Context(), q, nil)
		if err != nil || !result.Optimal || result.LowerBound != result.Weight || result.AlternativesProved != (q.Top > 1) {
			t.Fatalf("seed %d: %+v, %v", seed, result, err)
		}
		found := append([]Alternative{{Weight: result.Weight, Members: result.Members}}, result.Alternatives...)
		if len(found) != min(len(groups), max(1, q.Top)) {
			t.Fatalf("seed %d: %d groups of %d, for top %d", seed, len(found), len(groups), q.Top)
		}
		unseen := slices.Clone(groups)
		for i, group := range found {
			at := slices.Index(unseen, graphtest.Group{Members: graphtest.Mask(idsOf(t, g, group.Members)), Weight: groups[i].Weight})
			if at < 0 {
				t.Fatalf("seed %d: group %d is %+v; want a new minimal one of weight %v", seed, i, group, groups[i].Weight)
			}
			unseen = slices.Delete(unseen, at, at+1)
		}
	}
	if proved < 3000 {
		t.Fatalf("only %d cases had a group", proved)
	}
}

func TestEveryMethodLeavesNodesOut(t *testing.T) {
	for seed := range 1200 {
		g, q := randomCase(seed, 13)
		query := idsOf(t, g, q.Nodes)
		without := slices.DeleteFunc(graphtest.Query(graphtest.Seeded(-seed), g.graph, 3), func(v NodeID) bool { return slices.Contains(query, v) })
		q.Without, q.Time = g.names(without), time.Minute
		groups, maxK := graphtest.MinimalGroups(g.graph, q.K, query, without...), 0
		for len(graphtest.MinimalGroups(g.graph, maxK+1, query, without...)) > 0 {
			maxK++
		}
		for _, method := range Methods() {
			q.Method = method.Name
			result, err := g.Search(t.Context(), q, nil)
			if err != nil || result.Found != (len(groups) > 0) || result.MaxK != maxK || result.Found == (result.Reason != "") {
				t.Fatalf("seed %d: %+v, %v; brute force finds %d groups, up to k = %d", seed, result, err, len(groups), maxK)
			}
			if !result.Found {
				continue
			}
			got := graphtest.Group{Members: graphtest.Mask(idsOf(t, g, result.Members)), Weight: result.Weight}
			if !slices.Contains(groups, got) || result.Optimal && got.Weight != groups[0].Weight {
				t.Fatalf("seed %d: %+v is not among %v", seed, result, groups)
			}
		}
	}
}
