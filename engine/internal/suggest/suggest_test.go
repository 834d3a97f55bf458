package suggest

import (
	"math/rand/v2"
	"slices"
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
	names := []string{"Li", "Huan Liu", "Julia Li", "Émile Zola", "Mme.Thenardier", "McCoy", "Lil Lull", "++",
		"Søren Łoś", "Weiß", "Οδυσσεύς", "王小明", "O'Brien", "Oak", "Wei Wei 0001", "Wei Wang", "oak"}
	g := withDegrees(names, func(i int) int { return i })
	var finder Finder
	for typed, want := range map[string]string{
		"li":         "Li, Lil Lull, Julia Li",
		"liu hu":     "Huan Liu",
		"Liu, Huan":  "Huan Liu",
		"LU":         "Lil Lull",
		"e\u0301mi":  "Émile Zola",
		"EMILE":      "Émile Zola",
		"soren los":  "Søren Łoś",
		"weiss":      "Weiß",
		"ΟΔΥΣΣΕΥΣ":   "Οδυσσεύς",
		"小明":         "王小明",
		"nard":       "Mme.Thenardier",
		"coy":        "McCoy",
		"wei wei":    "Wei Wei 0001, Wei Wang, Weiß",
		"Oak":        "Oak, oak",
		"oka":        "oak, Oak",
		"huan lui":   "Huan Liu",
		"uhan liu":   "Huan Liu",
		"huanliu":    "Huan Liu",
		"obrien":     "O'Brien",
		"thenadier":  "Mme.Thenardier",
		"thennard":   "Mme.Thenardier",
		"nardeir":    "Mme.Thenardier",
		"tehnardeir": "",
		"haun lui":   "",
		"+":          "++",
		"\xff":       "",
		"":           "oak, Wei Wang, Wei Wei 0001",
	} {
		var got []string
		for _, v := range finder.Find(g, typed, 3) {
			got = append(got, names[v])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q suggests %q, want %s", typed, got, want)
		}
	}
}

// The signatures only save time: any one slip in any name must still find it.
func TestEveryTypoIsForgiven(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	letter := func() rune { return []rune("abcdefghijklmnopqrstuvwxyzéж")[random.IntN(28)] }
	word := func() (w []rune) {
		for range 3 + random.IntN(6) {
			w = append(w, letter())
		}
		return w
	}
	for range 3000 {
		first, last := word(), word()
		g := withDegrees([]string{string(first) + " " + string(last)}, func(int) int { return 1 })
		switch at := random.IntN(len(last) - 1); random.IntN(4) {
		case 0:
			last[at], last[at+1] = last[at+1], last[at]
		case 1:
			last[at+random.IntN(2)] = letter()
		case 2:
			last = slices.Insert(last, at+random.IntN(3), letter())
		default:
			at += random.IntN(2)
			last = slices.Delete(last, at, at+1)
		}
		if typed := string(last) + " " + string(first); len(new(Finder).Find(g, typed, 1)) != 1 {
			t.Fatalf("%q does not find %q", typed, g.Names.Name(0))
		}
	}
}
