package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestRenamingAndDeleting(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site)
	page.Drop("lab.csv", spreadsheet)
	acceptImport(page)

	page.Visit(site)
	page.Click(`.own [value="rename"]`)
	page.CheckAccessibility()
	page.Set("#rename input", "<i>Our lab</i>")
	page.Type("#rename input", kb.Enter)
	page.UntilText(".own a", "<i>Our lab</i>")
	page.Until(loaded)

	page.Click(".own a")
	page.UntilText("#overview h1", "<i>Our lab</i>")
	page.Until(loaded)
	page.Click(`#overview [value="delete"]`)
	page.UntilText("#delete h2", "<i>Our lab</i>")
	page.CheckAccessibility()
	page.Click(`#delete [type="button"]`)
	page.Until(`!document.querySelector("dialog[open]")`)
	page.Click(`#overview [value="delete"]`)
	page.Click(`#delete [type="submit"]`)
	page.Until(`document.querySelector(".samples") && !document.querySelector(".own")`)
}
