package web

import (
	"net/url"
	"strconv"

	"github.com/a-h/templ"
	"github.com/dustin/go-humanize"
)

// Site builds every address that a page links to.
type Site struct {
	// Base is the sub-path that the site is served under, with no final slash.
	Base string
	// Private says that each visitor has uploads of their own, and ReadOnly that nobody has any.
	Private, ReadOnly bool
}

func (s Site) url(path string) templ.SafeURL {
	return templ.URL(s.Base + path)
}

// graphTabs lists the pages of a graph.
var graphTabs = []struct{ title, path, bundle string }{
	{"Overview", "", "overview"},
	{"Search", "/search", "search"},
	{"Experiments", "/experiments", "experiments"},
	{"Reading", "/reading", "reading"},
	{"Share", "/share", "access"},
}

// keeps reports whether the visitor may save searches and run experiments on a graph.
func (s Site) keeps(g Graph) bool { return !s.ReadOnly && !g.Shared }

// shares reports whether others need a link from the visitor to open a graph.
func (s Site) shares(g Graph) bool { return s.Private && !g.ReadOnly }

func (s Site) offersTab(g Graph, path string) bool {
	return (path != "/experiments" || s.keeps(g)) && (path != "/share" || s.shares(g))
}

func (s Site) graphURL(g Graph, path string) templ.SafeURL {
	return s.url("/g/" + url.PathEscape(g.ID) + path)
}

func (s Site) searchURL(g Graph) templ.SafeURL {
	return s.graphURL(g, "/search")
}

func (s Site) exampleURL(g Graph) templ.SafeURL {
	query := url.Values{"k": {strconv.Itoa(g.Sample.K)}, "q": g.Sample.Query}
	return s.searchURL(g) + templ.SafeURL("?"+query.Encode())
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}
