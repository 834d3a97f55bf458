package browsertest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestFromTheOverviewToASearch(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site)
	page.UntilText("#case-study", "dblp.xml.gz")
	page.CheckAccessibility()
	page.Click(`.samples h3 [href$="/g/miserables"]`)
	page.Until(`document.querySelector(".map[data-drawn]")`)
	page.UntilText("#map-caption", "All 77 members")
	page.UntilText(".profile tbody tr", "Valjean\t8\t36")
	page.CheckAccessibility()

	const paper = `getComputedStyle(document.body).backgroundColor`
	light := Eval[string](page, paper)
	page.Click("#theme")
	page.Visit(site + "/g/miserables")
	page.UntilText(".examples", "Valjean")
	if Eval[string](page, paper) == light {
		t.Error("the dark theme did not last")
	}
	page.CheckAccessibility()
	page.Do(chromedp.EmulateViewport(390, 844))
	if Eval[bool](page, "document.documentElement.scrollWidth > document.documentElement.clientWidth") {
		t.Error("the page is wider than the screen")
	}

	page.Click(".examples a")
	page.UntilText("#search .field", "Valjean")
	page.Until(`document.querySelector("#best[data-phase=result]")`)
}

func TestAClickOnTheMapSearches(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site + "/g/teaching")
	page.Until(`document.querySelector(".map[data-drawn]")`)
	page.Record()
	page.Click(".map button")
	page.Until(`(window.since ??= Date.now()) < Date.now() - 800`) // the map fades in
	x, y, drawn := labelOn(page, ".map canvas", "Oak")
	if !drawn {
		t.Fatal("the map does not name Oak")
	}
	page.Do(chromedp.MouseClickXY(x, y))
	page.Until(`location.search.includes("q=Oak")`)
}

func TestNamesAreFoundHoweverTheyAreTyped(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site)
	page.Paste("from\tto\tpapers\nZoë Müller\tKay, Jr.\t2\nKay, Jr.\t<i>Ada</i>\t1\n<i>Ada</i>\tZoë Müller\t3\nBo Lind\tZoë Müller\t1\nBo Lund\tBo Lind\t1\n")
	page.UntilText(`[data-figure="ties"]`, "5")
	page.CheckAccessibility()
	acceptImport(page)
	page.UntilText(".examples", "<i>Ada</i>")

	page.Type("#name", "mulelr")
	page.UntilText(`[role="option"][aria-selected="true"]`, "Zoë Müller\n3 ties · k up to 2")
	page.CheckAccessibility()
	page.Type("#name", kb.Enter+kb.Backspace)

	for _, c := range []struct {
		pasted, last string
		want         []string
	}{
		{"MULLER, ZOE\r\nKay, Jr.\r\nBo Lnud\r\n", "Kay", []string{"Zoë Müller", "Kay, Jr."}},
		{"bo lind, <i>Ada</i>, Bo Lnud", "Ada", []string{"Zoë Müller", "Kay, Jr.", "Bo Lind", "<i>Ada</i>"}},
	} {
		Eval[bool](page, fmt.Sprintf(`{
			const clipboardData = new DataTransfer();
			clipboardData.setData("text/plain", %q);
			document.querySelector("#name").dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
		}`, c.pasted))
		page.UntilText("#search .field", c.last)
		if got := Eval[[]string](page, `[...document.querySelectorAll(".chips span")].map((chip) => chip.textContent)`); !slices.Equal(got, c.want) {
			t.Errorf("%q chose %q, want %q", c.pasted, got, c.want)
		}
	}
	page.UntilText(".unmatched", "“Bo Lnud”")
	page.Click(".unmatched button")
	page.UntilText("#search .field", "Bo Lund")

	page.Click(`.tabs [href$="/reading"]`)
	page.UntilText("#reading", "5 members · 5 ties")
	page.CheckAccessibility()
}
