package handlers

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
)

const (
	signInRoute = "/api/v1/sign-in"
	staticRoute = "/static/*"
	passCookie  = "leks-pass"
	// passwordHeader is for programs whose Authorization header is taken by their token.
	passwordHeader = "Leks-Password"
	passLife       = 30 * 24 * time.Hour
)

var (
	errPasswordNeeded = newProblem(http.StatusUnauthorized, codePasswordNeeded,
		"This server needs its password. In a browser, reload the page. From a program, send it in a Leks-Password header.")
	errWrongPassword = newProblem(http.StatusUnauthorized, codeWrongPassword,
		"That is not the password. Ask whoever runs this server.")
)

// checkPassword lets only the sign-in and the files of its page be had without the password.
func (s *Server) checkPassword(c echo.Context) error {
	if s.config.Access.Password == "" || c.Path() == staticRoute || c.Path() == signInRoute || s.validPass(s.cookie(c, passCookie)) {
		return nil
	}
	r := c.Request()
	if guess := r.Header.Get(passwordHeader); guess != "" {
		return s.tryPassword(c, guess)
	}
	if _, guess, sent := r.BasicAuth(); sent {
		return s.tryPassword(c, guess)
	}
	// Some programs wait for this challenge. A browser would put its own dialog over our page.
	if !strings.HasPrefix(r.UserAgent(), "Mozilla/") {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, `Basic realm="LEKS", charset="UTF-8"`)
	}
	return errPasswordNeeded
}

// tryPassword is the one place where a guess is judged.
func (s *Server) tryPassword(c echo.Context, guess string) error {
	right := hmac.Equal(s.sign(guess), s.sign(s.config.Access.Password))
	if err := s.countGuess(c, right); err != nil || right {
		return err
	}
	return errWrongPassword
}

func (s *Server) signIn(c echo.Context) error {
	var body struct {
		Password string `json:"password"`
	}
	if err := readSmallJSON(c, &body, `{"password":"…"}`); err != nil {
		return err
	}
	if s.config.Access.Password != "" {
		if err := s.tryPassword(c, body.Password); err != nil {
			return err
		}
		s.setCookie(c, passCookie, s.pass(time.Now().Add(passLife).Unix()), passLife)
	}
	return c.NoContent(http.StatusNoContent)
}

// pass proves, until a time, that a browser gave the password. A new password voids it.
func (s *Server) pass(until int64) string {
	return fmt.Sprintf("%d.%x", until, s.sign(fmt.Sprintf("%d.%s", until, s.config.Access.Password)))
}

func (s *Server) validPass(pass string) bool {
	stamp, _, _ := strings.Cut(pass, ".")
	until, err := strconv.ParseInt(stamp, 10, 64)
	return err == nil && time.Now().Unix() < until && hmac.Equal([]byte(pass), []byte(s.pass(until)))
}

func (s *Server) sign(text string) []byte {
	mac := hmac.New(sha256.New, s.salt)
	mac.Write([]byte(text))
	return mac.Sum(nil)
}
