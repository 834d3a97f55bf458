package browsertest

import "os"

// axeScript is installed by `npm ci` in web. Tests run in this package's folder.
const axeScript = "../../web/node_modules/axe-core/axe.min.js"

const runAxe = `
;window.axeFindings = undefined;
axe.run({ resultTypes: ["violations"] }).then(
	({ violations }) => violations
		.filter(({ impact }) => impact === "serious" || impact === "critical")
		.flatMap(({ id, nodes }) => nodes.map((node) => id + " at " + node.target + ": " + node.failureSummary)),
	(error) => ["axe-core failed: " + error],
).then((findings) => { window.axeFindings = findings; });
true`

// CheckAccessibility fails the test for each serious or critical fault that axe-core finds on the
// page as it stands. Without web's npm packages it checks nothing, or fails if LEKS_REQUIRE_BROWSER=1.
func (p *Page) CheckAccessibility() {
	p.t.Helper()
	axe, err := os.ReadFile(axeScript)
	if err != nil {
		const missing = "axe-core is not installed: run `npm ci` in web to check accessibility"
		if os.Getenv("LEKS_REQUIRE_BROWSER") == "1" {
			p.t.Fatal(missing)
		}
		p.t.Log(missing)
		return
	}
	// Figures are dimmed while they are worked out again, and their contrast counts once they are back.
	p.Until(`!document.querySelector('[data-state="working"] .totals')?.checkVisibility()`)
	Eval[bool](p, string(axe)+runAxe)
	p.Until("window.axeFindings")
	for _, finding := range Eval[[]string](p, "window.axeFindings") {
		p.t.Errorf("accessibility: %s", finding)
	}
}
