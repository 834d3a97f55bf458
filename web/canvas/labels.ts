// Labels are rationed: one is drawn whole, clear of the others and inside the surface, or not at all.

import type { Point } from "./layout";
import type { SceneNode } from "./scene";
import type { Font, Surface } from "./surface";

/** A node as it stands on the surface. */
export interface Mark extends Point {
  node: SceneNode;
  radius: number;
  alpha: number;
}

export type Tie = [Point, Point];

interface Box extends Point {
  width: number;
  height: number;
}

export interface Label extends Box {
  mark: Mark;
  font: Font;
}

const MARGIN = 5;
const SMALL_GROUP = 40;
const CROWD = 120;
const LABELS_IN_A_CROWD = 12;
// biome-ignore format: a compass, best sides first
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]] as const;

export function placeLabels(
  surface: Surface,
  marks: Mark[],
  ties: Tie[],
  family: string,
  whole = false,
): Label[] {
  const visible = marks.filter((mark) => inside(boxOf(mark), surface));
  const crowded = visible.length > CROWD;
  const wanted = visible
    .sort(byImportance)
    .filter((mark, i) => !crowded || mark.node.query || i < LABELS_IN_A_CROWD);
  const roomEach = (surface.size.width * surface.size.height) / (visible.length || 1);
  const largest = roomEach > 18_000 ? 14 : roomEach > 7000 ? 13 : 12;

  const labels = placeAt(surface, wanted, ties, { family, size: largest, bold: false });
  for (let size = largest; whole && !crowded && size >= 5 && labels.length < wanted.length; size--) {
    const all = nameAll(surface, wanted, family, size);
    if (all) return all;
  }
  if (wanted.length > SMALL_GROUP || crowded || labels.length === wanted.length) return labels;
  // Keeping off ties, and then the size of type, give way if that names everyone.
  return nameAll(surface, wanted, family, largest) ?? nameAll(surface, wanted, family, 11) ?? labels;
}

/** Tries a few times to name every mark, letting those left out choose first the next time. */
function nameAll(surface: Surface, marks: Mark[], family: string, size: number): Label[] | undefined {
  let order = marks;
  for (let attempt = 0; attempt < 4; attempt++) {
    const labels = placeAt(surface, order, [], { family, size, bold: false });
    if (labels.length === marks.length) return labels;
    const named = new Set(labels.map((label) => label.mark));
    order = [...order.filter((mark) => !named.has(mark)), ...named];
  }
  return undefined;
}

function placeAt(surface: Surface, marks: Mark[], ties: Tie[], plain: Font): Label[] {
  const discs = marks.map(boxOf);
  const labels: Label[] = [];
  for (const mark of marks) {
    const font = { ...plain, bold: mark.node.query };
    const spots = spotsAround(mark, surface.measure(mark.node.name, font), font.size + 2, surface).filter(
      (box) => inside(box, surface) && !labels.some((label) => overlap(box, label, 3)),
    );
    const clear = spots
      .filter((box) => !discs.some((disc) => overlap(box, disc, 0)))
      .map((box) => ({ ...box, crossings: ties.filter((tie) => crosses(tie, box)).length }))
      .sort((a, b) => a.crossings - b.crossings);
    const spot = clear[0] ?? (mark.node.query ? spots[0] : undefined);
    if (spot) labels.push({ ...spot, mark, font });
  }
  return labels;
}

/** The places beside a node, those that face away from the middle first, where there are fewer ties. */
function spotsAround(mark: Mark, width: number, height: number, { size }: Surface): Box[] {
  const outward = ([dx, dy]: readonly [number, number]) =>
    (dx * (mark.x / size.width - 0.5) * 0.7 + dy * (mark.y / size.height - 0.5)) / Math.hypot(dx, dy);
  const gap = mark.radius + 4;
  return SIDES.toSorted((a, b) => outward(b) - outward(a)).map(([dx, dy]) => {
    const x = mark.x + dx * gap + ((Math.sign(dx) - 1) * width) / 2;
    const y = mark.y + dy * gap + ((Math.sign(dy) - 1) * height) / 2;
    return {
      x: dx === 0 ? Math.max(MARGIN, Math.min(x, size.width - width - MARGIN - 1)) : x,
      y,
      width,
      height,
    };
  });
}

function byImportance({ node: a }: Mark, { node: b }: Mark): number {
  return +b.query - +a.query || +b.protected - +a.protected || b.degree - a.degree || a.id - b.id;
}

function boxOf({ x, y, radius }: Mark): Box {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

function inside(box: Box, { size }: Surface): boolean {
  return (
    box.x >= MARGIN &&
    box.y >= MARGIN &&
    box.x + box.width <= size.width - MARGIN &&
    box.y + box.height <= size.height - MARGIN
  );
}

function overlap(a: Box, b: Box, gap: number): boolean {
  return (
    a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height && b.y < a.y + a.height
  );
}

function crosses([a, b]: Tie, box: Box): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const span = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(dx), height: Math.abs(dy) };
  const offLine = dx * (box.y + box.height / 2 - a.y) - dy * (box.x + box.width / 2 - a.x);
  return overlap(span, box, 0) && 2 * Math.abs(offLine) < span.width * box.height + span.height * box.width;
}
