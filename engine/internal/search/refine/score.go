package refine

import (
	"math"

	"example.com/leks/engine/internal/graph"
)

// Score says how a node's edges inside the candidate decide how soon it is removed.
type Score int

// A node's score is the greatest, the sum or the mean of its distances.
const (
	Max Score = iota
	Sum
	Mean
)

// chooseUnit scales distances to integers, as finely as any node's sum allows. Integer sums stay
// exact as neighbours leave, so nodes with equal edges have equal scores.
func (r *Refiner) chooseUnit() {
	largest := 0.0
	for v := range graph.Node(len(r.nodes)) {
		if arcs := r.g.Neighbors(v); len(arcs) > 0 {
			largest = max(largest, float64(len(arcs))*r.g.Distance(arcs[len(arcs)-1]))
		}
	}
	_, exponent := math.Frexp(largest)
	r.unitsPerDistance = math.Ldexp(1, min(62-exponent, 1000))
}

func (r *Refiner) units(arc graph.Arc) int64 { return int64(r.g.Distance(arc) * r.unitsPerDistance) }

func (r *Refiner) rank(v graph.Node) rank {
	n := &r.nodes[v]
	result := rank{mean: float64(n.sum) / float64(n.degree), original: r.g.Original[v], node: v}
	switch r.options.Score {
	case Max:
		for r.flags[r.farthest[v].To]&gone != 0 {
			n.end--
			r.farthest[v] = r.g.Arcs[n.end-1]
		}
		result.score = r.g.Distance(r.farthest[v])
	case Sum:
		result.score = float64(n.sum)
	case Mean:
		result.score = result.mean
	}
	return result
}
