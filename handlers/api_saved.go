package handlers

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/store"
	"example.com/leks/web"
)

func (s *Server) listSearches(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	searches, err := s.store.Searches(c.Request().Context(), s.visitor(c), graph.ID)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, echo.Map{"searches": searches})
}

func (s *Server) saveSearch(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	search, err := readSearch(c)
	if err != nil {
		return err
	}
	search, err = s.store.SaveSearch(s.visitor(c), graph.ID, search)
	if errors.Is(err, store.ErrTooManySearches) {
		return newProblem(http.StatusUnprocessableEntity, engine.CodeLimitExceeded,
			"A network keeps up to %d saved searches. Delete one on the network's page, then save again.", store.MaxSearches)
	}
	if err != nil {
		return err
	}
	return answerWithToken(c, http.StatusCreated, search)
}

func (s *Server) deleteSearch(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	err = s.store.DeleteSearch(c.Request().Context(), s.visitor(c), graph.ID, c.Param("search"))
	if errors.Is(err, store.ErrNoSearch) {
		return newProblem(http.StatusNotFound, codeNotFound, "There is no such saved search. It may have been deleted already.")
	}
	if err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func readSearch(c echo.Context) (store.Search, error) {
	var search store.Search
	body := json.NewDecoder(c.Request().Body)
	body.DisallowUnknownFields()
	if err := body.Decode(&search); err != nil {
		return search, newProblem(http.StatusBadRequest, codeBadRequest, `Send {"title":"…","note":"…","query":"k=3&q=NAME"} (%v).`, err)
	}
	search.Title, search.Note = strings.TrimSpace(search.Title), strings.TrimSpace(search.Note)
	if search.Title == "" || utf8.RuneCountInString(search.Title) > web.MaxTitle {
		return search, newProblem(http.StatusBadRequest, codeBadRequest, "Give the search a title of 1 to %d characters.", web.MaxTitle)
	}
	if utf8.RuneCountInString(search.Note) > web.MaxNote {
		return search, newProblem(http.StatusBadRequest, codeBadRequest, "Shorten the note to %d characters at most.", web.MaxNote)
	}
	params, err := url.ParseQuery(strings.TrimPrefix(search.Query, "?"))
	if k, _ := strconv.Atoi(params.Get("k")); err != nil || k < 1 || params.Get("q") == "" {
		return search, badQuery(`query must be the part of a search's address after the "?", with k and at least one name, such as k=3&q=Oak.`)
	}
	search.Query = params.Encode()
	return search, nil
}
