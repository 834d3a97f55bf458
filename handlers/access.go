package handlers

import (
	"context"
	"errors"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"

	"example.com/leks/handlers/internal/store"
)

// Access says who may use a [Server]. The zero value suits one person at this computer.
type Access struct {
	Exposed  bool   // it listens on an address that other computers can reach
	Password string // guards the whole site, if set
	ReadOnly bool   // it shows the published graphs and the samples, and keeps nothing
	Inherit  string // a token that is given the uploads made while the site was for one person
}

var (
	errForeignHost = newProblem(http.StatusForbidden, codeForeignHost,
		"LEKS does not answer under this name. Open it at its own address. To put it behind a proxy, start it with --public-url.")
	errUnknownProxy = newProblem(http.StatusForbidden, codeForeignHost,
		"This request came through a proxy, but LEKS was started for one person, so all visitors would share their uploads. Start it with --public-url.")
	errForeignOrigin = newProblem(http.StatusForbidden, codeForeignOrigin,
		"This request came from another website, so it was refused. Open LEKS at its own address and try again.")
	errReadOnlySite = newProblem(http.StatusForbidden, codeReadOnly,
		"This server is a read-only demonstration: you can search its networks, but it keeps nothing.")
	errReadOnlyLink = newProblem(http.StatusForbidden, codeReadOnly,
		"This network was shared with you to read and search. Only its owner can do more.")
)

// harmlessPosts keep nothing. Any other route that is no GET counts as a change.
var harmlessPosts = []string{signInRoute, "/api/v1/graphs/:id/group", "/api/v1/graphs/:id/explain", "/api/v1/graphs/:id/basis"}

// prepareAccess also sees to it that hosting a folder of local uploads does not hide them unsaid.
func (s *Server) prepareAccess(ctx context.Context) (err error) {
	if s.salt, err = s.store.Salt(ctx); err != nil {
		return err
	}
	if heir := s.config.Access.Inherit; heir != "" {
		if !s.private() || !wellFormedToken.MatchString(heir) {
			return errors.New("--inherit takes the key from the page “Your key”, and only where uploads are private")
		}
		return s.store.Transfer(localOwner, store.OwnerOf(heir))
	}
	hidden, err := s.store.Knows(ctx, localOwner)
	if hidden && s.private() {
		s.config.Log.Warn("uploads made before this folder was hosted are hidden; to make them yours, start once with --inherit and your key")
	}
	return err
}

// guard lets a request reach its route only past every check of access, in this order.
func (s *Server) guard(next echo.HandlerFunc) echo.HandlerFunc {
	checks := []echo.HandlerFunc{s.checkHost, s.checkOrigin, s.checkPassword, s.identify, s.checkChange}
	return func(c echo.Context) error {
		if c.Path() == "/healthz" {
			return next(c)
		}
		for _, check := range checks {
			if err := check(c); err != nil {
				return err
			}
		}
		return next(c)
	}
}

// hosted reports whether people at other computers can reach the site.
func (s *Server) hosted() bool { return s.config.Access.Exposed || s.config.PublicURL != nil }

// private reports whether each visitor has uploads of their own.
func (s *Server) private() bool { return s.hosted() && !s.config.Access.ReadOnly }

// checkHost keeps out a website that has pointed its own name at this server.
func (s *Server) checkHost(c echo.Context) error {
	r := c.Request()
	name := strings.TrimSuffix(strings.ToLower((&url.URL{Host: r.Host}).Hostname()), ".")
	address, notNumeric := netip.ParseAddr(name)
	switch public := s.config.PublicURL; {
	case public != nil:
		// A proxy may send its own name for the server, which no website can have.
		if name == public.Hostname() || notNumeric == nil || !strings.Contains(name, ".") {
			return nil
		}
	case s.config.Access.Exposed:
		return nil // any name may be ours, and under another a browser sends no cookie
	case r.Header.Get("Forwarded")+r.Header.Get(echo.HeaderXForwardedFor)+r.Header.Get(echo.HeaderXRealIP) != "":
		return errUnknownProxy
	case name == "localhost" || strings.HasSuffix(name, ".localhost") || address.IsLoopback():
		return nil
	}
	return errForeignHost
}

func onlyReads(r *http.Request) bool {
	return r.Method == http.MethodGet || r.Method == http.MethodHead
}

// checkOrigin keeps other websites from changing data or opening a socket through a visitor's
// browser. Their plain reads are harmless: the browser hides the answer from them.
func (s *Server) checkOrigin(c echo.Context) error {
	if r := c.Request(); (!onlyReads(r) || websocket.IsWebSocketUpgrade(r)) && !s.ownOrigin(r) {
		return errForeignOrigin
	}
	return nil
}

// originChecked tells a websocket.Upgrader that checkOrigin has been before it.
func originChecked(*http.Request) bool { return true }

// ownOrigin reports whether a request comes from one of our pages, or from no page at all.
func (s *Server) ownOrigin(r *http.Request) bool {
	origin := r.Header.Get(echo.HeaderOrigin)
	if origin == "" {
		return true
	}
	if public := s.config.PublicURL; public != nil {
		return strings.EqualFold(origin, public.Scheme+"://"+public.Host)
	}
	from, err := url.Parse(origin)
	return err == nil && from.Host != "" && strings.EqualFold(from.Host, r.Host)
}

func isChange(c echo.Context) bool {
	return !onlyReads(c.Request()) && !slices.Contains(harmlessPosts, c.Path())
}

// checkChange refuses a change to a read-only site, or to a graph that was only shared.
func (s *Server) checkChange(c echo.Context) error {
	switch {
	case !isChange(c):
		return nil
	case s.config.Access.ReadOnly:
		return errReadOnlySite
	case strings.HasPrefix(c.Path(), "/api/v1/graphs/:id"):
		_, shared, err := s.holder(c)
		if shared {
			return errReadOnlyLink
		}
		return err
	}
	return nil
}
