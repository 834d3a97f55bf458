package handlers

import (
	"encoding/json"
	"net/http"
	"strings"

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

func (s *Server) renameGraph(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	var body struct {
		Name string `json:"name"`
	}
	if err := json.NewDecoder(http.MaxBytesReader(c.Response().Writer, c.Request().Body, formOverhead)).Decode(&body); err != nil {
		return badUpload(`Send the new name as JSON, such as {"name":"Our lab"} (%v).`, err)
	}
	name := strings.TrimSpace(body.Name)
	if name == "" || len(name) > maxFieldBytes {
		return badUpload("A name cannot be empty, or longer than %d bytes.", maxFieldBytes)
	}
	if graph, err = s.store.Rename(c.Request().Context(), s.visitor(c), graph.ID, name); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, graph)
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
