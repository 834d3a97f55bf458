package handlers

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"example.com/leks/handlers/internal/store"
	"example.com/leks/web"
)

const maxSmallBodyBytes = 8 << 10

var errNotHosted = newProblem(http.StatusNotFound, codeNotFound,
	"This server keeps no private uploads, so it has no keys or links. Start it with --addr or --public-url for others to use.")

// whenPrivate marks the routes that exist only where visitors have uploads of their own.
func (s *Server) whenPrivate(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if !s.private() {
			return errNotHosted
		}
		return next(c)
	}
}

// readSmallJSON takes an empty body for an empty object.
func readSmallJSON(c echo.Context, into any, example string) error {
	decoder := json.NewDecoder(http.MaxBytesReader(c.Response().Writer, c.Request().Body, maxSmallBodyBytes))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil && !errors.Is(err, io.EOF) {
		return newProblem(http.StatusBadRequest, codeBadRequest, "Send JSON such as %s (%v).", example, err)
	}
	return nil
}

func (s *Server) accessPage(c echo.Context) error {
	return render(c, http.StatusOK, web.AccessPage(s.site()))
}

// showToken is a POST, so that a visitor without a token gets one and no other website can ask.
func showToken(c echo.Context) error {
	return c.JSON(http.StatusOK, echo.Map{"token": tokenOf(c)})
}

// adoptToken gives this browser another's token, and brings along what it has kept so far.
func (s *Server) adoptToken(c echo.Context) error {
	var body struct {
		Token string `json:"token"`
	}
	if err := readSmallJSON(c, &body, `{"token":"leks_…"}`); err != nil {
		return err
	}
	token := strings.TrimSpace(body.Token)
	// A mistyped token would otherwise become the only key to this browser's uploads.
	known, err := s.store.Knows(c.Request().Context(), store.OwnerOf(token))
	if err != nil {
		return err
	}
	if !known {
		return newProblem(http.StatusUnprocessableEntity, codeBadToken, "Nothing is kept under that key. Copy the whole key from the other browser, and try again.")
	}
	return s.moveTo(c, token)
}

// replaceToken leaves the old token with nothing to open.
func (s *Server) replaceToken(c echo.Context) error {
	return s.moveTo(c, newToken())
}

func (s *Server) moveTo(c echo.Context, token string) error {
	if _, running := s.experiments.Load(s.visitor(c)); running {
		return newProblem(http.StatusConflict, codeExperimentRunning, "You have an experiment running. Wait for it, or cancel it, before you change your key.")
	}
	if s.visitor(c) == store.OwnerOf(token) {
		return showToken(c)
	}
	if err := s.store.Transfer(s.visitor(c), store.OwnerOf(token)); err != nil {
		return err
	}
	// They would stay open to the old token, and out of the new one's reach.
	if err := s.store.DiscardIdleDrafts(s.visitor(c), 0); err != nil {
		s.config.Log.Warn("cannot remove an unfinished upload", "error", err)
	}
	s.issueToken(c, token)
	return showToken(c)
}

// signOut makes the browser forget its token and the password. Nothing is deleted.
func (s *Server) signOut(c echo.Context) error {
	s.setCookie(c, tokenCookie, "", -tokenLife)
	s.setCookie(c, passCookie, "", -passLife)
	return c.NoContent(http.StatusNoContent)
}
