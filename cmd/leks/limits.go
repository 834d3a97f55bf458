package main

import (
	"fmt"
	"strconv"

	"github.com/alecthomas/kong"
	"github.com/dustin/go-humanize"

	"example.com/leks/engine"
)

type limitFlags struct {
	MaxFileSize     byteSize `group:"Limits" default:"${max_file_size}" help:"Largest file."`
	MaxUnpackedSize byteSize `group:"Limits" default:"${max_unpacked_size}" help:"Largest file once unpacked."`
	MaxUnpackRatio  int      `group:"Limits" default:"${max_unpack_ratio}" help:"How many times its size a file may unpack to."`
	MaxEdges        int      `group:"Limits" default:"${max_edges}" help:"Most ties, before repeats merge."`
	MaxLineSize     byteSize `group:"Limits" default:"${max_line_size}" help:"Longest line or field."`
	MaxNameLength   int      `group:"Limits" default:"${max_name_length}" help:"Most characters in a name."`
	MaxNesting      int      `group:"Limits" default:"${max_nesting}" help:"How deep elements or brackets may lie within each other."`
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
		"max_nesting":       strconv.Itoa(l.Nesting),
	}
}

func (f limitFlags) limits() engine.Limits {
	return engine.Limits{
		FileBytes: int64(f.MaxFileSize), UnpackedBytes: int64(f.MaxUnpackedSize), UnpackRatio: f.MaxUnpackRatio,
		Edges: f.MaxEdges, LineBytes: int(f.MaxLineSize), NameChars: f.MaxNameLength, Nesting: f.MaxNesting,
	}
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
