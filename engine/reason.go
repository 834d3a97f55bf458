package engine

import "fmt"

// whyNoGroup names the query node, or the pair, that rules out a group at k, and the way out.
func (g *Graph) whyNoGroup(query []NodeID, k, maxK int) string {
	wayOut := "No k works for these members; take one of them out of the search."
	if maxK > 0 {
		wayOut = fmt.Sprintf("The largest k that works is %d.", maxK)
	}
	weakest, furthest := query[0], query[0]
	for _, v := range query {
		if g.Coreness(v) < g.Coreness(weakest) {
			weakest = v
		}
		if g.index.MaxK(query[0], v) < g.index.MaxK(query[0], furthest) {
			furthest = v
		}
	}
	var cause string
	switch name := g.Name(weakest); {
	case g.Degree(weakest) < k:
		cause = fmt.Sprintf("“%s” has %s in the whole network, so cannot have %d in a group.", name, countTies(g.Degree(weakest)), k)
	case g.Coreness(weakest) < k:
		cause = fmt.Sprintf("“%s” has %s, but too few of them lead to members who could have %d ties in a group.", name, countTies(g.Degree(weakest)), k)
	case maxK == 0:
		cause = fmt.Sprintf("No chain of ties links “%s” to “%s”.", g.Name(query[0]), g.Name(furthest))
	default:
		cause = fmt.Sprintf("Every chain of ties from “%s” to “%s” passes through someone who cannot have %d ties in a group.", g.Name(query[0]), g.Name(furthest), k)
	}
	return cause + " " + wayOut
}

func countTies(n int) string {
	if n == 1 {
		return "1 tie"
	}
	return fmt.Sprintf("%d ties", n)
}
