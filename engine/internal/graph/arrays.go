package graph

import (
	"runtime"
	"slices"
	"sync"
)

const blockSize = 1 << 16

// column is an array that grows by blocks, so that it is never copied.
type column[T any] struct {
	blocks [][]T
	size   int
}

func (c *column[T]) push(item T) {
	i := c.size / blockSize
	switch {
	case i < len(c.blocks):
	case i == 0: // a small graph should not pay for a whole block
		c.blocks = append(c.blocks, nil)
	default:
		c.blocks = append(c.blocks, make([]T, 0, blockSize))
	}
	c.blocks[i] = append(c.blocks[i], item)
	c.size++
}

func (c *column[T]) at(i uint32) *T { return &c.blocks[i/blockSize][i%blockSize] }

// countsToStarts replaces each count with the sum of those before it.
func countsToStarts(counts []uint32) {
	sum := uint32(0)
	for i, count := range counts {
		counts[i] = sum
		sum += count
	}
}

// overNodes cuts the nodes into ranges with about equal shares of the items that starts indexes,
// and works on the ranges at once. Callers read all their input in each range and write only
// their own part, which needs no locks but stops paying beyond a few cores.
func overNodes(starts []uint32, work func(first, end Node)) {
	nodes := len(starts) - 1
	items := int(starts[nodes])
	parts := min(runtime.GOMAXPROCS(0), 8, 1+items/blockSize)
	var wg sync.WaitGroup
	first := 0
	for part := 1; part < parts; part++ {
		end, _ := slices.BinarySearch(starts, uint32(items/parts*part))
		from := first
		wg.Go(func() { work(Node(from), Node(end)) })
		first = end
	}
	work(Node(first), Node(nodes))
	wg.Wait()
}

// sortKeys is quick on what adjacency lists mostly are: short, and nearly in order.
func sortKeys(keys []uint64) {
	if len(keys) > 64 {
		slices.Sort(keys)
		return
	}
	for i := 1; i < len(keys); i++ {
		key, j := keys[i], i
		for ; j > 0 && keys[j-1] > key; j-- {
			keys[j] = keys[j-1]
		}
		keys[j] = key
	}
}
