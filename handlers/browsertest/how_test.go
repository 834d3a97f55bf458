package browsertest

import (
	"fmt"
	"testing"
)

func TestHowItWorksFollowsARealSearch(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site + "/how")
	page.Until(fmt.Sprintf(`document.querySelector('[name="q"]').length === Number(%q.match(/\d+/))`, page.Text(".opening p")))
	for _, lesson := range [][2]string{{"refine result", "Round 1"}, {"layer candidate", "Layer 1"}, {"seed", "seed of 3"}} {
		page.Click(fmt.Sprintf(`[data-steps=%q] button`, lesson[0]))
		page.UntilText(".caption", lesson[1])
		page.Until(fmt.Sprintf(`document.querySelector(".lessons [aria-current]").dataset.steps === %q`, lesson[0]))
	}
	page.CheckAccessibility()

	page.Set(`[name="q"]`, "Olive")
	page.UntilText(".caption", "Olive") // who has one tie
	page.Set(`[name="k"]`, "1")
	page.Click(".timeline .end")
	want := askAPI(t, site+"/api/v1/graphs/teaching/search?k=1&q=Olive&q=Elm&method=leks-path")
	page.UntilText(".tally", fmt.Sprintf("%d members", len(want.Members)))
}
