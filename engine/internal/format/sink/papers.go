package sink

import (
	"cmp"
	"strings"

	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/papers"
)

// Paper is a record of a bibliography, or an event that people took part in.
type Paper = papers.Paper

// Author is one of a paper's people.
type Author struct {
	Name string
	// ID is written "scheme:value". Only two ids of one scheme show that namesakes differ.
	ID         string
	Attributes []Attribute
}

const defaultMaxAuthors = 50

// shelf gathers the papers of all files. Their ties are made at the end, once it is known who is who.
type shelf struct {
	noun string
	// bibliography turns on the rules for duplicates and letter case.
	bibliography bool
	crowded      *Remark
	outOfRange   *Remark
	undated      *Remark

	store papers.Store
	// authors holds those of each stored paper, up to its end: first as mentions, later as nodes.
	authors                    []graph.Node
	ends                       []uint32
	people                     people
	seen                       keySet
	count, firstYear, lastYear int
	pairs                      int
}

var (
	duplicates      = &Remark{"Counted 1 duplicate record only once", "Counted %s duplicate records only once"}
	authorless      = &Remark{"Skipped 1 record that names no author", "Skipped %s records that name no author"}
	repeatedMembers = &Remark{"Counted a name once where 1 record repeats it", "Counted a name once where %s records repeat it"}
	recasedNames    = &Remark{"Merged 1 name into one that differs only in letter case", "Merged %s names into ones that differ only in letter case"}
)

// DeclarePapers says that calls of [Batch.Paper] follow. The noun is "papers" for a bibliography,
// and another plural such as "events" for a table of who was in what.
func (s *Sink) DeclarePapers(noun string) error {
	if s.opts.Weight == Distance {
		return fault.New(fault.BadOption, "A tie here counts joint %s, which is a strength and cannot be a distance. Choose strength or none.", noun).With("weight")
	}
	if s.shelf == nil {
		s.shelf = newShelf(noun, s.opts)
	}
	if s.feeding != nil {
		s.feeding.shelf = s.shelf
	}
	r := s.interpret(Number{Present: true, Name: "papers"})
	if r.note = ""; !r.ignored {
		r.name = noun
	}
	return s.declare(r)
}

func newShelf(noun string, opts Options) *shelf {
	members := "members"
	if noun == "papers" {
		members = "authors"
	}
	skipped := func(why string) *Remark {
		return &Remark{"Skipped 1 " + strings.TrimSuffix(noun, "s") + " " + why, "Skipped %s " + noun + " " + why}
	}
	return &shelf{
		noun: noun, bibliography: noun == "papers", people: newPeople(),
		crowded:    skipped("with more than " + Count(cmp.Or(opts.MaxAuthors, defaultMaxAuthors)) + " " + members + ", the limit"),
		outOfRange: skipped("outside the chosen years"),
		undated:    skipped("with no year, since years were chosen"),
	}
}

func (s *Sink) addPapers(batch *paperBatch) error {
	sh := s.shelf
	for _, p := range batch.list {
		n := p.last - p.first
		if sh.seen.repeats(p.keys) {
			s.tallies.add(duplicates, p.line)
			continue
		}
		if n > cmp.Or(s.opts.MaxAuthors, defaultMaxAuthors) {
			s.tallies.add(sh.crowded, p.line)
			continue
		}
		if sh.pairs += n * (n - 1) / 2; s.rows.Rows()+sh.pairs > s.opts.Limits.Edges {
			return TooManyEdges(s.opts.Limits)
		}
		sh.countYear(int(p.year))
		for _, m := range batch.mentions[p.first:p.last] {
			if int64(len(sh.people.keys.Text))+int64(m.key.to-m.key.from) > graph.MaxNameBytes/2 {
				return fault.New(fault.LimitExceeded, "The authors' names together pass the limit of 2 GiB of text. Use a part of the file.")
			}
			who, recased := sh.people.add(batch.at(m.key), batch.at(m.name), m.attributes, p.year)
			if recased {
				s.tallies.add(recasedNames, p.line)
			}
			if n > 1 {
				sh.authors = append(bulk.Grow(sh.authors, 1), who)
			}
		}
		if n > 1 {
			sh.ends = append(bulk.Grow(sh.ends, 1), uint32(len(sh.authors)))
			sh.store.Add(batch.at(p.text), p.year)
		}
	}
	return nil
}

func (sh *shelf) countYear(year int) {
	sh.count++
	if year > 0 {
		sh.firstYear, sh.lastYear = min(cmp.Or(sh.firstYear, year), year), max(sh.lastYear, year)
	}
}
