package handlers

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/jobs"
	"example.com/leks/handlers/internal/store"
)

const (
	maxFieldBytes  = 1000
	maxUploadFiles = 1000
	formOverhead   = 1 << 20 // room in a request for all that is not a file's content
)

// uploadForm is what an upload says beside its files.
type uploadForm struct {
	name      string
	options   engine.ImportOptions
	fileNames []string
	fileBytes int64
}

func badUpload(format string, args ...any) *problem {
	return newProblem(http.StatusBadRequest, codeBadRequest, format, args...)
}

// title is the name that was asked for, or else one made of the files' names.
func (f *uploadForm) title() string {
	name := f.fileNames[0]
	if others := len(f.fileNames) - 1; others > 0 {
		name += " and " + strconv.Itoa(others) + " more"
	}
	return cmp.Or(f.name, name)
}

func (s *Server) uploadGraph(c echo.Context) error {
	if err := s.jobs.Room(importLane(c.Request().ContentLength)); err != nil {
		return err
	}
	draft, err := s.store.NewDraft(s.visitor(c))
	if err != nil {
		return err
	}
	defer s.discard(draft)
	form, err := s.receiveUpload(c, draft)
	if err != nil {
		return err
	}
	return s.keep(c, draft, form.title(), form.options)
}

// keep makes a graph of the draft, and answers with it.
func (s *Server) keep(c echo.Context, draft *store.Draft, name string, options engine.ImportOptions) error {
	lane := importLane(draft.Info().Bytes)
	if draft.WasRead(options) {
		lane = jobs.Quick
	}
	var graph store.Graph
	err := s.jobs.Run(c.Request().Context(), lane, func(ctx context.Context) (err error) {
		graph, err = draft.Keep(ctx, name, options)
		return err
	})
	if err != nil {
		return err
	}
	return s.created(c, "/graphs/"+graph.ID, graph)
}

// created answers with something new, and its address in the API.
func (s *Server) created(c echo.Context, path string, what any) error {
	c.Response().Header().Set(echo.HeaderLocation, s.site().Base+"/api/v1"+path)
	return answerWithToken(c, http.StatusCreated, what)
}

func (s *Server) discard(draft *store.Draft) {
	if err := draft.Discard(); err != nil {
		s.config.Log.Warn("cannot remove a refused upload", "error", err)
	}
}

// receiveUpload streams the request's files into the draft. Fields may come before or after them.
func (s *Server) receiveUpload(c echo.Context, draft *store.Draft) (*uploadForm, error) {
	r := c.Request()
	if r.ContentLength > s.config.Limits.FileBytes+formOverhead {
		return nil, s.uploadTooLarge()
	}
	body := http.MaxBytesReader(c.Response().Writer, r.Body, s.config.Limits.FileBytes+formOverhead)
	r = r.Clone(r.Context())
	r.Body = io.NopCloser(io.MultiReader(body, strings.NewReader("\r\n"), cutShort{}))
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, badUpload("Send the network as multipart/form-data, in a field named file.")
	}
	form := &uploadForm{}
	for {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = s.receivePart(part, form, draft)
		}
		if err != nil {
			return nil, s.blameUpload(err)
		}
	}
	if len(form.fileNames) == 0 {
		return nil, badUpload("No file was sent. Choose one, and send it in a field named file.")
	}
	return form, nil
}

// cutShort follows a form's last line. Package multipart would otherwise take a body that stops
// inside a part's headers for a whole one, and the choices after that point would be lost.
type cutShort struct{}

func (cutShort) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func (s *Server) receivePart(part *multipart.Part, form *uploadForm, draft *store.Draft) error {
	if part.FormName() != "file" {
		return form.readField(part.FormName(), part)
	}
	if len(form.fileNames) == maxUploadFiles {
		return newProblem(http.StatusRequestEntityTooLarge, engine.CodeLimitExceeded, "An upload may hold at most %d files. Join some of them first.", maxUploadFiles)
	}
	if len(part.FileName()) > maxFieldBytes {
		return badUpload("The file's name is longer than %d bytes. Rename it.", maxFieldBytes)
	}
	name := cmp.Or(strings.ToValidUTF8(part.FileName(), "\uFFFD"), "upload")
	content := &io.LimitedReader{R: part, N: s.config.Limits.FileBytes - form.fileBytes + 1}
	if err := draft.AddFile(name, content); err != nil {
		return err
	}
	if content.N == 0 {
		return s.uploadTooLarge()
	}
	form.fileNames, form.fileBytes = append(form.fileNames, name), s.config.Limits.FileBytes-content.N+1
	return nil
}

// blameUpload tells the server's disk from the visitor's request as the cause of a failed upload.
func (s *Server) blameUpload(err error) error {
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return s.uploadTooLarge()
	}
	_, explained := errors.AsType[*problem](err)
	_, onDisk := errors.AsType[*fs.PathError](err)
	if explained || onDisk {
		return err
	}
	return badUpload("The upload did not arrive whole (%v). Send it again.", err)
}

func (s *Server) uploadTooLarge() *problem {
	return newProblem(http.StatusRequestEntityTooLarge, engine.CodeLimitExceeded,
		"The upload is larger than this server's limit of %s. Compress it with gzip, or start the server with a larger --max-file-size.",
		humanize.IBytes(uint64(s.config.Limits.FileBytes)))
}
