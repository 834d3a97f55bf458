package search

import (
	"fmt"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"example.com/leks/engine/internal/search/improve"
	"example.com/leks/engine/internal/search/local"
	"example.com/leks/engine/internal/search/prove"
	"example.com/leks/engine/internal/search/tune"
)

// Work is counted in arcs scanned, of which a core does some hundreds in a microsecond. Turns
// start short, so that an easy query is over at once, and grow to a few milliseconds.
const (
	firstTurn   = 1 << 12
	helpersTurn = 1 << 17
	longestTurn = 1 << 21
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
	if w := tune.Get("work", 0); w > 0 {
		c.workLimit, c.deadline = int64(w*1e6), time.Now().Add(time.Hour)
	}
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
	if c.workLimit > 0 && c.workLimit < 1e6 {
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
			for seed := 1; seed < runtime.GOMAXPROCS(0); seed++ {
				c.helpers.Go(func() { c.help(seed) })
			}
		}
	}
	if debug {
		fmt.Fprintf(os.Stderr, "nodes %d work %d k view %d\n", prover.Nodes, view.Meter.Spent/1000, len(view.Nodes))
	}
}

var debug = tune.Get("debug", 0) > 0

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

var lsShare = tune.Get("ls", 0.5)

// takeTurn does some work of each kind, and tells whether there is more to do.
func (c *contest) takeTurn(view *local.Graph, searcher *improve.Searcher, prover *prove.Prover, work int64) bool {
	if c.record.Limit() > 0 && lsShare < 1 {
		prover.Work(int64(float64(2*work) * (1 - lsShare)))
	}
	bound := c.frontier.Bound()
	c.record.noteBound(bound)
	if meets(bound, c.record.Limit()) {
		c.over.Store(true)
		return false
	}
	searcher.Work(int64(float64(2*work) * lsShare))
	return !view.Meter.Stopped()
}
