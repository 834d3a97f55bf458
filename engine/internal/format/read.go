// Package format reads and writes the files that hold graphs.
package format

import (
	"bufio"
	"compress/gzip"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/format/sink"
	"example.com/leks/engine/internal/graph"
)

// File is one input.
type File struct {
	Name string
	Size int64
	Data io.ReaderAt
}

// Read builds a graph from plain edge lists with a header.
func Read(ctx context.Context, files []File, opts sink.Options, _ func(read, total int64)) (*graph.Graph, sink.Report, error) {
	names, report := graph.NewNamesBuilder(), sink.Report{Weight: opts.Weight}
	var rows graph.Builder
	for _, f := range files {
		var r io.Reader
		r, err := gzip.NewReader(io.NewSectionReader(f.Data, 0, f.Size))
		if err != nil {
			r = io.NewSectionReader(f.Data, 0, f.Size)
		}
		lines, sep := bufio.NewScanner(r), ","
		for line := 1; lines.Scan(); line++ {
			if line == 1 && strings.Contains(lines.Text(), "\t") {
				sep = "\t"
			}
			cells := append(strings.Split(lines.Text(), sep), "1", "")
			if line == 1 {
				report.NumberName = cells[2]
				continue
			}
			number, err := strconv.ParseFloat(cells[2], 64)
			if err != nil || number <= 0 {
				return nil, report, fault.New(fault.InvalidRow, "Line %d has no valid number.", line).At(line).With("skip-invalid")
			}
			if u, v := names.Add([]byte(cells[0])), names.Add([]byte(cells[1])); u != v {
				rows.Add(u, v, number)
			}
		}
	}
	if rows.Rows() == 0 {
		return nil, report, fault.New(fault.EmptyFile, "The file is empty.")
	}
	if report.Weight == "" {
		report.Weight, report.WeightAssumed = sink.Strength, report.NumberName == "weight"
		if report.NumberName == "distance" {
			report.Weight = sink.Distance
		}
	}
	pairs := rows.Group(names.Len())
	pairs.Merge(func(a, b []float64) float64 { return slices.Max(append(a, b...)) })
	g, total, err := pairs.Build(ctx, names.Names, report.Weight == sink.Strength)
	report.Total = total
	return g, report, err
}
