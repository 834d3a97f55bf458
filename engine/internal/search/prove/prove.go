// Package prove bounds the weight of the lightest group from below, by branch and bound over "this
// node is in" and "this node is out". Workers share a frontier of open subproblems; each takes the
// one with the least bound and searches it depth first for a while.
package prove

import (
	"cmp"
	"math"

	"example.com/leks/engine/internal/search/local"
	"example.com/leks/engine/internal/search/tune"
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
	horizon     float64
	end         int64
	left        []*branch
	plunges     int
	history     []history
	twins       map[int32][]int32
	oneIsEnough bool
	lastJoin    float64
	Nodes       int
	joinShare   float64
}

var (
	rootShare  = tune.Get("rootshare", 0.002)
	nodeShare  = tune.Get("nodeshare", 0.1)
	horizonAt  = tune.Get("horizon", 0.6)
	pruneShare = tune.Get("prune", 0.4)
	resetOn    = tune.Get("reset", 0.05)
	faintRoot  = float32(tune.Get("faintroot", 0.5))
	faintFirst = float32(tune.Get("faintfirst", 0.5))
	firstDiv   = tune.Get("firstdiv", 4)
	wongShare  = tune.Get("wong", 0.1)
)

// New makes a Prover.
func New(g *local.Graph, record local.Record, frontier *Frontier, oneIsEnough bool) *Prover {
	p := &Prover{record: record, frontier: frontier, oneIsEnough: oneIsEnough && tune.Get("twins", 1) > 0, twins: map[int32][]int32{}}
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
		b, _ := p.frontier.take()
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
	p.faint = faintRoot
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
	cost := c.cost(turn%len(c.ends), work, true)
	for _, v := range c.doomed {
		if p.nodes[v].state == free {
			p.exclude(v)
		}
	}
	// Excluding can raise the relaxation's own bound, which the cost does not add to.
	return max(0, bound+cost-p.bound)
}

func (p *Prover) plunge(b *branch) {
	p.plunges++
	root := p.checkpoint()
	for step := b; step.parent != nil && !p.hopeless(); step = step.parent {
		v := p.g.Meet(step.node)
		p.catchUp()
		p.decideWithTwins(v, step.in)
	}
	low := max(b.bound, p.frontier.Bound())
	p.horizon = low + horizonAt*(p.limit-low)
	p.search(*b, true, true)
	p.restore(root)
}

// search explores the subproblem that the relaxation is set to, and returns its own bound.
// Joining parts is bounded only while that has been worth its cost higher up.
func (p *Prover) search(b branch, joining, first bool) float64 {
	p.Nodes++
	p.readRecord()
	share := nodeShare
	p.faint = faint
	if first {
		p.faint = faintFirst
		share /= firstDiv
	}
	if resetOn > 0 && joining && p.joinShare > resetOn {
		p.resetPrices()
	}
	p.raise(share, math.MaxInt32)
	if p.hopeless() {
		return p.limit
	}
	bound, parts, short := p.bound, p.connector.findParts(), p.anyShort()
	if parts == 1 && !short {
		p.record.Offer(p.g.Originals(p.members))
		p.g.Meter.Spend(200 * len(p.members))
		return bound
	}
	joining = joining && parts > 1
	p.lastJoin = 0
	if parts > 1 && (joining || !short) {
		cost := p.joinCost(int(b.depth), joinWork)
		if math.IsInf(cost, 1) {
			return p.limit
		}
		p.lastJoin = cost
		bound, joining = p.bound+cost, cost > wongShare*p.gap()
	}
	b.bound = max(b.bound, bound-p.margin())
	if !first && (b.bound > p.horizon || p.g.Meter.Spent > p.end) || p.g.Meter.Stopped() {
		p.left = append(p.left, &b)
		return bound
	}

	v := p.chooseNode(b.depth)
	if v < 0 {
		return p.limit
	}
	v = p.firstFreeTwin(v)
	for _, in := range [2]bool{true, false} {
		child := branch{parent: &b, node: p.g.Nodes[v].Original, in: in, depth: b.depth + 1, bound: b.bound}
		before, gap := p.checkpoint(), min(p.limit-bound, p.scale)
		p.decideWithTwins(v, in)
		p.learn(v, in, (p.search(child, joining, false)-bound)/gap)
		p.restore(before)
	}
	return bound
}

var joinWork = int64(tune.Get("joinwork", 2e6))

func (p *Prover) anyShort() bool {
	for _, v := range p.members {
		if p.nodes[v].ties < p.g.K {
			return true
		}
	}
	return false
}
