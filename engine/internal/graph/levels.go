package graph

import (
	"math"
	"slices"

	"example.com/leks/engine/internal/bulk"
	"example.com/leks/engine/internal/parallel"
)

// ranking lists the distinct numbers, closest first, and gives each edge the level of its own.
type ranking struct {
	numbers []float64
	levels  []uint32
	// lost is Kahan's correction to the total, so that tenths add up to a round figure.
	total, lost float64
}

// add appends the next level, which count edges have.
func (r *ranking) add(number float64, count uint32) {
	r.numbers = append(r.numbers, number)
	term := float64(number*float64(count)) - r.lost
	sum := r.total + term
	r.total, r.lost = sum, (sum-r.total)-term
}

// rank ranks the pairs' numbers, and frees the rows.
func (p *Pairs) rank(edges int, strengths bool) *ranking {
	// The bits of numbers that are not negative sort as the numbers do; flipped, in reverse.
	var flip uint64
	if strengths {
		flip = math.MaxUint64
	}
	r := &ranking{levels: bulk.Make[uint32](edges)}
	if !p.rankFew(r, flip) {
		p.rankMany(r, flip)
	}
	return r
}

// fewLevels is as many distinct numbers as a map holds while staying in the cache.
const fewLevels = 1 << 14

// rankFew serves counts and rounded scores, which repeat. It gives up if there are too many.
func (p *Pairs) rankFew(r *ranking, flip uint64) bool {
	kindOf := map[uint64]uint32{} // distinct keys, numbered as they come
	var keys []uint64
	var counts []uint32
	var recent [1 << 10]uint32 // likely kinds by hash, to save most trips to the map
	kinds := r.levels[:0]
	for i := range p.buckets {
		for c := range p.buckets[i].chunks {
			for _, row := range p.buckets[i].chunk(c) {
				if row.far == merged {
					continue
				}
				key := math.Float64bits(row.number) ^ flip
				kind := &recent[key*0x9e3779b97f4a7c15>>54]
				if len(keys) == 0 || keys[*kind] != key {
					var known bool
					if *kind, known = kindOf[key]; !known {
						if len(keys) == fewLevels {
							return false
						}
						*kind, kindOf[key] = uint32(len(keys)), uint32(len(keys))
						keys, counts = append(keys, key), append(counts, 0)
					}
				}
				counts[*kind]++
				kinds = append(kinds, *kind)
			}
		}
	}
	p.freeRows()
	slices.Sort(keys)
	levelOf := make([]uint32, len(keys))
	for level, key := range keys {
		levelOf[kindOf[key]] = uint32(level)
		r.add(math.Float64frombits(key^flip), counts[kindOf[key]])
	}
	for i, kind := range kinds {
		r.levels[i] = levelOf[kind]
	}
	return true
}

// rankMany sorts every number, in time linear in their count.
func (p *Pairs) rankMany(r *ranking, flip uint64) {
	keys, firsts := bulk.Make[uint64](len(r.levels)), p.firstEdges()
	parallel.Each(len(p.buckets), func(_, i int) {
		own := keys[firsts[i]:firsts[i]]
		for c := range p.buckets[i].chunks {
			for _, row := range p.buckets[i].chunk(c) {
				if row.far != merged {
					own = append(own, math.Float64bits(row.number)^flip)
				}
			}
		}
	})
	p.freeRows()
	owners, spare := bulk.Make[uint32](len(keys)), bulk.Make[uint64](len(keys))
	for i := range owners {
		owners[i] = uint32(i)
	}
	radixSort(keys, owners, spare, r.levels)
	bulk.Free(&spare)

	distinct := 1
	for i := 1; i < len(keys); i++ {
		if keys[i] != keys[i-1] {
			distinct++
		}
	}
	r.numbers = bulk.Make[float64](distinct)[:0]
	for start, end := 0, 0; start < len(keys); start = end {
		for ; end < len(keys) && keys[end] == keys[start]; end++ {
			r.levels[owners[end]] = uint32(len(r.numbers))
		}
		r.add(math.Float64frombits(keys[start]^flip), uint32(end-start))
	}
	bulk.Free(&keys)
	bulk.Free(&owners)
}
