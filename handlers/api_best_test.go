package handlers

import (
	"net/http"
	"slices"
	"testing"

	"example.com/leks/engine"
)

// Two triangles that share Ann, who has a third tie into neither.
const bowTie = "a,b,distance\nAnn,Bo,1\nBo,Cy,1\nCy,Ann,1\nAnn,Dee,2\nDee,Eve,2\nEve,Ann,2\nAnn,Fay,1\n"

func TestLeavingOut(t *testing.T) {
	site := startSite(t, Config{})
	graph := site.upload("file", bowTie)
	for _, method := range engine.Methods() {
		got := decode[engine.Result](site.get(graph+"/search?k=2&q=Ann&without=Bo&method="+method.Name), http.StatusOK)
		if !slices.Equal(got.Members, []string{"Ann", "Dee", "Eve"}) {
			t.Errorf("%s found %v", method.Name, got.Members)
		}
	}
	for without, want := range map[string]int{"Bo": 2, "Bo&without=Eve": 1} {
		if got := decode[map[string]int](site.get(graph+"/max-k?q=Ann&without="+without), http.StatusOK); got["max_k"] != want {
			t.Errorf("without %s: %v, want %d", without, got, want)
		}
	}
	site.get(graph+"/max-k?q=Ann&without=Zed").wantProblem(http.StatusBadRequest, "unknown_node")
	for _, bad := range []string{"without=Ann", "top=0", "top=two", "top=101"} {
		site.get(graph+"/search?k=2&q=Ann&"+bad).wantProblem(http.StatusBadRequest, "bad_query")
	}
	site.get(graph+"/search?k=2&q=Ann&time=61s").wantProblem(http.StatusUnprocessableEntity, "limit_exceeded")
}

func TestWatchDrawsImprovementsAndAlternatives(t *testing.T) {
	site := startSite(t, Config{})
	messages := readAll(t, site.openWatch(site.upload("file", bowTie)+"/watch?k=2&q=Ann&top=5&time=60s"))
	first, last := messages[0], messages[len(messages)-1]
	if first.Type != engine.EventImprove || len(first.Edges) != 6 || first.LowerBound == nil || first.Millis == nil {
		t.Errorf("it began with %+v", first)
	}
	if !last.Result.Optimal || *last.LowerBound != 3 || len(last.Alternatives) != 1 {
		t.Fatalf("it ended with %+v", last)
	}
	if other := last.Alternatives[0]; other.Weight != 6 || !slices.Equal(other.Names, []string{"Ann", "Dee", "Eve"}) || len(other.Edges) != 6 {
		t.Errorf("the alternative is drawn as %+v", other)
	}
}
