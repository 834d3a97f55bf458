package sink

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/leks/engine/internal/papers"
)

// paperBatch is the papers of one batch, made ready on any core.
type paperBatch struct {
	list     []listedPaper
	mentions []mention
	text     []byte
}

// span is a stretch of a paperBatch's text.
type span struct{ from, to int }

type listedPaper struct {
	text        span
	first, last int // its mentions
	line        int
	year        uint16
	keys        paperKeys
}

// mention is an author as one paper has them. Its key is the name as compared, a zero byte, and any id.
type mention struct {
	name, key  span
	attributes []Attribute
}

func (p *paperBatch) reset() { p.list, p.mentions, p.text = p.list[:0], p.mentions[:0], p.text[:0] }

func (p *paperBatch) at(s span) []byte { return p.text[s.from:s.to] }

// Paper ties each of a paper's authors to every other. Authors without a name are passed over.
func (b *Batch) Paper(p Paper, authors []Author, line int) {
	if p.Year < 0 || p.Year > math.MaxUint16 {
		p.Year = 0
	}
	switch from, to := b.opts.FromYear, b.opts.ToYear; {
	case p.Year == 0 && (from != 0 || to != 0):
		b.Tally(b.shelf.undated, line)
		return
	case p.Year < from || to != 0 && p.Year > to:
		b.Tally(b.shelf.outOfRange, line)
		return
	}
	batch := &b.papers
	listed := listedPaper{first: len(batch.mentions), line: line, year: uint16(p.Year)}
	for _, author := range authors {
		b.mention(author, line)
	}
	if batch.dropRepeats(listed.first) {
		b.Tally(repeatedMembers, line)
	}
	if listed.last = len(batch.mentions); listed.last == listed.first {
		b.Tally(authorless, line)
		return
	}
	title, _ := CleanName([]byte(p.Title))
	p.Title = string(title)
	if b.shelf.bibliography {
		listed.keys = batch.keysOf(p, batch.mentions[listed.first:])
	}
	listed.text.from = len(batch.text)
	batch.text = papers.AppendText(batch.text, p)
	listed.text.to = len(batch.text)
	batch.list = append(batch.list, listed)
}

func (b *Batch) mention(author Author, line int) {
	if strings.TrimSpace(author.Name) == "" {
		return
	}
	name, ok := b.clean([]byte(strings.ReplaceAll(author.Name, "\x00", "")), line)
	if !ok {
		return
	}
	batch, start := &b.papers, len(b.papers.text)
	batch.text = append(batch.text, name...)
	middle := len(batch.text)
	if b.shelf.bibliography {
		name = foldCase(name)
	}
	batch.text = append(append(batch.text, name...), 0)
	if b.opts.AuthorIDs {
		batch.text = append(batch.text, author.ID...)
	}
	batch.mentions = append(batch.mentions, mention{span{start, middle}, span{middle, len(batch.text)}, slices.Clone(author.Attributes)})
}

// dropRepeats keeps the first of equal mentions in the last paper, and tells whether there were any.
func (p *paperBatch) dropRepeats(first int) bool {
	all := p.mentions[first:]
	slices.SortFunc(all, func(a, b mention) int {
		return cmp.Or(bytes.Compare(p.at(a.key), p.at(b.key)), a.key.from-b.key.from)
	})
	kept := slices.CompactFunc(all, func(a, b mention) bool { return bytes.Equal(p.at(a.key), p.at(b.key)) })
	slices.SortFunc(kept, func(a, b mention) int { return a.key.from - b.key.from })
	p.mentions = p.mentions[:first+len(kept)]
	return len(kept) < len(all)
}
