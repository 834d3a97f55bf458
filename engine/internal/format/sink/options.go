package sink

import (
	"cmp"
	"slices"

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
	Limits                 Limits
}

// Limits bound what an import may consume. Zero means the default.
type Limits struct {
	FileBytes, UnpackedBytes                 int64
	UnpackRatio, Edges, LineBytes, NameChars int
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
	}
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
	case min(l.FileBytes, l.UnpackedBytes) < 0 || min(l.UnpackRatio, l.Edges, l.LineBytes, l.NameChars) < 0:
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
}
