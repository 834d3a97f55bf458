package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/web"
)

const teachingSample = "teaching"

func (s *Server) howPage(c echo.Context) error {
	graph, err := s.store.Get(c.Request().Context(), s.visitor(c), teachingSample)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, web.HowPage(s.site(), graphView(graph)))
}
