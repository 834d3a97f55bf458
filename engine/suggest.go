package engine

// Suggestion is a member as a list of names shows it.
type Suggestion struct {
	Name string `json:"name"`
	// MaxK is the largest k at which this member has a group.
	MaxK int `json:"max_k"`
	// Ties counts the member's ties in the whole graph.
	Ties int `json:"ties"`
}

// Suggest lists up to limit names that hold each typed word, whatever the letter case and accents,
// and then those that would but for one typo. A name typed in full comes first, then names whose
// words begin as typed, and among equals the best connected. Typing nothing fits every name.
//
// The first call with a word in it indexes the names, in 17 bytes each.
func (g *Graph) Suggest(typed string, limit int) []Suggestion {
	return g.suggestions(g.finder.Find(g.graph, typed, limit))
}

func (g *Graph) suggestions(nodes []NodeID) []Suggestion {
	suggestions := make([]Suggestion, len(nodes))
	for i, v := range nodes {
		suggestions[i] = Suggestion{Name: g.Name(v), MaxK: g.Coreness(v), Ties: g.Degree(v)}
	}
	return suggestions
}
