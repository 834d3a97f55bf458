// Package prove bounds the weight of the lightest group from below, by branch and bound over "this
// node is in" and "this node is out". Workers share a frontier of open subproblems; each takes the
// one with the least bound and searches it depth first for a while.
package prove

import (
	"cmp"
	"math"

	"example.com/leks/engine/internal/search/local"
)

// Prover is one worker's branch and bound.
type Prover struct {
	ascent
	connector connector
	record    local.Record
	frontier  *Frontier

	// settledAt is the limit at which the bound on the whole problem last settled.
	settledAt float64
	// A plunge leaves for later what has a bound above horizon, and everything once end is spent.
	horizon float64
	end     int64
	left    []*branch
	// lastJoin is what joining parts added to the current bound, and joinShare its share of the root's.
	lastJoin, joinShare float64

	twins       map[int32][]int32
	oneIsEnough bool
}

// Shares are of the gap between the bound and the limit.
const (
	// Ascent ends when a sweep gains less than this: at the root, at the start of a plunge, below it.
	rootShare, firstShare, nodeShare = 0.002, 0.025, 0.1
	// Ascent does not reprice nodes in less demand than this, in the same three places.
	rootFaintness, firstFaintness, nodeFaintness = 0.1, 0.4, 0.5
	// A plunge goes on until the bound has risen by horizonShare.
	horizonShare = 0.5
	// Joining parts is bounded further down only if it gained joinWorthShare.
	joinWorthShare = 0.1
	// Prices start afresh at each step where joining makes up resetShare of the root's bound.
	resetShare = 0.05
	joinWork   = 2e6
)

// New makes a Prover. If one lightest group is enough, it skips those that only swap twins.
func New(g *local.Graph, record local.Record, frontier *Frontier, oneIsEnough bool) *Prover {
	p := &Prover{record: record, frontier: frontier, oneIsEnough: oneIsEnough, twins: map[int32][]int32{}}
	p.reset(g)
	return p
}

func (p *Prover) reset(g *local.Graph) {
	r := newRelaxation(g, p.record.Limit())
	p.ascent, p.connector, p.settledAt = ascent{relaxation: r}, connector{relaxation: r}, -1
}

func (p *Prover) readRecord() {
	// Half the tolerance is left for the margin.
	p.limit = p.record.Limit() * (1 - local.Tolerance/2)
}

// Work searches until about that much work is spent, or nothing is open.
func (p *Prover) Work(work int64) {
	meter := p.g.Meter
	p.end = meter.Spent + work
	p.readRecord()
	if p.margin() > p.limit*local.Tolerance/4 {
		// Prices from when the record was far heavier leave too much rounding error to prove it.
		p.reset(p.g)
		p.readRecord()
	}
	if p.settledAt != p.limit && !p.settleRoot(work) {
		return
	}
	for !meter.Stopped() {
		b := p.frontier.take()
		if b == nil {
			return
		}
		p.left = p.left[:0]
		if b.bound < p.limit {
			p.plunge(b)
		}
		p.frontier.replace(b, p.left)
		if meter.Spent > p.end {
			return
		}
	}
}

// settleRoot works on the bound for the whole problem, from which every subproblem starts.
func (p *Prover) settleRoot(work int64) bool {
	if p.scale = p.limit; math.IsInf(p.limit, 1) {
		_, weight := p.record.Lightest()
		p.scale = cmp.Or(weight, 1)
	}
	p.faint = rootFaintness
	settled := p.raise(rootShare, work)
	bound := p.bound
	if !p.hopeless() && settled && p.connector.findParts() > 1 {
		bound += p.joinCost(0, 8*work)
		p.joinShare = (bound - p.bound) / bound
	}
	if p.hopeless() || math.IsInf(bound, 1) {
		p.frontier.raiseFloor(math.Inf(1))
		return false
	}
	p.frontier.raiseFloor(bound - p.margin())
	if settled {
		p.settledAt = p.limit
	}
	return settled
}

func (p *Prover) joinCost(turn int, work int64) float64 {
	c := &p.connector
	c.doomed = c.doomed[:0]
	bound := p.bound
	cost := c.cost(turn%len(c.ends), work)
	for _, v := range c.doomed {
		if p.nodes[v].state == free {
			p.exclude(v)
		}
	}
	// Excluding can raise the relaxation's own bound, which the cost does not add to.
	return max(0, bound+cost-p.bound)
}

func (p *Prover) plunge(b *branch) {
	root := p.checkpoint()
	for step := b; step.parent != nil && !p.hopeless(); step = step.parent {
		v := p.g.Meet(step.node)
		p.catchUp()
		p.decideWithTwins(v, step.in)
	}
	low := max(b.bound, p.frontier.Bound())
	p.horizon = low + horizonShare*(p.limit-low)
	p.search(*b, true, true)
	p.restore(root)
}

// search explores the subproblem that the relaxation is set to.
// Joining parts is bounded only while that has been worth its cost higher up.
func (p *Prover) search(b branch, joining, first bool) {
	p.readRecord()
	share := nodeShare
	if p.faint = nodeFaintness; first {
		share, p.faint = firstShare, firstFaintness
	}
	if joining && p.joinShare > resetShare {
		p.resetPrices()
	}
	p.raise(share, math.MaxInt32)
	if p.hopeless() {
		return
	}
	bound, parts, short := p.bound, p.connector.findParts(), p.anyShort()
	if parts == 1 && !short {
		p.record.Offer(p.g.Originals(p.members))
		p.g.Meter.Spend(200 * len(p.members))
		return
	}
	joining = joining && parts > 1
	p.lastJoin = 0
	if parts > 1 && (joining || !short) {
		cost := p.joinCost(int(b.depth), joinWork)
		if math.IsInf(cost, 1) {
			return
		}
		p.lastJoin = cost
		bound, joining = p.bound+cost, cost > joinWorthShare*p.gap()
	}
	b.bound = max(b.bound, bound-p.margin())
	if !first && (b.bound > p.horizon || p.g.Meter.Spent > p.end) || p.g.Meter.Stopped() {
		p.left = append(p.left, &b)
		return
	}

	v := p.chooseNode()
	if v < 0 {
		return
	}
	v = p.firstFreeTwin(v)
	for _, in := range [2]bool{true, false} {
		child := branch{parent: &b, node: p.g.Nodes[v].Original, in: in, depth: b.depth + 1, bound: b.bound}
		before := p.checkpoint()
		p.decideWithTwins(v, in)
		p.search(child, joining, false)
		p.restore(before)
	}
}

func (p *Prover) anyShort() bool {
	for _, v := range p.members {
		if p.nodes[v].ties < p.g.K {
			return true
		}
	}
	return false
}
