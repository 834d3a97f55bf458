package local

import "example.com/leks/engine/internal/graph"

// Record keeps the lightest groups that any worker has found.
type Record interface {
	// Limit is the weight that a group must be under to be of interest. It may be infinite.
	Limit() float64
	// Lightest is the best group so far and its weight.
	Lightest() ([]graph.Node, float64)
	// Offer submits a group, which need not be minimal.
	Offer(members []graph.Node)
}

// Tolerance is the share by which a group must be lighter than another to count as lighter.
const Tolerance = 1e-9
