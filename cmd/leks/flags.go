package main

import (
	"context"
	"fmt"
	"strings"

	"example.com/leks/engine"
)

// importFlags say how to read a graph, for every command that reads one.
type importFlags struct {
	Weight      string `group:"Reading" placeholder:"MEANING" help:"What the numbers mean: distance (larger is further), strength (larger is closer) or none."`
	Number      string `group:"Reading" placeholder:"COLUMN" help:"The column that holds the numbers, by heading or by place from 1."`
	Merge       string `group:"Reading" placeholder:"RULE" help:"Merge repeats of a pair by sum, max, min or mean."`
	Decimal     string `group:"Reading" placeholder:"MARK" help:"The decimal mark: point or comma."`
	SkipInvalid bool   `group:"Reading" help:"Leave out invalid rows instead of stopping."`
	Absolute    bool   `group:"Reading" help:"Drop the sign of negative numbers."`

	Layout        string `group:"Tables" placeholder:"KIND" help:"What the rows are: edges, matrix, membership (a person and an event) or list (one cell lists names)."`
	Source        string `group:"Tables" placeholder:"COLUMN" help:"The column of a tie's first end, of the person, or of the listed names."`
	Target        string `group:"Tables" placeholder:"COLUMN" help:"The column of a tie's second end, or of the event."`
	Header        string `group:"Tables" placeholder:"yes|no" help:"Whether there is a row of headings."`
	Separator     string `group:"Tables" placeholder:"NAME" help:"What parts the columns: comma, semicolon, tab, bar or space."`
	ListSeparator string `group:"Tables" placeholder:"TEXT" help:"What parts the names in a cell that lists several."`
	Sheet         string `group:"Tables" placeholder:"NAME" help:"The sheet to read in a workbook."`
	Entry         string `group:"Reading" placeholder:"NAME" help:"The file to read in an archive."`

	MaxAuthors int  `group:"Bibliographies" placeholder:"N" help:"Skip papers with more authors, and events with more people (50 unless set)."`
	Fractional bool `group:"Bibliographies" help:"Count a paper with n authors as 1/(n-1)."`
	AuthorIDs  bool `group:"Bibliographies" name:"author-ids" help:"Tell namesakes apart by the author ids in the file."`
	FromYear   int  `group:"Bibliographies" placeholder:"YEAR" help:"Leave out papers before this year."`
	ToYear     int  `group:"Bibliographies" placeholder:"YEAR" help:"Leave out papers after this year."`

	MinStrength float64 `group:"Shaping" placeholder:"N" help:"Drop the ties that are weaker than this."`
	MaxDistance float64 `group:"Shaping" placeholder:"N" help:"Drop the ties that are longer than this."`
	Alias       aliases `group:"Shaping" placeholder:"OLD=NEW" help:"Merge the member OLD into NEW. Repeat for more."`

	Limits limitFlags `embed:""`
}

// flagChoices completes the flags that an error suggests.
var flagChoices = map[string]string{
	"weight":    "distance|strength|none",
	"number":    "COLUMN",
	"merge":     "sum|max|min|mean",
	"decimal":   "point|comma",
	"layout":    "edges|matrix|membership|list",
	"source":    "COLUMN",
	"target":    "COLUMN",
	"header":    "yes|no",
	"separator": "comma|semicolon|tab|bar|space",
	"sheet":     "NAME",
	"entry":     "NAME",
	"alias":     "OLD=NEW",
	"with":      "FILE",
}

func (f importFlags) options() engine.ImportOptions {
	return engine.ImportOptions{
		Weight: engine.Meaning(f.Weight), Number: f.Number, Merge: f.Merge, Decimal: f.Decimal,
		SkipInvalid: f.SkipInvalid, Absolute: f.Absolute,
		Layout: f.Layout, Source: f.Source, Target: f.Target, Header: f.Header,
		Separator: f.Separator, ListSeparator: f.ListSeparator, Sheet: f.Sheet, Entry: f.Entry,
		MaxAuthors: f.MaxAuthors, Fractional: f.Fractional, AuthorIDs: f.AuthorIDs, FromYear: f.FromYear, ToYear: f.ToYear,
		MinStrength: f.MinStrength, MaxDistance: f.MaxDistance, Aliases: f.Alias.merged,
		Limits: f.Limits.limits(),
	}
}

// graphFlags are for the commands that read one graph, which may lie in several files.
type graphFlags struct {
	With   []string    `group:"Reading" sep:"none" placeholder:"FILE" help:"A further file of the same graph, such as a table of nodes or another bibliography. Repeat for more."`
	Import importFlags `embed:""`
}

func (f graphFlags) paths(first string) []string { return append([]string{first}, f.With...) }

func (f graphFlags) openQuietly(ctx context.Context, path string) (*engine.Graph, error) {
	return engine.OpenAll(ctx, f.paths(path), f.Import.options())
}

// open reads a graph and passes on its notes as warnings.
func (f graphFlags) open(ctx context.Context, path string, out *console) (*engine.Graph, error) {
	g, err := f.openQuietly(ctx, path)
	if err != nil {
		return nil, err
	}
	for _, note := range g.Info().Notes {
		out.warn("note: %s", note)
	}
	return g, nil
}

// aliases gathers every use of the flag OLD=NEW.
type aliases struct{ merged map[string]string }

// UnmarshalText implements encoding.TextUnmarshaler. A name's own equals sign is written \=.
func (a *aliases) UnmarshalText(text []byte) error {
	const ownSign = "\x00" // no argument can hold it
	names := strings.Split(strings.ReplaceAll(string(text), `\=`, ownSign), "=")
	if len(names) != 2 {
		return fmt.Errorf(`%q is not OLD=NEW (write \= for an equals sign in a name)`, text)
	}
	from, to := strings.ReplaceAll(names[0], ownSign, "="), strings.ReplaceAll(names[1], ownSign, "=")
	if earlier, ok := a.merged[from]; ok && earlier != to {
		return fmt.Errorf("%q cannot be merged into both %q and %q", from, earlier, to)
	}
	if a.merged == nil {
		a.merged = map[string]string{}
	}
	a.merged[from] = to
	return nil
}
