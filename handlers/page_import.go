package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/web"
)

func (s *Server) importPage(c echo.Context) error {
	draft, err := s.findDraft(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, web.ImportPage(s.site(), web.Draft(draft.Info())))
}
