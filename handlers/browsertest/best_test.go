package browsertest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

const bestEnded = `document.querySelector("#best").dataset.phase === "result"`

func TestBestEndsOnAProofAndLeavesNamesOut(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	const query = "?k=3&q=Valjean&q=Cosette&time=60s"
	page.Visit(site + "/g/miserables/search" + query)
	page.Record()
	page.Click("#pace")
	page.UntilText("#best .standing", "Proved the closest possible")
	page.UntilText("#verdict", "proved that none is closer")
	page.Until(`document.querySelector(".longer").hidden`)
	want := askAPI(t, site+"/api/v1/graphs/miserables/search"+query)
	frames := page.Frames("#best canvas")
	checkGroup(t, "#best", frames[len(frames)-1], want)

	unwanted := want.Members[2]
	page.Click(".advanced summary")
	page.Type("#without", unwanted)
	page.UntilText(`.advanced [aria-selected="true"]`, unwanted)
	page.Type("#without", kb.Enter+kb.Enter)
	page.Until(fmt.Sprintf(`new URLSearchParams(location.search).get("without") === %q`, unwanted))
	page.Click("#pace")
	page.Until(bothEnded + "&&" + bestEnded)
	if Eval[bool](page, fmt.Sprintf(`[...document.querySelectorAll(".members li")].some((li) => li.innerText === %q)`, unwanted)) {
		t.Errorf("%s was left out, but is in a group", unwanted)
	}
}

// tangle is a random graph whose groups at k = 6 have hundreds of members, far beyond any proof.
func tangle() string {
	const nodes = 400
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range 6 * nodes {
		fmt.Fprintf(&text, "n%d,n%d,%d\n", i%nodes, random.IntN(nodes), 10+random.IntN(10))
	}
	return "from,to,distance\n" + text.String()
}

// spoiler notes each socket's query, and makes its groups seem heavier and its bounds lower.
const spoiler = `(() => {
	window.asked = [];
	window.WebSocket = class extends WebSocket {
		constructor(url) { super(url); asked.push(url.search); }
		addEventListener(type, hear, options) {
			const spoil = (key, value) => key === "weight" ? value * 9 : key === "lower_bound" ? 0 : value;
			const spoilt = (event) => hear({ data: JSON.stringify(JSON.parse(event.data, spoil)) });
			super.addEventListener(type, type === "message" ? spoilt : hear, options);
		}
	};
	return true;
})()`

func TestSearchingLongerNeverLosesGround(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site)
	page.Attach("#file", "tangle.csv", tangle())
	page.Click(`[value="distance"]`)
	page.Click(`#upload [type="submit"]`)
	page.UntilText("#invitation", "Whose group")
	page.Visit(site + Eval[string](page, "location.pathname") + "?k=6&q=n1&q=n2&time=20ms")
	page.Click("#pace")
	page.Until(bothEnded + "&&" + bestEnded)
	page.Until(`/^At most [\d.,]+% above the best possible$/.test(document.querySelector(".standing").innerText)`)
	known := func() string { return page.Text(".chart figcaption") + page.Text("#best .members") }
	before := known()

	Eval[bool](page, spoiler)
	page.Click(".longer")
	page.Until(`location.search.endsWith("time=0.2s") && ` + bestEnded)
	page.UntilText(".longer", "2 s")
	if asked := Eval[[]string](page, "asked"); len(asked) != 1 || !strings.HasSuffix(asked[0], "time=0.2s&method=best") {
		t.Errorf("searching longer asked for %q", asked)
	}
	if after := known(); after != before {
		t.Errorf("a worse run changed\n%s\nto\n%s", before, after)
	}
}
