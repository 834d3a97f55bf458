package search

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/graphtest"
	"example.com/leks/engine/internal/kcore"
)

// teams joins a few cliques that each have one distance, so that many nodes are twins.
func teams(rng *rand.Rand, n int) *graph.Graph {
	var edges []graphtest.Edge
	for range 2 + rng.IntN(4) {
		team, distance := rng.Perm(n)[:2+rng.IntN(5)], float64(1+rng.IntN(3))
		for i, u := range team {
			for _, v := range team[:i] {
				edges = append(edges, graphtest.Edge{U: graph.Node(u), V: graph.Node(v), Distance: distance})
			}
		}
	}
	return graphtest.Build(n, edges)
}

func TestBestIsHonestWhereverItIsCutOff(t *testing.T) {
	unproved := 0
	for seed := range 1500 {
		rng := graphtest.Seeded(seed)
		g := []func(*rand.Rand, int) *graph.Graph{graphtest.Random, teams}[seed%2](rng, 14)
		query, k := graphtest.Query(rng, g, 3), 1+rng.IntN(4)
		groups := graphtest.MinimalGroups(g, k, query)
		if len(groups) == 0 {
			continue
		}
		p := Problem{Core: kcore.Build(g).Core(g, k), Query: query, Time: time.Minute, Top: 1}
		optimum, space := groups[0].Weight, NewWorkspace(g.NodeCount())
		for p.workLimit = 1; ; p.workLimit += 1 + p.workLimit/12 {
			answer, err := methodNamed("best").Solve(t.Context(), p, space)
			if err != nil || answer.LowerBound > optimum || answer.Weight < optimum || answer.Optimal && answer.Weight != optimum {
				t.Fatalf("seed %d, cut off at %d: %+v, %v; the optimum is %v", seed, p.workLimit, answer, err, optimum)
			}
			if answer.Optimal {
				break
			}
			unproved++
		}
	}
	if unproved < 10000 {
		t.Fatalf("only %d searches were cut short", unproved)
	}
}

func coauthorProblems(papers, k, count int) (problems []Problem) {
	rng := graphtest.Seeded(7)
	g := graphtest.Coauthors(rng, papers)
	core := kcore.Build(g).Core(g, k)
	for len(problems) < count {
		if v := graph.Node(rng.IntN(g.NodeCount())); core.Has(v) {
			problems = append(problems, Problem{Core: core, Query: []graph.Node{v}, Time: time.Minute, Top: 1, Epsilon: 0.1})
		}
	}
	return problems
}

// BenchmarkBest spends a fixed amount of work, so its time shows the speed of the inner loops.
func BenchmarkBest(b *testing.B) {
	problems := coauthorProblems(20000, 6, 20)
	space := NewWorkspace(problems[0].Core.Graph.NodeCount())
	for b.Loop() {
		for _, p := range problems {
			p.workLimit = 2e6
			if _, err := methodNamed("best").Solve(b.Context(), p, space); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func TestAnExpansionEndsAtItsReachOrIsUnchanged(t *testing.T) {
	solve, ended, finished := leks(pathSeed, wholeLayers), 0, 0
	for seed := range 200 {
		rng := graphtest.Seeded(seed)
		g := graphtest.Random(rng, 12)
		query := graphtest.Query(rng, g, 2)
		if len(graphtest.MinimalGroups(g, 2, query)) == 0 {
			continue
		}
		r := &run{Problem: Problem{Core: kcore.Build(g).Core(g, 2), Query: query, Epsilon: 0.1}, Workspace: NewWorkspace(g.NodeCount()), ctx: t.Context(), g: g}
		want, _ := solve(r)
		r.reach = 1 + rng.IntN(4*g.EdgeCount())
		switch got, err := solve(r); {
		case errors.Is(err, errOutOfReach) && r.reach < 2*g.EdgeCount():
			ended++
		case err == nil && slices.Equal(got.Members, want.Members):
			finished++
		default:
			t.Fatalf("seed %d, reach %d: %+v, %v; want %+v", seed, r.reach, got, err, want)
		}
	}
	if ended == 0 || finished == 0 {
		t.Fatalf("%d ended and %d finished; want some of each", ended, finished)
	}
}
