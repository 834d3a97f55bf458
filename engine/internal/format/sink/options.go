package sink

import (
	"cmp"
	"slices"

	"example.com/leks/engine/internal/attribute"
	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/graph"
)

// Meaning says what a file's numbers mean.
type Meaning string

// The meanings. The empty one lets the file tell.
const (
	Distance   Meaning = "distance"
	Strength   Meaning = "strength"
	Unweighted Meaning = "none"
)

// Options are the user's choices for one import.
type Options struct {
	Weight                 Meaning
	Number, Merge, Decimal string
	SkipInvalid, Absolute  bool

	Layout, Source, Target, Header         string
	Separator, ListSeparator, Sheet, Entry string

	MaxAuthors, FromYear, ToYear int
	Fractional, AuthorIDs        bool

	MinStrength, MaxDistance float64
	Aliases                  map[string]string

	Limits Limits
}

// Limits bound what an import may consume. Zero means the default.
type Limits struct {
	FileBytes, UnpackedBytes                          int64
	UnpackRatio, Edges, LineBytes, NameChars, Nesting int
}

// OrDefaults fills in the limits that are not set.
func (l Limits) OrDefaults() Limits {
	return Limits{
		FileBytes:     cmp.Or(l.FileBytes, 2<<30),
		UnpackedBytes: cmp.Or(l.UnpackedBytes, 16<<30),
		UnpackRatio:   cmp.Or(l.UnpackRatio, 200),
		Edges:         min(cmp.Or(l.Edges, 100_000_000), graph.MaxRows),
		LineBytes:     min(cmp.Or(l.LineBytes, 1<<20), 1<<29),
		NameChars:     cmp.Or(l.NameChars, 1000),
		Nesting:       cmp.Or(l.Nesting, 100),
	}
}

// nameBytes is the most text that all names may hold. It falls with the limit on edges, which
// stands for the memory at hand: the text grows by doubling, too suddenly to be stopped in time.
func (l Limits) nameBytes() int64 {
	return min(max(24*int64(l.Edges), 256<<20), graph.MaxNameBytes)
}

func (o Options) check() error {
	l := o.Limits
	switch {
	case !slices.Contains([]Meaning{"", Distance, Strength, Unweighted}, o.Weight):
		return fault.New(fault.BadOption, "The numbers cannot mean %q. Choose distance, strength or none.", o.Weight).With("weight")
	case !slices.Contains([]string{"", "sum", "max", "min", "mean"}, o.Merge):
		return fault.New(fault.BadOption, "Repeated ties cannot be merged by %q. Choose sum, max, min or mean.", o.Merge).With("merge")
	case !slices.Contains([]string{"", "point", "comma"}, o.Decimal):
		return fault.New(fault.BadOption, "The decimal mark cannot be %q. Choose point or comma.", o.Decimal).With("decimal")
	case !slices.Contains([]string{"", "edges", "matrix", "membership", "list"}, o.Layout):
		return fault.New(fault.BadOption, "A table's layout cannot be %q. Choose edges, matrix, membership or list.", o.Layout).With("layout")
	case !slices.Contains([]string{"", "yes", "no"}, o.Header):
		return fault.New(fault.BadOption, "Whether there is a header cannot be %q. Choose yes or no.", o.Header).With("header")
	case !slices.Contains([]string{"", "comma", "semicolon", "tab", "bar", "space"}, o.Separator):
		return fault.New(fault.BadOption, "Columns cannot be parted by %q. Choose comma, semicolon, tab, bar or space.", o.Separator).With("separator")
	case o.MaxAuthors < 0 || o.MaxAuthors == 1:
		return fault.New(fault.BadOption, "The most authors on a paper must be 2 or more, not %d.", o.MaxAuthors).With("max-authors")
	case min(o.FromYear, o.ToYear) < 0 || o.ToYear != 0 && o.FromYear > o.ToYear:
		return fault.New(fault.BadOption, "The years cannot run from %d to %d.", o.FromYear, o.ToYear).With("from-year", "to-year")
	case !(o.MinStrength >= 0 && o.MinStrength <= largestNumber):
		return fault.New(fault.BadOption, "The least strength must be a positive number, not %v.", o.MinStrength).With("min-strength")
	case !(o.MaxDistance >= 0 && o.MaxDistance <= largestNumber):
		return fault.New(fault.BadOption, "The greatest distance must be a positive number, not %v.", o.MaxDistance).With("max-distance")
	case min(l.FileBytes, l.UnpackedBytes) < 0 || min(l.UnpackRatio, l.Edges, l.LineBytes, l.NameChars, l.Nesting) < 0:
		return fault.New(fault.BadOption, "A limit cannot be negative.")
	}
	return nil
}

// Report tells how a graph was read.
type Report struct {
	Total         float64
	Notes         []string
	Weight        Meaning
	WeightAssumed bool
	NumberName    string
	Format        string
	Papers        PaperReport
	Attributes    attribute.Table
}
