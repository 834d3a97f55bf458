package handlers

import (
	"bytes"
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"example.com/leks/handlers/internal/store"
	"example.com/leks/static"
	"example.com/leks/web"
)

// site is the one source of the base path that pages and their scripts build addresses from.
func (s *Server) site() web.Site {
	return web.Site{Base: s.basePath(), Private: s.private(), ReadOnly: s.config.Access.ReadOnly}
}

// render sends a page whole or not at all.
func render(c echo.Context, status int, page templ.Component) error {
	var html bytes.Buffer
	if err := page.Render(c.Request().Context(), &html); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "private, no-cache")
	return c.HTMLBlob(status, html.Bytes())
}

// wantsPage tells a person who followed a link from a program or a script.
func wantsPage(r *http.Request) bool {
	return !strings.HasPrefix(r.URL.Path, "/api/") && strings.Contains(r.Header.Get(echo.HeaderAccept), "text/html")
}

func (s *Server) errorPage(c echo.Context, p *problem) error {
	if p == errPasswordNeeded {
		return render(c, p.Status, web.SignInPage(s.site()))
	}
	title := "That did not work"
	if p.Status == http.StatusNotFound {
		title = "Nothing here"
	}
	return render(c, p.Status, web.ErrorPage(s.site(), title, p.Message))
}

func graphView(graph store.Graph) web.Graph {
	view := web.Graph{ID: graph.ID, Name: graph.Name, Created: graph.Created, ReadOnly: graph.ReadOnly, Shared: graph.Shared, Info: graph.Info}
	for i, sample := range static.Samples {
		if graph.Sample && sample.ID == graph.ID {
			view.Sample = &static.Samples[i]
		}
	}
	return view
}
