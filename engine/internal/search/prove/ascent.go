package prove

import (
	"math"
	"slices"
)

// ascent raises a relaxation's bound by repricing one node at a time, which never lowers it.
// Members that are short of ties draw slack from their neighbours into the bound; a neighbour that
// runs dry draws on its own, and so on outwards, only as far as is needed.
type ascent struct {
	*relaxation
	// scale stands in for the gap where that is infinite.
	scale float64
	// dry is the slack below which a node is worth repricing.
	dry float64
	// faint is the demand below which it is not.
	faint float32

	queue  []int32
	queued []demand
	sweeps int32
	offers []offer
	least  []float64
}

// demand estimates how much of a node the relaxation wants, from 0 to 1, in one sweep.
type demand struct {
	sweep int32
	share float32
}

// offer is what a free neighbour asks for a tie.
type offer struct {
	to, tag int32
	// ask is its distance less the neighbour's price; spare is what the neighbour can bear on top.
	ask, spare float64
}

const (
	// takenShare is how much of a neighbour's slack a node may draw on in one step.
	takenShare = 0.35
	// The positions place a price between the last offer that is needed and the next.
	memberPosition, freePosition = 1, 0.2
	// dryShare, of the gap for each missing tie, sets dry. Offers within rivalShare of that compete.
	dryShare, rivalShare = 0.25, 0.1
	// demandDecay is how much demand is passed on at each step outwards.
	demandDecay = 0.8
)

// raise sweeps until a sweep closes less than the given share of the gap, or the work is spent.
// It tells whether the bound has settled.
func (a *ascent) raise(share float64, work int64) bool {
	end := a.g.Meter.Spent + work
	for !a.hopeless() {
		if a.g.Meter.Spent > end || a.g.Meter.Stopped() {
			return false
		}
		bound, members := a.bound, len(a.members)
		a.sweep()
		if len(a.members) == members && a.bound-bound <= share*min(a.gap(), a.scale) {
			break
		}
	}
	return true
}

func (a *ascent) enqueue(v int32, share float32) {
	if int(v) >= len(a.queued) {
		a.queued = append(a.queued, make([]demand, len(a.nodes)-len(a.queued))...)
	}
	if d := &a.queued[v]; d.sweep != a.sweeps {
		*d = demand{a.sweeps, share}
		a.queue = append(a.queue, v)
	} else {
		d.share = max(d.share, share)
	}
}

// passOn shares v's demand among the neighbours that could meet its need at about its price.
// Where many could, no one of them is worth repricing.
func (a *ascent) passOn(v, need int32, rivals []offer) {
	share := a.queued[v].share * demandDecay * min(1, float32(need)/float32(len(rivals)))
	if a.nodes[v].state == member {
		share = max(share, a.faint)
	}
	if share >= a.faint {
		for _, o := range rivals {
			if n := &a.nodes[o.to]; n.slack < a.dry || n.state == member {
				a.enqueue(o.to, share)
			}
		}
	}
}

// sweep reprices outwards from the members, then back in, so that slack flows their way.
func (a *ascent) sweep() {
	a.sweeps++
	a.queue = a.queue[:0]
	missing := int32(1)
	for _, v := range a.members {
		if n := &a.nodes[v]; n.ties < a.g.K || n.price > 0 {
			missing += max(0, a.g.K-n.ties)
			a.enqueue(v, 1)
		}
	}
	a.dry = dryShare * min(a.gap(), a.scale) / float64(missing)
	for _, v := range a.wanted {
		if n := &a.nodes[v]; n.slack < 0 && n.state == free {
			a.enqueue(v, 1)
		}
	}
	a.g.Meter.Spend(len(a.members) + len(a.wanted) + 20)
	for i := 0; i < len(a.queue) && !a.hopeless() && !a.g.Meter.Stopped(); i++ {
		a.reprice(a.queue[i], true)
	}
	for _, v := range slices.Backward(a.queue) {
		if a.hopeless() || a.g.Meter.Stopped() {
			return
		}
		a.reprice(v, false)
	}
}

func (a *ascent) reprice(v int32, outwards bool) {
	switch n := &a.nodes[v]; {
	case n.state == member:
		a.repriceMember(v, outwards)
	case n.state == free && n.slack < a.dry:
		a.repriceFree(v, outwards)
	}
}

// keepLeast keeps a.least as the smallest values so far, ascending. The value is below the last.
func keepLeast(least []float64, value float64) {
	i := len(least) - 1
	for ; i > 0 && value < least[i-1]; i-- {
		least[i] = least[i-1]
	}
	least[i] = value
}

func (a *ascent) resetLeast(need int32) []float64 {
	a.least = a.least[:0]
	for range max(0, need) + 1 {
		a.least = append(a.least, math.Inf(1))
	}
	return a.least
}

