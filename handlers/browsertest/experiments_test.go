package browsertest

import (
	"strings"
	"testing"
)

func TestRunAnExperiment(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site + "/g/miserables/experiments")
	page.UntilText("#invitation", "Put the methods to the test")
	page.Set("[name=queries]", "5")
	page.Click("#experiment [type=submit]")
	page.Until(`document.querySelector("#findings").dataset.state === "finished"`)

	page.Visit(Eval[string](page, "location.href"))
	page.Until(`document.querySelectorAll(".study canvas").length === 6`)
	page.UntilText("[data-vary=k] .lesson", "of 4 points")
	page.Click("[data-vary=k] summary")
	if table := page.Text("[data-vary=k] tbody"); strings.Count(table, "0 of 5") != 12 {
		t.Errorf("want four values of k by three methods, and no time-outs:\n%s", table)
	}
	Eval[bool](page, `!!fetch(document.querySelector("#points-csv").href).then((r) => r.text()).then((text) => (window.csv = text))`)
	page.Until(`window.csv?.includes("\nround,6,5,5,icg-m,5,0,")`)
	page.CheckAccessibility()

	Eval[bool](page, `window.confirm = () => true, true`)
	page.Click("#earlier button")
	page.Until(`document.querySelector("#earlier").hidden && document.querySelector("#findings").hidden`)
}

func TestAnExperimentShowsTimeOutsAndCanBeCancelled(t *testing.T) {
	site := Serve(t)
	page := Open(t)
	page.Visit(site + "/g/flights/experiments")
	page.Set("[name=queries]", "2")
	page.Set("[name=timeout]", "1e-9")
	page.Click("#experiment [type=submit]")
	page.UntilText("[data-vary=k] .time-outs", "ICG-M, 8 of 8")
	page.Until(`document.querySelector("#findings").dataset.state === "finished"`)

	page.Click("[value=best]")
	page.Set("[name=size]", "40")
	page.Set("[name=queries]", "2000")
	page.Set("[name=timeout]", "10")
	page.Click("#experiment [type=submit]")
	page.UntilText(".working", "Running 96,000 searches")
	page.Click(".working button")
	page.UntilText("#state", "stopped early")
	page.UntilText("#earlier li", "stopped")
}
