package browsertest

import "fmt"

// Drawing is one frame of a canvas, as told to the browser's own drawing calls.
type Drawing struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	// Discs counts opaque discs and diamonds by the CSS variable of their colour, such as "--query".
	Discs map[string]int `json:"discs"`
	// Nodes has the middle of each disc or diamond that Discs counts.
	Nodes []Point `json:"nodes"`
	// Lines has the width of each straight line.
	Lines  []float64 `json:"lines"`
	Labels []Label   `json:"labels"`
}

// Point is a place on a canvas, in CSS pixels.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Label is a piece of text on a canvas, with the box that its glyphs cover.
type Label struct {
	Text   string  `json:"text"`
	Left   float64 `json:"left"`
	Right  float64 `json:"right"`
	Top    float64 `json:"top"`
	Bottom float64 `json:"bottom"`
}

// recorder wraps the 2D context's calls, so that the product needs no hooks for tests.
const recorder = `(() => {
	const style = getComputedStyle(document.body);
	const colours = ["--query", "--member", "--only", "--seed", "--layer-1", "--layer-2", "--removed"];
	const spy = (name, note) => {
		const real = CanvasRenderingContext2D.prototype[name];
		CanvasRenderingContext2D.prototype[name] = function (...args) {
			note(this, this.canvas.frames?.at(-1), ...args);
			return real.apply(this, args);
		};
	};
	spy("clearRect", ({ canvas }) => {
		canvas.drawnAt = performance.now();
		(canvas.frames ??= []).push({ width: canvas.clientWidth, height: canvas.clientHeight, discs: {}, nodes: [], lines: [], labels: [] });
	});
	spy("beginPath", (c) => { c.segments = 0; });
	spy("arc", (c, _, x, y) => { c.middle = { x, y }; });
	spy("moveTo", (c, _, x) => { c.middle = { x }; });
	spy("lineTo", (c, _, x, y) => { c.segments++; c.middle.y ??= y; });
	spy("stroke", (c, frame) => frame.lines.push(...Array(c.segments).fill(c.lineWidth)));
	spy("fill", (c, frame) => {
		const colour = colours.find((name) => style.getPropertyValue(name).trim() === c.fillStyle);
		if (!colour || c.globalAlpha <= 0.5) return;
		frame.discs[colour] = (frame.discs[colour] ?? 0) + 1;
		frame.nodes.push(c.middle);
	});
	spy("fillText", (c, frame, text, x, y) => {
		const m = c.measureText(text);
		frame.labels.push({ text, left: x, right: x + m.width, top: y - m.actualBoundingBoxAscent, bottom: y + m.actualBoundingBoxDescent });
	});
	return true;
})()`

// Record notes all that the loaded page's canvases draw from now on.
func (p *Page) Record() {
	p.t.Helper()
	Eval[bool](p, recorder)
}

// Frames waits for a canvas to come to rest, and returns every frame recorded on it.
func (p *Page) Frames(selector string) []Drawing {
	p.t.Helper()
	canvas := fmt.Sprintf("document.querySelector(%q)", selector)
	// A gesture just made may not have had its frame yet, and the canvas would pass for resting.
	Eval[bool](p, "!!(window.framed = false, requestAnimationFrame(() => requestAnimationFrame(() => { window.framed = true; })))")
	p.Until("window.framed && performance.now() - " + canvas + ".drawnAt > 1000")
	return Eval[[]Drawing](p, canvas+".frames")
}
