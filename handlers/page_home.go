package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/web"
)

func (s *Server) homePage(c echo.Context) error {
	graphs, err := s.visibleGraphs(c)
	if err != nil {
		return err
	}
	var own, samples []web.Graph
	for _, graph := range graphs {
		if view := graphView(graph); view.Sample != nil {
			samples = append(samples, view)
		} else {
			own = append(own, view)
		}
	}
	return render(c, http.StatusOK, web.HomePage(s.site(), own, samples))
}
