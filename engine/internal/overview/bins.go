// Package overview works out what a first look at a graph shows: its distributions, a drawable
// part of its dense middle, and searches to begin with.
package overview

import (
	"math"
	"slices"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/kcore"
)

const maxBins = 10

// Bin counts the values from From to To, both included.
type Bin struct {
	From, To float64
	Count    int
}

// Degrees counts nodes by degree.
func Degrees(g *graph.Graph) []Bin {
	return tally(g.NodeCount(), func(v int) int { return g.Degree(graph.Node(v)) })
}

// Coreness counts nodes by coreness.
func Coreness(x *kcore.Index) []Bin {
	return tally(len(x.Coreness), func(v int) int { return int(x.Coreness[v]) })
}

// Numbers counts edges by the user's own number.
func Numbers(g *graph.Graph) []Bin {
	arcs := make([]uint32, len(g.Numbers))
	for _, arc := range g.Arcs {
		arcs[arc.Level]++
	}
	values := g.Numbers
	return group(len(values), func(level int) (float64, int) { return values[level], int(arcs[level] / 2) })
}

func tally(n int, value func(int) int) []Bin {
	var counts []uint32
	for i := range n {
		v := value(i)
		if v >= len(counts) {
			counts = append(counts, make([]uint32, v+1-len(counts))...)
		}
		counts[v]++
	}
	return group(len(counts), func(v int) (float64, int) { return float64(v), int(counts[v]) })
}

// group bins n counted values, which are not negative and may come in any order. Bins with
// nothing in them are left out.
func group(n int, item func(int) (value float64, count int)) []Bin {
	var distinct []float64
	least, most := math.Inf(1), 0.0 // of those above zero
	for i := range n {
		if value, count := item(i); count > 0 {
			if len(distinct) <= maxBins && !slices.Contains(distinct, value) {
				distinct = append(distinct, value)
			}
			if value > 0 {
				least, most = min(least, value), max(most, value)
			}
		}
	}
	slices.Sort(distinct)
	cuts := distinct
	if len(distinct) > maxBins {
		cuts = roundCuts(least, most)
	}
	bins := make([]Bin, len(cuts)+1)
	for i := range n {
		value, count := item(i)
		if count == 0 {
			continue
		}
		at, onCut := slices.BinarySearch(cuts, value)
		if onCut {
			at++
		}
		if bins[at].Count == 0 {
			bins[at] = Bin{From: value, To: value}
		}
		bins[at] = Bin{min(bins[at].From, value), max(bins[at].To, value), bins[at].Count + count}
	}
	return slices.DeleteFunc(bins, func(b Bin) bool { return b.Count == 0 })
}

// roundCuts parts a range at fewer than maxBins round numbers: evenly where it is narrow, and by
// ratio where it spans orders of magnitude, as most counts in networks do.
func roundCuts(least, most float64) []float64 {
	if most < 30*least {
		for power := exponent((most - least) / maxBins); ; power++ {
			for _, step := range []float64{1, 2, 5} {
				first, last := math.Floor(scale(least/step, -power))+1, math.Floor(scale(most/step, -power))
				if !(last-first+1 >= maxBins) {
					var cuts []float64
					for i := 0.0; i <= last-first; i++ {
						cuts = append(cuts, scale((first+i)*step, power))
					}
					return cuts
				}
			}
		}
	}
	for stride := 1; ; stride++ {
		for _, leads := range [][]float64{{1, 2, 3, 5}, {1, 2, 5}, {1, 3}, {1}} {
			var cuts []float64
			for power := exponent(least); power <= exponent(most); power += stride {
				for _, lead := range leads {
					if cut := scale(lead, power); least < cut && cut <= most {
						cuts = append(cuts, cut)
					}
				}
			}
			if len(cuts) < maxBins {
				return cuts
			}
		}
	}
}

// exponent is the power of ten of x's first digit, kept within what a float64 can scale by.
func exponent(x float64) int { return int(max(-300, min(300, math.Floor(math.Log10(x))))) }

// scale divides for a negative power, so that 3 and -1 give the 0.3 that a file holds.
func scale(x float64, power int) float64 {
	if power < 0 {
		return x / math.Pow10(-power)
	}
	return x * math.Pow10(power)
}
