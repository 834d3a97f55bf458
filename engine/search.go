package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/leks/engine/internal/search"
	"example.com/leks/engine/internal/verify"
)

var errTimeout = errors.New("the search ran out of time")

// Search finds a minimal group for the query, and tells listen, which may be nil, of each step.
// An independent verifier checks the group before it is returned.
//
// When there is no group, or the query's Timeout passes, the result says so and the error is nil.
// A bad query gives an [*Error]; a cancelled context gives the context's error.
func (g *Graph) Search(ctx context.Context, q Query, listen Listener) (Result, error) {
	method, problem, err := g.prepare(q)
	if err != nil {
		return Result{}, err
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if q.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, q.Timeout, errTimeout)
		defer cancel()
	}
	var listening time.Duration
	if listen != nil {
		problem.Listen = func(e search.Event) {
			began := time.Now()
			listen(eventOf(e))
			listening += time.Since(began)
		}
	}

	began := time.Now()
	result := Result{Method: method.Name, K: q.K, Query: g.names(problem.Query), MaxK: g.index.MaxK(problem.Query...)}
	var members []NodeID
	if q.K > result.MaxK {
		result.Reason = g.whyNoGroup(problem.Query, q.K, result.MaxK)
	} else if members, err = g.solve(ctx, method, problem, &result); err != nil {
		if !errors.Is(context.Cause(ctx), errTimeout) || !errors.Is(err, context.DeadlineExceeded) {
			return Result{}, err
		}
		result.TimedOut = true
		result.Reason = fmt.Sprintf("%s ran out of time after %v. Allow it longer, or choose a faster method.", method.Title, q.Timeout)
	}
	result.Millis = float64(time.Since(began)-listening) / float64(time.Millisecond)
	if listen != nil {
		listen(Event{Type: EventResult, Round: result.Rounds, Nodes: members, Size: len(members), Ties: result.Ties, Weight: result.Weight, Result: &result})
	}
	return result, nil
}

// solve runs a query that has a group, verifies the answer and writes it into the result.
func (g *Graph) solve(ctx context.Context, method search.Method, problem search.Problem, result *Result) ([]NodeID, error) {
	problem.Core = g.index.Core(g.graph, result.K)
	workspace := g.borrowWorkspace()
	answer, err := method.Solve(ctx, problem, workspace)
	g.workspaces.Put(workspace)
	if err != nil {
		return nil, err
	}
	ties, err := verify.Group(g.graph, result.K, problem.Query, answer.Members, answer.Weight)
	if err != nil {
		return nil, fmt.Errorf("engine: %s gave a wrong answer, which is a bug: %w", method.Name, err)
	}
	members := g.queryFirst(problem.Query, answer.Members)
	result.Found, result.Weight, result.Members = true, answer.Weight, g.names(members)
	result.Ties, result.Rounds = ties, answer.Rounds
	return members, nil
}

func (g *Graph) queryFirst(query, members []NodeID) []NodeID {
	others := slices.DeleteFunc(slices.Clone(members), func(v NodeID) bool { return slices.Contains(query, v) })
	slices.SortFunc(others, func(a, b NodeID) int { return strings.Compare(g.Name(a), g.Name(b)) })
	return slices.Concat(query, others)
}
