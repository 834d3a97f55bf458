package graph

import (
	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/parallel"
)

// MaxRows is the most rows that a Builder can take: both arcs of each must fit in Offsets.
const MaxRows = 1<<31 - 1

const (
	// bucketNodes is how many nodes share a bucket. Rows are filed by bucket as they come, and
	// then sorted a bucket at a time, so that no step writes all over a large array.
	bucketNodes = 1 << 12
	chunkRows   = 1 << 8
)

// row is one mention of an edge.
type row struct {
	low Node
	// far is twice the higher end, plus one if the row ran from high to low; or merged.
	far    uint32
	number float64
}

// merged marks a row whose number has gone into another. No higher end is node 0.
const merged = 0

func (r *row) high() Node { return Node(r.far >> 1) }

// bucket holds the rows whose lower ends lie in one range. It grows without being copied.
type bucket struct {
	chunks []*[chunkRows]row
	last   *[chunkRows]row
	size   uint32
	// pairs counts the distinct pairs, and repeats has the first row of each that has several.
	pairs   uint32
	repeats []uint32
}

func (b *bucket) at(i uint32) *row { return &b.chunks[i/chunkRows][i%chunkRows] }

// chunk is the filled part of a chunk.
func (b *bucket) chunk(c int) []row { return b.chunks[c][:min(chunkRows, int(b.size)-c*chunkRows)] }

// Builder gathers rows, each a directed mention of an edge, and turns them into a Graph.
// It takes 16 bytes a row. The zero value is ready to use.
type Builder struct {
	buckets []bucket
	rows    int
	// Chunks are cut from slabs, and unused is what is left of the last.
	slabs  [][]row
	unused []row
}

// Add records a row. The ends must differ, and the number must be finite and not negative.
func (b *Builder) Add(from, to Node, number float64) {
	r := row{min(from, to), uint32(max(from, to))<<1 | uint32(to-from)>>31, number}
	i := int(uint32(r.low) / bucketNodes)
	for i >= len(b.buckets) {
		b.buckets = append(b.buckets, bucket{})
	}
	into := &b.buckets[i]
	if into.size%chunkRows == 0 {
		into.last = b.newChunk()
		into.chunks = append(into.chunks, into.last)
	}
	into.last[into.size%chunkRows] = r
	into.size++
	b.rows++
}

func (b *Builder) newChunk() *[chunkRows]row {
	if len(b.unused) == 0 {
		b.unused = bulk.Make[row]((1 + b.rows/chunkRows/4) * chunkRows)
		b.slabs = append(b.slabs, b.unused)
	}
	chunk := (*[chunkRows]row)(b.unused)
	b.unused = b.unused[chunkRows:]
	return chunk
}

// Rows is the number of rows added.
func (b *Builder) Rows() int { return b.rows }

// Group sorts the rows by pair, and empties the Builder.
func (b *Builder) Group(nodes int) *Pairs {
	p := &Pairs{nodes: nodes, buckets: b.buckets, slabs: b.slabs}
	*b = Builder{}
	sorters := make([]bucketSorter, parallel.MaxWorkers)
	parallel.Each(len(p.buckets), func(worker, i int) { sorters[worker].sort(&p.buckets[i], Node(i*bucketNodes)) })
	for i := range sorters {
		bulk.Free(&sorters[i].keys)
		bulk.Free(&sorters[i].numbers)
	}
	return p
}

type bucketSorter struct {
	// A key has a row's far in its high half, and the row's old place in its low half.
	keys    []uint64
	numbers []float64
}

// sort orders a bucket by lower end, higher end, direction and arrival, and finds its repeats.
func (s *bucketSorter) sort(b *bucket, first Node) {
	var next [bucketNodes]uint32
	for c := range b.chunks {
		for _, r := range b.chunk(c) {
			next[uint32(r.low)%bucketNodes]++
		}
	}
	countsToStarts(next[:])
	keys, numbers := bulk.Scratch(&s.keys, int(b.size)), bulk.Scratch(&s.numbers, int(b.size))
	for c := range b.chunks {
		for j, r := range b.chunk(c) {
			at, place := &next[uint32(r.low)%bucketNodes], c*chunkRows+j
			keys[*at], numbers[place] = uint64(r.far)<<32|uint64(place), r.number
			*at++
		}
	}
	var i, pairs, pairStart uint32
	for local, end := range &next {
		sortKeys(keys[i:end])
		for previous := uint64(0); i < end; i++ {
			key := keys[i]
			*b.at(i) = row{first + Node(local), uint32(key >> 32), numbers[uint32(key)]}
			if key>>33 != previous {
				previous, pairStart = key>>33, i
				pairs++
			} else if i == pairStart+1 {
				b.repeats = append(b.repeats, pairStart)
			}
		}
	}
	b.pairs = pairs
}
