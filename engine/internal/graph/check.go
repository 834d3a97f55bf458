package graph

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"example.com/leks/engine/internal/parallel"
)

// WellFormed tells whether arrays from outside can be used as a graph: everything is in range and
// in order, every arc has its reverse, and a look-up of a name ends. It reads each array once.
func (g *Graph) WellFormed() bool {
	n := g.NodeCount()
	if n < 1 || n > 1<<31-1 || g.Names.Len() != n {
		return false
	}
	checks := []func() bool{
		g.Names.slotsWellFormed,
		func() bool { return cuts(g.Offsets, len(g.Arcs)) },
		func() bool { return cuts(g.Names.Starts, len(g.Names.Text)) },
		g.levelsWellFormed,
	}
	return parallel.All(len(checks), func(i int) bool { return checks[i]() }) && g.arcsWellFormed()
}

// cuts tells whether starts cuts an array of this size into pieces.
func cuts(starts []uint32, size int) bool {
	return starts[0] == 0 && int(starts[len(starts)-1]) == size && slices.IsSorted(starts)
}

func (g *Graph) levelsWellFormed() bool {
	const largest = 1e300 // above any sum of numbers that an import accepts
	if len(g.Distances) != len(g.Numbers) {
		return false
	}
	previous := 0.0
	for level, distance := range g.Distances {
		if number := g.Numbers[level]; !(previous <= distance && distance <= largest && 0 <= number && number <= largest) {
			return false
		}
		previous = distance
	}
	return true
}

func (n *Names) slotsWellFormed() bool {
	var highest uint32
	for _, slot := range n.Slots {
		highest = max(highest, uint32(slot))
	}
	return bits.OnesCount(uint(len(n.Slots))) == 1 && int(highest) <= n.Len() && slices.Contains(n.Slots, 0)
}

// arcsWellFormed finds an arc with no reverse without looking for it: each arc adds a random
// term to a sum, and its reverse takes the same term away.
func (g *Graph) arcsWellFormed() bool {
	const piece = 1 << 14
	n, salt := g.NodeCount(), rand.Uint64()|1
	var balance atomic.Uint64
	return parallel.All((n+piece-1)/piece, func(i int) bool {
		sum, ok := g.checkArcs(Node(i*piece), Node(min((i+1)*piece, n)), salt)
		balance.Add(sum)
		return ok
	}) && balance.Load() == 0
}

func (g *Graph) checkArcs(first, end Node, salt uint64) (sum uint64, ok bool) {
	nodes, levels := uint64(g.NodeCount()), uint64(len(g.Distances))
	for v := first; v < end; v++ {
		from, next := uint64(v), uint64(0)
		for _, arc := range g.Neighbors(v) {
			to := uint64(uint32(arc.To))
			key := uint64(arc.Level)<<32 | to
			if to >= nodes || to == from || key < next {
				return 0, false
			}
			next = key + 1
			sum += (from - to) * bits.RotateLeft64((key+from)*salt, 32)
		}
		if next > levels<<32 {
			return 0, false
		}
	}
	return sum, true
}
