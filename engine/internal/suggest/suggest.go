// Package suggest finds the names that fit what a person has typed so far.
//
// It keeps 16 bytes for each name: a signature of its letters and pairs of letters. A scan of the
// signatures runs at memory speed, and only a name whose signature and number of ties could earn
// it a place in the list is read.
package suggest

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/parallel"
)

// longestTypo is the most folded characters among which a typo is sought, which bounds the work.
const longestTypo = 200

// Finder serves one graph, and signs its names when first asked. The zero value is ready to use,
// and safe for concurrent use.
type Finder struct {
	once       sync.Once
	signatures []signature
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
	f.prepare(g)
	f.findExact(g, p, best)
	if len(best.nodes) < limit && p.forgivesTypo() && p.length <= longestTypo {
		f.findTypos(g, p, best)
	}
	return best.nodes
}

// prepare signs the names, unless that is done. It takes time in proportion to their length.
func (f *Finder) prepare(g *graph.Graph) {
	f.once.Do(func() {
		const piece = 1 << 14
		signatures := make([]signature, g.NodeCount())
		parallel.Each((len(signatures)+piece-1)/piece, func(_, i int) {
			var name []rune
			for v := i * piece; v < min((i+1)*piece, len(signatures)); v++ {
				name = fold(name, g.Names.Bytes(graph.Node(v)))
				signatures[v] = sign(name)
			}
		})
		f.signatures = signatures
	})
}

// findSymbols serves text with no letter or digit in it, or no text.
func findSymbols(g *graph.Graph, typed []byte, best *ranking) {
	for v := range graph.Node(g.NodeCount()) {
		if best.admits(v, inside) && bytes.Contains(g.Names.Bytes(v), typed) {
			best.add(v, inside)
		}
	}
}

func (f *Finder) findExact(g *graph.Graph, p *pattern, best *ranking) {
	need := p.inside
	for i, s := range f.signatures {
		if !s.holds(need) {
			continue
		}
		atBest := inside
		if s == p.whole {
			atBest = whole
		} else if s.holds(p.begins) {
			atBest = begins
		}
		if v := graph.Node(i); best.admits(v, atBest) {
			best.add(v, p.exactFit(g.Names.Bytes(v)))
		}
	}
}

func (f *Finder) findTypos(g *graph.Graph, p *pattern, best *ranking) {
	near, needs := p.inside, p.typoSignatures()
	for i, s := range f.signatures {
		if !s.nearlyHolds(near) {
			continue
		}
		atBest := typoBegins
		if p.whole.nearlyHolds(s) {
			atBest = typoWhole
		}
		if v := graph.Node(i); best.admits(v, atBest) && slices.ContainsFunc(needs, s.holds) {
			best.add(v, min(atBest, p.typoFit(g.Names.Bytes(v))))
		}
	}
}

// ranking keeps the best matches so far, in order.
type ranking struct {
	graph *graph.Graph
	limit int
	nodes []graph.Node
	ranks []int64
	// bar is the rank to beat, once the list is full.
	bar int64
}

func (r *ranking) rank(v graph.Node, f fit) int64 { return int64(f)<<32 + int64(r.graph.Degree(v)) }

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
