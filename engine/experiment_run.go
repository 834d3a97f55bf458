package engine

import (
	"context"
	"fmt"
	"math/rand/v2"

	"example.com/leks/engine/internal/draw"
)

// RunExperiment runs one search at a time, so that they do not disturb each other's times. After
// each it tells progress, which may be nil, how many are done, and the findings of the finished
// points; these may be kept, but not changed.
//
// A bad experiment gives an [*Error]. A cancelled context gives the context's error, together with
// the findings so far.
func (g *Graph) RunExperiment(ctx context.Context, e Experiment, progress func(done, total int, soFar Findings)) (Findings, error) {
	e, err := g.CheckExperiment(e)
	if err != nil {
		return Findings{}, err
	}
	findings := Findings{Experiment: e, Points: []Point{}, Notes: []string{}}
	settings := e.settings()
	perSetting := e.Queries * len(e.Methods)
	for place, at := range settings {
		queries := g.drawQueries(e, at)
		if queries == nil {
			findings.note(fmt.Sprintf("At k = %d, no query of size %d has a group in this network, so that point is empty.", at.k, at.size))
		}
		trials := make([]Trial, len(queries)*len(e.Methods))
		for i := range trials {
			// The methods take turns to go first, since whoever does warms the caches for the rest.
			number := i / len(e.Methods)
			method := (i + number) % len(e.Methods)
			trial, err := g.runTrial(ctx, e, at, queries[number], e.Methods[method])
			if err != nil {
				return findings, err
			}
			trial.Number = number + 1
			trials[number*len(e.Methods)+method] = trial
			if progress != nil {
				progress(place*perSetting+i+1, len(settings)*perSetting, findings)
			}
		}
		findings.add(at, trials)
	}
	return findings, nil
}

// drawQueries returns nil if no query has a group.
func (g *Graph) drawQueries(e Experiment, at setting) (queries [][]string) {
	urn := draw.NewUrn(g.graph, g.index, at.k, at.size)
	if urn == nil {
		return nil
	}
	next := urn.Anywhere
	if e.Nearby {
		next = urn.Nearby
	}
	random := rand.New(rand.NewPCG(uint64(e.Seed), uint64(at.k)<<32|uint64(at.size)))
	for range e.Queries {
		queries = append(queries, g.names(next(random)))
	}
	return queries
}

func (g *Graph) runTrial(ctx context.Context, e Experiment, at setting, nodes []string, method string) (Trial, error) {
	var candidates []Candidate
	var listen Listener
	if at.vary == VaryRound {
		listen = func(event Event) {
			if (event.Type == EventCandidate || event.Type == EventRefine) && len(candidates) <= e.Rounds {
				candidates = append(candidates, Candidate{event.Weight, event.Size})
			}
		}
	}
	result, err := g.Search(ctx, e.query(at.k, nodes, method), listen)
	if err == nil && !result.Found && !result.TimedOut {
		err = fmt.Errorf("engine: a drawn query has no group, which is a bug: %s", result.Reason)
	}
	return Trial{Vary: at.vary, K: at.k, Query: nodes, Method: method, TimedOut: result.TimedOut, Weight: result.Weight,
		Members: len(result.Members), Millis: result.Millis, Optimal: result.Optimal, Candidates: candidates}, err
}
