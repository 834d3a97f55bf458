package engine

import "example.com/leks/engine/internal/overview"

// Overview is a first look at a graph.
type Overview struct {
	// Degrees counts members by their number of ties.
	Degrees []Bin `json:"degrees"`
	// Coreness counts members by the largest k at which they have a group.
	Coreness []Bin `json:"coreness"`
	// Numbers counts ties by the user's own number.
	Numbers []Bin `json:"numbers"`
	// BestConnected lists the ten members with the most ties.
	BestConnected []Suggestion `json:"best_connected"`
	// Searches each have a group.
	Searches []Example `json:"searches"`
	Map      Map       `json:"map"`
}

// Bin counts the values from From to To, both included. Each of the two is a value that occurs.
type Bin struct {
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Count int     `json:"count"`
}

// Example is a search to begin with.
type Example struct {
	// Title says in plain words why these names were chosen.
	Title string   `json:"title"`
	K     int      `json:"k"`
	Query []string `json:"query"`
}

// Map is a drawable part of a graph's K-core, which has CoreSize members.
type Map struct {
	K        int          `json:"k"`
	CoreSize int          `json:"core_size"`
	Members  []Suggestion `json:"members"`
	// Edges holds two places in Members for each tie, and Distances its distance.
	Edges     []int     `json:"edges"`
	Distances []float64 `json:"distances"`
	// Ties counts all ties among Members. Where they are too many, Edges has each member's closest.
	Ties int `json:"ties"`
}

// Overview describes the graph, in O(n + m) the first time. Callers share its slices, and must
// not change them.
func (g *Graph) Overview() Overview {
	g.overview.once.Do(func() {
		const listed, considered = 10, 50
		hubs := g.finder.Find(g.graph, "", considered)
		part := overview.Densest(g.graph, g.index)
		o := Overview{
			Degrees:       bins(overview.Degrees(g.graph)),
			Coreness:      bins(overview.Coreness(g.index)),
			Numbers:       bins(overview.Numbers(g.graph)),
			BestConnected: g.suggestions(hubs[:min(listed, len(hubs))]),
			Searches:      []Example{},
			Map:           Map{part.K, part.CoreSize, g.suggestions(part.Nodes), part.Edges, part.Distances, part.Ties},
		}
		for _, e := range overview.Examples(g.graph, g.index, hubs) {
			o.Searches = append(o.Searches, Example{e.Title, e.K, g.names(e.Nodes)})
		}
		g.overview.Overview = o
	})
	return g.overview.Overview
}

func bins(from []overview.Bin) []Bin {
	to := make([]Bin, len(from))
	for i, bin := range from {
		to[i] = Bin(bin)
	}
	return to
}
