package engine

import "example.com/leks/engine/internal/snapshot"

// Paper is a paper, or an event, behind a tie. What the file does not give is left zero.
type Paper struct {
	Title string `json:"title"`
	Year  int    `json:"year,omitempty"`
	// DOI is bare, such as "10.1000/182".
	DOI string `json:"doi,omitempty"`
}

// Papers lists the papers that two nodes share, the newest first. It is empty for a graph that
// was not made from papers or events.
func (g *Graph) Papers(a, b NodeID) []Paper {
	var joint []Paper
	for _, paper := range g.papers.Joint(a, b) {
		joint = append(joint, Paper(paper))
	}
	return joint
}

// paperSections are in a snapshot only if its Info counts papers.
func (g *Graph) paperSections() []snapshot.Section {
	if g.info.Papers == 0 {
		return nil
	}
	return []snapshot.Section{
		snapshot.Array("papers.text", &g.papers.Text),
		snapshot.Array("papers.ends", &g.papers.Ends),
		snapshot.Array("papers.years", &g.papers.Years),
		snapshot.Array("papers.offsets", &g.papers.Offsets),
		snapshot.Array("papers.written", &g.papers.Written),
	}
}

func (g *Graph) loadPapers() error {
	if err := g.mapped.Load(g.paperSections()); err != nil {
		return err
	}
	if !g.papers.WellFormed(g.graph.NodeCount()) {
		return snapshot.Damaged("its papers do not fit its members")
	}
	return nil
}
