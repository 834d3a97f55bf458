package handlers

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/jobs"
	"example.com/leks/web"
)

func (s *Server) overviewPage(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	overview, err := s.overviewOf(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, web.OverviewPage(s.site(), graphView(graph), overview))
}

func (s *Server) readingPage(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, web.ReadingPage(s.site(), graphView(graph)))
}

func (s *Server) overviewOf(c echo.Context) (overview engine.Overview, err error) {
	g, release, err := s.openGraph(c)
	if err != nil {
		return overview, err
	}
	defer release()
	err = s.jobs.Run(c.Request().Context(), jobs.Quick, func(context.Context) error {
		overview = g.Overview()
		return nil
	})
	return overview, err
}
