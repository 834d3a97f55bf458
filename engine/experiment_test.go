package engine

import (
	"context"
	"encoding/csv"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func mustRun(t *testing.T, g *Graph, e Experiment) Findings {
	t.Helper()
	findings, err := g.RunExperiment(t.Context(), e, nil)
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

func queriesOf(f Findings) (queries [][]string) {
	for _, trial := range f.Trials {
		queries = append(queries, trial.Query)
	}
	return queries
}

// largestGroup counts, without the index's tree of components, the largest connected part of the k-core.
func largestGroup(g *Graph, k int) (largest int) {
	for v := range NodeID(g.graph.NodeCount()) {
		var part []NodeID
		if g.Coreness(v) >= k {
			part = append(part, v)
		}
		for i := 0; i < len(part); i++ {
			for tie := range g.Ties(part[i]) {
				if g.Coreness(tie.To) >= k && !slices.Contains(part, tie.To) {
					part = append(part, tie.To)
				}
			}
		}
		largest = max(largest, len(part))
	}
	return largest
}

func TestAPointIsTheMeanOfItsSearchesAndEmptyOnlyIfNoneHasAGroup(t *testing.T) {
	for seed := range 80 {
		g, q := randomCase(seed, 30)
		f := mustRun(t, g, Experiment{Vary: []string{VarySize}, Sizes: []int{7, 1, 3}, K: q.K, Queries: 4, Nearby: seed%2 == 0})
		for _, p := range f.Points {
			if possible := largestGroup(g, p.K) >= p.Size; possible != (p.Queries == 4) || possible != (p.Weight != nil) {
				t.Fatalf("seed %d: possible is %v, but the point is %+v", seed, possible, p)
			}
			var weight float64
			for _, trial := range f.Trials {
				if trial.Method != p.Method || len(trial.Query) != p.Size {
					continue
				}
				alone, err := g.Search(t.Context(), Query{K: p.K, Nodes: trial.Query, Method: p.Method}, nil)
				if err != nil || !alone.Found || len(alone.Query) != p.Size {
					t.Fatalf("seed %d: %v gave %+v, %v", seed, trial.Query, alone, err)
				}
				weight += alone.Weight / 4
			}
			if p.Weight != nil && math.Abs(*p.Weight-weight) > 1e-9*weight {
				t.Fatalf("seed %d: mean weight %v, want %v", seed, *p.Weight, weight)
			}
		}
	}
}

func TestTheSeedAloneSettlesTheQueries(t *testing.T) {
	e := Experiment{Vary: []string{VaryK}, Ks: []int{2}, Size: 3, Methods: []string{"icg-m"}, Queries: 10, Seed: 7}
	first := queriesOf(mustRun(t, dumbbell(), e))
	e.Vary, e.K, e.Methods, e.Queries = []string{VaryRound}, 2, []string{"leks-wc"}, 20
	if again := queriesOf(mustRun(t, dumbbell(), e)); !reflect.DeepEqual(first, again[:10]) {
		t.Errorf("drew %v, then %v", first, again)
	}
	e.Seed++
	if other := queriesOf(mustRun(t, dumbbell(), e)); reflect.DeepEqual(first, other[:10]) {
		t.Error("another seed drew the same queries")
	}
}

func TestRoundsRunFromTheCandidateToTheResult(t *testing.T) {
	f := mustRun(t, dumbbell(), Experiment{Vary: []string{VaryRound}, K: 2, Size: 1, Rounds: 12, Methods: []string{"icg-s"}, Queries: 1})
	first, last := f.Points[0], f.Points[12]
	if *first.Members != 9 || *first.Weight != 14 || *last.Weight != f.Trials[0].Weight || *last.Weight >= 14 {
		t.Errorf("from weight %v with %v members to weight %v, for %+v", *first.Weight, *first.Members, *last.Weight, f.Trials)
	}
}

func TestTimeOutsAreCountedAndHaveNoWeight(t *testing.T) {
	f := Findings{Experiment: Experiment{Methods: []string{"a", "b"}}}
	f.add(setting{VaryK, 2, 1}, []Trial{
		{Method: "a", Weight: 2, Members: 3, Millis: 1}, {Method: "a", Weight: 4, Members: 5, Millis: 2},
		{Method: "a", TimedOut: true, Millis: 9}, {Method: "b", TimedOut: true, Millis: 9, Query: []string{"=1+1"}},
	})
	var points, trials strings.Builder
	if err := errors.Join(f.WritePoints(&points), f.WriteTrials(&trials)); err != nil {
		t.Fatal(err)
	}
	if want := "k,2,1,,a,3,1,3,4,4,2\nk,2,1,,b,1,1,,,9,9\n"; !strings.HasSuffix(points.String(), want) {
		t.Errorf("points:\n%swant:\n%s", &points, want)
	}
	rows, err := csv.NewReader(strings.NewReader(trials.String())).ReadAll()
	if err != nil || !slices.Equal(rows[4][4:], []string{"b", "true", "", "", "9", "false", `["=1+1"]`}) {
		t.Errorf("trials: %q, %v", rows, err)
	}
}

func TestACancelledExperimentKeepsItsFinishedPoints(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	e := Experiment{Vary: []string{VaryK}, Ks: []int{1, 2}, Size: 1, Queries: 2}
	f, err := dumbbell().RunExperiment(ctx, e, func(done, total int, _ Findings) {
		if done == 7 && total == 12 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || len(f.Points) != 3 || len(f.Trials) != 6 {
		t.Errorf("%d points, %d trials, %v", len(f.Points), len(f.Trials), err)
	}
}

func TestBadExperimentsAreRefused(t *testing.T) {
	for want, experiments := range map[Code][]Experiment{
		CodeBadQuery: {{Vary: []string{"colour"}}, {Ks: []int{2, 0}}, {K: -1}, {Sizes: []int{0}}, {Queries: -1}, {Rounds: 101},
			{Score: "least"}, {TimeoutMillis: -1}, {TimeMillis: math.NaN()}},
		CodeUnknownMethod: {{Methods: []string{"icg-m", ""}}},
		CodeLimitExceeded: {{Queries: math.MaxInt}, {Size: 101}, {MaxNodes: 6}},
	} {
		for _, e := range experiments {
			if _, err := dumbbell().RunExperiment(t.Context(), e, nil); errorCode(err) != want {
				t.Errorf("%+v gave %v, want %s", e, err, want)
			}
		}
	}
}
