// Command loadbench measures how loading grows with a graph's size. It generates lists of ties in
// two sizes, and opens each in a process of its own. Peak memory is reported on Linux only.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/pprof"
	"strings"
	"time"

	"example.com/leks/engine"
)

var (
	folder  = flag.String("dir", filepath.Join(os.TempDir(), "leks-loadbench"), "where the generated files are kept (4 GB)")
	edges   = flag.Int("edges", 2_000_000, "rows in the smaller graph; the larger has ten times as many")
	runs    = flag.Int("runs", 3, "how many runs to take the best of")
	only    = flag.String("only", "", "measure only the kinds whose name holds this, such as shuffled")
	open    = flag.String("open", "", "only open this file, and print the peak memory in KiB")
	profile = flag.String("cpuprofile", "", "with -open, write a CPU profile to this file")
)

func main() {
	flag.Parse()
	run := compareAll
	if *open != "" {
		run = openOnce
	}
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func compareAll(ctx context.Context) error {
	if err := os.MkdirAll(*folder, 0o700); err != nil {
		return err
	}
	for _, k := range []kind{{false, false}, {true, false}, {false, true}, {true, true}} {
		if !strings.Contains(k.String(), *only) {
			continue
		}
		var best [2]cost
		for range *runs { // the sizes take turns, so that a busy spell falls on both
			for i, rows := range []int{*edges, 10 * *edges} {
				c, err := measure(ctx, rows, k)
				if err != nil {
					return err
				}
				if best[i].wall == 0 || c.wall < best[i].wall {
					best[i] = c
				}
			}
		}
		small, large := best[0], best[1]
		fmt.Printf("%-17s  time %.2f → %.2f s (%.1f×)  CPU %.2f → %.2f s (%.1f×)  memory %.0f → %.0f MiB (%.1f×)\n", k,
			small.wall, large.wall, large.wall/small.wall, small.cpu, large.cpu, large.cpu/small.cpu, small.mebibytes, large.mebibytes, large.mebibytes/small.mebibytes)
	}
	return nil
}

type cost struct{ wall, cpu, mebibytes float64 }

func measure(ctx context.Context, rows int, k kind) (cost, error) {
	path := filepath.Join(*folder, fmt.Sprintf("%s-%d.tsv", k, rows))
	if _, err := os.Stat(path); err != nil {
		if err := generate(path, rows, k); err != nil {
			return cost{}, err
		}
	}
	self, err := os.Executable()
	if err != nil {
		return cost{}, err
	}
	child := exec.CommandContext(ctx, self, "-open", path)
	child.Stderr = os.Stderr
	began := time.Now()
	printed, err := child.Output()
	wall := time.Since(began)
	if err != nil {
		return cost{}, err
	}
	var peak float64
	_, err = fmt.Sscan(string(printed), &peak)
	return cost{wall.Seconds(), (child.ProcessState.UserTime() + child.ProcessState.SystemTime()).Seconds(), peak / 1024}, err
}

func openOnce(ctx context.Context) (err error) {
	if *profile != "" {
		f, failure := os.Create(*profile)
		if failure != nil {
			return failure
		}
		defer func() { err = errors.Join(err, f.Close()) }()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	g, err := engine.Open(ctx, *open, engine.ImportOptions{})
	if err != nil {
		return err
	}
	fmt.Println(peakKiB())
	return g.Close()
}

// peakKiB asks the process itself, since the figure that a parent gets includes the parent's own peak.
func peakKiB() string {
	status, _ := os.ReadFile("/proc/self/status") // absent on other systems
	if _, rest, ok := strings.Cut(string(status), "VmHWM:"); ok {
		return strings.Fields(rest)[0]
	}
	return "NaN"
}
