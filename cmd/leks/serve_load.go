package main

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"os"
	"runtime"
	"time"

	"example.com/leks/engine"
	"example.com/leks/handlers"
)

const (
	shutdownGrace = 5 * time.Second // for work under way to finish after an interrupt
	farewellGrace = time.Second     // for cancelled requests to say why
)

type loadFlags struct {
	Workers     uint16 `group:"Load" placeholder:"N" help:"Searches that run at one time (one for each core unless set)."`
	Queue       uint16 `group:"Load" default:"${queue}" help:"Most jobs of each kind that may wait their turn."`
	Metrics     bool   `group:"Load" help:"Serve /metrics for Prometheus."`
	LogRequests bool   `group:"Load" help:"Log each request's route, status and time."`
	LogFormat   string `group:"Load" enum:"text,json" default:"text" help:"The form of the log on stderr: text or json."`
}

func (f loadFlags) config() handlers.Load {
	return handlers.Load{Workers: int(f.Workers), Queue: int(f.Queue), Metrics: f.Metrics, LogRequests: f.LogRequests}
}

// startLog also makes the log the default one, which the store writes to.
func (f loadFlags) startLog(w io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{ReplaceAttr: withoutUserText}
	log := slog.New(slog.NewTextHandler(w, options))
	if f.LogFormat == "json" {
		log = slog.New(slog.NewJSONHandler(w, options))
	}
	slog.SetDefault(log)
	return log
}

// withoutUserText logs the engine's refusals by their code, since their wording quotes files and names.
func withoutUserText(_ []string, attr slog.Attr) slog.Attr {
	if err, ok := attr.Value.Any().(error); ok {
		if refusal, ok := errors.AsType[*engine.Error](err); ok {
			return slog.String(attr.Key, string(refusal.Code))
		}
	}
	return attr
}

// addSpareThreads lets the system, which favours a thread that has just woken, choose who runs. With one
// thread a core, Go makes a small request wait while each busy search has its 10 ms. Under a container's
// CPU quota more threads would only spend the quota sooner, so there it changes nothing.
func addSpareThreads() {
	if cores := runtime.NumCPU(); runtime.GOMAXPROCS(0) == cores && os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(2*cores + 8)
	}
}

// shutDown stops listening, and gives requests and sockets time to end.
func shutDown(ctx context.Context, server *http.Server, site *handlers.Server) error {
	grace, cancel := context.WithTimeout(ctx, shutdownGrace)
	defer cancel()
	farewell, cancelFarewell := context.WithTimeout(ctx, shutdownGrace+farewellGrace)
	defer cancelFarewell()
	answered := make(chan error, 1)
	go func() { answered <- server.Shutdown(farewell) }()
	site.Drain(grace)
	if <-answered != nil {
		return server.Close()
	}
	return nil
}
