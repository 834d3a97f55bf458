package handlers

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/sketch"
)

// slowSearch runs for minutes on largeNetwork, so a test that waited for it would fail.
const slowSearch = "?k=2&q=n0&method=icg-s&timeout=60s"

type message struct {
	sketch.Step
	Code string
}

func (s *testSite) dial(path string, header http.Header) (*websocket.Conn, *http.Response, error) {
	return websocket.DefaultDialer.Dial(strings.Replace(s.url, "http", "ws", 1)+"/api/v1"+path, header)
}

func (s *testSite) openWatch(path string) *websocket.Conn {
	s.t.Helper()
	conn, _, err := s.dial(path, http.Header{"Origin": {s.url}})
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

// readUntil returns the first message of a method and type.
func readUntil(t *testing.T, conn *websocket.Conn, method string, kind engine.EventType) message {
	t.Helper()
	for {
		var m message
		if err := conn.ReadJSON(&m); err != nil {
			t.Fatalf("no %s from %s: %v", kind, method, err)
		}
		if m.Method == method && m.Type == kind {
			return m
		}
	}
}

// readAll returns every message up to a normal close.
func readAll(t *testing.T, conn *websocket.Conn) (messages []message) {
	t.Helper()
	for {
		var m message
		if err := conn.ReadJSON(&m); websocket.IsCloseError(err, websocket.CloseNormalClosure) {
			return messages
		} else if err != nil {
			t.Fatal(err)
		}
		messages = append(messages, m)
	}
}

func TestWatchPlaysEveryPhase(t *testing.T) {
	site := startSite(t, Config{})
	graph := site.upload("file", twoTriangles)
	phases := map[string][]engine.EventType{}
	for _, m := range readAll(t, site.openWatch(graph+"/watch?k=2&q=Ann&method=leks-path&method=icg-m&method=icg-m")) {
		phases[m.Method] = append(phases[m.Method], m.Type)
		if m.Type == engine.EventResult && (m.Result.Weight != 3 || !slices.Equal(m.Names, []string{"Ann", "Bo", "Cy"}) || len(m.Edges) != 6) {
			t.Errorf("the result is drawn as %+v", m)
		}
	}
	for method, want := range map[string][]engine.EventType{
		"leks-path": {"seed", "layer", "candidate", "refine", "result"},
		"icg-m":     {"candidate", "refine", "result"},
	} {
		if got := slices.Compact(phases[method]); !slices.Equal(got, want) {
			t.Errorf("%s sent %v, want %v", method, got, want)
		}
	}
}

func TestWatchWithNoGroupOrABadQuery(t *testing.T) {
	site := startSite(t, Config{})
	graph := site.upload("file", twoTriangles)
	got := readAll(t, site.openWatch(graph+"/watch?k=3&q=Ann"))
	if len(got) != 1 || got[0].Result.Found || got[0].Result.MaxK != 2 || got[0].Nodes == nil || len(got[0].Nodes) > 0 {
		t.Errorf("with k too large: %+v", got)
	}
	for query, code := range map[string]string{
		"k=2&q=Zed":                           "unknown_node",
		"k=x&q=Ann":                           "bad_query",
		"k=2&q=Ann&method=icg-m&method=magic": "unknown_method",
	} {
		if got := readAll(t, site.openWatch(graph+"/watch?"+query)); len(got) != 1 || got[0].Type != "error" || got[0].Code != code {
			t.Errorf("%s gave %+v, want one %s", query, got, code)
		}
	}
}

func TestWatchRefusesHandshakes(t *testing.T) {
	site := startSite(t, Config{})
	for graph, want := range map[string]struct {
		origin string
		status int
	}{"teaching": {"https://other.example", 403}, "missing": {site.url, 404}} {
		_, response, err := site.dial("/graphs/"+graph+"/watch?k=2&q=a", http.Header{"Origin": {want.origin}})
		if !errors.Is(err, websocket.ErrBadHandshake) || response.StatusCode != want.status {
			t.Errorf("%s: %v, %+v", graph, err, response)
		}
	}
}

func TestLongSearches(t *testing.T) {
	site := startSite(t, Config{})
	graph := site.upload("file", largeNetwork())

	// One side finishes while the other goes on, and closing the socket stops that one.
	conn := site.openWatch(graph + "/watch" + slowSearch + "&method=leks-wc")
	readUntil(t, conn, "leks-wc", engine.EventResult)
	site.waitForJobs(1)
	if err := conn.Close(); err != nil {
		t.Fatal(err)
	}
	site.waitForJobs(0)

	// So does abandoning a plain request.
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	left := make(chan error, 1)
	request := site.request(http.MethodGet, graph+"/search"+slowSearch, nil).WithContext(ctx)
	go func() {
		_, err := http.DefaultClient.Do(request)
		left <- err
	}()
	site.waitForJobs(1)
	leave()
	if err := <-left; !errors.Is(err, context.Canceled) {
		t.Errorf("the abandoned request ended with %v", err)
	}
	site.waitForJobs(0)

	// A search outlives its graph's deletion, but not the server.
	conn = site.openWatch(graph + "/watch" + slowSearch)
	readUntil(t, conn, "icg-s", engine.EventCandidate)
	site.delete(graph).wantStatus(http.StatusNoContent)
	readUntil(t, conn, "icg-s", engine.EventRefine)
	site.stop()
	if rest := readAll(t, conn); len(rest) == 0 || rest[len(rest)-1].Code != "unavailable" {
		t.Error("the shutdown was not announced")
	}
}
