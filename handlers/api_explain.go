package handlers

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/jobs"
)

func (s *Server) explainNode(c echo.Context) error {
	params, err := queryParams(c)
	if err != nil {
		return err
	}
	return s.answerAboutGroup(c, func(g *engine.Graph, group engine.Result) (any, error) {
		if len(params["name"]) != 1 {
			return nil, badQuery("Say whom to explain, with one name=.")
		}
		return g.Explain(group, params.Get("name"))
	})
}

func (s *Server) groupBasis(c echo.Context) error {
	return s.answerAboutGroup(c, func(g *engine.Graph, group engine.Result) (any, error) {
		return g.Basis(group.Members)
	})
}

// answerAboutGroup answers a question about the result in the request's body.
func (s *Server) answerAboutGroup(c echo.Context, ask func(*engine.Graph, engine.Result) (any, error)) error {
	g, release, err := s.openGraph(c)
	if err != nil {
		return err
	}
	defer release()
	group, err := readResult(c)
	if err != nil {
		return err
	}
	var answer any
	err = s.jobs.Run(c.Request().Context(), jobs.Quick, func(context.Context) error {
		answer, err = ask(g, group)
		return err
	})
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, answer)
}

func (s *Server) jointPapers(c echo.Context) error {
	params, err := queryParams(c)
	if err != nil {
		return err
	}
	g, release, err := s.openGraph(c)
	if err != nil {
		return err
	}
	defer release()
	var ends [2]engine.NodeID
	if len(params["name"]) != len(ends) {
		return badQuery("Name the two ends of a tie, each with name=.")
	}
	for i, name := range params["name"] {
		if ends[i], err = g.Find(name); err != nil {
			return err
		}
	}
	papers := append([]engine.Paper{}, g.Papers(ends[0], ends[1])...) // never null
	return c.JSON(http.StatusOK, echo.Map{"papers": papers})
}
