package handlers

import (
	"errors"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/store"
	"example.com/leks/web"
)

const linkRoute = "/s/:secret"

var errNoLink = newProblem(http.StatusNotFound, codeNotFound,
	"This link does not work. It may be incomplete, or its owner has revoked it or deleted the network.")

// newLink is the only answer that holds a link's address.
type newLink struct {
	store.Link
	URL string `json:"url"`
}

// ownGraph is findGraph for what only the owner of an upload may do.
func (s *Server) ownGraph(c echo.Context) (store.Graph, error) {
	graph, err := s.findGraph(c)
	switch {
	case err != nil:
	case graph.Shared:
		err = errReadOnlyLink
	case graph.ReadOnly:
		err = store.ErrReadOnly
	}
	return graph, err
}

func (s *Server) sharePage(c echo.Context) error {
	graph, err := s.ownGraph(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, web.SharePage(s.site(), graphView(graph)))
}

func (s *Server) listLinks(c echo.Context) error {
	graph, err := s.ownGraph(c)
	if err != nil {
		return err
	}
	links, err := s.store.Links(c.Request().Context(), s.visitor(c), graph.ID)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, echo.Map{"links": links})
}

func (s *Server) addLink(c echo.Context) error {
	graph, err := s.ownGraph(c)
	if err != nil {
		return err
	}
	var body struct {
		Label string `json:"label"`
	}
	if err := readSmallJSON(c, &body, `{"label":"Monday's class"}`); err != nil {
		return err
	}
	if utf8.RuneCountInString(body.Label) > web.MaxTitle {
		return newProblem(http.StatusBadRequest, codeBadRequest, "Shorten the label to %d characters at most.", web.MaxTitle)
	}
	link, secret, err := s.store.AddLink(s.visitor(c), graph.ID, strings.TrimSpace(body.Label))
	if errors.Is(err, store.ErrTooManyLinks) {
		return newProblem(http.StatusUnprocessableEntity, engine.CodeLimitExceeded, "A network has up to %d links. Revoke one first.", store.MaxLinks)
	}
	if err != nil {
		return err
	}
	home := "http://" + c.Request().Host
	if s.config.PublicURL != nil {
		home = s.config.PublicURL.String()
	}
	return c.JSON(http.StatusCreated, newLink{link, home + "/s/" + secret})
}

func (s *Server) revokeLink(c echo.Context) error {
	graph, err := s.ownGraph(c)
	if err != nil {
		return err
	}
	err = s.store.RevokeLink(c.Request().Context(), s.visitor(c), graph.ID, c.Param("link"))
	if errors.Is(err, store.ErrNoLink) {
		return errNoLink
	}
	if err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

// openLink makes the visitor a guest. A browser is sent on, which takes the secret out of its
// address bar; a program is told of the graph.
func (s *Server) openLink(c echo.Context) error {
	id, err := s.store.OpenLink(s.visitor(c), c.Param("secret"))
	if errors.Is(err, store.ErrNoLink) {
		return errNoLink
	}
	if err != nil {
		return err
	}
	if wantsPage(c.Request()) {
		return c.Redirect(http.StatusSeeOther, s.basePath()+"/g/"+id)
	}
	c.SetParamNames("id")
	c.SetParamValues(id)
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	return answerWithToken(c, http.StatusOK, graph)
}
