package handlers

import (
	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/store"
)

// localOwner owns the uploads of a server without sign-in. Catalogues hold this value.
const localOwner store.Owner = "local"

// visitor is the one place that decides who is asking. There is no sign-in, so everyone who
// can reach the server is its one local owner.
func (s *Server) visitor(echo.Context) store.Owner {
	return localOwner
}

// visibleGraphs lists the visitor's uploads, newest first, and then the graphs that all may see.
func (s *Server) visibleGraphs(c echo.Context) ([]store.Graph, error) {
	return s.store.List(c.Request().Context(), s.visitor(c))
}

// findGraph describes the graph that the route's :id names, without opening it.
func (s *Server) findGraph(c echo.Context) (store.Graph, error) {
	return s.store.Get(c.Request().Context(), s.visitor(c), c.Param("id"))
}

// openGraph opens the graph that the route's :id names. The caller must call release, and not
// use the graph afterwards.
func (s *Server) openGraph(c echo.Context) (g *engine.Graph, release func(), err error) {
	return s.store.Acquire(c.Request().Context(), s.visitor(c), c.Param("id"))
}

// findDraft finds the visitor's draft that the route's :id names.
func (s *Server) findDraft(c echo.Context) (*store.Draft, error) {
	return s.store.Draft(s.visitor(c), c.Param("id"))
}
