package graph

import (
	"context"
	"runtime"
	"slices"
)

// MaxRows is the most rows that a Builder can take: both arcs of each must fit in Offsets.
const MaxRows = 1<<31 - 1

// Builder gathers rows, each a directed mention of an edge, and turns them into a Graph.
// It takes 16 bytes a row. The zero value is ready to use.
type Builder struct {
	ends    column[[2]Node]
	numbers column[float64]
}

// Add records a row. The ends must differ, and the number must be finite and not negative.
func (b *Builder) Add(from, to Node, number float64) {
	b.ends.push([2]Node{from, to})
	b.numbers.push(number)
}

// Rows is the number of rows added.
func (b *Builder) Rows() int { return b.ends.size }

// Pairs holds a Builder's rows grouped by the pair of nodes that they join.
type Pairs struct {
	// halves[starts[u]:starts[u+1]] are the rows whose lower end is u, sorted.
	starts  []uint32
	halves  []half
	numbers column[float64]
}

// half is a row as seen from its lower end. From the top it holds the higher end (31 bits),
// whether the row ran from high to low (1 bit), and the row's place (32 bits), which Build
// replaces with the edge's level.
type half = uint64

func higherEnd(h half) Node  { return Node(h >> 33) }
func isBackward(h half) bool { return h>>32&1 == 1 }

// Group sorts the rows by pair, with a counting sort on the lower end, and empties the Builder.
func (b *Builder) Group(nodes int) *Pairs {
	p := &Pairs{starts: make([]uint32, nodes+1), halves: make([]half, b.Rows()), numbers: b.numbers}
	for _, block := range b.ends.blocks {
		for _, e := range block {
			p.starts[min(e[0], e[1])]++
		}
	}
	countsToStarts(p.starts)
	next := slices.Clone(p.starts)
	overNodes(p.starts, func(first, end Node) {
		for i, block := range b.ends.blocks {
			for j, e := range block {
				low, high := min(e[0], e[1]), max(e[0], e[1])
				if low < first || low >= end {
					continue
				}
				h := half(high)<<33 | half(i*blockSize+j)
				if e[0] > e[1] {
					h |= 1 << 32
				}
				p.halves[next[low]] = h
				next[low]++
			}
		}
		for u := first; u < end; u++ {
			sortKeys(p.halves[p.starts[u]:p.starts[u+1]])
		}
	})
	*b = Builder{}
	return p
}

// Repeated calls visit for each pair that has more than one row, with the numbers of its rows in
// each direction in the order that they were added. The slices are valid only during the call.
func (p *Pairs) Repeated(visit func(forward, backward []float64)) {
	p.eachRepeat(func(_ uint32, forward, backward []float64) { visit(forward, backward) })
}

func (p *Pairs) eachRepeat(visit func(firstRow uint32, forward, backward []float64)) {
	var forward, backward []float64
	for u := range len(p.starts) - 1 {
		rows := p.halves[p.starts[u]:p.starts[u+1]]
		for i := 0; i+1 < len(rows); i++ {
			first := rows[i]
			if higherEnd(rows[i+1]) != higherEnd(first) {
				continue
			}
			forward, backward = forward[:0], backward[:0]
			for ; i < len(rows) && higherEnd(rows[i]) == higherEnd(first); i++ {
				if number := *p.numbers.at(uint32(rows[i])); isBackward(rows[i]) {
					backward = append(backward, number)
				} else {
					forward = append(forward, number)
				}
			}
			i--
			visit(uint32(first), forward, backward)
		}
	}
}

// Merge leaves one row for each pair. Where there were several, combine gives its number.
func (p *Pairs) Merge(combine func(forward, backward []float64) float64) {
	p.eachRepeat(func(firstRow uint32, forward, backward []float64) {
		*p.numbers.at(firstRow) = combine(forward, backward)
	})
	kept := uint32(0)
	for u := range len(p.starts) - 1 {
		rows := p.halves[p.starts[u]:p.starts[u+1]]
		p.starts[u] = kept
		previous := Node(-1)
		for _, h := range rows {
			if higherEnd(h) != previous {
				previous = higherEnd(h)
				p.halves[kept] = h
				kept++
			}
		}
	}
	p.starts[len(p.starts)-1] = kept
	p.halves = p.halves[:kept]
}

// Build makes the graph, and uses up p. No pair may still be repeated. If strengths is set, an
// edge's distance is one over its number; otherwise it is the number. Total sums the numbers.
func (p *Pairs) Build(ctx context.Context, names Names, strengths bool) (g *Graph, total float64, err error) {
	g = &Graph{Names: names}
	g.Numbers, total = p.assignLevels(strengths)
	g.Distances = g.Numbers
	if strengths {
		g.Distances = make([]float64, len(g.Numbers))
		for level, number := range g.Numbers {
			g.Distances[level] = 1 / number
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	p.numbers = column[float64]{}
	collectGarbage(len(p.halves))
	p.spread(g)
	collectGarbage(g.EdgeCount())
	return g, total, ctx.Err()
}

// spread turns each half into two arcs, and sorts each node's arcs.
func (p *Pairs) spread(g *Graph) {
	nodes := Node(len(p.starts) - 1)
	g.Offsets = make([]uint32, nodes+1)
	for u := range nodes {
		g.Offsets[u] = p.starts[u+1] - p.starts[u]
	}
	for _, h := range p.halves {
		g.Offsets[higherEnd(h)]++
	}
	countsToStarts(g.Offsets)
	g.Arcs = make([]Arc, 2*len(p.halves))
	next := slices.Clone(g.Offsets)
	overNodes(g.Offsets, func(first, end Node) {
		var keys []uint64
		for u := range end {
			own := p.halves[p.starts[u]:p.starts[u+1]]
			for _, h := range own {
				if v := higherEnd(h); v >= first && v < end {
					g.Arcs[next[v]] = Arc{To: u, Level: uint32(h)}
					next[v]++
				}
			}
			if u < first {
				continue
			}
			// Every lower neighbour of u has been placed by now.
			keys = keys[:0]
			for _, a := range g.Arcs[g.Offsets[u]:next[u]] {
				keys = append(keys, uint64(a.Level)<<32|uint64(a.To))
			}
			for _, h := range own {
				keys = append(keys, h<<32|uint64(higherEnd(h)))
			}
			sortKeys(keys)
			arcs := g.Neighbors(u)
			for i, key := range keys {
				arcs[i] = Arc{To: Node(uint32(key)), Level: uint32(key >> 32)}
			}
		}
	})
	*p = Pairs{}
}

// collectGarbage lets the next large array reuse the memory of the last, which the collector
// would otherwise leave until the heap had doubled. Arrays without pointers make it quick.
func collectGarbage(rows int) {
	if rows >= 1<<20 {
		runtime.GC()
	}
}
