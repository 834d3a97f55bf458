package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/web"
)

func (s *Server) searchPage(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, web.SearchPage(s.site(), graphView(graph), engine.Methods(), s.config.MaxSearchTime))
}
