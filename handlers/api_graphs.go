package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
)

const (
	defaultSuggestions = 10
	maxSuggestions     = 100
)

func health(c echo.Context) error {
	return c.String(http.StatusOK, "ok\n")
}

func (s *Server) listGraphs(c echo.Context) error {
	graphs, err := s.visibleGraphs(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, echo.Map{"graphs": graphs})
}

func (s *Server) describeGraph(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, graph)
}

func (s *Server) describeOverview(c echo.Context) error {
	overview, err := s.overviewOf(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, overview)
}

func (s *Server) deleteGraph(c echo.Context) error {
	if err := s.store.Delete(c.Request().Context(), s.visitor(c), c.Param("id")); err != nil {
		return err
	}
	if run, running := s.runOn(s.visitor(c), c.Param("id")); running {
		run.stop()
	}
	return c.NoContent(http.StatusNoContent)
}

func (s *Server) suggestNodes(c echo.Context) error {
	limit := defaultSuggestions
	err := echo.QueryParamsBinder(c).Int("limit", &limit).BindError()
	if err != nil || limit < 1 || limit > maxSuggestions {
		return badQuery("limit must be a whole number from 1 to %d.", maxSuggestions)
	}
	g, release, err := s.openGraph(c)
	if err != nil {
		return err
	}
	defer release()
	nodes := append([]engine.Suggestion{}, g.Suggest(c.QueryParam("prefix"), limit)...) // never null
	return c.JSON(http.StatusOK, echo.Map{"nodes": nodes})
}
