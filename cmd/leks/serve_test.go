package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func servedFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "My Ties.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestServeIsTheDefaultAndReadsTheEnvironment(t *testing.T) {
	data := t.TempDir()
	t.Setenv("LEKS_ADDR", "127.0.0.1:0")
	t.Setenv("LEKS_DATA", data)
	t.Setenv("LEKS_WEIGHT", "distance")
	file := servedFile(t, "source,target,weight\na,b,1\nb,c,2\nc,a,4\n")

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed, stdout := io.Pipe()
	var stderr strings.Builder
	exit := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exit <- run(ctx, []string{file}, stdout, &stderr)
	}()
	url, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatalf("no URL was printed: %s", &stderr)
	}
	for path, want := range map[string]string{"/healthz": "ok", "/api/v1/graphs/my-ties/search?k=2&q=a": `"weight":7`} {
		response, err := http.Get(strings.TrimSpace(url) + path)
		if err != nil {
			t.Fatal(err)
		}
		body, err := io.ReadAll(response.Body)
		response.Body.Close()
		if err != nil || !strings.Contains(string(body), want) {
			t.Errorf("%s gave %s, %v; want %s", path, body, err, want)
		}
	}
	interrupt()
	if code := <-exit; code != exitOK {
		t.Errorf("exit code %d after an interrupt: %s", code, &stderr)
	}
	if _, err := os.Stat(filepath.Join(data, "catalogue.db")); err != nil {
		t.Error(err)
	}
}

func TestServeNamesWhatStopsIt(t *testing.T) {
	ambiguous := servedFile(t, "source,target,weight\na,b,1\nb,c,2\n")
	for want, args := range map[string][]string{
		"--weight":    {ambiguous},
		"--addr":      {"--addr", "127.0.0.1:99999"},
		"data folder": {"--data", ambiguous},
	} {
		var stdout, stderr strings.Builder
		code := run(t.Context(), append([]string{"serve", "--addr", "127.0.0.1:0", "--data", t.TempDir()}, args...), &stdout, &stderr)
		if code != exitBadInput || stdout.Len() > 0 || !strings.Contains(stderr.String(), want) {
			t.Errorf("%v: exit code %d, printed %q, warned %q; want %q named", args, code, &stdout, &stderr, want)
		}
	}
}
