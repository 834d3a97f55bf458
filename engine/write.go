package engine

import (
	"io"
	"maps"
	"slices"
	"strings"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/format"
	"example.com/leks/engine/internal/format/sink"
)

// WriteFormats lists the formats that [Graph.Write] takes, each named by its usual extension.
func WriteFormats() []string { return append(slices.Sorted(maps.Keys(format.Writers)), SnapshotFormat) }

// Write writes every tie once, with the user's own number, in one of [WriteFormats].
func (g *Graph) Write(w io.Writer, formatName string) error {
	if formatName == SnapshotFormat {
		return g.writeSnapshot(w)
	}
	write, ok := format.Writers[formatName]
	if !ok {
		return fault.New(fault.UnknownFormat, "LEKS cannot write “%s”. Choose %s.", formatName, strings.Join(WriteFormats(), " or "))
	}
	return write(w, g.graph, g.info.numberHeading())
}

// numberHeading keeps the user's own heading, unless reading it back would change its meaning.
func (info Info) numberHeading() string {
	switch hint := sink.HintOf(info.NumberName); {
	case info.WeightAssumed && hint == sink.NotANumber:
		return "weight"
	case info.WeightAssumed, hint.Meaning() == sink.Meaning(info.Weight):
		return info.NumberName
	case info.Weight == Distance:
		return "distance"
	}
	return "strength"
}
