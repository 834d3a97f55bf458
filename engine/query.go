package engine

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/search"
	"example.com/leks/engine/internal/search/refine"
)

// The values that a [Query] takes where it says nothing.
const (
	DefaultEpsilon  = 0.1
	DefaultTime     = time.Second
	DefaultMaxNodes = 100
)

// Query asks for a group. Only K and Nodes are required.
type Query struct {
	// K is the least number of ties that each member has in the group.
	K int
	// Nodes names the members that the group must hold.
	Nodes []string
	// Method is one of [Methods].
	Method string
	// Score orders removals by the "max" (the default), "sum" or "mean" of a node's distances.
	Score string
	// Epsilon makes each round remove up to ε/(1+ε) of the unprotected nodes.
	Epsilon float64
	// Time is how long an anytime method looks for a lighter group.
	Time time.Duration
	// Timeout, if set, stops any method; see [Result.TimedOut].
	Timeout time.Duration
	// MaxNodes limits the length of Nodes.
	MaxNodes int
}

var scores = map[string]refine.Score{"": refine.Max, "max": refine.Max, "sum": refine.Sum, "mean": refine.Mean}

// Check returns the error that [Graph.Search] would, without searching.
// A query that merely has no group is no error.
func (g *Graph) Check(q Query) error {
	_, _, err := g.prepare(q)
	return err
}

func (g *Graph) prepare(q Query) (method search.Method, problem search.Problem, err error) {
	if method, err = findMethod(cmp.Or(q.Method, DefaultMethod)); err != nil {
		return method, problem, err
	}
	if err = g.checkSettings(q); err != nil {
		return method, problem, err
	}
	problem = search.Problem{Score: scores[q.Score], Epsilon: cmp.Or(q.Epsilon, DefaultEpsilon)}
	problem.Query, err = g.queryNodes(q.Nodes)
	return method, problem, err
}

func (g *Graph) checkSettings(q Query) error {
	_, knownScore := scores[q.Score]
	switch limit := cmp.Or(q.MaxNodes, DefaultMaxNodes); {
	case g.info.WeightAssumed:
		return &Error{Code: fault.AmbiguousWeight, Options: []string{"weight"},
			Message: "This file does not say what its numbers mean. Say whether a larger number means closer (strength) or further apart (distance), or that they should be ignored (none)."}
	case q.K < 1:
		return fault.New(fault.BadQuery, "The number of ties, k, must be 1 or more, not %d.", q.K)
	case len(q.Nodes) > limit:
		return &Error{Code: fault.LimitExceeded, Options: []string{"max-query-nodes"},
			Message: fmt.Sprintf("The search names %d members, past the limit of %d query nodes. Name fewer.", len(q.Nodes), limit)}
	case !knownScore:
		return fault.New(fault.BadQuery, "There is no score “%s”. Choose max, sum or mean.", q.Score)
	case !(q.Epsilon >= 0 && q.Epsilon <= 1e6):
		return fault.New(fault.BadQuery, "Epsilon must be above 0 and at most a million, not %v.", q.Epsilon)
	case q.Time < 0 || q.Timeout < 0:
		return fault.New(fault.BadQuery, "A time limit cannot be negative.")
	}
	return nil
}

// queryNodes looks up names, in order and without repeats.
func (g *Graph) queryNodes(names []string) ([]NodeID, error) {
	if len(names) == 0 {
		return nil, fault.New(fault.BadQuery, "Name at least one member for the group to hold.")
	}
	var nodes []NodeID
	for _, name := range names {
		v, err := g.Find(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(nodes, v) {
			nodes = append(nodes, v)
		}
	}
	return nodes, nil
}
