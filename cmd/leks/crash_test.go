package main

import (
	"errors"
	"maps"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestKillsLoseNothingAcknowledged(t *testing.T) {
	const kills = 100
	data, random := t.TempDir(), rand.New(rand.NewPCG(6, 0))
	clerks := []*clerk{newClerk(0), newClerk(1), newClerk(2)}
	for kill := range kills + 1 {
		server := startProcess(t, data)
		found := audit(t, server, data)
		for _, c := range clerks {
			c.resume(t, found)
		}
		if len(found) > 0 {
			t.Fatalf("nobody stored %v", found)
		}
		if kill == kills {
			break
		}
		// Counting answers, and not only time, keeps the moments spread on a slow machine too.
		answers := make(chan struct{}, 1)
		var working sync.WaitGroup
		for _, c := range clerks {
			working.Go(func() {
				if err := c.work(server, answers); errors.Is(err, errRefused) {
					t.Error(err)
				}
			})
		}
		for range random.IntN(8) {
			select {
			case <-answers:
			case <-time.After(time.Second):
			}
		}
		time.Sleep(time.Duration(random.IntN(5000)) * time.Microsecond)
		log := server.kill()
		working.Wait()
		if t.Failed() || strings.Contains(log, "rebuilding") || strings.Contains(log, "DATA RACE") {
			t.Fatalf("before kill %d the server logged:\n%s", kill+1, log)
		}
	}
	done := map[string]int{}
	for _, c := range clerks {
		for kind, times := range c.done {
			done[kind] += times
		}
	}
	if t.Logf("acknowledged: %v", done); len(done) != kindsOfChange {
		t.Errorf("only %d kinds of change were tried", len(done))
	}
}

func TestAFullDiskFailsThatUploadAlone(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh, to limit the size of files")
	}
	data := t.TempDir()
	server := startProcess(t, data, "sh", "-c", `ulimit -f 400 && exec "$@"`, "sh") // 200 KiB, or twice that in some shells
	var before, after struct{ ID string }
	must(t, server.upload("/graphs", "before", ring(5), &before))
	for what, content := range map[string]string{"an original": ring(5) + strings.Repeat("# filler\n", 48_000), "a snapshot": ring(10_000)} {
		if err := server.upload("/graphs", what, content, nil); err == nil || !strings.Contains(err.Error(), "507") || !strings.Contains(err.Error(), `"disk_full"`) {
			t.Errorf("%s too large for the disk gave %v", what, err)
		}
	}
	must(t, server.upload("/graphs", "after", ring(7), &after))
	server.wantRing(t, "/graphs/"+before.ID, 5)
	server.wantRing(t, "/graphs/"+after.ID, 7)
	if folders, err := filepath.Glob(filepath.Join(data, "*", "*")); err != nil || len(folders) != 2 {
		t.Errorf("want the folders of two graphs, got %v, %v", folders, err)
	}
}

func TestABackupOfARunningServerRestores(t *testing.T) {
	data, backup := t.TempDir(), filepath.Join(t.TempDir(), "backup")
	server, c := startProcess(t, data), newClerk(0)
	for range 40 {
		must(t, c.change(server))
	}
	var said strings.Builder
	if code := run(t.Context(), []string{"backup", backup, "--data", data}, &said, &said); code != exitOK {
		t.Fatalf("exit code %d: %s", code, &said)
	}
	want := audit(t, server, data)
	maps.DeleteFunc(want, func(_ string, e entry) bool { return strings.HasPrefix(e.path, "/drafts") })
	if got := audit(t, startProcess(t, backup), backup); len(want) == 0 || !maps.Equal(got, want) {
		t.Errorf("restored %v, want %v", got, want)
	}
}
