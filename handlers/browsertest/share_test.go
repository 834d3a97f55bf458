package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestASavedSearchIsListedAndOpens(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site + "/g/teaching/search?k=2&q=Oak&q=Fir&right=icg-s")
	Eval[bool](page, `navigator.clipboard.writeText = async (text) => { window.copied = text; }, true`)
	page.Click("#copy-link")
	page.UntilText("#copy-link", "Copied")
	page.Until(`window.copied === location.href`)

	page.Click("#save summary")
	page.Type("#save-note", "<i>For Monday</i>")
	page.Type("#save-title", kb.Enter)
	page.UntilText("#save", "Saved.")
	page.CheckAccessibility()
	page.Click("#save .done a")
	page.UntilText("#saved .note", "<i>For Monday</i>")
	page.CheckAccessibility()

	page.Click("#saved li button")
	page.Until(`!document.querySelector("#saved li")`)
	page.Click(`#saved [role="status"] button`)
	page.UntilText("#saved li a", "Oak and Fir")
	page.Click("#saved li a")
	page.UntilText("#search .field", "Fir")
	page.Until(`document.querySelector("#k").value === "2" && document.querySelector("#right select").value === "icg-s"`)
}
