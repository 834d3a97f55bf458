package engine

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/graphtest"
	"example.com/leks/engine/internal/kcore"
)

// manyNames opens the graph that LEKS_BENCH_GRAPH names, or makes up 1.5 million names.
func manyNames(b *testing.B) *Graph {
	if path := os.Getenv("LEKS_BENCH_GRAPH"); path != "" {
		g, err := Open(b.Context(), path, ImportOptions{})
		if err != nil {
			b.Fatal(err)
		}
		b.Cleanup(func() { _ = g.Close() })
		return g
	}
	rng := graphtest.Seeded(7)
	syllables := strings.Fields("an li hu ma ri to ser ko wen da el zu bo chi ang ya pe gor vi ne sa ju fi qu ol mi be ra")
	word := func() (w string) {
		for range 2 + rng.IntN(3) {
			w += syllables[rng.IntN(len(syllables))]
		}
		return w
	}
	names, offsets := graph.NewNamesBuilder(), []uint32{0}
	for names.Len() < 1_500_000 {
		if names.Add(fmt.Appendf(nil, "%s %s", word(), word())); names.Len() == len(offsets) {
			offsets = append(offsets, offsets[len(offsets)-1]+uint32(9*rng.ExpFloat64()))
		}
	}
	return &Graph{graph: &graph.Graph{Names: names.Names, Offsets: offsets}, index: &kcore.Index{Coreness: make([]int32, names.Len())}}
}

// BenchmarkSuggest types random members' names, and stops at a random letter.
func BenchmarkSuggest(b *testing.B) {
	g := manyNames(b)
	began := time.Now()
	g.Suggest("a", 10)
	first := time.Since(began)
	for _, c := range []struct {
		name string
		slip func(rng *rand.Rand, typed []rune)
	}{
		{"as spelt", func(*rand.Rand, []rune) {}},
		{"two letters swapped", func(rng *rand.Rand, typed []rune) {
			if at := rng.IntN(len(typed)); at > 0 {
				typed[at-1], typed[at] = typed[at], typed[at-1]
			}
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			rng := graphtest.Seeded(1)
			var times []time.Duration
			for b.Loop() {
				name := []rune(g.Name(NodeID(rng.IntN(g.graph.NodeCount()))))
				typed := name[:1+rng.IntN(len(name))]
				c.slip(rng, typed)
				began := time.Now()
				g.Suggest(string(typed), 10)
				times = append(times, time.Since(began))
			}
			slices.Sort(times)
			for unit, t := range map[string]time.Duration{
				"median-ms": times[len(times)/2], "p95-ms": times[len(times)*95/100], "max-ms": times[len(times)-1], "first-ms": first,
			} {
				b.ReportMetric(t.Seconds()*1000, unit)
			}
		})
	}
}
