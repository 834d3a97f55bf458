package prove

import (
	"cmp"
	"math"
	"slices"

	"example.com/leks/engine/internal/search/tune"
)

// history is what ruling a node out and in has gained so far, as shares of the gap.
type history struct {
	gain  [2]float32
	count [2]int32
}

func (p *Prover) learn(v int32, in bool, gain float64) {
	if int(v) >= len(p.history) {
		p.history = append(p.history, make([]history, len(p.nodes)-len(p.history))...)
	}
	side := 0
	if in {
		side = 1
	}
	h := &p.history[v]
	h.count[side] = min(h.count[side]+1, 8)
	h.gain[side] += (float32(max(0, min(1, gain))) - h.gain[side]) / float32(h.count[side])
}

var rule = int(tune.Get("rule", 0))

// chooseNode picks the free node to branch on, or -1 if the members cannot become a group.
func (p *Prover) chooseNode(depth int32) int32 {
	if rule >= 5 && p.Nodes > sbAfter {
		if v := p.strong(depth); v >= 0 {
			return v
		}
	}
	best, most := int32(-1), math.Inf(-1)
	gap := min(p.gap(), p.scale)
	consider := func(v int32, score float64) {
		if rule >= 2 && rule < 5 {
			out, in := 0.3, 0.5
			if int(v) < len(p.history) && p.history[v].count[0] > 0 {
				out, in = float64(p.history[v].gain[0]), float64(p.history[v].gain[1])
			}
			score *= (out + 0.01) * (in + 0.01)
		}
		if best < 0 || score > most {
			best, most = v, score
		}
	}
	for _, v := range p.members {
		need := p.g.K - p.nodes[v].ties
		if need <= 0 {
			continue
		}
		arcs := p.arcs(v)
		rivals := 0.0
		for _, arc := range arcs {
			if u := &p.nodes[arc.To]; u.state == free {
				rivals += max(0, 1-u.slack/gap)
			}
		}
		for _, arc := range arcs {
			if u := &p.nodes[arc.To]; u.state == free {
				tight := 1 / (1 + max(0, u.slack)/(p.dry/4+1e-300))
				switch rule {
				case 0, 5, 6:
					d := 0.0
					if int(arc.To) < len(p.queued) && p.queued[arc.To].sweep == p.sweeps {
						d = float64(p.queued[arc.To].share)
					}
					h := 0.0
					if int(arc.To) < len(p.history) && p.history[arc.To].count[0] > 0 {
						h = math.Sqrt(float64(p.history[arc.To].gain[0] * p.history[arc.To].gain[1]))
					} else {
						h = h0
					}
					consider(arc.To, -wR*max(0, rivals-float64(need))-(max(0, u.slack)*wS+min(0, u.slack))/gap+wP*u.price/gap+wV*p.nodes[v].price/gap+wT*float64(u.ties)+wD*d+wH*h+wN*float64(need)+wG*math.Log(float64(len(p.g.Nodes[arc.To].Peek())+1)))
				case 1, 2:
					consider(arc.To, tight*float64(need)/(rivals+1))
				case 3:
					consider(arc.To, tight)
				case 4:
					consider(arc.To, tight*math.Sqrt(float64(need)/(rivals+1)))
				}
			}
		}
		if best < 0 {
			return -1
		}
	}
	if best < 0 || p.lastJoin > 0 {
		for _, v := range p.connector.route {
			if p.nodes[v].state == free {
				n := &p.nodes[v]
				consider(v, rt0+rtJ*p.lastJoin/gap+rtF*p.g.Nodes[v].Floor/gap+rtT*float64(min(1, n.ties))+rtS*max(0, n.slack)/gap)
			}
		}
	}
	if best < 0 {
		for _, v := range p.connector.part(0) {
			for _, arc := range p.arcs(v) {
				if u := &p.nodes[arc.To]; u.state == free && (best < 0 || u.slack < p.nodes[best].slack) {
					best = arc.To
				}
			}
		}
	}
	return best
}

var tRoute = tune.Get("route", 0.5)

var sbN = int(tune.Get("sbn", 4))
var sbRel = int32(tune.Get("sbrel", 2))
var sbShare = tune.Get("sbshare", 0.3)
var sbEps = tune.Get("sbeps", 0.02)
var sbAfter = int(tune.Get("sbafter", 0))
var sbDeep = tune.Get("sbdeep", 1)

type cand struct {
	v     int32
	score float64
	known bool
}

func (p *Prover) strong(depth int32) int32 {
	var cands []cand
	gap := min(p.gap(), p.scale)
	add := func(v int32, prior float64) {
		n := &p.nodes[v]
		if n.state != free {
			return
		}
		if n.ties == 0 {
			prior *= sbDeep
		}
		out, in := 0.3+max(0, -n.slack)/gap, 0.3
		known := false
		if int(v) < len(p.history) && p.history[v].count[0] > 0 {
			out, in = float64(p.history[v].gain[0]), float64(p.history[v].gain[1])
			known = p.history[v].count[0] >= sbRel
		}
		if prior > 0 {
			cands = append(cands, cand{v, prior * (out + sbEps) * (in + sbEps), known})
		}
	}
	for _, v := range p.queue {
		add(v, float64(p.queued[v].share))
	}
	for _, v := range p.connector.route {
		add(v, tRoute)
	}
	slices.SortFunc(cands, func(a, b cand) int { return cmp.Compare(b.score, a.score) })
	best, most := int32(-1), -1.0
	bound := p.bound
	for _, c := range cands[:min(len(cands), sbN)] {
		score := c.score
		if !c.known || rule == 6 {
			score = 1
			for _, in := range [2]bool{true, false} {
				before := p.checkpoint()
				p.decide(c.v, in)
				p.raise(sbShare, math.MaxInt32)
				gain := min(1, (p.bound-bound)/gap)
				dead := p.hopeless()
				p.restore(before)
				p.learn(c.v, in, gain)
				if dead {
					return c.v
				}
				score *= max(0, gain) + sbEps
			}
		}
		if score > most {
			best, most = c.v, score
		}
	}
	return best
}

var wR, wS, wP, wV, wT, wD, wH, h0, wN, wG = tune.Get("wr", 0.001), tune.Get("ws", 1), tune.Get("wp", 0.1), tune.Get("wv", 0), tune.Get("wt", 0), tune.Get("wd", 0), tune.Get("wh", 0), tune.Get("h0", 0.2), tune.Get("wn", -0.02), tune.Get("wg", 0)

var rt0, rtJ, rtF, rtT, rtS = tune.Get("rt0", -1), tune.Get("rtj", 0), tune.Get("rtf", 0), tune.Get("rtt", 0), tune.Get("rts", 0)
