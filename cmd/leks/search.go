package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"example.com/leks/engine"
)

// errNoGroup is an answer, already printed, that only needs its own exit code.
var errNoGroup = errors.New("no group")

type searchCmd struct {
	Graph         string        `arg:"" help:"The file that lists the ties."`
	K             int           `short:"k" help:"How many ties everyone must have within the group."`
	Query         []string      `short:"q" sep:"none" placeholder:"NAME" help:"A member that the group must hold. Repeat for more."`
	Queries       string        `placeholder:"FILE" help:"Run many searches: a file with one {\"k\":4,\"query\":[\"a\",\"b\"]} a line."`
	Method        []string      `default:"${default_method}" help:"One or more of ${methods}, parted by commas."`
	Score         string        `placeholder:"RULE" help:"How a member's ties are scored when choosing whom to remove: max, sum or mean."`
	Epsilon       float64       `placeholder:"E" help:"A round of bulk removal takes out up to E/(1+E) of the group (${default_epsilon} unless set)."`
	Time          time.Duration `placeholder:"DURATION" help:"How long a method that keeps improving its answer may run, such as 1s."`
	Timeout       time.Duration `placeholder:"DURATION" help:"Give up on any search after this long, such as 30s."`
	MaxQueryNodes int           `group:"Limits" default:"${max_query_nodes}" help:"Most names in one search."`
	JSON          bool          `help:"Print one line of JSON for each result."`
	Reading       importFlags   `embed:""`
}

func searchDefaults() kong.Vars {
	var names []string
	for _, method := range engine.Methods() {
		names = append(names, method.Name)
	}
	return kong.Vars{
		"methods":         strings.Join(names, ", "),
		"default_method":  engine.DefaultMethod,
		"default_epsilon": fmt.Sprint(engine.DefaultEpsilon),
		"max_query_nodes": fmt.Sprint(engine.DefaultMaxNodes),
	}
}

// Run checks every query before it runs any, then prints a result for each query and method.
func (c *searchCmd) Run(ctx context.Context, out *console) (err error) {
	asked, err := c.questions()
	if err != nil {
		return err
	}
	g, err := c.Reading.open(ctx, c.Graph, out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, g.Close()) }()
	queries, err := c.checked(g, asked)
	if err != nil {
		return err
	}
	found := false
	for i, query := range queries {
		result, err := g.Search(ctx, query, nil)
		if err != nil {
			return err
		}
		found = found || result.Found
		if err := c.print(out.stdout, result, i == 0); err != nil {
			return err
		}
	}
	if !found && c.Queries == "" {
		return errNoGroup
	}
	return nil
}

func (c *searchCmd) questions() ([]question, error) {
	switch {
	case c.Queries != "" && (c.K != 0 || len(c.Query) > 0):
		return nil, errors.New("give either --queries, or -k and -q, but not both")
	case c.Queries != "":
		return readQuestions(c.Queries)
	case len(c.Query) == 0:
		return nil, errors.New("name at least one member with -q NAME, or give a file of searches with --queries")
	case c.K == 0:
		return nil, errors.New("say with -k how many ties everyone must have in the group: 1 or more")
	}
	return []question{{K: c.K, Query: c.Query}}, nil
}

func (c *searchCmd) checked(g *engine.Graph, asked []question) ([]engine.Query, error) {
	var queries []engine.Query
	for _, q := range asked {
		for _, method := range c.Method {
			query := engine.Query{
				K: q.K, Nodes: q.Query, Method: strings.TrimSpace(method),
				Score: c.Score, Epsilon: c.Epsilon, Time: c.Time, Timeout: c.Timeout, MaxNodes: c.MaxQueryNodes,
			}
			if err := g.Check(query); err != nil {
				if q.line > 0 {
					err = fmt.Errorf("%s, line %d: %w", c.Queries, q.line, err)
				}
				return nil, err
			}
			queries = append(queries, query)
		}
	}
	return queries, nil
}

func (c *searchCmd) print(w io.Writer, r engine.Result, first bool) error {
	if c.JSON {
		return printJSON(w, r)
	}
	var text strings.Builder
	if !first {
		text.WriteString("\n")
	}
	fmt.Fprintf(&text, "%s, k = %d, for %s\n", r.Method, r.K, strings.Join(r.Query, "; "))
	if r.Found {
		fmt.Fprintf(&text, "Weight %.10g, members %d, ties %d, rounds %d, %.2f ms\n", r.Weight, len(r.Members), r.Ties, r.Rounds, r.Millis)
		fmt.Fprintf(&text, "  %s\n", strings.Join(r.Members, "\n  "))
	} else {
		fmt.Fprintf(&text, "No group. %s\n", r.Reason)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
