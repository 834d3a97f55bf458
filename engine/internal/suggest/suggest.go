// Package suggest finds the names that fit what a person has typed so far.
//
// It keeps no index. It scans the graph's name text for the rarest typed letter, which runs at
// memory speed, and looks closely only at the names where that letter falls in the right place.
package suggest

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/leks/engine/internal/graph"
)

// Find lists up to limit nodes in whose names each typed word begins a word, ignoring case.
// Names typed in full come first, then those with the most ties, then the earliest nodes.
func Find(g *graph.Graph, typed string, limit int) []graph.Node {
	if limit <= 0 {
		return nil
	}
	typed = norm.NFC.String(strings.TrimSpace(typed))
	words := strings.FieldsFunc(typed, func(r rune) bool { return !inWord(r) })
	best := ranking{graph: g, typed: []byte(typed), limit: limit}
	if len(words) == 0 {
		for v := range graph.Node(g.NodeCount()) {
			if typed == "" || bytes.Contains(g.Names.Bytes(v), best.typed) {
				best.offer(v, nil)
			}
		}
	} else {
		letter := rarestLetter(g.Names.Text, words)
		for form := unicode.SimpleFold(letter); ; form = unicode.SimpleFold(form) {
			eachHolder(&g.Names, form, func(v graph.Node) { best.offer(v, words) })
			if form == letter {
				break
			}
		}
	}
	nodes := make([]graph.Node, len(best.top))
	for i, m := range best.top {
		nodes[i] = m.node
	}
	return nodes
}

// rarestLetter judges by the start of the text, in the case that names mostly have.
func rarestLetter(text []byte, words []string) rune {
	sample := bytes.ToLower(text[:min(len(text), 1<<14)])
	return slices.MinFunc([]rune(strings.Join(words, "")), func(a, b rune) int {
		count := func(r rune) int { return bytes.Count(sample, utf8.AppendRune(nil, unicode.ToLower(r))) }
		return count(a) - count(b)
	})
}

// eachHolder visits each node whose name holds the letter.
func eachHolder(names *graph.Names, letter rune, visit func(graph.Node)) {
	needle := utf8.AppendRune(nil, letter)
	for v := 0; v < names.Len(); v++ {
		at := bytes.Index(names.Text[names.Starts[v]:], needle)
		if at < 0 {
			return
		}
		for place := names.Starts[v] + uint32(at); names.Starts[v+1] <= place; {
			v++
		}
		visit(graph.Node(v))
	}
}

type match struct {
	node graph.Node
	// rank is larger for a better match.
	rank int64
}

func better(a, b match) int { return cmp.Or(cmp.Compare(b.rank, a.rank), cmp.Compare(a.node, b.node)) }

// ranking keeps the best matches so far, in order.
type ranking struct {
	graph *graph.Graph
	typed []byte
	limit int
	top   []match
}

func (r *ranking) offer(v graph.Node, words []string) {
	const wholeName, sameCase = 1 << 32, 1 << 33
	name := r.graph.Names.Bytes(v)
	m := match{v, int64(r.graph.Degree(v))}
	if len(name) == len(r.typed) && bytes.EqualFold(name, r.typed) {
		m.rank += wholeName
		if bytes.Equal(name, r.typed) {
			m.rank += sameCase
		}
	}
	if len(r.top) == r.limit && m.rank < r.top[r.limit-1].rank {
		return
	}
	for _, word := range words {
		if !beginsAWord(name, word) {
			return
		}
	}
	if at, known := slices.BinarySearchFunc(r.top, m, better); !known {
		r.top = slices.Insert(r.top, at, m)
		r.top = r.top[:min(len(r.top), r.limit)]
	}
}

// beginsAWord also takes a capital after a small letter as a start, as in "MmeDeR" or "McCoy".
func beginsAWord(name []byte, word string) bool {
	lead := word[0] | 0x20 // only to rule out most places cheaply
	for i, c := range name {
		if c|0x20 != lead && (c|word[0] < utf8.RuneSelf || !utf8.RuneStart(c)) || !hasPrefixFold(name[i:], word) {
			continue
		}
		before, _ := utf8.DecodeLastRune(name[:i])
		here, _ := utf8.DecodeRune(name[i:])
		// Han is written without spaces, so any character may begin a word.
		if !inWord(before) || unicode.IsLower(before) && unicode.IsUpper(here) || unicode.Is(unicode.Han, here) {
			return true
		}
	}
	return false
}

func hasPrefixFold(text []byte, prefix string) bool {
	for _, want := range prefix {
		got, size := utf8.DecodeRune(text)
		if size == 0 || got != want && unicode.ToLower(got) != unicode.ToLower(want) && unicode.ToUpper(got) != unicode.ToUpper(want) {
			return false
		}
		text = text[size:]
	}
	return true
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
