package engine

import (
	"context"
	"io"
	"maps"

	"example.com/leks/engine/internal/format"
	"example.com/leks/engine/internal/format/sink"
)

// ImportOptions says how to read a file. The zero value lets the file tell. The same files with
// the same options always give the same graph, and the JSON form is made to be stored.
type ImportOptions struct {
	// Weight says what the numbers mean.
	Weight Meaning `json:"weight,omitempty"`
	// Number is the column that holds the numbers: its heading, or its place counted from 1.
	Number string `json:"number,omitempty"`
	// Merge combines repeats of a pair by "sum", "max", "min" or "mean", not as Weight implies.
	Merge string `json:"merge,omitempty"`
	// Decimal is the numbers' decimal mark, "point" or "comma", for files that leave it in doubt.
	Decimal string `json:"decimal,omitempty"`
	// SkipInvalid leaves out invalid rows, where the first would otherwise stop the import.
	SkipInvalid bool `json:"skip_invalid,omitempty"`
	// Absolute drops the sign of negative numbers, which are otherwise invalid.
	Absolute bool `json:"absolute,omitempty"`

	// Layout is what a table's rows are: "edges", "matrix", "membership" (a person and an event)
	// or "list" (one cell lists names).
	Layout string `json:"layout,omitempty"`
	// Source and Target are the columns of a tie's ends, by heading or by place counted from 1.
	// In a membership table they are the person and the event; in a list, Source is the cell.
	Source string `json:"source,omitempty"`
	Target string `json:"target,omitempty"`
	// Header says whether a table has a row of headings: "yes" or "no".
	Header string `json:"header,omitempty"`
	// Separator parts the columns: "comma", "semicolon", "tab", "bar" or "space".
	Separator string `json:"separator,omitempty"`
	// ListSeparator parts the names in a cell that lists several.
	ListSeparator string `json:"list_separator,omitempty"`
	// Sheet is the sheet to read in a workbook.
	Sheet string `json:"sheet,omitempty"`
	// Entry is the file to read in a zip archive.
	Entry string `json:"entry,omitempty"`

	// MaxAuthors skips papers with more authors, and events with more people: 50 unless set.
	MaxAuthors int `json:"max_authors,omitempty"`
	// Fractional counts a paper with n authors as 1/(n-1), not as 1.
	Fractional bool `json:"fractional,omitempty"`
	// AuthorIDs tells namesakes apart by the author ids in the file.
	AuthorIDs bool `json:"author_ids,omitempty"`
	// FromYear and ToYear keep only the papers of those years and the years between.
	FromYear int `json:"from_year,omitempty"`
	ToYear   int `json:"to_year,omitempty"`

	// MinStrength drops the ties that are weaker, once repeats and names are merged.
	MinStrength float64 `json:"min_strength,omitempty"`
	// MaxDistance drops the ties that are longer, once repeats and names are merged.
	MaxDistance float64 `json:"max_distance,omitempty"`
	// Aliases merges members: each key is a name as shown, and its value the name that it joins.
	Aliases map[string]string `json:"aliases,omitempty"`

	Limits Limits `json:"-"`
	// Progress, if set, is told how many of the files' bytes have been read. Calls never overlap.
	Progress func(read, total int64) `json:"-"`
}

func (o ImportOptions) forSink() sink.Options {
	return sink.Options{
		Weight: sink.Meaning(o.Weight), Number: o.Number, Merge: o.Merge, Decimal: o.Decimal,
		SkipInvalid: o.SkipInvalid, Absolute: o.Absolute,
		Layout: o.Layout, Source: o.Source, Target: o.Target, Header: o.Header,
		Separator: o.Separator, ListSeparator: o.ListSeparator, Sheet: o.Sheet, Entry: o.Entry,
		MaxAuthors: o.MaxAuthors, Fractional: o.Fractional, AuthorIDs: o.AuthorIDs, FromYear: o.FromYear, ToYear: o.ToYear,
		MinStrength: o.MinStrength, MaxDistance: o.MaxDistance, Aliases: o.Aliases,
		Limits: sink.Limits(o.Limits),
	}
}

// Limits bound what an import may consume. A field left at zero takes its default.
type Limits struct {
	// FileBytes bounds the files' size as given, together: 2 GiB.
	FileBytes int64
	// UnpackedBytes bounds a compressed file's size once unpacked: 16 GiB.
	UnpackedBytes int64
	// UnpackRatio bounds how many times its size a file may unpack to, past the first 10 MiB: 200.
	UnpackRatio int
	// Edges bounds the ties listed, counted before repeats merge: 100 million.
	Edges int
	// LineBytes bounds one line or field: 1 MiB.
	LineBytes int
	// NameChars bounds the characters in one name: 1,000.
	NameChars int
	// Nesting bounds how deep elements, brackets or braces lie within each other: 100.
	Nesting int
}

// DefaultLimits are the limits that apply where none is set.
func DefaultLimits() Limits { return Limits(sink.Limits{}.OrDefaults()) }

// File is one input to [Import].
type File struct {
	// Name is the file's name as the user knows it. The format is told from the content.
	Name string
	Size int64
	Data io.ReaderAt
}

// Import reads files into one graph. Anything wrong with them or with opts is an [*Error].
// It refuses a snapshot, whose index would have to be taken on trust.
func Import(ctx context.Context, files []File, opts ImportOptions) (*Graph, error) {
	inputs := make([]format.File, len(files))
	for i, f := range files {
		inputs[i] = format.File(f)
	}
	g, report, err := format.Read(ctx, inputs, opts.forSink(), opts.Progress)
	if err != nil {
		return nil, err
	}
	imported := newGraph(g, Info{
		Nodes: g.NodeCount(), Edges: g.EdgeCount(), Total: report.Total, Notes: append([]string{}, report.Notes...),
		Weight: Meaning(report.Weight), WeightAssumed: report.WeightAssumed, NumberName: report.NumberName,
		Format: report.Format, Papers: report.Papers.Count, FirstYear: report.Papers.FirstYear, LastYear: report.Papers.LastYear,
	})
	imported.papers, imported.attributes = report.Papers.Store, report.Attributes
	imported.options = opts
	imported.options.Aliases = maps.Clone(opts.Aliases)
	imported.options.Progress = nil // would keep the caller's state alive
	return imported, nil
}
