package handlers

import (
	"context"
	"sync"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/sketch"
)

// errorMessage is a problem on the socket. Without a method, it concerns the whole query.
type errorMessage struct {
	Method string `json:"method"`
	Type   string `json:"type"`
	*problem
}

// watch runs a query's methods side by side and streams their steps over a websocket.
// It upgrades before it judges the query, since a browser cannot read a refused handshake.
func (s *Server) watch(c echo.Context) error {
	if _, err := s.findGraph(c); err != nil {
		return err
	}
	return s.sockets.Run(c.Request().Context(), func(ctx context.Context) error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		c.SetRequest(c.Request().WithContext(ctx))
		out, err := openSocket(c, cancel)
		if err != nil {
			return err
		}
		defer out.close()
		if err := s.compare(c, out); err != nil {
			out.send(errorMessage{Type: "error", problem: s.explain(err)})
		}
		return nil
	})
}

// compare runs the request's methods as one job, and returns when all their steps are sent.
func (s *Server) compare(c echo.Context, out *socket) error {
	queries, err := s.readQueries(c)
	if err != nil {
		return err
	}
	g, release, err := s.openGraph(c)
	if err != nil {
		return err
	}
	var senders sync.WaitGroup
	defer senders.Wait() // after the job and the release: a slow reader holds neither
	defer release()
	for _, q := range queries {
		if err := g.Check(q); err != nil {
			return err
		}
	}
	return s.jobs.Run(c.Request().Context(), func(ctx context.Context) error {
		var searches sync.WaitGroup
		defer searches.Wait()
		for _, q := range queries {
			feed, err := sketch.NewFeed(g, q)
			if err != nil {
				return err
			}
			failure := make(chan error, 1)
			searches.Go(func() { failure <- s.follow(ctx, g, q, feed) })
			senders.Go(func() {
				for step := range feed.Steps() {
					out.send(step)
				}
				if err := <-failure; err != nil {
					out.send(errorMessage{Method: q.Method, Type: "error", problem: s.explain(err)})
				}
			})
		}
		return nil
	})
}

// follow runs one search into its feed. The result reaches the reader as the last step.
func (s *Server) follow(ctx context.Context, g *engine.Graph, q engine.Query, feed *sketch.Feed) (err error) {
	defer feed.Close()
	defer panicToError(&err)
	_, err = s.runSearch(ctx, g, q, feed.Listen)
	return err
}
