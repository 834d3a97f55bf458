package engine

import (
	"io"
	"maps"
	"slices"
	"strings"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/format/export"
	"example.com/leks/engine/internal/format/sink"
)

// WriteFormats lists the formats that [Graph.Write] takes, each named by its usual extension.
func WriteFormats() []string { return append(slices.Sorted(maps.Keys(export.Writers)), SnapshotFormat) }

// GroupFormats lists the formats that [Graph.WriteGroup] takes, each named by its usual extension.
func GroupFormats() []string { return []string{"csv", "xlsx", "graphml", "gexf", "json"} }

// Write writes every tie once, with the user's own number, in one of [WriteFormats].
// A graph that the format cannot hold is an [*Error], and then nothing is written.
func (g *Graph) Write(w io.Writer, format string) error {
	if format == SnapshotFormat {
		return g.writeSnapshot(w)
	}
	if err := checkFormat(format, WriteFormats()); err != nil {
		return err
	}
	return export.Writers[format](w, g.network())
}

// WriteGroup is [Graph.Write] for the members of a result and the ties among them, in one of
// [GroupFormats]. Of the result it needs only Members; it records the search too if Method is set.
func (g *Graph) WriteGroup(w io.Writer, format string, result Result) error {
	if err := checkFormat(format, GroupFormats()); err != nil {
		return err
	}
	if len(result.Members) == 0 {
		return fault.New(fault.BadQuery, "There is no group to write. %s", result.Reason)
	}
	group, listed := g.network(), map[NodeID]bool{}
	for _, name := range result.Members {
		v, err := g.Find(name)
		if err != nil {
			return err
		}
		if !listed[v] {
			group.Members, listed[v] = append(group.Members, v), true
		}
	}
	group.Facts = result.facts()
	return export.Writers[format](w, group)
}

func checkFormat(format string, known []string) error {
	if slices.Contains(known, format) {
		return nil
	}
	return fault.New(fault.UnknownFormat, "LEKS cannot write “%s”. Choose among %s.", format, strings.Join(known, ", "))
}

func (g *Graph) network() *export.Network {
	return &export.Network{Graph: g.graph, Attributes: g.attributes, Heading: g.info.numberHeading(), Unweighted: g.info.Weight == Unweighted}
}

// facts leaves out the time taken, so that the same group always gives the same file.
func (r Result) facts() []export.Fact {
	if r.Method == "" {
		return nil
	}
	facts := []export.Fact{{Name: "method", Value: r.Method}, {Name: "k", Value: r.K}, {Name: "query", Value: r.Query}}
	if len(r.Without) > 0 {
		facts = append(facts, export.Fact{Name: "without", Value: r.Without})
	}
	facts = append(facts, export.Fact{Name: "group_weight", Value: r.Weight})
	if r.Bounded {
		facts = append(facts, export.Fact{Name: "lower_bound", Value: r.LowerBound}, export.Fact{Name: "optimal", Value: r.Optimal})
	}
	return facts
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
