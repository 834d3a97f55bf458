// Package suggest finds the names that fit what a person has typed so far.
//
// It keeps 17 bytes for each name: its length, and a signature of its letters and pairs of letters.
// Only a name whose signature, length and number of ties could earn it a place in the list is read.
package suggest

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"example.com/leks/engine/internal/graph"
)

// Finder serves one graph, and indexes its names when first asked. The zero value is ready to use,
// and safe for concurrent use.
type Finder struct {
	once  sync.Once
	index *index
}

// Find lists up to limit nodes whose names hold each typed word, whatever the case and accents,
// and then those that would but for one typo. Among equal fits, those with the most ties come
// first, then the earliest nodes.
func (f *Finder) Find(g *graph.Graph, typed string, limit int) []graph.Node {
	if limit <= 0 {
		return nil
	}
	typed = norm.NFC.String(strings.TrimSpace(typed))
	best := &ranking{graph: g, limit: limit}
	if v, ok := g.Names.Find(typed); ok {
		best.add(v, identical)
	}
	p := newPattern(typed)
	if len(p.words) == 0 {
		findSymbols(g, []byte(typed), best)
		return best.nodes
	}
	f.once.Do(func() { f.index = newIndex(&g.Names) })
	f.index.findExact(p, best)
	if len(best.nodes) < limit && p.forgivesTypo() {
		f.index.findTypos(p, best)
	}
	return best.nodes
}

// findSymbols serves text with no letter or digit in it, or no text.
func findSymbols(g *graph.Graph, typed []byte, best *ranking) {
	for v := range graph.Node(g.NodeCount()) {
		if best.admits(v, inside) && bytes.Contains(g.Names.Bytes(v), typed) {
			best.add(v, inside)
		}
	}
}

func (x *index) findExact(p *pattern, best *ranking) {
	holding, beginning := x.sieve(signature{}, p.inside), x.sieve(p.inside, p.begins)
	length := shortLength(p.length)
	for block := range x.blocks {
		names := holding.pass(block, math.MaxUint64)
		beginners := beginning.pass(block, names)
		if best.bar >= begins.rank() {
			names = beginners
		}
		for v := range members(block, names) {
			atBest := inside
			if beginners>>(v%blockSize)&1 != 0 {
				if atBest = begins; x.lengths[v] == length {
					atBest = whole
				}
			}
			if best.admits(v, atBest) {
				best.add(v, p.exactFit(best.graph.Names.Bytes(v)))
			}
		}
	}
}

func (x *index) findTypos(p *pattern, best *ranking) {
	near := x.sieve(signature{}, p.typoSignatures()...)
	for block := range x.blocks {
		for v := range members(block, near.pass(block, math.MaxUint64)) {
			atBest := typoBegins
			if int(x.lengths[v]) <= p.length+1 {
				atBest = typoWhole
			}
			if best.admits(v, atBest) {
				best.add(v, p.typoFit(best.graph.Names.Bytes(v)))
			}
		}
	}
}

// rank leaves room below it for a number of ties.
func (f fit) rank() int64 { return int64(f) << 32 }

// ranking keeps the best matches so far, in order.
type ranking struct {
	graph *graph.Graph
	limit int
	nodes []graph.Node
	ranks []int64
	// bar is the rank to beat, once the list is full.
	bar int64
}

func (r *ranking) rank(v graph.Node, f fit) int64 { return f.rank() + int64(r.graph.Degree(v)) }

func (r *ranking) admits(v graph.Node, f fit) bool { return r.rank(v, f) > r.bar }

// add must meet a node's better fits first.
func (r *ranking) add(v graph.Node, f fit) {
	if f == noFit || !r.admits(v, f) || slices.Contains(r.nodes, v) {
		return
	}
	rank, at := r.rank(v, f), len(r.ranks)
	for at > 0 && r.ranks[at-1] < rank {
		at--
	}
	r.nodes, r.ranks = slices.Insert(r.nodes, at, v), slices.Insert(r.ranks, at, rank)
	if len(r.nodes) >= r.limit {
		r.nodes, r.ranks, r.bar = r.nodes[:r.limit], r.ranks[:r.limit], r.ranks[r.limit-1]
	}
}
