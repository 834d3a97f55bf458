package graph

import (
	"math/rand/v2"
	"testing"
)

func BenchmarkBuild(b *testing.B) {
	const nodes, edges, span = 200_000, 1_000_000, 19_000
	for b.Loop() {
		random := rand.New(rand.NewPCG(1, 2))
		var builder Builder
		for i := range Node(edges) {
			// Each lap draws its gaps from a range of its own, so that no pair repeats.
			u, gap := i%nodes*7919%nodes, 1+i/nodes*span+random.Int32N(span)
			builder.Add(u, (u+gap)%nodes, float64(1+random.IntN(20)))
		}
		if _, _, err := builder.Group(nodes).Build(b.Context(), Names{}, false); err != nil {
			b.Fatal(err)
		}
	}
}
