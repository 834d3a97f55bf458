package graph

import (
	"math"

	"example.com/leks/engine/internal/bulk"
)

// MaxNameBytes is the most text that one graph's names can hold between them.
const MaxNameBytes = math.MaxUint32

// NamesBuilder numbers names in order of first appearance. Adding a name may free the arrays
// that Names had before.
type NamesBuilder struct {
	Names
	// touched keeps the compiler from dropping the loads that warm the cache.
	touched uint64
}

// NewNamesBuilder starts with no names.
func NewNamesBuilder() *NamesBuilder {
	return &NamesBuilder{Names: Names{Starts: []uint32{0}, Slots: make([]uint64, 16)}}
}

// Add returns the node with this name, making one if the name is new.
func (b *NamesBuilder) Add(name []byte) Node { return b.add(name, Hash(name)) }

// NameList is a run of names with their hashes, which can be prepared on any core.
type NameList struct {
	text   []byte
	ends   []uint32
	hashes []uint32
}

// Append copies a name into the list and returns its place there.
func (l *NameList) Append(name []byte) int32 {
	l.text = append(l.text, name...)
	l.ends = append(l.ends, uint32(len(l.text)))
	l.hashes = append(l.hashes, Hash(name))
	return int32(len(l.ends) - 1)
}

// At is the name at a place in the list.
func (l *NameList) At(i int32) []byte {
	if i == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[i-1]:l.ends[i]]
}

// Size is the number of bytes in the list's names.
func (l *NameList) Size() int { return len(l.text) }

// Reset empties the list and keeps its memory.
func (l *NameList) Reset() { l.text, l.ends, l.hashes = l.text[:0], l.ends[:0], l.hashes[:0] }

const lookupGroup = 128

// AddAll is Add for each name in turn, and appends their nodes to nodes.
func (b *NamesBuilder) AddAll(list *NameList, nodes []Node) []Node {
	if b.Len() == 0 && len(list.hashes) > 0 {
		b.Add(list.At(0)) // so that there is a node to guess
	}
	var guesses [lookupGroup]guess
	for from := 0; from < len(list.hashes); from += lookupGroup {
		hashes := list.hashes[from:min(from+lookupGroup, len(list.hashes))]
		b.guess(hashes, guesses[:len(hashes)])
		for i, hash := range hashes {
			name, g := list.At(int32(from+i)), guesses[i]
			if string(b.Text[g.start:g.end]) != string(name) {
				g.node = b.add(name, hash)
			}
			nodes = append(nodes, g.node)
		}
	}
	return nodes
}

// guess is the first node with a name's hash, and where its own name lies. With no such node it is
// node 0: a wrong guess costs less than a branch that the processor cannot foresee.
type guess struct {
	node       Node
	start, end uint32
}

// guess finds the likely node for each hash. One look-up is a chain of three cache misses
// (slot, start, text); taken a link at a time over a whole group, the misses overlap.
func (b *NamesBuilder) guess(hashes []uint32, guesses []guess) {
	slots, starts, text := b.Slots, b.Starts, b.Text
	mask := len(slots) - 1
	var touched uint64
	for _, hash := range hashes {
		home := b.home(hash)
		touched += slots[home] + slots[(home+2)&mask]
	}
	for i, hash := range hashes {
		at := b.home(hash)
		for slots[at] != 0 && uint32(slots[at]>>32) != hash {
			at = (at + 1) & mask
		}
		guesses[i].node = Node(max(uint32(slots[at]), 1) - 1)
	}
	for i := range guesses {
		g := &guesses[i]
		g.start, g.end = starts[g.node], starts[g.node+1]
	}
	for _, g := range guesses {
		if g.start < g.end {
			touched += uint64(text[g.start]) + uint64(text[g.end-1])
		}
	}
	b.touched = touched
}

func (b *NamesBuilder) add(name []byte, hash uint32) Node {
	v, slot := b.probe(name, hash)
	if v >= 0 {
		return v
	}
	v = Node(b.Len())
	b.Text = append(bulk.Grow(b.Text, len(name)), name...)
	b.Starts = append(bulk.Grow(b.Starts, 1), uint32(len(b.Text)))
	b.Slots[slot] = uint64(hash)<<32 | uint64(v+1)
	if b.Len() > len(b.Slots)/4*3 {
		b.growSlots()
	}
	return v
}

func (b *NamesBuilder) growSlots() {
	old := b.Slots
	b.Slots = bulk.Make[uint64](2 * len(old))
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := b.home(uint32(slot >> 32))
		for b.Slots[i] != 0 {
			i = (i + 1) & (len(b.Slots) - 1)
		}
		b.Slots[i] = slot
	}
	bulk.Free(&old)
}
