// Command crowdbench measures a real server under a crowd: socket clients search one graph, a tenth
// of them stalling or vanishing, while another graph is uploaded. It fails on a wrong answer, a 5xx,
// a slow /healthz, or goroutines or memory that do not return to their base.
//
//	go run ./handlers/internal/crowdbench SEARCHED UPLOADED
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"sync"
	"time"
)

var (
	clients = flag.Int("clients", 200, "socket clients")
	length  = flag.Duration("time", 2*time.Minute, "how long they search")
	weight  = flag.String("weight", "strength", "what both files' numbers mean")
	binary  = flag.String("leks", "", "the server's binary (built from this module unless set)")
)

const (
	healthLimit = 100 * time.Millisecond
	settleLimit = 90 * time.Second
	// The base is met within what a few idle connections and the runtime's own tables take.
	spareGoroutines = 3
	spareMemory     = 32 << 20
)

func main() {
	flag.Parse()
	if flag.NArg() != 2 {
		log.Fatal("name two graph files: one to search, and one to upload meanwhile")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, flag.Arg(0), flag.Arg(1))
	stop()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("passed")
}

func run(ctx context.Context, searched, uploaded string) (err error) {
	key, err := newAnswerKey(ctx, searched)
	if err != nil {
		return err
	}
	site, err := startServer(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, site.stop()) }()
	graph, err := site.upload(searched)
	if err != nil {
		return err
	}
	c := &crowd{graphURL: site.url + "/api/v1/graphs/" + graph, key: key}
	c.askQuickly(0) // opens the graph, which belongs to the base
	time.Sleep(5 * time.Second)
	base, err := site.usage()
	if err != nil {
		return err
	}

	peak := c.press(ctx, site, uploaded)
	ended := time.Now()
	after, err := site.usage()
	for ; err == nil && ctx.Err() == nil && !after.within(base) && time.Since(ended) < settleLimit; after, err = site.usage() {
		time.Sleep(time.Second)
	}
	if err != nil {
		return err
	}

	fmt.Printf("%d clients for %v: %d answers checked, %d stalls and vanishings, %d refusals\n",
		*clients, *length, c.checked.Load(), c.misbehaved.Load(), c.refused.Load())
	fmt.Printf("comparisons     %v\nquick searches  %v\n/healthz        %v\nupload          %v\n", &c.comparisons, &c.quick, &c.health, &c.uploads)
	fmt.Printf("base   %v\npeak   %v\nafter  %v, %v later\n", base, peak, after, time.Since(ended).Round(time.Second))
	c.require(c.health.quantile(0.99) < healthLimit, "/healthz is too slow")
	c.require(after.within(base), "goroutines or memory did not return to their base")
	c.require(after.serverErrors == 0, "the server answered with a 5xx")
	c.require(c.comparisons.count() > 0, "no comparison ended")
	return c.failure()
}

// press runs the crowd, the upload and the probes together, and returns the highest usage seen.
func (c *crowd) press(ctx context.Context, site *server, uploaded string) (peak usage) {
	ctx, cancel := context.WithTimeout(ctx, *length)
	defer cancel()
	var all sync.WaitGroup
	every := func(pause time.Duration, act func(turn int)) {
		all.Go(func() {
			for turn := 0; ctx.Err() == nil; turn++ {
				act(turn)
				sleep(ctx, pause)
			}
		})
	}
	for client := range *clients {
		every(100*time.Millisecond, func(turn int) { c.visit(ctx, client, turn) })
	}
	every(250*time.Millisecond, c.askQuickly)
	every(50*time.Millisecond, func(int) {
		defer c.health.since(time.Now())
		_, err := get(site.url + "/healthz")
		c.note(err)
	})
	every(time.Second, func(int) {
		now, err := site.usage()
		c.note(err)
		peak.goroutines, peak.resident = max(peak.goroutines, now.goroutines), max(peak.resident, now.resident)
		peak.heap = max(peak.heap, now.heap)
	})
	all.Go(func() {
		sleep(ctx, *length/10)
		defer c.uploads.since(time.Now())
		_, err := site.upload(uploaded)
		if err != nil {
			c.note(errors.New("the upload failed: " + err.Error())) // a refusal too
		}
	})
	all.Wait()
	return peak
}

func sleep(ctx context.Context, pause time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(pause):
	}
}
