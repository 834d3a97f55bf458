package graph

import "slices"

// Names maps between nodes and their unique names.
type Names struct{ list []string }

// NamesOf numbers distinct names in the order given.
func NamesOf(list []string) Names { return Names{list} }

// Name is the name of v.
func (n *Names) Name(v Node) string { return n.list[v] }

// Find looks up a name exactly as it is spelled.
func (n *Names) Find(name string) (Node, bool) {
	i := slices.Index(n.list, name)
	return Node(i), i >= 0
}
