// The layout of a final group. It relaxes from where its members stood, and makes room for their names.

import { type Body, HEAT, relax, tidy } from "./forces";
import type { Point } from "./layout";
import { boundsOf, pairs } from "./scene";
import type { Step } from "./step";

/** The area that a member and its name take, in world units. */
const CELL = 115 ** 2;
/** Names are wide, so nodes need more room beside them than above. */
const NAME_SHAPE = 1.7;
const EVENED = { from: 16, to: 300 };

const isFree = (body: Body) => body.fx === undefined;

export function settleGroup(start: Body[], step: Step, aspect: number): Body[] {
  if (!start.some(isFree)) return start;
  const unpinned = start.every(isFree);
  if (unpinned) resize(start, 55 * Math.sqrt(start.length));
  const bodies = untangled(start, step, unpinned ? HEAT.warm : HEAT.free);
  if (unpinned) {
    turnTowards(bodies, start);
    stretch(bodies, aspect);
  }
  if (bodies.length >= EVENED.from && bodies.length <= EVENED.to) spreadEvenly(bodies, aspect);
  tidy(bodies, step);
  return bodies;
}

/** Relaxing can leave a small group in a knot. A shake is kept only if it undoes a good part of it. */
function untangled(start: Body[], step: Step, heat: number): Body[] {
  const ties = pairs(step.edges);
  const attempt = (shake: number) => {
    const bodies = start.map((body, i) => ({
      ...body,
      x: body.x + 45 * shake * Math.cos(i * 2.4 * shake),
      y: body.y + 45 * shake * Math.sin(i * 2.4 * shake),
    }));
    relax(bodies, step, shake > 0 ? HEAT.free : heat);
    return bodies;
  };
  let best = attempt(0);
  for (let shake = 1; shake <= Math.min(5, 500 / (ties.length + 1)); shake++) {
    const knots = countCrossings(best, ties);
    if (knots === 0) break;
    const other = attempt(shake);
    if (countCrossings(other, ties) < 0.8 * knots) best = other;
  }
  return best;
}

function countCrossings(points: Point[], ties: [number, number][]): number {
  const side = (a?: Point, b?: Point, c?: Point) =>
    a && b && c ? (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) : 0;
  const parts = ([a, b]: [number, number], [c, d]: [number, number]) =>
    side(points[a], points[b], points[c]) * side(points[a], points[b], points[d]) < 0;
  return ties.reduce(
    (sum, tie) => sum + ties.filter((other) => parts(tie, other) && parts(other, tie)).length,
    0,
  );
}

/** Centres the points, and scales them so that the furthest is at `reach`. */
function resize(points: Point[], reach: number): void {
  const { x, y } = boundsOf(points);
  const furthest = points.reduce((most, point) => Math.max(most, Math.hypot(point.x - x, point.y - y)), 1);
  for (const point of points) {
    point.x = ((point.x - x) * reach) / furthest;
    point.y = ((point.y - y) * reach) / furthest;
  }
}

/** Turns, and mirrors if that is nearer, so that the points move least from where they were (Procrustes). */
function turnTowards(points: Point[], before: Point[]): void {
  const fit = (mirror: number) => {
    let [cos, sin] = [0, 0];
    points.forEach(({ x, y }, i) => {
      const to = before[i] ?? { x, y };
      cos += mirror * x * to.x + y * to.y;
      sin += mirror * x * to.y - y * to.x;
    });
    return { mirror, angle: Math.atan2(sin, cos), match: Math.hypot(cos, sin) };
  };
  const { mirror, angle } = fit(fit(1).match >= fit(-1).match ? 1 : -1);
  for (const point of points) {
    const [x, y] = [mirror * point.x, point.y];
    point.x = x * Math.cos(angle) - y * Math.sin(angle);
    point.y = x * Math.sin(angle) + y * Math.cos(angle);
  }
}

/** Stretches the points towards the canvas's shape. */
function stretch(points: Point[], aspect: number): void {
  const { width, height } = boundsOf(points);
  const factor = Math.sqrt(Math.min(2.5, Math.max(0.4, (aspect * height) / width)));
  for (const point of points) {
    point.x *= factor;
    point.y /= factor;
  }
}

/** Lloyd's relaxation over a rounded box: each node moves to the middle of the ground nearest to it. */
function spreadEvenly(bodies: Body[], aspect: number): void {
  const halfHeight = Math.sqrt((bodies.length * CELL) / aspect) / 2;
  const halfWidth = halfHeight * aspect;
  const free = bodies.filter(isFree);
  const bounds = boundsOf(bodies);
  for (const body of free) {
    body.x = ((body.x - bounds.x) / bounds.width) * 2 * halfWidth;
    body.y = ((body.y - bounds.y) / bounds.height) * 2 * halfHeight;
  }
  const ground: Point[] = [];
  const pitch = 2 / Math.sqrt(30 * bodies.length);
  for (let x = pitch / 2 - 1; x < 1; x += pitch) {
    for (let y = pitch / 2 - 1; y < 1; y += pitch) {
      if (x ** 4 + y ** 4 < 1.2) ground.push({ x: x * halfWidth, y: y * halfHeight });
    }
  }
  for (let round = 0; round < Math.min(30, bodies.length / 3); round++) {
    const cells = bodies.map((body) => ({ body, x: 0, y: 0, count: 0 }));
    for (const { x, y } of ground) {
      let [owner, least] = [cells[0], Infinity];
      for (const cell of cells) {
        const distance = (cell.body.x - x) ** 2 + (NAME_SHAPE * (cell.body.y - y)) ** 2;
        if (distance < least) [owner, least] = [cell, distance];
      }
      if (!owner) continue;
      owner.x += x;
      owner.y += y;
      owner.count++;
    }
    for (const { body, x, y, count } of cells) {
      if (count === 0 || !isFree(body)) continue;
      // Overshooting the middle evens things out in fewer rounds.
      body.x += 1.5 * (x / count - body.x);
      body.y += 1.5 * (y / count - body.y);
    }
  }
}
