package search

import (
	"slices"

	"example.com/leks/engine/internal/graph"
)

// weigh adds up the edges among the members from the lightest, so that the sum is the same to the
// last bit in whatever order the members come.
func (r *run) weigh(members []graph.Node) float64 {
	r.set.Fill(members)
	var levels []uint32
	for _, v := range members {
		for _, arc := range r.g.Neighbors(v) {
			if v < arc.To && r.set.Has(arc.To) {
				levels = append(levels, arc.Level)
			}
		}
	}
	slices.Sort(levels)
	weight := 0.0
	for _, level := range levels {
		weight += r.g.Distances[level]
	}
	return weight
}
