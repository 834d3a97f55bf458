package search

import (
	"slices"
	"strconv"

	"example.com/leks/engine/internal/graph"
)

// weigh adds up the edges among the members, from the lightest and to 13 digits, so that neither
// their order nor rounding tells equally heavy groups apart.
func (r *run) weigh(members []graph.Node) (weight float64, ties int) {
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
	for _, level := range levels {
		weight += r.g.Distances[level]
	}
	weight, _ = strconv.ParseFloat(strconv.FormatFloat(weight, 'e', 12, 64), 64)
	return weight, len(levels)
}
