// The comparison as one figure: the question, each panel's drawing as it stands, and a key.

import type { Size } from "../../canvas/camera";
import type { Step } from "../../canvas/step";
import type { Font } from "../../canvas/surface";
import { SvgSurface, svgElement } from "../../canvas/svg";
import type { Theme } from "../../canvas/theme";
import { caption } from "../captions";
import type { PagePanel } from "../page";
import { drawKey } from "./key";
import { sampleNote, tally } from "./words";

export interface Figure extends Size {
  svg: string;
}

const MARGIN = 24;
const SMALLEST: Size = { width: 620, height: 420 };
/** The drawings grow by these factors until no name covers another. */
const GROWTH = [1, 1.2, 1.45, 1.75, 2.1, 2.5, 3, 4];
/** A step on the way with more nodes than this keeps to the screen's choice of names. */
const MOST_NAMED = 80;

export function drawFigure(panels: PagePanel[], heading: string, k: number, theme: Theme): Figure {
  const { drawings, size, growth } = drawPanels(panels, theme);
  // The words around the drawings grow with them, to stay legible once the figure is scaled to a page.
  const column = size.width / growth;
  const width = panels.length * (column + MARGIN) + MARGIN;
  const words = new SvgSurface({ width, height: 0 });
  const write = (text: string, x: number, top: number, room: number, size: number, bold = false) => {
    const font = { family: theme.family, size, bold };
    const lines = wrap(words, text, font, room);
    for (const [i, line] of lines.entries()) {
      words.text(line, { x, y: top + (i + 0.5) * 1.4 * size }, font, { colour: theme.text, alpha: 1 }, "");
    }
    return top + lines.length * 1.4 * size;
  };
  const rule = (x: number, y: number, length: number) =>
    words.lines([x, y, x + length, y], 1, { colour: theme.text, alpha: 0.2 });
  const left = (i: number) => MARGIN + i * (column + MARGIN);

  const top = write(heading, MARGIN, MARGIN - 4, width - 2 * MARGIN, 17) + 10;
  const titlesEnd = panels.map(({ title, step }, i) => {
    rule(left(i), top, column);
    const y = write(`(${"abc"[i]}) ${title}`, left(i), top + 10, column, 16, true);
    return write(describe(step, k), left(i), y, column, 14);
  });
  const drawingsTop = Math.max(...titlesEnd);
  for (const [i, { root }] of drawings.entries()) {
    root.setAttribute("class", "drawing");
    root.setAttribute("transform", `translate(${left(i) * growth} ${drawingsTop * growth})`);
  }
  const keyTop = drawingsTop + size.height / growth + 4;
  rule(MARGIN, keyTop, width - 2 * MARGIN);
  const height = drawKey(words, drawings, theme, { x: MARGIN, y: keyTop + 20 }) + MARGIN;
  words.root.setAttribute("transform", `scale(${growth})`);

  const whole = { width: Math.ceil(width * growth), height: Math.ceil(height * growth) };
  const svg = svgElement("svg", { ...whole, viewBox: `0 0 ${whole.width} ${whole.height}`, role: "img" });
  svg.append(
    svgElement("title", {}, heading),
    svgElement("rect", { ...whole, fill: theme.paper }),
    ...drawings.map(({ root }) => root),
    words.root,
  );
  return { ...whole, svg: new XMLSerializer().serializeToString(svg) };
}

function drawPanels(panels: PagePanel[], theme: Theme) {
  const canvas = panels[0]?.stage.canvas;
  const draw = (growth: number) => {
    const size = {
      width: growth * Math.max(SMALLEST.width, canvas?.clientWidth ?? 0),
      height: growth * Math.max(SMALLEST.height, canvas?.clientHeight ?? 0),
    };
    const drawings = panels.map(({ stage, step, result }) => {
      const surface = new SvgSurface(size);
      const wholeLabels = result !== undefined || (step?.nodes?.length ?? 0) <= MOST_NAMED;
      stage.paintOn(surface, size, { wholeLabels, theme });
      return surface;
    });
    return { drawings, size, growth };
  };
  let drawn = draw(1);
  for (const growth of GROWTH.slice(1)) {
    if (drawn.drawings.every(legible)) break;
    drawn = draw(growth);
  }
  return drawn;
}

function legible({ boxes, size }: SvgSurface): boolean {
  const overlap = (a: DOMRect, b: DOMRect) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const inside = (a: DOMRect) =>
    a.left >= 0 && a.top >= 0 && a.right <= size.width && a.bottom <= size.height;
  return boxes.every((a) => inside(a) && !boxes.some((b) => overlap(a, b)));
}

function describe(step: Step | undefined, k: number): string {
  if (!step) return "";
  if (step.result?.found) return tally(step.result);
  return `${caption(step, k)} ${sampleNote(step)}`;
}

function wrap(surface: SvgSurface, text: string, font: Font, room: number): string[] {
  const lines: string[] = [];
  const fits = (line: string) => surface.measure(line, font) <= room;
  for (const word of text.split(/(?<= )/)) {
    for (const piece of fits(word) ? [word] : word) {
      const last = lines.at(-1);
      if (last !== undefined && fits(last + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}
