package graph

import (
	"encoding/binary"
	"math/bits"
)

// Names maps between nodes and their unique names. It is three flat arrays with no pointers,
// and its hash is the same in every process, so it can be stored and mapped as it is.
type Names struct {
	// Text holds every name, one after another.
	Text []byte
	// Starts has one entry a name and one more: name v is Text[Starts[v]:Starts[v+1]].
	Starts []uint32
	// Slots is a linear-probing table whose length is a power of two. A slot is 0 when empty,
	// and otherwise holds a name's Hash in its high half and its node plus one in its low half.
	Slots []uint64
}

// NamesOf numbers distinct names in the order given.
func NamesOf(list []string) Names {
	b := NewNamesBuilder()
	for _, name := range list {
		b.Add([]byte(name))
	}
	return b.Names
}

// Len is the number of names.
func (n *Names) Len() int { return max(len(n.Starts)-1, 0) }

// Name is the name of v.
func (n *Names) Name(v Node) string { return string(n.Bytes(v)) }

// Bytes is the name of v without a copy. The caller must not change it.
func (n *Names) Bytes(v Node) []byte { return n.Text[n.Starts[v]:n.Starts[v+1]] }

// Find looks up a name exactly as it is spelled.
func (n *Names) Find(name string) (Node, bool) {
	if len(n.Slots) == 0 {
		return -1, false
	}
	text := []byte(name)
	v, _ := n.probe(text, Hash(text))
	return v, v >= 0
}

// probe returns the node with this name, or else -1 and the empty slot where it belongs.
func (n *Names) probe(name []byte, hash uint32) (Node, int) {
	for i := n.home(hash); ; i = (i + 1) & (len(n.Slots) - 1) {
		slot := n.Slots[i]
		if uint32(slot) == 0 {
			return -1, i
		}
		if v := Node(uint32(slot) - 1); uint32(slot>>32) == hash && string(n.Bytes(v)) == string(name) {
			return v, i
		}
	}
}

// home uses the hash's top bits, so that doubling the table keeps the slots in order.
func (n *Names) home(hash uint32) int { return int(uint64(hash) * uint64(len(n.Slots)) >> 32) }

// Hash is the hash of a name in [Names.Slots]. Stored tables depend on it never changing.
func Hash(name []byte) uint32 {
	const odd = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio
	h := uint64(len(name)+1) * odd
	var last uint64
	if len(name) >= 8 {
		last = binary.LittleEndian.Uint64(name[len(name)-8:])
		for ; len(name) > 8; name = name[8:] {
			high, low := bits.Mul64(h^binary.LittleEndian.Uint64(name), odd)
			h = high ^ low
		}
	} else {
		for _, c := range name {
			last = last<<8 | uint64(c)
		}
	}
	high, low := bits.Mul64(h^last, odd)
	return uint32((high ^ low) * odd >> 32)
}