// priceBetween picks a price between the dearest offer that is needed and the next. All of those
// give the same bound, but one in the middle lets the next steps find more.
func (a *ascent) priceBetween(least []float64, position float64) float64 {
	if len(least) == 1 {
		return 0
	}
	low, high := least[len(least)-2], least[len(least)-1]
	price := max(0, min(low+position*min(high-low, 2*a.gap(), 2*a.scale), 2*a.limit))
	a.magnitude = max(a.magnitude, price)
	return price
}

func (a *ascent) repriceMember(v int32, outwards bool) {
	arcs := a.arcs(v)
	need, old, gap := a.g.K-a.nodes[v].ties, a.nodes[v].price, a.gap()
	least, helpers := a.resetLeast(need), a.offers[:0]
	for _, arc := range arcs {
		if u := &a.nodes[arc.To]; u.state == free {
			if u.slack >= gap {
				a.exclude(arc.To)
				continue
			}
			helpers = append(helpers, offer{to: arc.To})
			if u.slack+old < least[len(least)-1] {
				keepLeast(least, u.slack+old)
			}
		}
	}
	a.offers = helpers
	a.g.Meter.Spend(2*len(helpers) + 10)
	if len(helpers) < int(need) {
		a.bound = math.Inf(1)
		return
	}
	price := a.priceBetween(least, memberPosition)
	if price != old {
		a.edit(v).price = price
		a.bound += float64(need) * (price - old)
		for _, helper := range helpers {
			a.setSlack(helper.to, a.nodes[helper.to].slack+old-price)
		}
	}
	rivals := helpers[:0]
	for _, helper := range helpers {
		slack := a.nodes[helper.to].slack
		if len(helpers) == int(need) || -slack >= a.gap() {
			a.include(helper.to)
			if outwards {
				a.enqueue(helper.to, 1)
			}
		} else if slack < rivalShare*a.dry {
			rivals = append(rivals, helper)
		}
	}
	if outwards && need > 0 {
		a.passOn(v, need, rivals)
	}
}

func (a *ascent) repriceFree(v int32, outwards bool) {
	arcs := a.arcs(v)
	a.noteMoved(v)
	need, gap := a.g.K-a.nodes[v].ties, a.gap()
	// A node takes only a share of what its neighbours have, unless the bound gains at once.
	share := takenShare
	if a.nodes[v].slack < 0 {
		share = 1
	}
	least, offers, slack := a.resetLeast(need), a.offers[:0], 0.0
	// The price will be at most dearest, so an edge that asks more and bears no charge is idle.
	nodes, charges, dearest := a.nodes, a.charges, math.Inf(1)
	for _, arc := range arcs {
		u := &nodes[arc.To]
		ask := arc.Distance - u.price
		if u.state == member {
			slack += ask
			continue
		}
		own, spare := charges[arc.Tag], charges[arc.Tag^1]
		if u.state == excluded {
			if own != 0 {
				a.setCharge(arc.Tag, 0)
			}
			continue
		}
		if ask > dearest && own+spare == 0 {
			continue
		}
		if u.slack >= gap {
			a.exclude(arc.To)
			a.setCharge(arc.Tag, 0)
			continue
		}
		if u.slack >= 0 {
			spare += share * u.slack
		} else if spare += u.slack; spare < 0 {
			spare = 0
		}
		offers = append(offers, offer{arc.To, arc.Tag, ask, spare})
		if ask+spare < least[len(least)-1] {
			keepLeast(least, ask+spare)
			dearest = max(0, least[len(least)-1]) + rivalShare*a.dry
		}
	}
	a.offers = offers
	a.g.Meter.Spend(4*len(offers) + 10)
	if len(offers) < int(need) {
		a.exclude(v)
		return
	}

	price := a.priceBetween(least, freePosition)
	a.nodes[v].price = price
	slack += float64(need) * price
	bearers := offers[:0]
	for _, o := range offers {
		own, theirs := 0.0, 0.0
		if profit := price - o.ask; profit > o.spare {
			own, theirs = profit-o.spare, o.spare
		} else if profit > 0 {
			theirs = profit
		}
		slack -= own
		a.setCharge(o.tag, own)
		if old := a.charges[o.tag^1]; old != theirs {
			a.setCharge(o.tag^1, theirs)
			a.setSlack(o.to, a.nodes[o.to].slack+old-theirs)
		}
		if o.ask+o.spare <= price+rivalShare*a.dry {
			bearers = append(bearers, o)
		}
	}
	a.setSlack(v, slack)
	if slack >= a.gap() {
		a.exclude(v)
	} else if outwards && slack < a.dry && need > 0 {
		a.passOn(v, need, bearers)
	}
}
