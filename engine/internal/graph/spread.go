package graph

import (
	"math/bits"

	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/parallel"
)

// edgeList has each edge once: those whose lower end is u are at starts[u] up to starts[u+1].
type edgeList struct {
	starts []uint32
	highs  []Node
	levels []uint32
}

// spreader turns edges into arcs. Writing each arc straight to its higher end would miss the
// cache every time. So the nodes are cut into bands; arcs are first parked in their band's part
// of Arcs, and then put in order a band at a time.
type spreader struct {
	*edgeList
	g *Graph
	// A parked arc packs, from the top: its level, its lower end, and its higher end within the band.
	nodeBits, bandBits uint
	// parked counts the arcs parked in each band, and firstArcs has the start of each in Arcs.
	parked, firstArcs []uint32
}

// bandArcs is about how many arcs a core's own cache holds with room to spare.
const bandArcs = 1 << 15

// spread fills in g's Offsets and Arcs, and uses up the list.
func (e *edgeList) spread(g *Graph) {
	nodes := len(e.starts) - 1
	g.Offsets, g.Arcs = bulk.Make[uint32](nodes+1), bulk.Make[Arc](2*len(e.highs))
	g.Offsets[nodes] = uint32(len(g.Arcs))
	s := spreader{edgeList: e, g: g, nodeBits: uint(bits.Len(uint(nodes)))}
	bandNodes := min(bandArcs*uint64(nodes)/uint64(len(g.Arcs)+1), bandArcs)
	s.bandBits = min(uint(bits.Len64(bandNodes/2)), 64-s.nodeBits-uint(bits.Len(uint(len(g.Numbers)))))
	s.park()
	keys, next := make([][]uint64, parallel.MaxWorkers), make([][]uint32, parallel.MaxWorkers)
	parallel.Each(len(s.parked), func(worker, band int) {
		s.arrange(band, bulk.Scratch(&keys[worker], int(s.firstArcs[band+1]-s.firstArcs[band])), bulk.Scratch(&next[worker], 1<<s.bandBits))
	})
	for worker := range keys {
		bulk.Free(&keys[worker])
	}
	bulk.Free(&e.starts)
	bulk.Free(&e.highs)
	bulk.Free(&e.levels)
}

func (s *spreader) nodesOf(band int) (first, end int) {
	return band << s.bandBits, min((band+1)<<s.bandBits, s.g.NodeCount())
}

// park cuts the edges into shares, and gives each share its own places in every band.
func (s *spreader) park() {
	bands := (s.g.NodeCount() + 1<<s.bandBits - 1) >> s.bandBits
	shares := min(parallel.Workers(), 1+len(s.highs)/bandArcs)
	bound := func(share int) int { return int(int64(len(s.highs)) * int64(share) / int64(shares)) }
	next := make([][]uint32, shares)
	parallel.Each(shares, func(_, share int) {
		counts, shift := make([]uint32, bands), s.bandBits&31
		for _, v := range s.highs[bound(share):bound(share+1)] {
			counts[v>>shift]++
		}
		next[share] = counts
	})
	s.parked, s.firstArcs = make([]uint32, bands), make([]uint32, bands+1)
	for band := range bands {
		at := s.firstArcs[band]
		for _, counts := range next {
			counts[band], at = at, at+counts[band]
		}
		first, end := s.nodesOf(band)
		s.parked[band], s.firstArcs[band+1] = at-s.firstArcs[band], at+s.starts[end]-s.starts[first]
	}
	parallel.Each(shares, func(_, share int) { s.parkShare(uint32(bound(share)), uint32(bound(share+1)), next[share]) })
}

func (s *spreader) parkShare(from, to uint32, next []uint32) {
	arcs, nodeBits, bandBits := s.g.Arcs, s.nodeBits&63, s.bandBits&31
	u := 0
	for i := from; i < to; i++ {
		for s.starts[u+1] <= i {
			u++
		}
		v := s.highs[i]
		packed := (uint64(s.levels[i])<<nodeBits|uint64(u))<<bandBits | uint64(v)&(1<<bandBits-1)
		arcs[next[v>>bandBits]] = arcOf(packed)
		next[v>>bandBits]++
	}
}

// arrange gives each node of a band its parked arcs and its own edges, in order.
func (s *spreader) arrange(band int, keys []uint64, next []uint32) {
	nodeBits, bandBits := s.nodeBits&63, s.bandBits&31
	first, end := s.nodesOf(band)
	arcs := s.g.Arcs[s.firstArcs[band]:s.firstArcs[band+1]]
	parked, local := arcs[:s.parked[band]], Node(1<<bandBits-1)
	for u := first; u < end; u++ {
		next[u-first] = s.starts[u+1] - s.starts[u]
	}
	for _, a := range parked {
		next[a.To&local]++
	}
	countsToStarts(next[:end-first])
	for _, a := range parked {
		rest := a.key() >> bandBits
		keys[next[a.To&local]] = rest>>nodeBits<<32 | rest&(1<<nodeBits-1)
		next[a.To&local]++
	}
	start := uint32(0)
	for u := first; u < end; u++ {
		at := next[u-first]
		for i := s.starts[u]; i < s.starts[u+1]; i++ {
			keys[at] = Arc{s.highs[i], s.levels[i]}.key()
			at++
		}
		sortKeys(keys[start:at])
		s.g.Offsets[u], start = s.firstArcs[band]+start, at
	}
	for i, key := range keys {
		arcs[i] = arcOf(key)
	}
}

// key sorts as a node's arcs do.
func (a Arc) key() uint64 { return uint64(a.Level)<<32 | uint64(uint32(a.To)) }

func arcOf(key uint64) Arc { return Arc{To: Node(uint32(key)), Level: uint32(key >> 32)} }
