package engine

import "example.com/leks/engine/internal/variants"

// Variant is a name that may be another spelling of a member's. To merge the two, import again
// with Name as a key of [ImportOptions.Aliases] and Into as its value.
type Variant struct {
	Name string `json:"name"`
	Into string `json:"into"`
	// Reason says, in a plain sentence, why they may be one person.
	Reason string `json:"reason"`
	// Shared counts the members who are tied to both.
	Shared int `json:"shared"`
}

// Variants lists at most limit likely variants, the likeliest first, for a person to confirm.
// No Name comes twice, nor as an Into, so any choice among them is a valid set of aliases.
// It reads every name, so keep the answer for a large graph.
func (g *Graph) Variants(limit int) []Variant {
	list := []Variant{}
	for _, v := range variants.Find(g.graph, limit) {
		list = append(list, Variant{g.Name(v.Name), g.Name(v.Into), v.Reason(), v.Shared})
	}
	return list
}
