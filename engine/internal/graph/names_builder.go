package graph

import "math"

// MaxNameBytes is the most text that one graph's names can hold between them.
const MaxNameBytes = math.MaxUint32

// NamesBuilder numbers names in order of first appearance.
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

const warmGroup = 128

// AddAll is Add for each name in turn, and appends their nodes to nodes.
func (b *NamesBuilder) AddAll(list *NameList, nodes []Node) []Node {
	for from := 0; from < len(list.hashes); from += warmGroup {
		hashes := list.hashes[from:min(from+warmGroup, len(list.hashes))]
		b.warm(hashes)
		for i, hash := range hashes {
			nodes = append(nodes, b.add(list.At(int32(from+i)), hash))
		}
	}
	return nodes
}

// warm loads what looking up these hashes will need. One look-up is a chain of three cache
// misses (slot, start, text); taken a link at a time over a whole group, the misses overlap.
func (b *NamesBuilder) warm(hashes []uint32) {
	var touched uint64
	for _, hash := range hashes {
		touched += b.Slots[b.home(hash)]
	}
	var places [warmGroup]uint32
	likely := places[:0]
	for _, hash := range hashes {
		for i := b.home(hash); b.Slots[i] != 0; i = (i + 1) & (len(b.Slots) - 1) {
			if uint32(b.Slots[i]>>32) == hash {
				likely = append(likely, uint32(b.Slots[i])-1)
				break
			}
		}
	}
	for i, v := range likely {
		likely[i] = b.Starts[v]
	}
	for _, start := range likely {
		if int(start) < len(b.Text) {
			touched += uint64(b.Text[start])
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
	b.Text = append(doubled(b.Text, len(name)), name...)
	b.Starts = append(doubled(b.Starts, 1), uint32(len(b.Text)))
	b.Slots[slot] = uint64(hash)<<32 | uint64(v+1)
	if b.Len() > len(b.Slots)/4*3 {
		b.growSlots()
	}
	return v
}

func (b *NamesBuilder) growSlots() {
	old := b.Slots
	b.Slots = make([]uint64, 2*len(old))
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
}

// doubled makes room for more items. Append's own gentler growth leaves four times the garbage.
func doubled[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*(len(s)+more)), s...)
}
