package handlers

import (
	"crypto/rand"
	"encoding/json"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
)

const (
	tokenCookie = "leks-token"
	// tokenHeader gives a visitor who came without a token the one that is now theirs.
	tokenHeader = "Leks-Token"
	tokenLife   = 400 * 24 * time.Hour // the most that browsers allow; each page renews it
)

// wellFormedToken lets a program bring a token of its own, if it is too long to guess.
var wellFormedToken = regexp.MustCompile(`^[\w.~+/=-]{22,200}$`)

var errBadToken = newProblem(http.StatusUnauthorized, codeBadToken,
	"That is not a token. Send the one that came with your first upload, as Authorization: Bearer TOKEN.")

// tokenOf returns the secret that the visitor is known by, or "" if they have none.
func tokenOf(c echo.Context) string {
	token, _ := c.Get(tokenCookie).(string)
	return token
}

func bearerToken(r *http.Request) (token string, sent bool) {
	scheme, token, _ := strings.Cut(r.Header.Get(echo.HeaderAuthorization), " ")
	return strings.TrimSpace(token), strings.EqualFold(scheme, "Bearer")
}

// identify reads the visitor's token, or gives them one if they are about to need it.
func (s *Server) identify(c echo.Context) error {
	if !s.private() || c.Path() == staticRoute {
		return nil
	}
	r := c.Request()
	if token, sent := bearerToken(r); sent {
		if !wellFormedToken.MatchString(token) {
			c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
			return errBadToken
		}
		c.Set(tokenCookie, token)
		return nil
	}
	token := s.cookie(c, tokenCookie)
	// Outside the sub-path a browser holds its cookie back, and a new one would replace it.
	onOurPage := wantsPage(r) && strings.HasPrefix(r.RequestURI, s.basePath()+"/")
	switch known := wellFormedToken.MatchString(token); {
	case known && wantsPage(r):
		s.useToken(c, token)
	case known:
		c.Set(tokenCookie, token)
	case isChange(c) || onOurPage || c.Path() == linkRoute:
		s.issueToken(c, newToken())
	}
	return nil
}

func newToken() string { return "leks_" + strings.ToLower(rand.Text()) }

// useToken makes a token the visitor's, in this request and in their browser.
func (s *Server) useToken(c echo.Context, token string) {
	c.Set(tokenCookie, token)
	s.setCookie(c, tokenCookie, token, tokenLife)
}

// issueToken also tells the token to a program that keeps no cookies.
func (s *Server) issueToken(c echo.Context, token string) {
	s.useToken(c, token)
	c.Response().Header().Set(tokenHeader, token)
}

// answerWithToken sends a JSON object, with the field "token" added if one was just issued.
func answerWithToken(c echo.Context, status int, object any) error {
	token := c.Response().Header().Get(tokenHeader)
	if token == "" {
		return c.JSON(status, object)
	}
	text, err := json.Marshal(object)
	if err != nil {
		return err
	}
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(text, &fields); err != nil {
		return err
	}
	fields["token"] = json.RawMessage(`"` + token + `"`)
	return c.JSON(status, fields)
}

func (s *Server) overTLS() bool {
	return s.config.PublicURL != nil && s.config.PublicURL.Scheme == "https"
}

// cookieName adds the prefix that keeps sibling domains from planting a cookie, where browsers allow it.
func (s *Server) cookieName(name string) string {
	if s.overTLS() && s.basePath() == "" {
		return "__Host-" + name
	}
	return name
}

func (s *Server) cookie(c echo.Context, name string) string {
	if cookie, err := c.Cookie(s.cookieName(name)); err == nil {
		return cookie.Value
	}
	return ""
}

// setCookie removes the cookie if life is negative.
func (s *Server) setCookie(c echo.Context, name, value string, life time.Duration) {
	c.SetCookie(&http.Cookie{ //nolint:gosec // Secure cannot be set over plain HTTP
		Name: s.cookieName(name), Value: value, Path: "/" + strings.TrimPrefix(s.basePath(), "/"), MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: s.overTLS(), SameSite: http.SameSiteLaxMode,
	})
}
