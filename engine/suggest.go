package engine

import "strings"

// Suggestion is a node whose name fits what was typed.
type Suggestion struct {
	Name string `json:"name"`
	MaxK int    `json:"max_k"`
	Ties int    `json:"ties"`
}

// Suggest lists up to limit nodes whose names hold what was typed.
func (g *Graph) Suggest(typed string, limit int) (list []Suggestion) {
	for v := NodeID(0); int(v) < g.graph.NodeCount() && len(list) < limit; v++ {
		if strings.Contains(g.Name(v), typed) {
			list = append(list, Suggestion{g.Name(v), g.Coreness(v), g.Degree(v)})
		}
	}
	return list
}
