package search

import "example.com/leks/engine/internal/graph"

// EventType names a phase of a search.
type EventType string

// The phases, in the order they come.
const (
	EventSeed      EventType = "seed"
	EventLayer     EventType = "layer"
	EventCandidate EventType = "candidate"
	EventRefine    EventType = "refine"
	EventImprove   EventType = "improve"
	EventBound     EventType = "bound"
)

// Event is one step of a search; package engine documents its fields.
type Event struct {
	Type       EventType
	Round      int
	Nodes      []graph.Node
	Edges      [][2]graph.Node
	Protected  []graph.Node
	Size, Ties int
	Weight     float64
	LowerBound float64
}
