package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"example.com/leks/engine"
)

// printFindings writes a table for each study.
func printFindings(w io.Writer, findings engine.Findings) error {
	var text strings.Builder
	e := findings.Experiment
	fmt.Fprintf(&text, "Means over %d random queries a point, seed %d. Weight and members leave out the searches that timed out.\n", e.Queries, e.Seed)
	for i, p := range findings.Points {
		place, title := p.K, fmt.Sprintf("By k, for queries of size %d", p.Size)
		switch p.Vary {
		case engine.VarySize:
			place, title = p.Size, fmt.Sprintf("By the number of query nodes, at k = %d", p.K)
		case engine.VaryRound:
			place, title = p.Round, fmt.Sprintf("By round of refinement, at k = %d, for queries of size %d", p.K, p.Size)
		}
		if i == 0 || findings.Points[i-1].Vary != p.Vary {
			fmt.Fprintf(&text, "\n%s\n%s\tmethod\tweight\tmembers\tms\tmedian ms\ttimed out\t\n", title, p.Vary)
		}
		fmt.Fprintf(&text, "%d\t%s\t%s\t%s\t%s\t%s\t%d of %d\t\n", place, p.Method,
			figure(p.Weight), figure(p.Members), figure(p.Millis), figure(p.MedianMillis), p.TimedOut, p.Queries)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	if _, err := io.WriteString(table, text.String()); err != nil {
		return err
	}
	return table.Flush()
}

func figure(value *float64) string {
	switch {
	case value == nil:
		return "-"
	case *value >= 1000:
		return fmt.Sprintf("%.0f", *value)
	default:
		return fmt.Sprintf("%.4g", *value)
	}
}
