package engine

import (
	"io"

	"example.com/leks/engine/internal/format"
)

// Write writes the whole graph in the named format, with the user's own numbers. The one format
// is "tsv": a header, then source, target and number for each tie.
func (g *Graph) Write(w io.Writer, formatName string) error {
	return format.WriteTSV(w, g.graph, g.info.NumberName)
}

// WriteFormats lists the formats that [Graph.Write] takes, each named by its usual extension.
func WriteFormats() []string { return []string{"tsv"} }
