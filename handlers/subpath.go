package handlers

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
)

// plainPath needs no escaping in an address, a cookie or a policy.
var plainPath = regexp.MustCompile(`^(/[\w~-][\w.~-]*)*$`)

// ParsePublicURL reads the address that visitors type to reach the site through a proxy, and
// spells it as their browsers do: in lower case, with no default port and no final slash.
func ParsePublicURL(text string) (*url.URL, error) {
	u, err := url.Parse(strings.TrimRight(text, "/"))
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" ||
		u.User != nil || strings.ContainsAny(text, "?#") || !plainPath.MatchString(u.EscapedPath()) {
		return nil, fmt.Errorf("%q is not an address such as https://lab.example.org/leks", text)
	}
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
	return &url.URL{Scheme: u.Scheme, Host: strings.TrimSuffix(strings.ToLower(u.Host), defaultPort), Path: u.Path}, nil
}

// basePath is the sub-path that the site is served under, with no final slash.
func (s *Server) basePath() string {
	if s.config.PublicURL == nil {
		return ""
	}
	return s.config.PublicURL.Path
}

// withoutBasePath lets a proxy either pass the sub-path on or take it off: routes never see it.
func (s *Server) withoutBasePath(r *http.Request) *http.Request {
	base := s.basePath()
	rest, ok := strings.CutPrefix(r.URL.Path, base)
	if !ok || base == "" || (rest != "" && rest[0] != '/') {
		return r
	}
	r = r.Clone(r.Context())
	r.URL.Path, r.URL.RawPath = "/"+strings.TrimPrefix(rest, "/"), strings.TrimPrefix(r.URL.RawPath, base)
	return r
}

// checkBasePath refuses a sub-path that could not be told from one of the site's own paths.
func (s *Server) checkBasePath() error {
	top := func(path string) string { return strings.Split(path+"/", "/")[1] }
	for _, route := range s.router.Routes() {
		if base := s.basePath(); base != "" && top(base) == top("/"+strings.TrimPrefix(route.Path, "/")) {
			return fmt.Errorf("LEKS uses /%s itself, so it cannot be served under %s: choose another sub-path, such as /leks", top(base), base)
		}
	}
	return nil
}
