package handlers

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
)

func badQuery(format string, args ...any) *problem {
	return newProblem(http.StatusBadRequest, engine.CodeBadQuery, format, args...)
}

// queryParams refuses what Echo would skip in silence: a skipped name is a different search.
func queryParams(c echo.Context) (url.Values, error) {
	params, err := url.ParseQuery(c.QueryString())
	if err != nil {
		return nil, badQuery("The address is not well formed (%v). Write a semicolon as %%3B and a percent sign as %%25.", err)
	}
	return params, nil
}

// readQueries reads the request's search as one query for each distinct method, and at least
// one. What the values mean is left for the engine to check.
func (s *Server) readQueries(c echo.Context) ([]engine.Query, error) {
	params, err := queryParams(c)
	if err != nil {
		return nil, err
	}
	q := engine.Query{Nodes: params["q"], Without: params["without"], Score: params.Get("score"), MaxNodes: s.config.MaxQueryNodes}
	if q.K, err = strconv.Atoi(params.Get("k")); err != nil {
		return nil, badQuery("Say how many ties everyone must have in the group: k must be a whole number, such as 3, and is %q.", params.Get("k"))
	}
	if text := params.Get("epsilon"); text != "" {
		if q.Epsilon, err = strconv.ParseFloat(text, 64); err != nil {
			return nil, badQuery("epsilon must be a number, such as 0.1, and is %q.", text)
		}
	}
	if text := params.Get("top"); text != "" {
		if q.Top, err = strconv.Atoi(text); err != nil || q.Top < 1 {
			return nil, badQuery("top must be a whole number from 1 to %d, and is %q.", engine.MaxTop, text)
		}
	}
	if q.Time, err = s.readDuration(params, "time", 0); err != nil {
		return nil, err
	}
	if q.Timeout, err = s.readDuration(params, "timeout", s.config.MaxSearchTime); err != nil {
		return nil, err
	}

	methods := params["method"]
	if len(methods) == 0 {
		methods = []string{""}
	}
	var queries []engine.Query
	for _, method := range methods {
		q.Method = cmp.Or(method, engine.DefaultMethod)
		if !slices.ContainsFunc(queries, func(other engine.Query) bool { return other.Method == q.Method }) {
			queries = append(queries, q)
		}
	}
	return queries, nil
}

func (s *Server) readDuration(params url.Values, name string, unset time.Duration) (time.Duration, error) {
	text, limit := params.Get(name), s.config.MaxSearchTime
	if text == "" {
		return unset, nil
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration <= 0 {
		return 0, badQuery("%s must be a length of time, such as 500ms or 10s, and is %q.", name, text)
	}
	if duration > limit {
		return 0, s.tooMuchSearchTime()
	}
	return duration, nil
}

func (s *Server) tooMuchSearchTime() error {
	return newProblem(http.StatusUnprocessableEntity, engine.CodeLimitExceeded,
		"This server's limit on search time is %g seconds. Ask for less, or start it with a larger --max-search-time.", s.config.MaxSearchTime.Seconds())
}
