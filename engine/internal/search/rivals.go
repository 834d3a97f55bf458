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
	share := time.Duration(12)
	if lightest, _ := c.record.Lightest(); len(lightest) > sprawl*int(c.Core.K)*len(c.Query) {
		share = 2
	}
	ctx, cancel := context.WithTimeout(c.ctx, left/share)
	defer cancel()
	rival := &run{Problem: c.Problem, Workspace: NewWorkspace(c.g.NodeCount()), ctx: ctx, g: c.g}
	rival.Listen = nil
	solvers := []func(*run) (Answer, error){leks(pathSeed, wholeLayers), leks(pathSeed, lightestLayers), leks(treeSeed, wholeLayers)}
	if affordable := int(left / timePerEdge); c.g.EdgeCount() <= affordable {
		solvers = slices.Insert(solvers, 2, icgBatches)
	} else {
		rival.reach = 1 + affordable
	}
	for _, solve := range solvers {
		answer, err := solve(rival)
		if errors.Is(err, errOutOfReach) {
			continue
		}
		if err != nil || c.over.Load() {
			return
		}
		c.record.Offer(answer.Members)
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
