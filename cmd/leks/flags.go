package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/alecthomas/kong"
	"github.com/dustin/go-humanize"

	"example.com/leks/engine"
)

// importFlags say how to read a graph, for every command that reads one.
type importFlags struct {
	Weight      string     `group:"Reading" placeholder:"MEANING" help:"What the numbers mean: distance (larger is further), strength (larger is closer) or none."`
	Number      string     `group:"Reading" placeholder:"COLUMN" help:"The column that holds the numbers, by heading or by place from 1."`
	Merge       string     `group:"Reading" placeholder:"RULE" help:"Merge repeats of a pair by sum, max, min or mean."`
	Decimal     string     `group:"Reading" placeholder:"MARK" help:"The decimal mark: point or comma."`
	SkipInvalid bool       `group:"Reading" help:"Leave out invalid rows instead of stopping."`
	Absolute    bool       `group:"Reading" help:"Drop the sign of negative numbers."`
	Limits      limitFlags `embed:""`
}

// flagChoices completes the flags that an error suggests.
var flagChoices = map[string]string{
	"weight":  "distance|strength|none",
	"number":  "COLUMN",
	"merge":   "sum|max|min|mean",
	"decimal": "point|comma",
}

type limitFlags struct {
	MaxFileSize     byteSize `group:"Limits" default:"${max_file_size}" help:"Largest file."`
	MaxUnpackedSize byteSize `group:"Limits" default:"${max_unpacked_size}" help:"Largest file once unpacked."`
	MaxUnpackRatio  int      `group:"Limits" default:"${max_unpack_ratio}" help:"How many times its size a file may unpack to."`
	MaxEdges        int      `group:"Limits" default:"${max_edges}" help:"Most ties, before repeats merge."`
	MaxLineSize     byteSize `group:"Limits" default:"${max_line_size}" help:"Longest line or field."`
	MaxNameLength   int      `group:"Limits" default:"${max_name_length}" help:"Most characters in a name."`
}

func limitDefaults() kong.Vars {
	l := engine.DefaultLimits()
	return kong.Vars{
		"max_file_size":     humanize.IBytes(uint64(l.FileBytes)),
		"max_unpacked_size": humanize.IBytes(uint64(l.UnpackedBytes)),
		"max_unpack_ratio":  strconv.Itoa(l.UnpackRatio),
		"max_edges":         strconv.Itoa(l.Edges),
		"max_line_size":     humanize.IBytes(uint64(l.LineBytes)),
		"max_name_length":   strconv.Itoa(l.NameChars),
	}
}

func (f limitFlags) limits() engine.Limits {
	return engine.Limits{
		FileBytes: int64(f.MaxFileSize), UnpackedBytes: int64(f.MaxUnpackedSize), UnpackRatio: f.MaxUnpackRatio,
		Edges: f.MaxEdges, LineBytes: int(f.MaxLineSize), NameChars: f.MaxNameLength,
	}
}

func (f importFlags) options() engine.ImportOptions {
	return engine.ImportOptions{
		Weight: engine.Meaning(f.Weight), Number: f.Number, Merge: f.Merge, Decimal: f.Decimal,
		SkipInvalid: f.SkipInvalid, Absolute: f.Absolute, Limits: f.Limits.limits(),
	}
}

// open reads a graph and passes on its notes as warnings.
func (f importFlags) open(ctx context.Context, path string, out *console) (*engine.Graph, error) {
	g, err := engine.Open(ctx, path, f.options())
	if err != nil {
		return nil, err
	}
	for _, note := range g.Info().Notes {
		out.warn("note: %s", note)
	}
	return g, nil
}

// byteSize is a flag such as "2GiB" or "500000".
type byteSize int64

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *byteSize) UnmarshalText(text []byte) error {
	size, err := humanize.ParseBytes(string(text))
	if err != nil {
		return fmt.Errorf("%q is not a size such as 500MiB or 2GiB", text)
	}
	*s = byteSize(size)
	return nil
}
