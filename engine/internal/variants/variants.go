// Package variants finds names in a graph that may be spellings of one person's.
package variants

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"example.com/leks/engine/internal/graph"
)

// likeness is how two names are alike, the surest first.
type likeness int

const (
	sameLetters likeness = iota
	middleName
	initials
)

// largestBlock bounds the work, which grows with the square of the names that share a family
// name and an initial. Among more than so many, a likeness says little.
const largestBlock = 300

// Variant proposes to merge one node into another.
type Variant struct {
	Name, Into graph.Node
	// Shared counts their common neighbours.
	Shared int
	how    likeness
}

// Reason explains the proposal in a sentence or two.
func (v Variant) Reason() string {
	reason := [...]string{
		sameLetters: "The names differ only in accents, capitals or punctuation.",
		middleName:  "One name shortens or leaves out a middle name.",
		initials:    "The initials fit the full name.",
	}[v.how]
	switch v.Shared {
	case 0:
		return reason + " Nobody is tied to both."
	case 1:
		return reason + " 1 member is tied to both."
	}
	return fmt.Sprintf("%s %d members are tied to both.", reason, v.Shared)
}

// Find lists at most limit variants, the likeliest first.
func Find(g *graph.Graph, limit int) []Variant {
	// A hash and a node in one number take far less room than a map of names.
	var keys []uint64
	for v := range graph.Node(g.NodeCount()) {
		if n, ok := parse(g.Names.Name(v)); ok {
			keys = append(keys, uint64(graph.Hash([]byte(n.block())))<<32|uint64(v))
		}
	}
	slices.Sort(keys)
	f := finder{g: g, beside: make([]graph.Node, g.NodeCount())}
	for len(keys) > 0 {
		size := 1
		for size < len(keys) && keys[size]>>32 == keys[0]>>32 {
			size++
		}
		if size > 1 && size <= largestBlock {
			f.search(keys[:size])
		}
		keys = keys[size:]
	}
	slices.SortFunc(f.found, func(a, b Variant) int {
		return cmp.Or(min(b.Shared, 1)-min(a.Shared, 1), int(a.how-b.how), b.Shared-a.Shared, int(a.Name-b.Name))
	})
	return f.found[:max(0, min(limit, len(f.found)))]
}

type finder struct {
	g *graph.Graph
	// beside marks the neighbours of the node in hand with that node plus one.
	beside []graph.Node
	found  []Variant
}

type member struct {
	name
	node graph.Node
	// joined are those proposed to merge into it.
	joined []graph.Node
}

// search goes through a block from its fullest name, so that each joins one that stays.
func (f *finder) search(keys []uint64) {
	block := make([]member, len(keys))
	for i, key := range keys {
		block[i].node = graph.Node(uint32(key))
		block[i].name, _ = parse(f.g.Names.Name(block[i].node))
	}
	slices.SortStableFunc(block, func(a, b member) int {
		return cmp.Or(letters(b)-letters(a), f.accents(b)-f.accents(a), f.g.Degree(b.node)-f.g.Degree(a.node))
	})
	var staying []member
	for _, m := range block {
		if v, ok := f.match(m, staying); ok {
			f.found = append(f.found, v)
			into := slices.IndexFunc(staying, func(full member) bool { return full.node == v.Into })
			staying[into].joined = append(staying[into].joined, m.node)
		} else {
			staying = append(staying, m)
		}
	}
}

// accents counts, roughly, what a database that knows only ASCII would have lost.
func (f *finder) accents(m member) int {
	text := f.g.Names.Bytes(m.node)
	return len(text) - utf8.RuneCount(text)
}

func letters(m member) (count int) {
	for _, word := range m.given {
		count += len(word)
	}
	return count
}

// match finds the one fuller name that fits: the only one, or the one with the most common
// neighbours. Two who are tied to each other are two people.
func (f *finder) match(m member, fuller []member) (best Variant, ok bool) {
	for _, arc := range f.g.Neighbors(m.node) {
		f.beside[arc.To] = m.node + 1
	}
	tied := func(v graph.Node) bool { return f.beside[v] == m.node+1 }
	best.Shared = -1
	for _, full := range fuller {
		if m.family != full.family || (m.given == nil) != (full.given == nil) || tied(full.node) || slices.ContainsFunc(full.joined, tied) {
			continue
		}
		how, fits := m.shortens(full.name)
		if !fits {
			continue
		}
		v := Variant{Name: m.node, Into: full.node, how: how}
		for _, arc := range f.g.Neighbors(full.node) {
			if tied(arc.To) {
				v.Shared++
			}
		}
		if v.Shared > best.Shared {
			best, ok = v, true
		} else if v.Shared == best.Shared {
			ok = false
		}
	}
	return best, ok
}
