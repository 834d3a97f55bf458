package handlers

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/jobs"
	"example.com/leks/handlers/internal/report"
	"example.com/leks/handlers/internal/store"
)

const progressInterval = 100 * time.Millisecond

func (s *Server) uploadDraft(c echo.Context) error {
	draft, err := s.store.NewDraft(s.visitor(c))
	if err != nil {
		return err
	}
	form, err := s.receiveUpload(c, draft)
	if err != nil {
		s.discard(draft)
		return err
	}
	if err := draft.Hold(form.title(), form.options); err != nil {
		return err
	}
	return s.createdDraft(c, draft)
}

func (s *Server) redraftGraph(c echo.Context) error {
	var draft *store.Draft
	err := s.jobs.Run(c.Request().Context(), jobs.Import, func(ctx context.Context) (err error) {
		draft, err = s.store.Redraft(ctx, s.visitor(c), c.Param("id"))
		return err
	})
	if err != nil {
		return err
	}
	return s.createdDraft(c, draft)
}

func (s *Server) createdDraft(c echo.Context, draft *store.Draft) error {
	info := draft.Info()
	return s.created(c, "/drafts/"+info.ID, info)
}

func (s *Server) describeDraft(c echo.Context) error {
	draft, err := s.findDraft(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, draft.Info())
}

func (s *Server) deleteDraft(c echo.Context) error {
	draft, err := s.findDraft(c)
	if err != nil {
		return err
	}
	if err := draft.Discard(); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func (s *Server) keepDraft(c echo.Context) error {
	draft, name, options, err := s.draftRequest(c)
	if err != nil {
		return err
	}
	return s.keep(c, draft, name, options)
}

// readDraft answers in lines of JSON, so that the preview and the progress need not wait for the import.
func (s *Server) readDraft(c echo.Context) error {
	draft, _, options, err := s.draftRequest(c)
	if err != nil {
		return err
	}
	ticket, err := s.jobs.Join(importLane(draft.Info().Bytes))
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentType, "application/x-ndjson")
	lines := json.NewEncoder(c.Response())
	send := func(kind string, value any) {
		if lines.Encode(echo.Map{kind: value}) == nil { // or else the visitor has left, which cancels the job
			c.Response().Flush()
		}
	}
	var found report.Report
	tell := func(place int) { send("place", place) }
	err = ticket.Run(c.Request().Context(), tell, func(ctx context.Context) error {
		// Whatever stops a preview also stops the import, which tells it better.
		if preview, err := draft.Preview(ctx, options); err == nil {
			send("preview", preview)
		}
		told := time.Now()
		options.Progress = func(read, total int64) {
			if time.Since(told) >= progressInterval {
				told = time.Now()
				send("progress", echo.Map{"read": read, "total": total})
			}
		}
		return draft.Try(ctx, options, func(g *engine.Graph) { found = report.On(g, c.QueryParam("variants") == "true") })
	})
	if err != nil {
		send("problem", s.explain(err))
	} else {
		send("report", found)
	}
	return nil
}

// draftRequest finds the draft and reads the choices for it. What the body leaves out stays as it was.
func (s *Server) draftRequest(c echo.Context) (draft *store.Draft, name string, options engine.ImportOptions, err error) {
	if draft, err = s.findDraft(c); err != nil {
		return nil, "", options, err
	}
	var body struct {
		Name    string                `json:"name"`
		Options *engine.ImportOptions `json:"options"`
	}
	decoder := json.NewDecoder(c.Request().Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&body); err != nil && !errors.Is(err, io.EOF) {
		return nil, "", options, badUpload(`Send the choices as JSON, such as {"options":{"weight":"strength"}} (%v).`, err)
	}
	if len(body.Name) > maxFieldBytes {
		return nil, "", options, badUpload("The name is longer than %d bytes. Shorten it.", maxFieldBytes)
	}
	was := draft.Info()
	return draft, cmp.Or(strings.TrimSpace(body.Name), was.Name), *cmp.Or(body.Options, &was.Options), nil
}
