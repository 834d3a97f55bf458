package improve

import (
	"math"

	"example.com/leks/engine/internal/search/tune"
)

var (
	targets = int(tune.Get("targets", 3))
)

// repair makes the set a group again, given the members that may be short of ties. It fails once
// the weight passes the ceiling.
func (s *Searcher) repair(touched []int32, ceiling float64, joinFirst bool) bool {
	for _, v := range touched {
		s.listIfShort(v)
	}
	ok := (!joinFirst || s.join(ceiling)) && s.refill(ceiling) && s.join(ceiling) && s.refill(ceiling)
	for _, v := range s.short {
		s.setListed(v, false)
	}
	s.short = s.short[:0]
	return ok
}

func (s *Searcher) isShort(v int32) bool { return s.has(v) && s.nodes[v].ties < s.g.K }

func (s *Searcher) listIfShort(v int32) {
	if s.isShort(v) && !s.links[v].listed {
		s.setListed(v, true)
		s.short = append(s.short, v)
	}
}

func (s *Searcher) setListed(v int32, listed bool) {
	s.links[v].listed = listed
	step := int32(-1)
	if listed {
		step = 1
	}
	for _, arc := range s.arcs(v) {
		s.nodes[arc.To].helps += step
	}
}

// refill adds helpers until nobody is short of ties.
func (s *Searcher) refill(ceiling float64) bool {
	for {
		still := s.short[:0]
		for _, v := range s.short {
			if s.isShort(v) {
				still = append(still, v)
			} else {
				s.setListed(v, false)
			}
		}
		s.short = still
		s.g.Meter.Spend(len(still))
		if len(still) == 0 {
			return true
		}
		helper := s.bestHelper()
		if helper < 0 || s.weight+s.nodes[helper].cost > ceiling || s.g.Meter.Stopped() {
			return false
		}
		s.toggle(helper)
		s.listIfShort(helper)
	}
}

// bestHelper picks, among the neighbours of a few short members, the one that costs least for
// each member that it helps.
func (s *Searcher) bestHelper() int32 {
	best, least := int32(-1), math.Inf(1)
	taste, k := s.taste, s.g.K
	for i := range min(len(s.short), taste.sample) {
		if len(s.short) > taste.sample {
			i = s.rng.IntN(len(s.short))
		}
		for _, arc := range s.arcs(s.short[i]) {
			n := &s.nodes[arc.To]
			cost := n.cost + float64(max(0, k-n.ties))*(taste.own*n.floor+taste.common)
			if helps := float64(n.helps); cost < least*helps && n.place == 0 && n.banned != s.move {
				if score := cost * taste.jitter(arc.To) / helps; score < least {
					best, least = arc.To, score
				}
			}
		}
	}
	return best
}
