package sink

import (
	"fmt"
	"slices"

	"example.com/leks/engine/internal/graph"
)

// rename gives each node the name that it will be shown by: its label, and then any alias.
// It keeps the nodes in held up to date.
func (s *Sink) rename(held []graph.Node) error {
	s.flushTallies()
	s.origin = ""
	if slices.ContainsFunc(s.descriptions, func(p profile) bool { return p.label != "" }) {
		s.giveNames(s.labels(), held)
	}
	return s.applyAliases(held)
}

// labels lists what to call each node. Where nodes would share a name, ids follow their labels.
func (s *Sink) labels() []string {
	shown := make([]string, s.names.Len())
	holders := make(map[string]int, len(shown))
	var labelled []graph.Node
	for v := range graph.Node(len(shown)) {
		shown[v] = s.names.Name(v)
		if label := s.descriptions.of(v).label; label != "" && label != shown[v] {
			shown[v], labelled = label, append(labelled, v)
		}
		holders[shown[v]]++
	}
	if len(holders) == len(shown) {
		return shown
	}
	if s.tiesUseLabels(labelled, holders) {
		s.Note("The ties name their members by label and not by id, so they were matched by label.")
		return shown
	}
	var twins []string
	for _, v := range labelled {
		if holders[shown[v]] == 1 {
			continue
		}
		for holders[shown[v]] > 0 {
			shown[v] = fmt.Sprintf("%s (%s)", shown[v], s.names.Bytes(v))
		}
		holders[shown[v]], twins = 1, append(twins, quoted(shown[v]))
	}
	s.Note("Kept members with the same label apart, by adding their ids: %s.", someOf(twins))
	return shown
}

// tiesUseLabels tells whether a table of nodes has distinct labels, and ids that no tie uses.
func (s *Sink) tiesUseLabels(labelled []graph.Node, holders map[string]int) bool {
	tied := make([]bool, s.names.Len())
	s.rows.Ends(func(u, v graph.Node) { tied[u], tied[v] = true, true })
	return !slices.ContainsFunc(labelled, func(v graph.Node) bool {
		label := s.descriptions[v].label
		namesake, found := s.names.Find(label)
		return tied[v] || holders[label] > 2 || holders[label] == 2 && (!found || s.descriptions[namesake].label != "")
	})
}

// giveNames renames every node. Those with one name become one, and the ties between them go.
// The attributes of a node that already had the name come first.
func (s *Sink) giveNames(shown []string, held []graph.Node) (loops int) {
	old, described := s.names, s.descriptions
	s.names, s.descriptions = graph.NewNamesBuilder(), nil
	moved := make([]graph.Node, len(shown))
	for v, name := range shown {
		moved[v] = s.names.Add([]byte(name))
	}
	for _, unchanged := range []bool{true, false} {
		for v, p := range described {
			if len(p.attributes) > 0 && unchanged == (shown[v] == string(old.Bytes(graph.Node(v)))) {
				s.descriptions.of(moved[v]).add(p.attributes)
			}
		}
	}
	if s.names.Len() == len(shown) {
		return 0
	}
	for i, v := range held {
		held[i] = moved[v]
	}
	return s.rows.Renumber(moved)
}
