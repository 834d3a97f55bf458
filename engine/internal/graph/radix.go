package graph

import (
	"math/bits"
	"slices"

	"example.com/leks/engine/internal/parallel"
)

// parallelKeys is the size from which a sort uses several cores.
const parallelKeys = 1 << 18

// radixSort sorts keys and moves owners with them, using spare arrays of the same length. It
// splits on the highest bits that differ, so the parts soon fit in the cache.
func radixSort(keys []uint64, owners []uint32, spareKeys []uint64, spareOwners []uint32) {
	if len(keys) <= 32 {
		for i := 1; i < len(keys); i++ {
			key, owner, j := keys[i], owners[i], i
			for ; j > 0 && keys[j-1] > key; j-- {
				keys[j], owners[j] = keys[j-1], owners[j-1]
			}
			keys[j], owners[j] = key, owner
		}
		return
	}
	least := slices.Min(keys)
	span := slices.Max(keys) - least
	if span == 0 {
		return
	}
	const maxDigit = 10
	digit := min(maxDigit, bits.Len(uint(len(keys)))-2)
	shift := max(bits.Len64(span)-digit, 0)
	var room [1<<maxDigit + 1]uint32
	next := room[:span>>shift+2]
	for _, key := range keys {
		next[(key-least)>>shift]++
	}
	countsToStarts(next)
	for i, key := range keys {
		at := &next[(key-least)>>shift]
		spareKeys[*at], spareOwners[*at] = key, owners[i]
		*at++
	}
	copy(keys, spareKeys)
	copy(owners, spareOwners)
	// Each entry of next is now the end of its part; shifted by one, they are the starts again.
	copy(next[1:], next)
	next[0] = 0
	sortParts(next, keys, owners, spareKeys, spareOwners)
}

func sortParts(starts []uint32, keys []uint64, owners []uint32, spareKeys []uint64, spareOwners []uint32) {
	if len(keys) < parallelKeys {
		for i := range len(starts) - 1 {
			from, to := starts[i], starts[i+1]
			radixSort(keys[from:to], owners[from:to], spareKeys[from:to], spareOwners[from:to])
		}
		return
	}
	shared := slices.Clone(starts) // lets the caller's array stay on its stack
	parallel.Each(len(shared)-1, func(_, i int) {
		from, to := shared[i], shared[i+1]
		radixSort(keys[from:to], owners[from:to], spareKeys[from:to], spareOwners[from:to])
	})
}
