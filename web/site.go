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
}

func (s Site) url(path string) templ.SafeURL {
	return templ.URL(s.Base + path)
}

// graphTabs lists the pages that every graph has.
var graphTabs = []struct{ title, path, bundle string }{
	{"Overview", "", "overview"},
	{"Search", "/search", "search"},
	{"Experiments", "/experiments", "experiments"},
	{"Reading", "/reading", "reading"},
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
