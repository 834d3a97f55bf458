package browsertest

import "testing"

func TestBadUploadsOfferAWayOut(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site)
	page.Attach("#file", "ties.csv", "")
	page.UntilText("#outcome .problem", "empty")
	page.Until(`!document.querySelector("#meaning").checkVisibility()`)
	page.Click("#discard")
	page.UntilText("#upload", "Drop files")
	page.Until(loaded)

	page.Attach("#file", "ties.csv", "a,b,papers\nA,B,1\nB,C,-2\nC,D,4\n")
	page.UntilText("#outcome .problem", "3")
	page.UntilText("#rows", "-2")
	page.Until(`document.querySelector("#outcome [type=submit]").disabled`)
	page.Click("#outcome .problem button")
	page.UntilText(`[data-figure="ties"]`, "2")
	page.UntilText("#report", "3")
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
