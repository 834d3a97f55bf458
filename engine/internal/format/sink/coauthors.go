package sink

import (
	"context"
	"slices"

	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/papers"
)

// PaperReport tells of the papers that were counted. Its store has those with several authors.
type PaperReport struct {
	Count, FirstYear, LastYear int
	Store                      papers.Store
}

func (sh *shelf) report() PaperReport {
	if sh == nil {
		return PaperReport{}
	}
	return PaperReport{sh.count, sh.firstYear, sh.lastYear, sh.store}
}

// tiePapers makes a node of each person, and a row of each pair on a paper.
func (s *Sink) tiePapers(ctx context.Context) error {
	sh := s.shelf
	if sh == nil {
		return nil
	}
	bulk.Free(&sh.seen.slots)
	nodes := s.namePeople()
	if err := s.rename(nodes); err != nil {
		return err
	}
	var start, kept uint32
	sh.pairs = 0
	for paper, end := range sh.ends {
		if paper%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		authors := sh.authors[kept:kept]
		for _, who := range sh.authors[start:end] {
			authors = append(authors, nodes[who])
		}
		slices.Sort(authors)
		authors = slices.Compact(authors) // two spellings may have turned out to be one person
		s.tieAll(authors)
		start, kept = end, kept+uint32(len(authors))
		sh.ends[paper] = kept
	}
	if s.rows.Rows() == 0 {
		return s.noJointPapers()
	}
	sh.store.Index(s.names.Len(), sh.authorsOf)
	switch {
	case s.opts.Weight == Unweighted:
	case s.opts.Fractional:
		s.Note("A tie's strength adds up joint %s, each counted as 1/(n−1) for its n people.", sh.noun)
	default:
		s.Note("A tie's strength is the number of joint %s.", sh.noun)
	}
	return nil
}

func (sh *shelf) authorsOf(paper int) []graph.Node {
	if paper == 0 {
		return sh.authors[:sh.ends[0]]
	}
	return sh.authors[sh.ends[paper-1]:sh.ends[paper]]
}

func (s *Sink) tieAll(authors []graph.Node) {
	share := 1.0
	if s.opts.Fractional && s.opts.Weight != Unweighted {
		share /= float64(len(authors) - 1)
	}
	for i, u := range authors {
		for _, v := range authors[:i] {
			s.rows.Add(v, u, share)
		}
		s.shelf.pairs += i
	}
}

// namePeople returns the node of each mention.
func (s *Sink) namePeople() []graph.Node {
	p := &s.shelf.people
	person, ids := p.identify()
	label, apart := p.labels(person)
	nodes := make([]graph.Node, len(person))
	for who := range graph.Node(len(person)) {
		nodes[who] = s.names.Add(label(person[who]))
		if attributes := p.described[who].list; len(attributes) > 0 {
			s.descriptions.of(nodes[who]).add(attributes)
		}
	}
	switch {
	case !s.opts.AuthorIDs:
	case ids == 0:
		s.Note("Found no author ids, so people are told apart by name alone.")
	case apart == 0:
		s.Note("Went by the author ids, which show no namesakes.")
	default:
		s.Note("Went by the author ids, and told %s namesakes apart: an id follows the name.", Count(apart))
	}
	*p = people{}
	return nodes
}

func (s *Sink) noJointPapers() error {
	message := "There are no ties, since no two people share any of the " + s.shelf.noun + "."
	for _, t := range s.tallies {
		message += " " + t.sentence()
	}
	refusal := fault.New(fault.EmptyFile, "%s", message)
	if s.opts.FromYear != 0 || s.opts.ToYear != 0 {
		refusal = refusal.With("from-year", "to-year")
	}
	if s.tallies.of(s.shelf.crowded).count > 0 {
		refusal = refusal.With("max-authors")
	}
	return refusal
}
