package search

import (
	"context"
	"errors"
	"slices"
	"time"
)

const (
	// The paper's methods cannot be stopped in less than about timePerEdge for each edge.
	timePerEdge = 400 * time.Nanosecond
	// A group is sprawling beyond so many members for each query node and tie that they need.
	sprawl = 12
)

var errOutOfReach = errors.New("the expansion is too large to finish in time")

// consultRivals offers the groups of the paper's methods. Local search builds from the query
// outwards, and on graphs without clusters, where every group is huge, trimming from the whole core
// can do better. So they get more time where the group sprawls.
func (c *contest) consultRivals() {
	left := time.Until(c.deadline)
	if left <= 0 {
		return
	}
	rival := &run{Problem: c.Problem, Workspace: NewWorkspace(c.g.NodeCount()), g: c.g}
	rival.Listen = nil
	others := []solver{leks(pathSeed, lightestLayers), icgBatches, leks(treeSeed, wholeLayers)}
	if affordable := int(left / timePerEdge); c.g.EdgeCount() > affordable {
		rival.reach, others = 1+affordable, slices.Delete(others, 1, 2)
	}
	share := time.Duration(25)
	if lightest, _ := c.record.Lightest(); len(lightest) > sprawl*int(c.Core.K)*len(c.Query) {
		share = 2
	}
	// The page shows this one beside best, so a busy machine must not cut it short.
	c.consult(rival, left/2, leks(pathSeed, wholeLayers))
	c.consult(rival, time.Until(c.deadline)/share, others...)
}

type solver = func(*run) (Answer, error)

func (c *contest) consult(rival *run, limit time.Duration, solvers ...solver) {
	ctx, cancel := context.WithTimeout(c.ctx, limit)
	defer cancel()
	rival.ctx = ctx
	for _, solve := range solvers {
		if ctx.Err() != nil || c.over.Load() {
			return
		}
		if answer, err := solve(rival); err == nil && !c.over.Load() {
			c.record.Offer(answer.Members)
		}
	}
}

func (r *run) outOfReach() bool {
	if r.reach == 0 {
		return false
	}
	ties := 0
	for _, v := range r.set.Nodes {
		ties += r.g.Degree(v)
	}
	return ties > r.reach
}
