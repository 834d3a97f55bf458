package engine

import "example.com/leks/engine/internal/search"

// EventType names a phase of a search.
type EventType string

// A LEKS method sends a seed, its layers, a candidate, its refinement rounds and a result.
// An ICG method starts at the candidate. The method "best" sends each lighter group as improve,
// each notable rise of its lower bound as bound, and a result. Listeners should ignore types that they do not know.
const (
	EventSeed      = EventType(search.EventSeed)
	EventLayer     = EventType(search.EventLayer)
	EventCandidate = EventType(search.EventCandidate)
	EventRefine    = EventType(search.EventRefine)
	EventImprove   = EventType(search.EventImprove)
	EventBound     = EventType(search.EventBound)
	EventResult    = EventType("result")
)

// Event is one step of a search, in full. Its slices are valid only during the call.
type Event struct {
	Type EventType
	// Round is the number of a layer or a refinement round, from 1.
	Round int
	// Nodes are those that a layer adds or a refinement round removes, and otherwise the whole set.
	Nodes []NodeID
	// Edges are the seed's.
	Edges [][2]NodeID
	// Protected are the nodes newly known to be indispensable. A candidate lists all of its own.
	Protected []NodeID
	// Size, Ties and Weight describe the set after the step. A layer has only Size.
	Size, Ties int
	Weight     float64
	// LowerBound comes with improve, bound and result. A bound event has no Nodes or Ties.
	LowerBound float64
	// Result comes with the last event, even when there is no group.
	Result *Result
}

// Listener hears a search's events in order, one at a time. The search waits for it, but does not
// count that time in [Result.Millis].
type Listener func(Event)

func eventOf(e search.Event) Event {
	return Event{Type: EventType(e.Type), Round: e.Round, Nodes: e.Nodes, Edges: e.Edges, Protected: e.Protected,
		Size: e.Size, Ties: e.Ties, Weight: e.Weight, LowerBound: e.LowerBound}
}
