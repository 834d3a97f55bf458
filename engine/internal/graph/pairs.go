package graph

import (
	"context"

	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/parallel"
)

// Pairs holds a Builder's rows grouped by the pair of nodes that they join.
type Pairs struct {
	nodes   int
	buckets []bucket
	slabs   [][]row
}

// Repeated calls visit for each pair that has more than one row, with the numbers of its rows in
// each direction in the order that they were added. The slices are valid only during the call.
func (p *Pairs) Repeated(visit func(forward, backward []float64)) {
	p.eachRepeat(func(_ *bucket, _ uint32, forward, backward []float64) { visit(forward, backward) })
}

// Merge leaves one row for each pair. Where there were several, combine gives its number.
func (p *Pairs) Merge(combine func(forward, backward []float64) float64) {
	p.eachRepeat(func(b *bucket, first uint32, forward, backward []float64) {
		b.at(first).number = combine(forward, backward)
		for i := 1; i < len(forward)+len(backward); i++ {
			b.at(first + uint32(i)).far = merged
		}
	})
	for i := range p.buckets {
		p.buckets[i].repeats = nil
	}
}

func (p *Pairs) eachRepeat(visit func(b *bucket, first uint32, forward, backward []float64)) {
	var forward, backward []float64
	for i := range p.buckets {
		b := &p.buckets[i]
		for _, first := range b.repeats {
			forward, backward = forward[:0], backward[:0]
			for j, pair := first, b.at(first); j < b.size; j++ {
				r := b.at(j)
				if r.low != pair.low || r.high() != pair.high() {
					break
				}
				if r.far&1 == 1 {
					backward = append(backward, r.number)
				} else {
					forward = append(forward, r.number)
				}
			}
			visit(b, first, forward, backward)
		}
	}
}

// Build makes the graph, and uses up p. No pair may still be repeated. If strengths is set, an
// edge's distance is one over its number; otherwise it is the number. Total sums the numbers.
func (p *Pairs) Build(ctx context.Context, names Names, strengths bool) (g *Graph, total float64, err error) {
	edges := p.edges()
	ranks := p.rank(len(edges.highs), strengths)
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	g = &Graph{Names: names, Numbers: ranks.numbers, Distances: ranks.numbers}
	edges.levels = ranks.levels
	edges.spread(g)
	if strengths {
		g.Distances = bulk.Make[float64](len(g.Numbers))
		for level, number := range g.Numbers {
			g.Distances[level] = 1 / number
		}
	}
	return g, ranks.total, ctx.Err()
}

// firstEdges gives the place of each bucket's first pair among all pairs, and then their count.
func (p *Pairs) firstEdges() []uint32 {
	firsts := make([]uint32, len(p.buckets)+1)
	for i := range p.buckets {
		firsts[i] = p.buckets[i].pairs
	}
	countsToStarts(firsts)
	return firsts
}

// edges lists the pairs' ends.
func (p *Pairs) edges() *edgeList {
	firsts := p.firstEdges()
	e := &edgeList{starts: bulk.Make[uint32](p.nodes + 1), highs: bulk.Make[Node](int(firsts[len(p.buckets)]))}
	parallel.Each(len(p.buckets), func(_, i int) {
		b, at := &p.buckets[i], firsts[i]
		for c := range b.chunks {
			for _, r := range b.chunk(c) {
				if r.far != merged {
					e.starts[r.low]++
					e.highs[at] = r.high()
					at++
				}
			}
		}
	})
	countsToStarts(e.starts)
	return e
}

func (p *Pairs) freeRows() {
	p.buckets = nil
	for i := range p.slabs {
		bulk.Free(&p.slabs[i])
	}
}
