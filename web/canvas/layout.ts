// Layout gives each node of a step a place, starting from the step before.
// It is deterministic and knows nothing of drawing.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { clearOfTies } from "./clearance";
import { keepsRings, placeOnRings, type Ring } from "./rings";
import { pairs } from "./scene";
import type { Step } from "./step";

export interface Point {
  x: number;
  y: number;
}

export interface Placement {
  places: Map<number, Point>;
  rings: Ring[];
}

export interface LayoutRequest {
  step: Step;
  previous: Placement;
  /** The canvas's width over its height, which the final group is shaped to fill. */
  aspect: number;
}

const TIE_LENGTH = 60;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function layOut({ step, previous, aspect }: LayoutRequest): Placement {
  if (keepsRings(step, previous.rings)) return placeOnRings(step, previous);
  const points = step.type === "result" ? arrangeGroup(step, aspect) : carryOn(step, previous);
  return { places: new Map(points.map(({ x, y }, i) => [step.nodes?.[i] ?? 0, { x, y }])), rings: [] };
}

function carryOn(step: Step, previous: Placement): Point[] {
  const points = startingPoints(step, previous);
  const newcomers = step.nodes?.filter((id) => !previous.places.has(id)).length ?? 0;
  relax(points, step, previous.rings.length > 0 || newcomers > points.length / 2);
  return points;
}

/**
 * The final group ignores earlier places, which depend on the rounds that there was time to show,
 * so that a search always ends on the same figure. A small one is the least tangled of a few tries.
 */
function arrangeGroup(step: Step, aspect: number): Point[] {
  const ties = pairs(step.edges);
  const attempt = (turn: number) => {
    const points = (step.nodes ?? []).map((_, i) => {
      const [reach, angle] = [20 * Math.sqrt(i + 0.5), i * GOLDEN_ANGLE * turn];
      return { x: reach * Math.cos(angle), y: reach * Math.sin(angle) };
    });
    relax(points, step, true);
    return points;
  };
  let best = attempt(1);
  const tries = Math.min(6, 500 / (ties.length + 1));
  for (let turn = 2; turn <= tries; turn++) {
    const other = attempt(turn);
    if (countCrossings(other, ties) < countCrossings(best, ties)) best = other;
  }
  stretch(best, aspect);
  return best;
}

function countCrossings(points: Point[], ties: [number, number][]): number {
  const side = (a?: Point, b?: Point, c?: Point) =>
    a && b && c ? (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) : 0;
  const parts = ([a, b]: [number, number], [c, d]: [number, number]) =>
    side(points[a], points[b], points[c]) * side(points[a], points[b], points[d]) < 0;
  return (
    ties.reduce(
      (sum, tie) => sum + ties.filter((other) => parts(tie, other) && parts(other, tie)).length,
      0,
    ) / 2
  );
}

/** A known node starts where it was, a new one beside a known neighbour, the rest on a spiral. */
function startingPoints(step: Step, previous: Placement): Point[] {
  const known = (step.nodes ?? []).map((id) => previous.places.get(id));
  const anchors = new Map<number, Point | undefined>();
  for (const [a, b] of pairs(step.edges)) {
    anchors.set(a, anchors.get(a) ?? known[b]);
    anchors.set(b, anchors.get(b) ?? known[a]);
  }
  return known.map((place, i) => {
    if (place) return { ...place };
    const anchor = anchors.get(i);
    const reach = anchor ? TIE_LENGTH : 20 * Math.sqrt(i + 0.5);
    return {
      x: (anchor?.x ?? 0) + reach * Math.cos(i * GOLDEN_ANGLE),
      y: (anchor?.y ?? 0) + reach * Math.sin(i * GOLDEN_ANGLE),
    };
  });
}

/** Runs fewer ticks on a larger step, so that every step costs about the same. */
function relax(points: Point[], step: Step, afresh: boolean): void {
  const links = pairs(step.edges).map(([source, target]) => ({ source, target }));
  const final = step.type === "result";
  const cost = points.length + links.length / 10 + 1;
  const ticks = Math.ceil(afresh ? Math.min(300, 20 + 40_000 / cost) : Math.min(40, 6000 / cost));
  const alpha = afresh ? 1 : 0.15;
  const gravity = points.length > 100 ? 0.25 : 0.08;
  const simulation = forceSimulation(points)
    .stop()
    .alpha(alpha)
    .alphaDecay(1 - 0.02 ** (1 / ticks))
    .force("ties", forceLink(links).distance(TIE_LENGTH))
    .force(
      "spread",
      forceManyBody()
        .strength(final ? -420 : -220)
        .theta(1.2),
    )
    .force("x", forceX().strength(gravity))
    .force("y", forceY().strength(gravity));
  if (points.length <= 300) simulation.force("room", forceCollide(final ? 48 : 18).iterations(2));
  if (points.length <= 80 && links.length <= 400) simulation.force("clear", clearOfTies(points, step));
  simulation.tick(ticks);
}

/** Stretches the points towards the canvas's shape, which leaves more room for names. */
function stretch(points: Point[], aspect: number): void {
  const span = (axis: "x" | "y") => {
    const values = points.map((point) => point[axis]);
    return values.reduce((a, b) => Math.max(a, b), 0) - values.reduce((a, b) => Math.min(a, b), 0) + 1;
  };
  const factor = Math.sqrt(Math.min(2.5, Math.max(0.4, (aspect * span("y")) / span("x"))));
  for (const point of points) {
    point.x *= factor;
    point.y /= factor;
  }
}
