package paths

import "example.com/leks/engine/internal/graph"

// Entry is a node with its priority.
type Entry struct {
	Key  float64
	Node graph.Node
}

func (a Entry) before(b Entry) bool { return a.Key < b.Key || a.Key == b.Key && a.Node < b.Node }

// Heap yields the entry with the least key, and among equals the least node.
// Unlike container/heap it neither allocates nor calls through an interface.
type Heap []Entry

// Push adds an entry.
func (h *Heap) Push(key float64, v graph.Node) {
	entry := Entry{key, v}
	*h = append(*h, entry)
	items := *h
	i := len(items) - 1
	for i > 0 && entry.before(items[(i-1)/2]) {
		items[i] = items[(i-1)/2]
		i = (i - 1) / 2
	}
	items[i] = entry
}

// Pop removes the first entry.
func (h *Heap) Pop() Entry {
	items := *h
	first, last := items[0], items[len(items)-1]
	n := len(items) - 1
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && items[child+1].before(items[child]) {
			child++
		}
		if !items[child].before(last) {
			break
		}
		items[i] = items[child]
		i = child
	}
	items[i] = last
	*h = items[:n]
	return first
}
