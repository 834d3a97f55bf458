package suggest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/leks/engine/internal/graph"
)

// withDegrees makes as much of a graph as suggestions look at.
func withDegrees(names []string, degree func(i int) int) *graph.Graph {
	g := &graph.Graph{Names: graph.NamesOf(names), Offsets: []uint32{0}}
	for i := range names {
		g.Offsets = append(g.Offsets, g.Offsets[i]+uint32(degree(i)))
	}
	return g
}

func TestFind(t *testing.T) {
	names := []string{"Li", "Huan Liu", "Julia Li", "Émile Zola", "Mme.Thenardier", "McCoy", "Lil Lull", "++"}
	g := withDegrees(names, func(i int) int { return i })
	for typed, want := range map[string]string{
		"li":      "Li, Lil Lull, Julia Li",
		"liu hu":  "Huan Liu",
		"LU":      "Lil Lull",
		"e\u0301": "Émile Zola",
		"then":    "Mme.Thenardier",
		"coy":     "McCoy",
		"+":       "++",
		"uan":     "",
		"":        "++, Lil Lull, McCoy",
	} {
		var got []string
		for _, v := range Find(g, typed, 3) {
			got = append(got, names[v])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q suggests %q, want %s", typed, got, want)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	random := rand.New(rand.NewPCG(7, 8))
	syllables := strings.Fields("an li hu ma ri to ser ko wen da el zu bo chi ang ya")
	word := func() string {
		w := syllables[random.IntN(16)] + syllables[random.IntN(16)] + syllables[random.IntN(16)]
		return strings.ToUpper(w[:1]) + w[1:]
	}
	names := make([]string, 1_500_000)
	for i := range names {
		names[i] = fmt.Sprintf("%s %s %d", word(), word(), i)
	}
	g := withDegrees(names, func(int) int { return int(9 * random.ExpFloat64()) })
	for _, typed := range []string{"a", "huan", "huanli wenda", "nobody"} {
		b.Run(typed, func(b *testing.B) {
			for b.Loop() {
				Find(g, typed, 10)
			}
		})
	}
}
