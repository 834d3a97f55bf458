package handlers

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"

	"example.com/leks/handlers/internal/jobs"
)

// recoverPanics makes a panic fail its own request only.
func recoverPanics(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer jobs.Recover(&err)
		return next(c)
	}
}

// refuseForeignOrigins keeps other websites from changing data or opening a socket through a
// visitor's browser. Their plain reads are harmless: the browser hides the answer from them.
func refuseForeignOrigins(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		reads := (r.Method == http.MethodGet || r.Method == http.MethodHead) && !websocket.IsWebSocketUpgrade(r)
		if !reads && !ownOrigin(r) {
			return errForeignOrigin
		}
		return next(c)
	}
}

// ownOrigin reports whether a request comes from one of our pages, or from no page at all.
func ownOrigin(r *http.Request) bool {
	origin := r.Header.Get(echo.HeaderOrigin)
	if origin == "" {
		return true
	}
	from, err := url.Parse(origin)
	return err == nil && from.Host != "" && strings.EqualFold(from.Host, r.Host)
}

// noSniffing keeps browsers from reading users' names, in JSON, as a page.
func noSniffing(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Response().Header().Set(echo.HeaderXContentTypeOptions, "nosniff")
		return next(c)
	}
}
