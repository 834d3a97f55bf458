package prove

import (
	"math"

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
func (p *Prover) chooseNode() int32 {
	best, most := int32(-1), math.Inf(-1)
	gap := min(p.gap(), p.scale)
	consider := func(v int32, score float64) {
		if rule >= 2 {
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
				case 0:
					consider(arc.To, -max(0, rivals-float64(need))-u.slack/gap*1000)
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
	if best < 0 || rule >= 2 {
		for _, v := range p.connector.route {
			if p.nodes[v].state == free {
				consider(v, tRoute)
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
