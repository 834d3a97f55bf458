// Package sink is where every reader sends what it finds. The rules that hold for all formats
// live here, once: how names are cleaned, which rows are invalid, what the numbers mean, how
// repeats merge, and what the notes say about it.
//
// A reader calls [Sink.Declare] to say what its numbers are, then [Sink.Pour] or [Sink.Feed] with its rows.
package sink

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/graph"
)

// Sink gathers one graph from one or more files. Nodes are numbered by first appearance.
type Sink struct {
	opts  Options
	names *graph.NamesBuilder
	rows  graph.Builder
	// number is the latest declaration, and settled the first that was followed by a tie.
	number, settled *reading
	feeding         *Batch // the batch of a Feed in progress
	textMarks       bool
	formats         []string
	descriptions    descriptions
	shelf           *shelf // the papers, if any were declared
	notes           []string
	// origin prefixes the notes when there are several files.
	origin  string
	tallies tallies
	nodes   []graph.Node // scratch for add
}

// New checks the options and returns an empty Sink.
func New(opts Options) (*Sink, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	opts.Limits = opts.Limits.OrDefaults()
	var err error
	if opts.Aliases, err = resolveAliases(opts.Aliases, opts.Limits); err != nil {
		return nil, err
	}
	return &Sink{opts: opts, names: graph.NewNamesBuilder()}, nil
}

// Options returns the user's choices, with every limit filled in.
func (s *Sink) Options() Options { return s.opts }

// From names the file that later notes are about. A lone file needs no naming.
func (s *Sink) From(file string) {
	s.flushTallies()
	s.origin = file + ": "
}

// SetFormat names the kind of file being read, such as "GraphML".
func (s *Sink) SetFormat(name string) {
	if !slices.Contains(s.formats, name) {
		s.formats = append(s.formats, name)
	}
}

// Note records a guess or an omission, as a sentence for the user.
func (s *Sink) Note(format string, args ...any) {
	if note := s.origin + fmt.Sprintf(format, args...); !slices.Contains(s.notes, note) {
		s.notes = append(s.notes, note)
	}
}

func (s *Sink) flushTallies() {
	for _, t := range s.tallies {
		s.Note("%s", t.sentence())
	}
	s.tallies = nil
}

func (s *Sink) add(b *Batch) error {
	switch {
	case b.err != nil:
		return b.err
	case s.rows.Rows()+len(b.edges) > s.opts.Limits.Edges:
		return TooManyEdges(s.opts.Limits)
	case int64(len(s.names.Text))+int64(b.names.Size()) > s.opts.Limits.nameBytes():
		return fault.New(fault.LimitExceeded, "The names together pass the limit of %s of text. Use shorter names.", humanize.IBytes(uint64(s.opts.Limits.nameBytes())))
	}
	if len(b.edges) > 0 || len(b.papers.list) > 0 {
		if err := s.settle(); err != nil {
			return err
		}
	}
	s.nodes = s.names.AddAll(&b.names, s.nodes[:0])
	for _, e := range b.edges {
		s.rows.Add(s.nodes[e.source], s.nodes[e.target], e.number)
	}
	s.tallies.merge(b.tallies)
	if err := s.addPapers(&b.papers); err != nil {
		return err
	}
	return s.describe(b)
}

// TooManyEdges is the refusal for a file that lists more ties than the limit.
func TooManyEdges(limits Limits) error {
	return fault.New(fault.LimitExceeded, "There are more ties than the limit of %s edges. Use a part of the network, or raise the limit.",
		Count(limits.Edges)).With("max-edges")
}

// Finish merges repeats and builds the graph. The Sink cannot be used again.
func (s *Sink) Finish(ctx context.Context) (*graph.Graph, Report, error) {
	if err := s.tiePapers(ctx); err != nil {
		return nil, Report{}, err
	}
	if s.rows.Rows() == 0 {
		message := "The file holds no ties. It needs one tie a line: two different names, and perhaps a number."
		for _, t := range s.tallies {
			message += " " + t.sentence()
		}
		return nil, Report{}, fault.New(fault.EmptyFile, "%s", message)
	}
	if s.settled == nil {
		if err := s.settle(); err != nil {
			return nil, Report{}, err
		}
	}
	s.number = s.settled
	if s.shelf == nil { // authors are renamed before they are tied
		if err := s.rename(nil); err != nil {
			return nil, Report{}, err
		}
	}
	rows := s.rows.Rows()
	pairs := s.rows.Group(s.names.Len())
	if err := ctx.Err(); err != nil {
		return nil, Report{}, err
	}
	s.merge(pairs, rows)
	if err := s.thin(pairs); err != nil {
		return nil, Report{}, err
	}
	g, total, err := pairs.Build(ctx, s.names.Names, s.number.meaning != Distance)
	if err != nil {
		return nil, Report{}, err
	}
	report := Report{Total: total, Weight: s.number.meaning, WeightAssumed: s.number.assumed, NumberName: s.number.name}
	if s.number.counted && s.opts.Weight == "" && total == float64(g.EdgeCount()) {
		report.Weight, report.NumberName = Unweighted, ""
	}
	report.Notes, report.Format = s.notes, strings.Join(s.formats, ", ")
	report.Papers, report.Attributes = s.shelf.report(), s.descriptions.table()
	return g, report, nil
}
