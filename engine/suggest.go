package engine

import "example.com/leks/engine/internal/suggest"

// Suggestion is a name that fits what was typed.
type Suggestion struct {
	Name string `json:"name"`
	// MaxK is the largest k at which this member has a group.
	MaxK int `json:"max_k"`
	// Ties counts the member's ties in the whole graph.
	Ties int `json:"ties"`
}

// Suggest lists up to limit names in which each typed word begins some word, whatever the letter
// case. A name typed in full comes first, then the best connected. Typing nothing fits every name.
func (g *Graph) Suggest(typed string, limit int) []Suggestion {
	suggestions := []Suggestion{}
	for _, v := range suggest.Find(g.graph, typed, limit) {
		suggestions = append(suggestions, Suggestion{Name: g.Name(v), MaxK: g.Coreness(v), Ties: g.Degree(v)})
	}
	return suggestions
}
