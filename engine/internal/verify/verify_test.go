package verify

import (
	"math"
	"strings"
	"testing"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/graphtest"
)

// Two triangles, and node 6 tied to a corner of each.
var twoTriangles = graphtest.Build(7, []graphtest.Edge{
	{U: 0, V: 1, Distance: 1}, {U: 1, V: 2, Distance: 2}, {U: 0, V: 2, Distance: 3},
	{U: 3, V: 4, Distance: 1}, {U: 4, V: 5, Distance: 1}, {U: 3, V: 5, Distance: 1},
	{U: 2, V: 6, Distance: 1}, {U: 3, V: 6, Distance: 1},
})

func TestGroup(t *testing.T) {
	query := []graph.Node{0}
	if ties, err := Group(twoTriangles, 2, query, []graph.Node{0, 1, 2}, 6); ties != 3 || err != nil {
		t.Errorf("a triangle: %d ties, %v", ties, err)
	}
	for _, c := range []struct {
		members []graph.Node
		weight  float64
		want    string
	}{
		{nil, 0, "empty"},
		{[]graph.Node{0, 1, 2, 2}, 6, "twice"},
		{[]graph.Node{3, 4, 5}, 3, "missing"},
		{[]graph.Node{0, 1, 2, 6}, 7, "fewer"},
		{[]graph.Node{0, 1, 2, 3, 4, 5}, 9, "parts"},
		{[]graph.Node{0, 1, 2}, 5, "weigh"},
		{[]graph.Node{0, 1, 2}, math.NaN(), "weigh"},
	} {
		if _, err := Group(twoTriangles, 2, query, c.members, c.weight); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v, want %q", c.members, err, c.want)
		}
	}
}

func TestGroupRefusesANodeLeftOut(t *testing.T) {
	if _, err := Group(twoTriangles, 2, []graph.Node{0}, []graph.Node{0, 1, 2}, 6, 2); err == nil {
		t.Error("node 2 passed")
	}
}

func TestMinimal(t *testing.T) {
	all := []graph.Node{0, 1, 2, 3, 4, 5, 6}
	if err := Minimal(twoTriangles, 2, []graph.Node{0, 5}, all); err != nil {
		t.Errorf("both triangles are needed, but: %v", err)
	}
	if Minimal(twoTriangles, 2, []graph.Node{0}, all) == nil {
		t.Error("one triangle would do, but both passed as minimal")
	}
}
