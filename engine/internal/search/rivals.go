package search

import (
	"context"
	"time"
)

const (
	// The paper's methods cannot be stopped in less than about timePerEdge for each edge.
	timePerEdge = 400 * time.Nanosecond
	// A group is sprawling beyond so many members for each query node and tie that they need.
	sprawl = 12
)

// consultRivals offers the groups of the paper's methods. Local search builds from the query
// outwards, and on graphs without clusters, where every group is huge, trimming from the whole core
// can do better. So they get more time where the group sprawls.
func (c *contest) consultRivals() {
	left := time.Until(c.deadline)
	if time.Duration(c.g.EdgeCount())*timePerEdge > left {
		return
	}
	share := time.Duration(25)
	if lightest, _ := c.record.Lightest(); len(lightest) > sprawl*int(c.Core.K)*len(c.Query) {
		share = 2
	}
	ctx, cancel := context.WithTimeout(c.ctx, left/share)
	defer cancel()
	rival := &run{Problem: c.Problem, Workspace: NewWorkspace(c.g.NodeCount()), ctx: ctx, g: c.g}
	rival.Listen = nil
	for _, solve := range []func(*run) (Answer, error){leks(pathSeed, lightestLayers), leks(pathSeed, wholeLayers), icgBatches, leks(treeSeed, wholeLayers)} {
		answer, err := solve(rival)
		if err != nil || c.over.Load() {
			return
		}
		c.record.Offer(answer.Members)
	}
}
