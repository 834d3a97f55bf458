// Package search holds the methods that find a group. Those of Sun, Huang, Li and Xu, "Fast
// Algorithms for Intimate-Core Group Search in Weighted Graphs" (2019), are here; docs/methods.md
// lists where we had to choose.
package search

import (
	"context"
	"errors"
	"time"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/kcore"
	"example.com/leks/engine/internal/paths"
	"example.com/leks/engine/internal/search/refine"
	"example.com/leks/engine/internal/subgraph"
)

// Problem is a query that is known to have a group.
type Problem struct {
	Core *kcore.Core
	// Query holds distinct nodes.
	Query   []graph.Node
	Score   refine.Score
	Epsilon float64
	// Time and Top are how long best searches, and how many groups it keeps.
	Time time.Duration
	Top  int
	// Listen may be nil.
	Listen func(Event)

	// workLimit, if set, cuts best off at a repeatable point, with one worker.
	workLimit int64
}

// Answer is what a method found.
type Answer struct {
	Group
	Rounds int

	// Bounded says that the method sets the fields below.
	Bounded    bool
	LowerBound float64
	Optimal    bool
	// Alternatives are the next lightest groups. Complete says that this is proved.
	Alternatives []Group
	Complete     bool
}

var errNoGroup = errors.New("search: the query has no group")

// Workspace is the scratch space for one search at a time on one graph. A search clears only what
// the one before it touched.
type Workspace struct {
	set, required *subgraph.Set
	finder        *paths.Finder
	induced       subgraph.Induced
	refiner       refine.Refiner
}

// NewWorkspace makes a Workspace for a graph of n nodes.
func NewWorkspace(n int) *Workspace {
	return &Workspace{set: subgraph.NewSet(n), required: subgraph.NewSet(n), finder: paths.NewFinder(n)}
}

// run is one search under way.
type run struct {
	Problem
	*Workspace
	ctx context.Context
	g   *graph.Graph
	// reach, if set, ends an expansion whose nodes have more ties than this among them all.
	reach int
}

// Solve runs the method on the problem.
func (m Method) Solve(ctx context.Context, p Problem, w *Workspace) (Answer, error) {
	busyCores.Add(1)
	defer busyCores.Add(-1)
	return m.solve(&run{Problem: p, Workspace: w, ctx: ctx, g: p.Core.Graph})
}

// refine shrinks the candidate, which r.set holds, to a minimal group.
func (r *run) refine(epsilon float64) (Answer, error) {
	r.induced.Copy(r.g, r.set)
	options := refine.Options{K: int(r.Core.K), Score: r.Score, Epsilon: epsilon}
	members, rounds, err := r.refiner.Run(r.ctx, &r.induced, r.set.Places(r.Query), options, r.roundReporter())
	if err != nil {
		return Answer{}, err
	}
	members = r.induced.Originals(nil, members)
	weight, _ := r.weigh(members)
	return Answer{Group: Group{members, weight}, Rounds: rounds}, nil
}

func (r *run) roundReporter() func(refine.Round) {
	if r.Listen == nil {
		return nil
	}
	var removed, protected []graph.Node
	return func(round refine.Round) {
		removed = r.induced.Originals(removed[:0], round.Removed)
		protected = r.induced.Originals(protected[:0], round.Protected)
		event := Event{Type: EventRefine, Round: round.Number, Nodes: removed, Protected: protected,
			Size: round.Size, Ties: round.Ties, Weight: round.Weight}
		if round.Number == 0 {
			event.Type, event.Nodes = EventCandidate, r.induced.Original
		}
		r.Listen(event)
	}
}
