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
	salt := rand.Uint64() | 1
	var balance atomic.Uint64
	return parallel.All((len(g.Arcs)+checkedArcs-1)/checkedArcs, func(i int) bool {
		sum, ok := g.checkArcs(i*checkedArcs, salt)
		balance.Add(sum)
		return ok
	}) && balance.Load() == 0
}

const checkedArcs = 1 << 13

// checkArcs checks one piece of Arcs in a single loop. A loop for each node would spend most of
// its time on ends that the processor cannot foresee.
func (g *Graph) checkArcs(start int, salt uint64) (sum uint64, ok bool) {
	arcs := g.Arcs[start:min(start+checkedArcs, len(g.Arcs))]
	var room [checkedArcs]uint32
	begun := room[:len(arcs)] // how many nodes begin at each arc
	first, _ := slices.BinarySearch(g.Offsets, uint32(start))
	for _, offset := range g.Offsets[first:] {
		if int(offset)-start >= len(begun) {
			break
		}
		begun[int(offset)-start]++
	}
	from, previous := uint64(first)-1, g.Arcs[max(start-1, 0)].key()
	nodes, keys := uint64(g.NodeCount()), uint64(len(g.Distances))<<32
	for i, arc := range arcs {
		key, to, step := arc.key(), uint64(uint32(arc.To)), uint64(begun[i])
		from += step
		_, rises := bits.Sub64(previous, key, 0)
		if to >= nodes || to == from || key >= keys || rises|step == 0 {
			return 0, false
		}
		previous = key
		sum += (from - to) * bits.RotateLeft64((key+from)*salt, 32)
	}
	return sum, true
}
