package browsertest

import "testing"

func TestBadUploadKeepsTheForm(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.ExpectRefusal("/api/v1/graphs")
	page.Visit(site)
	page.Click(`[value="strength"]`)
	for content, cause := range map[string]string{"": "empty", "a,b,papers\nA,B,1\nB,C,-2\n": "3"} {
		page.Attach("#file", "ties.csv", content)
		page.Click(`#upload [type="submit"]`)
		page.UntilText("#upload .problem", cause)
		page.UntilText(".drop", "ties.csv")
		page.Until(`document.querySelector('[value="strength"]').checked`)
	}
}

func TestBadQueriesOfferAWayOut(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.ExpectRefusal("/max-k")
	page.Visit(site + "/g/miserables/search?k=40&q=Valjean&q=Cosete")
	page.UntilText("#problem", "Cosete")
	page.Click(`[aria-label="Remove Cosete"]`)
	page.Click(`#search [type="submit"]`)
	page.UntilText("#problem button", "at least 8 ties")
	page.Click("#problem button")
	page.UntilText("#right .caption", "member")
	page.Until(`location.search.startsWith("?k=8&q=Valjean&left")`)

	Eval[bool](page, "history.go(-2), true")
	page.UntilText("#problem", "Cosete")
	page.Until(`document.querySelector("#k").value === "40" && document.querySelectorAll(".chips li").length === 2`)
}

func TestUnknownAddressLeadsHome(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.ExpectRefusal("/g/gone/search")
	page.Visit(site + "/g/gone/search")
	page.UntilText("main", "no network at this address")
	page.Click("main a")
	page.UntilText(".samples", "Les Misérables")
}
