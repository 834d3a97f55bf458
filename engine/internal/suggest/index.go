package suggest

import (
	"math"
	"math/bits"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/parallel"
)

// blockSize is how many names one machine word speaks for.
const blockSize = 64

// index holds the names' signatures sliced by bit, so that a query reads only the bits that it
// needs, and tests a block of names at a time.
type index struct {
	blocks int
	planes [signatureBits][]uint64
	// lengths holds the length of each folded name, up to 255.
	lengths []uint8
}

func newIndex(names *graph.Names) *index {
	const piece = 256 * blockSize
	x := &index{blocks: (names.Len() + blockSize - 1) / blockSize, lengths: make([]uint8, names.Len())}
	for bit := range x.planes {
		x.planes[bit] = make([]uint64, x.blocks)
	}
	parallel.Each((names.Len()+piece-1)/piece, func(_, i int) {
		var name []rune
		for v := i * piece; v < min((i+1)*piece, names.Len()); v++ {
			name = fold(name, names.Bytes(graph.Node(v)))
			x.lengths[v] = shortLength(len(name))
			for bit := range sign(name).each {
				x.planes[bit][v/blockSize] |= 1 << (v % blockSize)
			}
		}
	})
	return x
}

func shortLength(n int) uint8 { return uint8(min(n, math.MaxUint8)) }

// sieve passes the names that have all of its planes' bits and pass one of its branches, if any.
type sieve struct {
	planes   [][]uint64
	branches []sieve
}

// sieve passes the names that hold any of needs. What they share is tested once, which rules out
// most blocks at the root. The bits of known are not tested.
func (x *index) sieve(known signature, needs ...signature) (s sieve) {
	shared := needs[0]
	for _, need := range needs {
		shared = shared.sharedWith(need)
	}
	for bit := range shared.without(known).each {
		s.planes = append(s.planes, x.planes[bit])
	}
	if half := len(needs) / 2; half > 0 {
		s.branches = []sieve{x.sieve(shared, needs[:half]...), x.sieve(shared, needs[half:]...)}
	}
	return s
}

// pass narrows a set of one block's names.
func (s *sieve) pass(block int, names uint64) uint64 {
	for _, plane := range s.planes {
		if names &= plane[block]; names == 0 {
			return 0
		}
	}
	if s.branches == nil {
		return names
	}
	return s.branches[0].pass(block, names) | s.branches[1].pass(block, names)
}

// members yields the nodes in a set of one block's names.
func members(block int, names uint64) func(func(graph.Node) bool) {
	return func(yield func(graph.Node) bool) {
		for names != 0 && yield(graph.Node(block*blockSize+bits.TrailingZeros64(names))) {
			names &= names - 1
		}
	}
}
