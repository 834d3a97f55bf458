package graph

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// Each case is built both ways: by the Builder, and by a map and a sort.
func TestBuildAgreesWithAPlainMap(t *testing.T) {
	few := func(r *rand.Rand) float64 { return float64(1 + r.IntN(5)) }
	for name, c := range map[string]struct {
		nodes, rows int
		number      func(*rand.Rand) float64
		strengths   bool
	}{
		"dense with repeats":     {12, 500, few, true},
		"hubs":                   {150, 9000, few, false},
		"several buckets":        {70_000, 200_000, few, true},
		"distinct distances":     {9000, 3 * fewLevels, (*rand.Rand).Float64, false},
		"distinct strengths":     {9000, 3 * fewLevels, (*rand.Rand).ExpFloat64, true},
		"many numbers, repeated": {9000, 6 * fewLevels, func(r *rand.Rand) float64 { return float64(r.IntN(2 * fewLevels)) }, false},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			var b Builder
			greatest := map[[2]Node]float64{}
			for range c.rows {
				u, v, number := Node(random.IntN(c.nodes)), Node(random.IntN(c.nodes)), c.number(random)
				if pair := [2]Node{min(u, v), max(u, v)}; u != v {
					b.Add(u, v, number)
					greatest[pair] = max(greatest[pair], number)
				}
			}
			pairs := b.Group(c.nodes)
			pairs.Merge(func(forward, backward []float64) float64 { return slices.Max(slices.Concat(forward, backward)) })
			g, _, err := pairs.Build(t.Context(), Names{}, c.strengths)
			if err != nil {
				t.Fatal(err)
			}

			type tie struct {
				to               Node
				number, distance float64
			}
			want := make([][]tie, c.nodes)
			for pair, number := range greatest {
				distance := number
				if c.strengths {
					distance = 1 / number
				}
				want[pair[0]] = append(want[pair[0]], tie{pair[1], number, distance})
				want[pair[1]] = append(want[pair[1]], tie{pair[0], number, distance})
			}
			for v, ties := range want {
				slices.SortFunc(ties, func(a, b tie) int { return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.to, b.to)) })
				var got []tie
				for _, arc := range g.Neighbors(Node(v)) {
					got = append(got, tie{arc.To, g.Numbers[arc.Level], g.Distance(arc)})
				}
				if !slices.Equal(got, ties) {
					t.Fatalf("node %d has %v, want %v", v, got, ties)
				}
			}
			if !g.arcsWellFormed() {
				t.Error("the arcs are taken to be ill formed")
			}
			if !slices.IsSorted(g.Distances) {
				t.Error("the levels are not in order of distance")
			}
		})
	}
}

// The arrays are large enough to be given back to the system as they are outgrown.
func TestBuildOfALargeRing(t *testing.T) {
	const nodes = 600_000
	var b Builder
	for i := range int64(nodes) {
		v := Node(i * 7919 % nodes)
		b.Add(v, (v+1)%nodes, float64(v))
	}
	g, total, err := b.Group(nodes).Build(t.Context(), Names{}, false)
	if err != nil || total != nodes*(nodes-1)/2 {
		t.Fatalf("total %v, %v", total, err)
	}
	for v := Node(1); v < nodes; v++ {
		if want := []Arc{{v - 1, uint32(v - 1)}, {(v + 1) % nodes, uint32(v)}}; !slices.Equal(g.Neighbors(v), want) || g.Numbers[v] != float64(v) {
			t.Fatalf("node %d has %v, want %v", v, g.Neighbors(v), want)
		}
	}
}

func TestRadixSortOnSeveralCores(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	n := 2 * parallelKeys
	keys, owners := make([]uint64, n), make([]uint32, n)
	for i := range keys {
		keys[i], owners[i] = random.Uint64()>>random.IntN(8), uint32(i)
	}
	before := slices.Clone(keys)
	radixSort(keys, owners, make([]uint64, n), make([]uint32, n))
	for i, key := range keys {
		if before[owners[i]] != key || i > 0 && keys[i-1] >= key {
			t.Fatalf("place %d is wrong", i)
		}
	}
}

func TestNamesAreNumberedByFirstAppearance(t *testing.T) {
	const count = 200_000 // enough for some hashes to collide
	var list NameList
	for i := range 2 * count {
		list.Append(fmt.Appendf(nil, "member %d", i%count))
	}
	b := NewNamesBuilder()
	for i, v := range b.AddAll(&list, nil) {
		name := fmt.Sprintf("member %d", i%count)
		if found, ok := b.Find(name); int(v) != i%count || !ok || found != v || b.Name(v) != name {
			t.Fatalf("%s was numbered %d and found as %d", name, v, found)
		}
	}
	if _, ok := b.Find("member"); ok {
		t.Error("found a name that was never added")
	}
}

// Stored tables hold these hashes, so a change here needs a new version of whatever stores them.
func TestHashIsFixed(t *testing.T) {
	got := []uint32{Hash([]byte("7")), Hash([]byte("Huan Liu")), Hash([]byte("Jean-François Rime"))}
	if want := []uint32{0xcacd7e5e, 0xb05b7970, 0x653e4975}; !slices.Equal(got, want) {
		t.Errorf("hashes are %#v, want %#v", got, want)
	}
}
