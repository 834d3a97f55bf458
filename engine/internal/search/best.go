package search

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"example.com/leks/engine/internal/parallel"
	"example.com/leks/engine/internal/search/improve"
	"example.com/leks/engine/internal/search/local"
	"example.com/leks/engine/internal/search/prove"
)

// Work is counted in arcs scanned, of which a core does about 200 in a microsecond. Turns
// start short, so that an easy query is over at once, and grow to some milliseconds.
const (
	firstTurn   = 1 << 13
	helpersTurn = 1 << 18
	settledTurn = 1 << 21
	longestTurn = 1 << 22
)

// contest is one run of best. Each worker takes turns at lowering the weight by local search and
// at raising the bound by branch and bound, until the two meet or time is up.
type contest struct {
	*run
	record   *record
	frontier *prove.Frontier
	deadline time.Time
	// started is set once there is a group, since no time limit may end the search before that.
	started, over atomic.Bool
	helpers       sync.WaitGroup
	panicked      atomic.Value
}

func best(r *run) (Answer, error) {
	c := &contest{run: r, record: newRecord(r), frontier: prove.NewFrontier(), deadline: time.Now().Add(r.Time)}
	c.lead()
	if len(c.record.groups) == 0 {
		return Answer{}, r.ctx.Err()
	}
	lightest, bound := c.record.groups[0], c.frontier.Bound()
	answer := Answer{Group: lightest, Bounded: true, LowerBound: bound, Alternatives: c.record.groups[1:], Complete: meets(bound, c.record.Limit())}
	if meets(bound, lightest.Weight) {
		answer.LowerBound, answer.Optimal = lightest.Weight, true
	}
	return answer, nil
}

func (c *contest) newView() *local.Graph {
	meter := &local.Meter{Interval: 1 << 14}
	if c.workLimit > 0 {
		meter.Interval = 1
	}
	meter.Stop = func() bool {
		late := c.over.Load() || time.Now().After(c.deadline) || c.workLimit > 0 && meter.Spent >= c.workLimit
		return late && c.started.Load() || c.ctx.Err() != nil
	}
	return local.New(c.Core, c.Query, meter)
}

func (c *contest) lead() {
	defer func() {
		c.over.Store(true)
		c.helpers.Wait()
		// A helper's panic belongs to the caller, who may recover from it.
		if cause := c.panicked.Load(); cause != nil {
			panic(cause)
		}
	}()
	view := c.newView()
	searcher := improve.New(view, c.record, 0)
	if searcher.Start(); len(c.record.groups) == 0 {
		return
	}
	c.started.Store(true)
	prover := prove.New(view, c.record, c.frontier, c.Top == 1)
	hired := c.workLimit > 0
	for turn := int64(firstTurn); c.takeTurn(view, searcher, prover, turn); turn = min(2*turn, longestTurn) {
		if turn >= helpersTurn && !hired {
			hired = true
			for seed := 1; seed < parallel.Cores(); seed++ {
				c.helpers.Go(func() { c.help(seed) })
			}
		}
		if turn == settledTurn && c.workLimit == 0 {
			c.consultRivals()
		}
	}
}

// help works beside the leader whenever a core is idle.
func (c *contest) help(seed int) {
	defer func() {
		if cause := recover(); cause != nil {
			c.panicked.Store(fmt.Sprint(cause))
			c.over.Store(true)
		}
	}()
	view := c.newView()
	searcher, prover := improve.New(view, c.record, seed), prove.New(view, c.record, c.frontier, c.Top == 1)
	for going := true; going; {
		if !onIdleCore(func() { going = c.takeTurn(view, searcher, prover, longestTurn/2) }) {
			time.Sleep(time.Millisecond)
			going = !c.over.Load()
		}
	}
}

// takeTurn does some work of each kind, and tells whether there is more to do.
func (c *contest) takeTurn(view *local.Graph, searcher *improve.Searcher, prover *prove.Prover, work int64) bool {
	searching := c.searchShare(work)
	if c.record.Limit() > 0 {
		prover.Work(int64(float64(work) * (1 - searching)))
	}
	bound := c.frontier.Bound()
	c.record.noteBound(bound)
	if meets(bound, c.record.Limit()) {
		c.over.Store(true)
		return false
	}
	searcher.Work(int64(float64(work) * searching))
	return !view.Meter.Stopped()
}

// searchShare is the part of a turn that goes to local search. Once the easy gains are made, the
// prover gets most of the time where a proof is in sight, and little where it is not.
func (c *contest) searchShare(work int64) float64 {
	if work < settledTurn {
		return 0.5
	}
	closed := c.frontier.Bound() / c.record.Limit()
	return max(0.12, min(0.75, 2-2.3*closed))
}
