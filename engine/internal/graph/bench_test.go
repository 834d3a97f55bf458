package graph

import (
	"math/rand/v2"
	"testing"
)

func BenchmarkBuild(b *testing.B) {
	const nodes, edges = 200_000, 1_000_000
	for b.Loop() {
		random := rand.New(rand.NewPCG(1, 2))
		var builder Builder
		for range edges {
			u := random.Int32N(nodes)
			builder.Add(u, (u+1+random.Int32N(nodes-1))%nodes, float64(1+random.IntN(20)))
		}
		if _, _, err := builder.Group(nodes).Build(b.Context(), Names{}, false); err != nil {
			b.Fatal(err)
		}
	}
}
