package graph

import "example.com/leks/engine/internal/bulk"

// Ends calls visit with the two ends of each row.
func (b *Builder) Ends(visit func(u, v Node)) {
	eachRow(b.buckets, func(_ *bucket, r *row) { visit(r.low, r.high()) })
}

// Renumber moves each node v to moved[v], and drops and counts the rows whose ends meet.
func (b *Builder) Renumber(moved []Node) (loops int) {
	old := *b
	*b = Builder{}
	eachRow(old.buckets, func(_ *bucket, r *row) {
		switch low, high := moved[r.low], moved[r.high()]; {
		case low == high:
			loops++
		case r.far&1 == 1:
			b.Add(high, low, r.number)
		default:
			b.Add(low, high, r.number)
		}
	})
	for i := range old.slabs {
		bulk.Free(&old.slabs[i])
	}
	return loops
}

// Drop leaves out the pairs with an unwanted number. No pair may still be repeated.
func (p *Pairs) Drop(unwanted func(number float64) bool) (dropped, kept int) {
	eachRow(p.buckets, func(b *bucket, r *row) {
		switch {
		case r.far == merged:
		case unwanted(r.number):
			r.far = merged
			b.pairs--
			dropped++
		default:
			kept++
		}
	})
	return dropped, kept
}

func eachRow(buckets []bucket, visit func(*bucket, *row)) {
	for i := range buckets {
		for j := range buckets[i].size {
			visit(&buckets[i], buckets[i].at(j))
		}
	}
}
