package graph

import (
	"math"
	"slices"
)

// assignLevels ranks the distinct numbers, closest first, and writes each half's level over its
// row. It returns the number of each level, and the sum over all halves.
func (p *Pairs) assignLevels(strengths bool) (numbers []float64, total float64) {
	// The bits of numbers that are not negative sort as the numbers do; flipped, in reverse.
	var flip uint64
	if strengths {
		flip = math.MaxUint64
	}
	keys, ok := p.rankFew(flip)
	if !ok {
		keys = p.rankMany(flip)
	}
	counts := make([]uint32, len(keys))
	for _, h := range p.halves {
		counts[uint32(h)]++
	}
	numbers = make([]float64, len(keys))
	var lost float64 // Kahan's correction, so that tenths add up to a round total
	for level, key := range keys {
		numbers[level] = math.Float64frombits(key ^ flip)
		term := float64(numbers[level]*float64(counts[level])) - lost
		sum := total + term
		total, lost = sum, (sum-total)-term
	}
	return numbers, total
}

func (p *Pairs) key(h half, flip uint64) uint64 {
	return math.Float64bits(*p.numbers.at(uint32(h))) ^ flip
}

func withLevel(h half, level uint32) half { return h>>32<<32 | half(level) }

// fewLevels is as many distinct numbers as a map holds while staying in the cache.
const fewLevels = 1 << 14

// rankFew serves counts and rounded scores, which repeat. It gives up if there are too many.
func (p *Pairs) rankFew(flip uint64) (keys []uint64, ok bool) {
	kindOf := map[uint64]uint16{} // distinct keys, numbered as they come
	kinds := make([]uint16, 0, len(p.halves))
	var recent [1 << 10]uint16 // likely kinds by hash, to save most trips to the map
	var group [256]uint64
	for halves := range slices.Chunk(p.halves, len(group)) {
		for i, h := range halves { // fetched in a loop of their own, their cache misses overlap
			group[i] = p.key(h, flip)
		}
		for _, key := range group[:len(halves)] {
			kind := &recent[key*0x9e3779b97f4a7c15>>54]
			if len(keys) == 0 || keys[*kind] != key {
				var known bool
				if *kind, known = kindOf[key]; !known {
					if len(keys) == fewLevels {
						return nil, false
					}
					*kind, kindOf[key] = uint16(len(keys)), uint16(len(keys))
					keys = append(keys, key)
				}
			}
			kinds = append(kinds, *kind)
		}
	}
	slices.Sort(keys)
	levels := make([]uint32, len(keys))
	for level, key := range keys {
		levels[kindOf[key]] = uint32(level)
	}
	for i, kind := range kinds {
		p.halves[i] = withLevel(p.halves[i], levels[kind])
	}
	return keys, true
}

// rankMany sorts every number, in time linear in their count.
func (p *Pairs) rankMany(flip uint64) []uint64 {
	keys, owners := make([]uint64, len(p.halves)), make([]uint32, len(p.halves))
	for i, h := range p.halves {
		keys[i], owners[i] = p.key(h, flip), uint32(i)
	}
	p.numbers = column[float64]{}
	collectGarbage(len(keys))
	radixSort(keys, owners, make([]uint64, len(keys)), make([]uint32, len(keys)))
	distinct := keys[:0]
	for i, key := range keys {
		if i == 0 || key != distinct[len(distinct)-1] {
			distinct = append(distinct, key)
		}
		p.halves[owners[i]] = withLevel(p.halves[owners[i]], uint32(len(distinct)-1))
	}
	collectGarbage(len(keys))
	return distinct
}
