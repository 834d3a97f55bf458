package handlers

import (
	"errors"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/store"
)

const (
	// localOwner owns the uploads of a server for one person. Catalogues hold this value.
	localOwner store.Owner = "local"
	// nobody owns nothing: a visitor gets a token before anything is kept for them.
	nobody store.Owner = "nobody"
)

// visitor is the one place that decides who is asking.
func (s *Server) visitor(c echo.Context) store.Owner {
	if !s.hosted() && !s.config.Access.ReadOnly {
		return localOwner
	}
	if token := tokenOf(c); token != "" {
		return store.OwnerOf(token)
	}
	return nobody
}

// holder tells under whose name the visitor reads the graph that the route's :id names: their
// own, unless its owner has shared it with them.
func (s *Server) holder(c echo.Context) (owner store.Owner, shared bool, err error) {
	if tokenOf(c) == "" {
		return s.visitor(c), false, nil
	}
	owner, err = s.store.Sharer(c.Request().Context(), s.visitor(c), c.Param("id"))
	if errors.Is(err, store.ErrNotFound) {
		return s.visitor(c), false, nil
	}
	return owner, err == nil, err
}

// visibleGraphs lists the visitor's uploads, newest first, then the graphs that all may see, and
// then those shared with the visitor.
func (s *Server) visibleGraphs(c echo.Context) ([]store.Graph, error) {
	graphs, err := s.store.List(c.Request().Context(), s.visitor(c))
	if err != nil {
		return nil, err
	}
	shared, err := s.store.SharedWith(c.Request().Context(), s.visitor(c))
	for _, graph := range shared {
		graphs = append(graphs, asShared(graph))
	}
	return graphs, err
}

func asShared(graph store.Graph) store.Graph {
	graph.ReadOnly, graph.Shared = true, true
	return graph
}

// findGraph describes the graph that the route's :id names, without opening it.
func (s *Server) findGraph(c echo.Context) (store.Graph, error) {
	owner, shared, err := s.holder(c)
	if err != nil {
		return store.Graph{}, err
	}
	graph, err := s.store.Get(c.Request().Context(), owner, c.Param("id"))
	if shared {
		graph = asShared(graph)
	}
	return graph, err
}

// openGraph opens the graph that the route's :id names. The caller must call release, and not
// use the graph afterwards.
func (s *Server) openGraph(c echo.Context) (g *engine.Graph, release func(), err error) {
	owner, _, err := s.holder(c)
	if err != nil {
		return nil, nil, err
	}
	return s.store.Acquire(c.Request().Context(), owner, c.Param("id"))
}

// findDraft finds the visitor's draft that the route's :id names.
func (s *Server) findDraft(c echo.Context) (*store.Draft, error) {
	return s.store.Draft(s.visitor(c), c.Param("id"))
}
