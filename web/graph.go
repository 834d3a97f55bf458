package web

import (
	"time"

	"github.com/dustin/go-humanize/english"

	"example.com/leks/engine"
	"example.com/leks/static"
)

// Graph is what the pages tell of a graph.
type Graph struct {
	ID       string
	Name     string
	Created  time.Time
	ReadOnly bool
	Info     engine.Info
	Sample   *static.Sample // nil for an upload
}

func (g Graph) pageTitle(bundle string) string {
	for _, tab := range graphTabs {
		if tab.bundle == bundle {
			return g.Name + " · " + tab.title
		}
	}
	return g.Name
}

func (g Graph) size() string {
	return counted(g.Info.Nodes, "member") + " · " + counted(g.Info.Edges, "tie")
}

func (g Graph) meaning() string {
	number := "number"
	if g.Info.NumberName != "" {
		number = "number in “" + g.Info.NumberName + "”"
	}
	switch g.Info.Weight {
	case engine.Distance:
		return "a larger " + number + " means further apart"
	case engine.Strength:
		return "a larger " + number + " means closer"
	default:
		return "every tie counts the same"
	}
}

func (g Graph) exampleNames() string {
	return english.WordSeries(g.Sample.Query, "and")
}

// firstK is the k that an empty form offers.
func (g Graph) firstK() int {
	return max(1, min(3, g.Info.MaxK))
}
