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
	Shared   bool // by its owner, with the visitor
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

// shelf is one list of graphs on the home page.
type shelf struct {
	title   string
	private bool
	graphs  []Graph
}

// shelves sorts graphs by whose they are.
func (s Site) shelves(graphs []Graph) []shelf {
	own, shared, public := shelf{title: "Your networks", private: s.Private}, shelf{title: "Shared with you"}, shelf{title: "On this server"}
	for _, g := range graphs {
		switch {
		case g.Shared:
			shared.graphs = append(shared.graphs, g)
		case g.ReadOnly && (s.Private || s.ReadOnly):
			public.graphs = append(public.graphs, g)
		default:
			own.graphs = append(own.graphs, g)
		}
	}
	return []shelf{own, shared, public}
}
